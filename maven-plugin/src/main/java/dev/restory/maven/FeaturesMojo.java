package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.sonatype.plexus.build.incremental.BuildContext;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** A goal that has the native library read the project's features. */
abstract class FeaturesMojo extends AbstractMojo {

    private static final String DEFAULT_FEATURES = "src/test/resources";

    /** The folder that is searched, at any depth, for <code>.feature</code> files. */
    @Parameter(property = "restory.featuresDirectory", defaultValue = DEFAULT_FEATURES)
    File featuresDirectory;

    /** A build of Restory's native library, to load instead of the one in the plugin's jar. */
    @Parameter(property = "restory.nativeLibrary")
    private File nativeLibrary;

    /** Skips the goal. */
    @Parameter(property = "restory.skip", defaultValue = "false")
    boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    private final BuildContext buildContext;

    FeaturesMojo(BuildContext buildContext) {
        this.buildContext = buildContext;
    }

    /** Sends {@code request}, with the place of the features added, and reports the reply. */
    final void send(JsonObject request) throws MojoExecutionException, MojoFailureException {
        if (!featuresDirectory.exists()
                && !featuresDirectory.equals(new File(project.getBasedir(), DEFAULT_FEATURES))) {
            getLog().warn("The featuresDirectory " + featuresDirectory + " does not exist");
        }
        request.put("features", List.of(featuresDirectory.getPath()));
        request.put("project", project.getBasedir().getPath());
        Path buildDirectory = Path.of(project.getBuild().getDirectory());
        Reply reply = NativeLibrary.get(nativeLibrary, buildDirectory).call(request);

        reply.writeTo(getLog());
        // Outside an IDE the context would only log each message a second time.
        if (!(buildContext instanceof DefaultBuildContext)) {
            reply.showIn(buildContext);
        }
        reply.throwIfFailed();
    }
}
