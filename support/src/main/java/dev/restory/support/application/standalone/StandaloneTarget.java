package dev.restory.support.application.standalone;

import dev.restory.support.application.HookedTarget;
import dev.restory.support.application.MockMvcHook;
import dev.restory.support.collaborator.Collaborators;
import dev.restory.support.feature.Background;
import dev.restory.support.store.Store;
import dev.restory.support.store.StoreException;
import dev.restory.support.store.Table;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.test.web.servlet.setup.StandaloneMockMvcBuilder;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.servlet.view.InternalResourceViewResolver;

/** Controllers with their advice and no context. Whatever they depend on is a Mockito mock. */
public final class StandaloneTarget extends HookedTarget {

    private static final Set<String> INJECTING = Set.of("Autowired", "Inject", "Resource", "Value");

    private final Collaborators collaborators;
    private final MockMvc mockMvc;

    /** Without a list of advice, all advice in or below the package, or a controller's, takes part. */
    public StandaloneTarget(String basePackage, List<String> controllers, List<String> advice, List<String> hooks) {
        collaborators = new Collaborators();
        Object[] handlers = controllers.stream()
                .map(name -> create(load("controllers", name, Object.class)))
                .toArray();
        StandaloneMockMvcBuilder builder = MockMvcBuilders.standaloneSetup(handlers)
                .setControllerAdvice((advice.isEmpty() ? adviceNear(basePackage, controllers) : advice)
                        .stream()
                                .map(name -> create(load("controllerAdvice", name, Object.class)))
                                .sorted(AnnotationAwareOrderComparator.INSTANCE)
                                .toArray())
                // Without a prefix, a view that is named like its route would forward to itself.
                .setViewResolvers(new InternalResourceViewResolver("/WEB-INF/views/", ""));
        hook(collaborators, builder);
        hooks.forEach(name ->
                hook((MockMvcHook) BeanUtils.instantiateClass(load("hooks", name, MockMvcHook.class)), builder));
        mockMvc = builder.build();
    }

    private static List<String> adviceNear(String basePackage, List<String> controllers) {
        var scanner = new ClassPathScanningCandidateComponentProvider(false);
        scanner.addIncludeFilter(new AnnotationTypeFilter(ControllerAdvice.class));
        return Stream.concat(Stream.of(basePackage), controllers.stream().map(ClassUtils::getPackageName))
                .flatMap(name -> scanner.findCandidateComponents(name).stream())
                .map(found -> found.getBeanClassName())
                .distinct()
                .sorted()
                .toList();
    }

    private Object create(Class<?> type) {
        Constructor<?> constructor = Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate -> !candidate.isSynthetic())
                .max(Comparator.comparing((Constructor<?> candidate) -> candidate.isAnnotationPresent(Autowired.class))
                        .thenComparing(Constructor::getParameterCount))
                .orElseThrow();
        Object[] arguments = Arrays.stream(constructor.getParameters())
                .map(parameter -> dependency(parameter.getType(), parameter.getAnnotation(Value.class)))
                .toArray();
        Object created = BeanUtils.instantiateClass(constructor, arguments);
        ReflectionUtils.doWithFields(
                type,
                field -> {
                    ReflectionUtils.makeAccessible(field);
                    Object value = dependency(field.getType(), field.getAnnotation(Value.class));
                    if (value != null) {
                        field.set(created, value);
                    }
                },
                field -> !Modifier.isFinal(field.getModifiers()) && isInjected(field));
        ReflectionUtils.doWithMethods(
                type,
                setter -> {
                    ReflectionUtils.makeAccessible(setter);
                    ReflectionUtils.invokeMethod(
                            setter,
                            created,
                            dependency(setter.getParameterTypes()[0], setter.getAnnotation(Value.class)));
                },
                method -> method.getParameterCount() == 1 && isInjected(method));
        return created;
    }

    private static boolean isInjected(AnnotatedElement member) {
        return Arrays.stream(member.getAnnotations())
                .anyMatch(annotation ->
                        INJECTING.contains(annotation.annotationType().getSimpleName()));
    }

    /** A {@code @Value} is its default or a system property, and else left as it is. */
    private Object dependency(Class<?> type, Value value) {
        if (value == null) {
            return BeanUtils.isSimpleValueType(type) ? null : collaborators.mockOf(type);
        }
        String text = new StandardEnvironment().resolvePlaceholders(value.value());
        return text.contains("${") || text.contains("#{")
                ? null
                : new SimpleTypeConverter().convertIfNecessary(text, type);
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        if (!tables.isEmpty()) {
            throw new StoreException(
                    tables.get(0).line(),
                    "a controller that stands alone has no store; stub its collaborators"
                            + " with 'the mocked ... answers ...', or test this feature without the setting `controllers`");
        }
    }

    @Override
    public Store store() {
        return null;
    }
}
