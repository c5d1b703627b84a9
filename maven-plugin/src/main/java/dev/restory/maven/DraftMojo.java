package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import java.io.File;
import java.util.Map;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Writes features for the routes that none describes. It learns them by calling the application, or from an OpenAPI file.
 * No file is overwritten.
 */
@Mojo(name = "draft", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
@Execute(phase = LifecyclePhase.TEST_COMPILE)
public final class DraftMojo extends ApplicationMojo {

    /** An OpenAPI 3.0 or 3.1 file, in JSON or YAML. With it, no application is started. */
    @Parameter(property = "restory.openApi")
    private File openApi;

    /** The folder to write into. By default it is that of the features. */
    @Parameter(property = "restory.draftDirectory")
    private File draftDirectory;

    @Inject
    DraftMojo(BuildContext buildContext, RepositorySystem repositories) {
        super(buildContext, repositories);
    }

    @Override
    void run() throws BuildException {
        featuresDirectory = features();
        File directory = draftDirectory == null ? featuresDirectory : draftDirectory;
        if (skip) {
            getLog().info("Not drafting");
        } else if (openApi == null) {
            testJvm().draft(directory.toPath(), buildLog());
        } else {
            Object excepted = job().getObject("settings").get("exceptedRoutes");
            send(new JsonObject(Map.of(
                    "draft",
                    Map.of(
                            "openApi",
                            openApi.getPath(),
                            "directory",
                            directory.getPath(),
                            "exceptedRoutes",
                            excepted))));
        }
    }
}
