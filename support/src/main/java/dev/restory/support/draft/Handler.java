package dev.restory.support.draft;

import dev.restory.support.draft.Property.Kind;
import dev.restory.support.report.RouteLedger;
import dev.restory.support.transport.HandlerRoute;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.web.bind.annotation.ValueConstants;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;

/**
 * One method and path of a controller, and what it takes.
 *
 * @param name which no other of its controller has
 * @param operation the name of the first that has its route. Several may share one, if their parameters differ
 * @param path a URI template without patterns
 * @param body null if it takes none
 * @param contentType empty for the usual one
 */
record Handler(
        Class<?> controller,
        String name,
        String operation,
        String method,
        String path,
        List<Property> variables,
        List<Property> parameters,
        List<Property> headers,
        Property body,
        String contentType) {

    private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^:{}]+)(:(?:[^{}]|\\{[^{}]*})*)?}");

    /** The application's own, in the order in which a person would describe them. {@code own} are its routes. */
    static List<Handler> all(
            WebApplicationContext context, List<HandlerRoute> own, List<String> excepted, Shapes shapes) {
        Set<String> names = own.stream().map(HandlerRoute::handler).collect(Collectors.toSet());
        List<Handler> handlers = new ArrayList<>();
        for (RequestMappingInfoHandlerMapping mapping :
                context.getBeansOfType(RequestMappingInfoHandlerMapping.class).values()) {
            mapping.getHandlerMethods().forEach((info, handler) -> {
                boolean isErrorPage = Stream.of(handler.getBeanType().getInterfaces())
                        .anyMatch(it -> "ErrorController".equals(it.getSimpleName()));
                if (!isErrorPage
                        && names.contains(handler.getBeanType().getSimpleName() + "."
                                + handler.getMethod().getName())) {
                    List<String> methods = info.getMethodsCondition().getMethods().stream()
                            .map(Enum::name)
                            .toList();
                    // One excepted method or path is enough, since the others lead to the same code.
                    if (info.getPatternValues().stream()
                            .map(path -> new HandlerRoute(methods, List.of(path), "", false))
                            .noneMatch(route -> excepted.stream().anyMatch(it -> RouteLedger.isExcepted(route, it)))) {
                        (methods.isEmpty() ? List.of("GET") : methods)
                                .forEach(method -> handlers.add(of(info, handler, method, shapes)));
                    }
                }
            });
        }
        List<String> order = List.of("GET", "POST", "PUT", "PATCH", "DELETE");
        handlers.sort(Comparator.comparing((Handler it) -> it.controller.getName())
                .thenComparing(it -> it.path.split("/").length)
                .thenComparing(Handler::shape, Comparator.comparing(shape -> shape.substring(shape.indexOf(' '))))
                .thenComparing(it -> order.indexOf(it.method))
                .thenComparing(it -> it.parameters.stream()
                        .filter(parameter -> parameter.rules().isRequired())
                        .count())
                .thenComparing(Handler::name));
        Map<List<Object>, Integer> counts = new HashMap<>();
        Map<String, String> operations = new HashMap<>();
        handlers.replaceAll(it -> {
            int number = counts.merge(List.of(it.controller, it.name), 1, Integer::sum);
            String name = number == 1 ? it.name : it.name + number;
            String operation = operations.computeIfAbsent(it.controller + it.shape(), route -> name);
            return new Handler(
                    it.controller,
                    name,
                    operation,
                    it.method,
                    it.path,
                    it.variables,
                    it.parameters,
                    it.headers,
                    it.body,
                    it.contentType);
        });
        return handlers;
    }

    /** Such as <code>GET /orders/{}</code>. */
    String shape() {
        return method + " " + VARIABLE.matcher(path).replaceAll("{}");
    }

    private static Handler of(RequestMappingInfo info, HandlerMethod handler, String method, Shapes shapes) {
        String pattern = new TreeSet<>(info.getPatternValues()).first();
        String path = VARIABLE.matcher(pattern.isEmpty() ? "/" : pattern)
                .replaceAll("{$1}")
                .replaceAll("\\*+", "any");
        Map<String, Property> variables = new LinkedHashMap<>();
        VARIABLE.matcher(path)
                .results()
                .forEach(it -> variables.put(it.group(1), new Property(it.group(1), Kind.TEXT, Property.Rules.NONE)));
        List<Property> parameters = new ArrayList<>();
        List<Property> headers = new ArrayList<>();
        Property body = null;
        for (MethodParameter parameter : handler.getMethodParameters()) {
            parameter.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
            Annotations annotations = Annotations.of(parameter.getParameterAnnotations());
            ResolvableType type = ResolvableType.forMethodParameter(parameter);
            if (annotations.has("RequestBody")) {
                body = shapes.body(type, annotations);
            } else if (annotations.has("PathVariable")) {
                Property variable = named("PathVariable", parameter, annotations, shapes);
                variables.replace(variable.name(), variable);
            } else if (annotations.has("RequestHeader")) {
                headers.add(named("RequestHeader", parameter, annotations, shapes));
            } else if (annotations.has("RequestParam", "RequestPart")
                    || BeanUtils.isSimpleProperty(type.toClass())
                            && annotations.byName().isEmpty()) {
                parameters.add(named(
                        annotations.has("RequestPart") ? "RequestPart" : "RequestParam",
                        parameter,
                        annotations,
                        shapes));
            } else if ("Pageable".equals(type.toClass().getSimpleName())) {
                Stream.of("page", "size")
                        .forEach(name -> parameters.add(new Property(name, Kind.WHOLE, Property.Rules.NONE)));
            } else if (Set.of("Valid", "Validated", "ModelAttribute", "ParameterObject")
                    .containsAll(annotations.byName().keySet())) {
                parameters.addAll(shapes.of("", type, annotations, List.of()).fields());
            }
        }
        for (var condition : info.getParamsCondition().getExpressions()) {
            Property known = parameters.stream()
                    .filter(it -> it.name().equals(condition.getName()))
                    .findFirst()
                    .orElse(null);
            parameters.remove(known);
            Kind kind = condition.getValue() != null
                    ? Kind.CHOICE
                    : known == null || known.kind() == Kind.OBJECT ? Kind.TEXT : known.kind();
            List<String> values = condition.getValue() != null
                    ? List.of(condition.getValue())
                    : known == null ? List.of() : known.values();
            if (!condition.isNegated()) {
                parameters.add(new Property(
                        condition.getName(),
                        kind,
                        Property.Rules.REQUIRED,
                        known == null ? List.of() : known.fields(),
                        values,
                        null));
            }
        }
        parameters.removeIf(
                it -> Set.of(Kind.UNKNOWN, Kind.OBJECT).contains(it.single().kind()));
        headers.removeIf(it -> !it.rules().isRequired() || "Authorization".equalsIgnoreCase(it.name()));
        List<String> types = info.getConsumesCondition().getConsumableMediaTypes().stream()
                .map(String::valueOf)
                .toList();
        String contentType = body == null || types.isEmpty() || types.contains("application/json") ? "" : types.get(0);
        return new Handler(
                handler.getBeanType(),
                handler.getMethod().getName(),
                "",
                method,
                path,
                List.copyOf(variables.values()),
                parameters,
                headers,
                body,
                contentType);
    }

    private static Property named(
            String annotation, MethodParameter parameter, Annotations annotations, Shapes shapes) {
        String given = annotations.text(annotation, "name") + " " + annotations.text(annotation, "value");
        String name = given.isBlank()
                ? String.valueOf(parameter.getParameterName())
                : given.strip().split(" ")[0];
        Property found = shapes.of(name, ResolvableType.forMethodParameter(parameter), annotations, List.of());
        boolean isRequired = "true".equals(annotations.text(annotation, "required"))
                && !parameter.isOptional()
                && List.of("", ValueConstants.DEFAULT_NONE).contains(annotations.text(annotation, "defaultValue"));
        Property.Rules rules = found.rules();
        // A type of the application's own is converted from a text.
        boolean isConverted = !"RequestPart".equals(annotation)
                && found.kind() == Kind.OBJECT
                && found.fields().size() == 1;
        return new Property(
                name,
                isConverted ? Kind.TEXT : found.kind(),
                new Property.Rules(isRequired, rules.min(), rules.max(), rules.pattern(), rules.marks()),
                found.fields(),
                found.values(),
                null);
    }

    boolean isSafe() {
        return "GET".equals(method) || "HEAD".equals(method);
    }
}
