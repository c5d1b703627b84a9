package dev.restory.support.application;

import dev.restory.support.transport.HandlerRoute;
import jakarta.servlet.http.HttpServletRequest;
import java.security.CodeSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.AntPathMatcher;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** An application's handler mappings, and which of them a request has reached. */
final class Routes {

    private static final Pattern FRAMEWORK = Pattern.compile("(org\\.springframework|org\\.springdoc|springfox)\\..*");

    private final Set<List<Object>> reached = ConcurrentHashMap.newKeySet();

    void note(HttpServletRequest request) {
        if (request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler) {
            reached.add(keyOf(handler));
        }
    }

    /** Two controllers may inherit one method. */
    private static List<Object> keyOf(HandlerMethod handler) {
        return List.of(handler.getBeanType(), handler.getMethod());
    }

    /** The application's own. */
    List<HandlerRoute> all(DispatcherServlet servlet) {
        return mappings(servlet)
                .filter(mapping -> !isOfTheFramework(mapping.getValue().getBeanType()))
                .map(mapping -> new HandlerRoute(
                        methodsOf(mapping.getKey()),
                        List.copyOf(new TreeSet<>(mapping.getKey().getPatternValues())),
                        mapping.getValue().getBeanType().getSimpleName() + "."
                                + mapping.getValue().getMethod().getName(),
                        reached.contains(keyOf(mapping.getValue()))))
                .toList();
    }

    /** An application may have its classes in a package of Spring's, though not in a jar. */
    private static boolean isOfTheFramework(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return FRAMEWORK.matcher(type.getName()).matches()
                && (source == null || String.valueOf(source.getLocation()).contains(".jar"));
    }

    private static List<String> methodsOf(RequestMappingInfo mapping) {
        return mapping.getMethodsCondition().getMethods().stream()
                .map(Enum::name)
                .sorted()
                .toList();
    }

    private static Stream<Map.Entry<RequestMappingInfo, HandlerMethod>> mappings(DispatcherServlet servlet) {
        return handlerMappings(servlet, RequestMappingInfoHandlerMapping.class)
                .flatMap(mapping -> mapping.getHandlerMethods().entrySet().stream());
    }

    private static <T> Stream<T> handlerMappings(DispatcherServlet servlet, Class<T> type) {
        Collection<T> beans =
                servlet.getWebApplicationContext().getBeansOfType(type).values();
        return Stream.concat(Stream.ofNullable(servlet.getHandlerMappings()).flatMap(List::stream), beans.stream())
                .filter(type::isInstance)
                .map(type::cast)
                .distinct();
    }

    /** A mapping that takes any method asks for none. */
    static boolean hasHandlerFor(DispatcherServlet servlet, String method, String path) {
        Predicate<String> fits = pattern -> new AntPathMatcher().match(pattern.replaceAll("\\{\\*\\w+}$", "**"), path);
        MockHttpServletRequest request = new MockHttpServletRequest(method, path);
        ServletRequestPathUtils.parseAndCache(request);
        return mappings(servlet)
                        .map(Map.Entry::getKey)
                        .anyMatch(mapping -> methodsOf(mapping).contains(method)
                                && mapping.getPatternValues().stream().anyMatch(fits))
                || handlerMappings(servlet, RouterFunctionMapping.class).anyMatch(mapping -> handles(mapping, request));
    }

    private static boolean handles(HandlerMapping mapping, HttpServletRequest request) {
        try {
            return mapping.getHandler(request) != null;
        } catch (Exception e) {
            throw new IllegalArgumentException("the application's routes cannot be read: " + e.getMessage(), e);
        }
    }
}
