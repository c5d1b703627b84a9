package dev.restory.gradle;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.BuildLog;
import dev.restory.bridge.NativeLibrary;
import dev.restory.bridge.Reply;
import java.io.File;
import java.util.List;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.tasks.InputFile;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** A task that has the native library read the project's features. */
@DisableCachingByDefault(because = "It is quicker than a cache")
public abstract class FeaturesTask extends DefaultTask {

    @Internal
    public abstract DirectoryProperty getFeaturesDirectory();

    /** The folder that {@code $file} may read in, besides that of the features. */
    @Internal
    public abstract DirectoryProperty getSourcesDirectory();

    /** All that it may read. */
    @InputFiles
    @PathSensitive(PathSensitivity.ABSOLUTE)
    public abstract ConfigurableFileCollection getSources();

    @InputFile
    @Optional
    @PathSensitive(PathSensitivity.NONE)
    public abstract RegularFileProperty getNativeLibrary();

    abstract void run() throws BuildException;

    @TaskAction
    public final void execute() {
        try {
            run();
        } catch (BuildException e) {
            throw new GradleException(e.getMessage(), e.getCause());
        }
    }

    final BuildLog buildLog() {
        return new BuildLog(getLogger()::lifecycle, getLogger()::warn, getLogger()::error);
    }

    /** Sends {@code request}, with the place of the features added, and reports the reply. */
    final void send(JsonObject request) throws BuildException {
        File features = getFeaturesDirectory().get().getAsFile();
        File sources = getSourcesDirectory().get().getAsFile();
        if (!features.exists() && !features.equals(new File(sources, "test/resources"))) {
            getLogger().warn("The featuresDirectory {} does not exist", features);
        }
        request.put("features", List.of(features.getPath()));
        request.put("project", sources.getPath());
        Reply reply = NativeLibrary.get(
                        getNativeLibrary().getAsFile().getOrNull(),
                        getTemporaryDir().toPath())
                .call(request);
        reply.writeTo(buildLog());
        reply.throwIfFailed();
    }
}
