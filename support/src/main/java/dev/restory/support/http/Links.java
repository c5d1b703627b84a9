package dev.restory.support.http;

import dev.restory.support.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads the links of a resource, from HAL's {@code _links} or from a {@code links} array. */
public final class Links {

    private static final Pattern CURIE = Pattern.compile("[\\w.-]+:[^/]+");

    private static final Pattern HEADER = Pattern.compile("<([^>]*)>[^<]*?;\\s*rel=(?:\"([^\"]*)\"|([^\\s\";,]+))");

    private Links() {}

    /** The first URI of each relation. */
    public static Map<String, String> of(Object resource) {
        Map<String, String> links = new LinkedHashMap<>();
        if (resource instanceof Map<?, ?> object) {
            Json.copyOfObject(object.get("_links")).forEach((relation, link) -> {
                add(links, relation, link instanceof List<?> several && !several.isEmpty() ? several.get(0) : link);
            });
            for (Object link : Json.copyOfArray(object.get("links"))) {
                add(links, Json.copyOfObject(link).get("rel"), link);
            }
        }
        return links;
    }

    /** Adds the links of a {@code Link} header, where one may have several relations. */
    static void addHeader(Map<String, String> links, String header) {
        HEADER.matcher(header).results().forEach(found -> {
            for (String relation :
                    Objects.toString(found.group(2), found.group(3)).strip().split("\\s+")) {
                add(links, relation, Map.of("href", found.group(1)));
            }
        });
    }

    private static void add(Map<String, String> links, Object relation, Object link) {
        if (relation instanceof String name && Json.copyOfObject(link).get("href") instanceof String href) {
            links.putIfAbsent(name, href);
            // HAL's CURIEs put a prefix before the relation.
            if (CURIE.matcher(name).matches()) {
                links.putIfAbsent(name.substring(name.indexOf(':') + 1), href);
            }
        }
    }
}
