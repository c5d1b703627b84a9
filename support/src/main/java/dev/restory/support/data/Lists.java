package dev.restory.support.data;

import dev.restory.support.json.Json;
import dev.restory.support.json.Moments;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Sorts and cuts lists. A number may come as text, since a query has nothing else. */
final class Lists {

    private static final int USUAL_PAGE_SIZE = 20;

    private Lists() {}

    /** Null is an empty list. */
    static List<Object> of(Object value) {
        if (value != null && !(value instanceof List)) {
            throw new IllegalArgumentException(Json.describe(value) + " is no list");
        }
        return Json.copyOfArray(value);
    }

    static List<Object> with(Object list, Object item) {
        List<Object> items = of(list);
        if (item != null && items.stream().noneMatch(known -> areSame(known, item))) {
            items.add(item);
        }
        return items;
    }

    static List<Object> without(Object list, Object item) {
        return of(list).stream().filter(known -> !areSame(known, item)).toList();
    }

    private static boolean areSame(Object left, Object right) {
        return left instanceof Document && right instanceof Document ? left.equals(right) : Json.equal(left, right);
    }

    /** By {@code priority,title,desc}, by a list of such orders, or by the items themselves if it names no field. */
    static List<Object> sorted(Object list, Object by) {
        Comparator<Object> order = (left, right) -> 0;
        for (Object written :
                by instanceof List<?> several ? several : Stream.ofNullable(by).toList()) {
            List<String> paths = new ArrayList<>(List.of(StringUtils.tokenizeToStringArray(Json.text(written), ",")));
            String last = paths.isEmpty() ? "" : paths.get(paths.size() - 1).toLowerCase(Locale.ROOT);
            if (last.matches("asc|desc")) {
                paths.remove(paths.size() - 1);
                paths = paths.isEmpty() ? List.of("$") : paths;
            }
            for (String path : paths) {
                Comparator<Object> ascending = Comparator.comparing(item -> keyOf(item, path), Lists::compare);
                order = order.thenComparing(last.equals("desc") ? ascending.reversed() : ascending);
            }
        }
        return of(list).stream().sorted(order).toList();
    }

    /** The path may come from a request, so it is only ever a chain of names. */
    private static Object keyOf(Object item, String path) {
        Object value = item;
        for (String name : path.equals("$") ? new String[0] : path.split("\\.")) {
            value = value instanceof Map<?, ?> object ? object.get(name) : null;
        }
        return value instanceof Document document ? document.id() : Json.plain(value);
    }

    /** Null comes first. */
    private static int compare(Object left, Object right) {
        if (left instanceof Number a && right instanceof Number b) {
            return Json.decimal(a).compareTo(Json.decimal(b));
        } else if (left == null || right == null) {
            return Boolean.compare(left != null, right != null);
        }
        int byType = Json.typeOf(left).compareTo(Json.typeOf(right));
        return byType != 0 ? byType : Moments.compare(Json.text(left), Json.text(right));
    }

    static List<Object> slice(Object list, Object offset, Object limit) {
        return of(list).stream()
                .skip(Math.max(0, whole(offset, 0)))
                .limit(Math.max(0, whole(limit, Integer.MAX_VALUE)))
                .toList();
    }

    /** As in Spring Data, a page below 0 is the first, and a size below 1 the usual one. */
    static Map<String, Object> page(Object list, Object page, Object size) {
        List<Object> items = of(list);
        int number = Math.max(0, whole(page, 0));
        int most = whole(size, 0) < 1 ? USUAL_PAGE_SIZE : whole(size, 0);
        Map<String, Object> result = new LinkedHashMap<>();
        result.put(
                "content", items.stream().skip((long) number * most).limit(most).toList());
        result.put("number", number);
        result.put("size", most);
        result.put("totalElements", items.size());
        result.put("totalPages", items.isEmpty() ? 0 : (items.size() - 1) / most + 1);
        return result;
    }

    private static int whole(Object value, int otherwise) {
        try {
            return value == null || "".equals(value) ? otherwise : Integer.parseInt(Json.text(value));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(Json.describe(value) + " is no whole number of 32 bits", e);
        }
    }
}
