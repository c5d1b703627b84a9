package dev.restory.support.json;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** JSON Patch (RFC 6902) and JSON Merge Patch (RFC 7396). Neither changes its arguments. */
public final class Patches {

    private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,8}");
    private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");

    /** A client's patch may double a document with each {@code copy}. */
    private static final int MOST_NODES = 1_000_000;

    private Patches() {}

    public static Object merge(Object target, Object patch) {
        if (!(patch instanceof Map)) {
            return patch;
        }
        Map<String, Object> merged = Json.copyOfObject(target);
        Json.copyOfObject(patch).forEach((name, value) -> {
            if (value == null) {
                merged.remove(name);
            } else {
                merged.put(name, merge(merged.get(name), value));
            }
        });
        return merged;
    }

    /** Applies a list of operations, or throws an {@link IllegalArgumentException} that says why not. */
    public static Object apply(Object target, Object patch) {
        if (!(patch instanceof List<?> operations)) {
            throw new IllegalArgumentException("a patch is a list of operations, not " + Json.describe(patch));
        }
        Object document = target;
        for (Object operation : operations) {
            try {
                document = step(document, Json.copyOfObject(operation));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(
                        "the patch " + Json.brief(Json.write(operation)) + " cannot apply: " + e.getMessage(), e);
            }
        }
        return document;
    }

    private static Object step(Object document, Map<String, Object> operation) {
        List<String> path = pointer(member(operation, "path"));
        switch (Json.text(member(operation, "op"))) {
            case "add":
                return edit(document, path, member(operation, "value"), true);
            case "remove":
                require(!path.isEmpty(), "the whole document cannot be removed");
                return edit(document, path, Json.ABSENT, false);
            case "replace":
                return edit(document, path, member(operation, "value"), false);
            case "copy":
                Object grown = edit(document, path, get(document, pointer(member(operation, "from"))), true);
                require(size(grown) <= MOST_NODES, "it makes the document too large");
                return grown;
            case "move":
                List<String> from = pointer(member(operation, "from"));
                Object moved = get(document, from);
                boolean intoItself = path.size() > from.size()
                        && path.subList(0, from.size()).equals(from);
                require(!intoItself, "a value cannot move into itself");
                return from.equals(path) ? document : edit(edit(document, from, Json.ABSENT, false), path, moved, true);
            case "test":
                require(Json.equal(get(document, path), member(operation, "value")), "the test fails");
                return document;
            default:
                throw new IllegalArgumentException("there is no such operation");
        }
    }

    private static Object member(Map<String, Object> operation, String name) {
        require(operation.containsKey(name), "it lacks '" + name + "'");
        return operation.get(name);
    }

    private static List<String> pointer(Object written) {
        if (!(written instanceof String text) || !text.isEmpty() && text.charAt(0) != '/') {
            throw new IllegalArgumentException("a path starts with '/'");
        }
        require(!BAD_ESCAPE.matcher(text).find(), "a '~' in a path is written '~0'");
        return Arrays.stream(text.split("/", -1))
                .skip(1)
                .map(token -> token.replace("~1", "/").replace("~0", "~"))
                .toList();
    }

    private static Object get(Object document, List<String> path) {
        Object value = document;
        for (String token : path) {
            if (value instanceof List<?> items) {
                value = items.get(index(token, items.size() - 1));
            } else if (value instanceof Map<?, ?> object && object.containsKey(token)) {
                value = object.get(token);
            } else {
                throw new IllegalArgumentException("there is no field '" + token + "'");
            }
        }
        return value;
    }

    /** Puts a value at a path: beside what is there if {@code adds}, else in its place. An absent one removes. */
    private static Object edit(Object document, List<String> path, Object value, boolean adds) {
        if (path.isEmpty()) {
            return value;
        }
        String token = path.get(0);
        boolean inserts = adds && path.size() == 1;
        Object child = inserts ? value : edit(get(document, List.of(token)), path.subList(1, path.size()), value, adds);
        if (document instanceof List) {
            List<Object> items = Json.copyOfArray(document);
            if (inserts) {
                items.add("-".equals(token) ? items.size() : index(token, items.size()), child);
            } else if (child == Json.ABSENT) {
                items.remove(Integer.parseInt(token));
            } else {
                items.set(Integer.parseInt(token), child);
            }
            return items;
        }
        require(document instanceof Map, "'" + token + "' has no object to go into");
        Map<String, Object> object = Json.copyOfObject(document);
        object.put(token, child);
        object.remove(token, Json.ABSENT);
        return object;
    }

    private static int index(String token, int last) {
        require(INDEX.matcher(token).matches() && Integer.parseInt(token) <= last, "there is no item '" + token + "'");
        return Integer.parseInt(token);
    }

    private static int size(Object value) {
        return 1 + Json.partsOf(value).stream().mapToInt(Patches::size).sum();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
