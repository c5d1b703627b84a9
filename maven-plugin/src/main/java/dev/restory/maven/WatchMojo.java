package dev.restory.maven;

import dev.restory.bridge.BuildException;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Keeps the application started, and runs a feature's tests each time that it is saved, until Ctrl-C. */
@Mojo(name = "watch", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE)
public final class WatchMojo extends ApplicationMojo {

    @Inject
    WatchMojo(BuildContext buildContext, RepositorySystem repositories) {
        super(buildContext, repositories);
    }

    @Override
    void run() throws BuildException {
        if (skip) {
            getLog().info("Not watching");
        } else {
            testJvm().watch(buildLog());
        }
    }
}
