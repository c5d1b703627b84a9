package dev.restory.support.http;

import dev.restory.support.data.Data;
import dev.restory.support.data.Query;
import dev.restory.support.json.Json;
import dev.restory.support.store.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A URI template such as {@code /pos/{id}/accept}, whose fixed parts are encoded already. */
public final class Route {

    private static final Pattern VARIABLE = Pattern.compile("\\{([^}]*)}");

    private final String template;
    private volatile List<Pattern> segments;

    public Route(String template) {
        this.template = template;
    }

    public List<String> variables() {
        return VARIABLE.matcher(template).results().map(found -> found.group(1)).toList();
    }

    /** The path with these values for its variables, each encoded once. A composite id gives each its own part. */
    public String expand(List<?> values) {
        Iterator<?> next = values.iterator();
        return VARIABLE.matcher(template).replaceAll(found -> {
            Object value = next.next();
            Object part =
                    value instanceof Map<?, ?> id && id.containsKey(found.group(1)) ? id.get(found.group(1)) : value;
            return Uri.encode(Json.text(Json.unwrapped(part)));
        });
    }

    /** The path of a link to these documents. A variable whose name starts with an at sign takes that column in place of the id. */
    public String linkTo(List<Reference> documents, Data data) {
        Iterator<String> names = variables().iterator();
        List<Object> values = new ArrayList<>();
        for (Reference document : documents) {
            String name = names.next();
            Map<String, Object> stored = data.of(document.model()).stored(document.id());
            values.add(
                    name.startsWith("@")
                            ? new Query(data, document.model()).valueOf(stored, name.substring(1))
                            : document.id());
        }
        return expand(values);
    }

    /** The decoded value of each variable, or null if the encoded path is not on this route. */
    public List<String> match(String path) {
        if (segments == null) {
            segments =
                    Arrays.stream(template.split("/", -1)).map(Route::pattern).toList();
        }
        String[] actual = path.split("/", -1);
        List<String> values = new ArrayList<>();
        for (int i = 0; i < actual.length && actual.length == segments.size(); i++) {
            Matcher matcher = segments.get(i).matcher(Uri.decode(actual[i]));
            if (!matcher.matches()) {
                return null;
            }
            IntStream.rangeClosed(1, matcher.groupCount()).forEach(group -> values.add(matcher.group(group)));
        }
        return actual.length == segments.size() ? values : null;
    }

    private static Pattern pattern(String segment) {
        Stream<String> literals =
                Arrays.stream(VARIABLE.split(segment, -1)).map(text -> Pattern.quote(Uri.decode(text)));
        return Pattern.compile(literals.collect(Collectors.joining("(.+)")), Pattern.DOTALL);
    }

    @Override
    public String toString() {
        return template;
    }
}
