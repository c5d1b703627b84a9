package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.BuildLog;
import dev.restory.bridge.NativeLibrary;
import dev.restory.bridge.Reply;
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

    /** A build of Restory's native library, to load instead of the plugin's own. */
    @Parameter(property = "restory.nativeLibrary")
    File nativeLibrary;

    /** Skips the goal. */
    @Parameter(property = "restory.skip", defaultValue = "false")
    boolean skip;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    private final BuildContext buildContext;

    FeaturesMojo(BuildContext buildContext) {
        this.buildContext = buildContext;
    }

    /** Does the goal's work, or says that it is skipped. */
    abstract void run() throws BuildException;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        try {
            run();
        } catch (BuildException e) {
            if (e.isInternal()) {
                throw new MojoExecutionException(e.getMessage(), e.getCause());
            }
            throw new MojoFailureException(e.getMessage(), e.getCause());
        }
    }

    final BuildLog buildLog() {
        return new BuildLog(getLog()::info, getLog()::warn, getLog()::error);
    }

    /** Sends {@code request}, with the place of the features added, and reports the reply. */
    final void send(JsonObject request) throws BuildException {
        if (!featuresDirectory.exists()
                && !featuresDirectory.equals(new File(project.getBasedir(), DEFAULT_FEATURES))) {
            getLog().warn("The featuresDirectory " + featuresDirectory + " does not exist");
        }
        request.put("features", List.of(featuresDirectory.getPath()));
        request.put("project", project.getBasedir().getPath());
        Path buildDirectory = Path.of(project.getBuild().getDirectory());
        Reply reply = NativeLibrary.get(nativeLibrary, buildDirectory).call(request);

        reply.writeTo(buildLog());
        // Outside an IDE the context would only log each message a second time.
        if (!(buildContext instanceof DefaultBuildContext)) {
            show(reply, buildContext);
        }
        reply.throwIfFailed();
    }

    static void show(Reply reply, BuildContext editor) {
        reply.features().forEach(editor::removeMessages);
        for (Reply.Marker marker : reply.markers()) {
            int severity = marker.isError() ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING;
            editor.addMessage(marker.file(), marker.line(), marker.column(), marker.message(), severity, null);
        }
        reply.changed().forEach(editor::refresh);
    }
}
