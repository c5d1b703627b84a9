package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.SupportJar;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What the goals share that make one API of all the features' mocks. */
abstract class MocksMojo extends FeaturesMojo {

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    private MavenSession session;

    MocksMojo(BuildContext buildContext) {
        super(buildContext);
    }

    final Path inTarget(String name) {
        return Path.of(project.getBuild().getDirectory(), name);
    }

    final void writeSources(Path folder) throws BuildException {
        Map<String, Object> job =
                Map.of("module", new ProjectModule(project, session).toJson(), "directory", folder.toString());
        send(new JsonObject(Map.of("serve", job)));
    }

    /** The mock is built from its own sources, whichever version of the support jar the project has. */
    final List<File> libraries() {
        return project.getArtifacts().stream()
                .filter(artifact -> !artifact.getId().startsWith(SupportJar.COORDINATES + ":"))
                .map(artifact -> artifact.getFile())
                .toList();
    }
}
