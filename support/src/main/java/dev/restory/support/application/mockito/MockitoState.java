package dev.restory.support.application.mockito;

/** Whether Mockito has been used. Asking Mockito itself would start it, which attaches an agent and takes a second. */
final class MockitoState {

    private static final String INLINE_MAKER =
            "org/mockito/internal/creation/bytebuddy/inject-MockMethodDispatcher.raw";
    private static final String OTHER_MAKER = "mockito-extensions/org.mockito.plugins.MockMaker";

    /** As it starts, the inline mock maker hands this class to the JVM's bootstrap loader. */
    private static final String DISPATCHER = "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher";

    private static final boolean USES_INLINE_MAKER = has(INLINE_MAKER) && !has(OTHER_MAKER);

    /** Gives null for a class that the bootstrap loader lacks, which is far cheaper than a stack trace. */
    private static final ClassLoader BOOTSTRAP = new ClassLoader(null) {
        @Override
        protected Class<?> findClass(String name) {
            return null;
        }
    };

    private MockitoState() {}

    /** False only where that is certain, which it is with the default mock maker of the versions that are known. */
    static boolean mayHaveStarted() {
        try {
            return !USES_INLINE_MAKER || BOOTSTRAP.loadClass(DISPATCHER) != null;
        } catch (ClassNotFoundException notYet) {
            return false;
        }
    }

    private static boolean has(String resource) {
        return MockitoState.class.getClassLoader().getResource(resource) != null;
    }
}
