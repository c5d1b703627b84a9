package dev.restory.maven;

import java.io.File;
import java.lang.reflect.Proxy;
import java.util.List;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Keeps the tests of a project with {@code module-info.java} off the module path. There they would become part of its
 * module, which reads neither {@code java.sql} nor {@code java.xml} unless the application itself needs them.
 */
final class TestsOnClasspath {

    private static final String SETTING = "useModulePath";

    private TestsOnClasspath() {}

    static boolean isModular(MavenProject project) {
        return project.getCompileSourceRoots().stream().anyMatch(root -> new File(root, "module-info.java").isFile());
    }

    /** The compiler's setting has no property, so it is changed as each of the project's later goals starts. */
    static void arrange(MavenProject project, MavenSession session) {
        MavenExecutionRequest request = session.getRequest();
        synchronized (request) {
            ExecutionListener next = request.getExecutionListener();
            request.setExecutionListener((ExecutionListener) Proxy.newProxyInstance(
                    ExecutionListener.class.getClassLoader(),
                    new Class<?>[] {ExecutionListener.class},
                    (proxy, method, arguments) -> {
                        if (method.getName().equals("mojoStarted")
                                && arguments[0] instanceof ExecutionEvent event
                                && project.equals(event.getProject())) {
                            leaveTheModulePath(event.getMojoExecution());
                        }
                        return next == null ? null : method.invoke(next, arguments);
                    }));
        }
    }

    /** A value that the POM gives stays. */
    private static void leaveTheModulePath(MojoExecution execution) {
        Xpp3Dom configuration = execution.getConfiguration();
        Xpp3Dom setting = configuration == null ? null : configuration.getChild(SETTING);
        boolean isForTests = List.of("testCompile", "test", "integration-test").contains(execution.getGoal());
        if (isForTests
                && setting != null
                && (setting.getValue() == null || setting.getValue().startsWith("${"))) {
            setting.setValue("false");
            execution.setConfiguration(configuration);
        }
    }
}
