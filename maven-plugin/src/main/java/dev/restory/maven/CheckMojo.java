package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Reports the errors and warnings in the project's features, and writes nothing. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VALIDATE, threadSafe = true)
public final class CheckMojo extends FeaturesMojo {

    @Inject
    CheckMojo(BuildContext buildContext) {
        super(buildContext);
    }

    @Override
    void run() throws BuildException {
        if (skip) {
            getLog().info("Not checking features");
            return;
        }
        send(new JsonObject());
    }
}
