package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import java.util.Map;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * Writes what the features need and the project lacks: an entity and a repository for each model, and a controller
 * whose handlers answer 501. It never overwrites a file.
 */
@Mojo(name = "scaffold", requiresDependencyCollection = ResolutionScope.TEST, threadSafe = true)
public final class ScaffoldMojo extends FeaturesMojo {

    /** The package to write into. By default it is the application's. */
    @Parameter(property = "restory.packageName")
    private String packageName;

    /** The application's class, with its package, where it cannot be found among the sources. */
    @Parameter(property = "restory.applicationClass")
    private String applicationClass;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    @Inject
    ScaffoldMojo(BuildContext buildContext) {
        super(buildContext);
    }

    @Override
    void run() throws BuildException {
        if (skip) {
            getLog().info("Not writing a scaffold");
            return;
        }
        JsonObject settings = JsonObject.builder()
                .value("packageName", packageName)
                .value("applicationClass", applicationClass)
                .done();
        JsonObject module = new ProjectModule(project, session).toJson();
        String directory = project.getBuild().getSourceDirectory();
        send(new JsonObject(
                Map.of("scaffold", Map.of("settings", settings, "module", module, "directory", directory))));
    }
}
