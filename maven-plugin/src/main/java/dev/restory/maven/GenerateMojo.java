package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import java.io.File;
import java.util.Map;
import java.util.function.Supplier;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Generates a mock and MockMvc tests from the project's features, and adds them to its test sources. */
@Mojo(
        name = "generate",
        defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
        requiresDependencyCollection = ResolutionScope.TEST,
        threadSafe = true)
public final class GenerateMojo extends TestsMojo {

    // Keys in the plugin's context, for the goals that have this one run first.
    static final String JOB = "job";
    static final String FEATURES = "features";

    /** The test source root to write into. Only files that Restory wrote there are ever replaced or removed. */
    @Parameter(
            property = "restory.outputDirectory",
            defaultValue = "${project.build.directory}/generated-test-sources/restory")
    private File outputDirectory;

    @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
    private boolean testsAreNotCompiled;

    @Inject
    GenerateMojo(BuildContext buildContext, RepositorySystem repositories) {
        super(buildContext, repositories);
    }

    @Override
    void run() throws BuildException {
        // Before any return, or an IDE loses the source root.
        Destination destination = Destination.register(project, execution, outputDirectory);
        share(destination);
        if (skip || testsAreNotCompiled) {
            getLog().info("Not generating tests");
        } else {
            generate(destination);
        }
        if (TestsOnClasspath.isModular(project) && outputDirectory.isDirectory()) {
            getLog().info("This project has a module-info.java, and its tests are compiled and run on the classpath");
            TestsOnClasspath.arrange(project, session);
        }
    }

    @SuppressWarnings("unchecked") // Maven's map has no types.
    private void share(Destination destination) {
        getPluginContext().putIfAbsent(JOB, (Supplier<JsonObject>) () -> job(destination));
        getPluginContext().putIfAbsent(FEATURES, featuresDirectory);
    }

    private void generate(Destination destination) throws BuildException {
        try {
            send(new JsonObject(Map.of("generate", job(destination))));
        } catch (BuildException e) {
            // The watch is there to have a broken feature mended.
            if (e.isInternal()
                    || session.getGoals().stream().noneMatch(goal -> goal.matches(".*restory.*:watch(@.*)?"))) {
                throw e;
            }
        }
    }
}
