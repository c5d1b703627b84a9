package dev.restory.support.collaborator;

import dev.restory.support.application.MockMvcHook;
import dev.restory.support.json.Spelling;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInfo;
import org.mockito.Answers;
import org.mockito.Mockito;
import org.mockito.invocation.Invocation;
import org.mockito.invocation.InvocationOnMock;
import org.mockito.stubbing.Answer;
import org.springframework.test.web.servlet.setup.ConfigurableMockMvcBuilder;
import org.springframework.util.ClassUtils;

/** The mocks of one application. A stub lasts for a test, and what was received counts for one call. */
public final class Collaborators implements MockMvcHook {

    private final Map<Class<?>, Object> mocks = new LinkedHashMap<>();
    private final Set<String> knownNames = new HashSet<>();
    private final List<Stub> stubs = new CopyOnWriteArrayList<>();

    /** What a mock answers to the invocations that a pattern fits. */
    record Stub(Object mock, Predicate<InvocationOnMock> fits, Answer<Object> answer) {}

    /** The one mock of a class. */
    public Object mockOf(Class<?> type) {
        knowOf(type);
        return mocks.computeIfAbsent(type, mocked -> Mockito.mock(mocked, this::answer));
    }

    /** Notes a class that a misspelt name may have meant. */
    void knowOf(Class<?> type) {
        types(type)
                .filter(known -> !known.getName().matches("(java|jakarta|org\\.springframework)\\..*")
                        || mocks.containsKey(known))
                .forEach(known -> knownNames.add(known.getSimpleName()));
    }

    static boolean isNamed(Class<?> type, String name) {
        return types(type)
                .anyMatch(known -> name.equals(known.getSimpleName()) || name.equals(known.getCanonicalName()));
    }

    private static Stream<Class<?>> types(Class<?> type) {
        Stream<Class<?>> parents =
                Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()));
        return Stream.concat(
                Stream.of(type),
                parents.filter(parent -> parent != Object.class).flatMap(Collaborators::types));
    }

    /** The mocked class that a feature's name means, and its mock. */
    Map.Entry<Class<?>, Object> named(String name) {
        List<Map.Entry<Class<?>, Object>> found = mocks.entrySet().stream()
                .filter(mock -> isNamed(mock.getKey(), name))
                .toList();
        if (found.isEmpty()) {
            throw new IllegalArgumentException("the application has no collaborator " + name + "; "
                    + Spelling.suggest(ClassUtils.getShortName(name), knownNames));
        } else if (found.size() > 1) {
            throw new IllegalArgumentException("several collaborators are a " + name + "; name one of "
                    + found.stream().map(mock -> mock.getKey().getName()).toList());
        }
        return found.get(0);
    }

    /** A later stub wins. */
    void add(Stub stub) {
        stubs.add(0, stub);
    }

    static List<Invocation> receivedBy(Object mock) {
        return List.copyOf(Mockito.mockingDetails(mock).getInvocations());
    }

    // Mockito's answers may throw anything, as the methods that they stand for do.
    private Object answer(InvocationOnMock invocation) throws Throwable {
        for (Stub stub : stubs) {
            if (stub.mock() == invocation.getMock() && stub.fits().test(invocation)) {
                return stub.answer().answer(invocation);
            }
        }
        return Answers.RETURNS_DEFAULTS.answer(invocation);
    }

    @Override
    public void customize(ConfigurableMockMvcBuilder<?> builder) {}

    @Override
    public void beforeEach(TestInfo test) {
        stubs.clear();
    }

    @Override
    public void beforeCall() {
        mocks.values().forEach(Mockito::clearInvocations);
    }
}
