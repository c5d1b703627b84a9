package dev.restory.maven;

import dev.restory.bridge.BuildException;
import dev.restory.bridge.MockJar;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Writes the mocks of all the project's features as <code>target/restory/mock.jar</code>, which needs only Java. */
@Mojo(
        name = "mock-jar",
        defaultPhase = LifecyclePhase.PACKAGE,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class MockJarMojo extends MocksMojo {

    @Inject
    MockJarMojo(BuildContext buildContext) {
        super(buildContext);
    }

    @Override
    void run() throws BuildException {
        if (skip) {
            getLog().info("Not writing the mock's jar");
            return;
        }
        Path sources = inTarget("restory-mock-jar");
        Path jar = inTarget("restory").resolve("mock.jar");
        writeSources(sources);
        new MockJar(sources, libraries()).write(jar);
        getLog().info("Wrote " + jar);
    }
}
