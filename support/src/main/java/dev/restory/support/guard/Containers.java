package dev.restory.support.guard;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ClassUtils;

/**
 * Knows the containers that {@code @ServiceConnection} wires in. Testcontainers removes one after the run, unless it is
 * reused, and its data goes with it, unless that is in a folder or a volume from outside. Spring Boot makes a bean of each one's connection details before whatever connects.
 */
final class Containers implements BeanPostProcessor {

    private static final String PACKAGE = "org.springframework.boot.testcontainers.service.connection.";
    private static final String DETAILS = PACKAGE + "ContainerConnectionDetailsFactory$ContainerConnectionDetails";

    /** A URL with one host: no list of several, and no option that names another. */
    private static final Pattern ONE_HOST = Pattern.compile(
            "(?i)[\\w:-]+(?://|@|@//)([\\w.-]+:\\d+)(?![^/:;?])(?!.*(host|port|server)(name|number|addr|s)?\\s*=).*");

    private final Set<String> endpoints = ConcurrentHashMap.newKeySet();

    static boolean areSupportedBy(ClassLoader loader) {
        return ClassUtils.isPresent(PACKAGE + "ServiceConnection", loader);
    }

    /** Whether a container will give the details of this kind, such as {@code Jdbc}. It is known before any bean exists. */
    static boolean provide(String kind, ListableBeanFactory beans) {
        return areSupportedBy(ClassUtils.getDefaultClassLoader())
                && Stream.of(beans.getBeanNamesForType(
                                ClassUtils.resolveClassName(DETAILS, ClassUtils.getDefaultClassLoader()), true, false))
                        .flatMap(name -> Stream.of(ClassUtils.getAllInterfacesForClass(beans.getType(name, false))))
                        .anyMatch(type -> type.getSimpleName().equals(kind + "ConnectionDetails"));
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (Members.lineage(bean.getClass()).anyMatch(DETAILS::equals)) {
            Object container = Members.call(bean, "getContainer");
            if (Boolean.FALSE.equals(Members.call(container, "isShouldBeReused"))
                    && keepsNothingOutside(container)
                    && Members.call(container, "getExposedPorts") instanceof List<?> ports) {
                ports.forEach(port -> endpoints.add(Members.call(container, "getHost") + ":"
                        + ReflectionTestUtils.invokeMethod(container, "getMappedPort", port)));
            }
        }
        return bean;
    }

    private static boolean keepsNothingOutside(Object container) {
        return Members.call(container, "getBinds") instanceof List<?> binds
                && binds.stream().allMatch(bind -> "ro".equals(String.valueOf(Members.call(bind, "getAccessMode"))))
                && List.of().equals(Members.call(container, "getVolumesFroms"));
    }

    boolean isAt(String hostAndPort) {
        return endpoints.contains(hostAndPort);
    }

    boolean isNamedBy(String url) {
        Matcher address = ONE_HOST.matcher(url);
        return address.matches() && isAt(address.group(1));
    }
}
