package dev.restory.gradle;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.ServedMock;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.UntrackedTask;

/** Serves the mocks of all the project's features as one API, until Ctrl-C. A saved feature takes effect at once. */
@UntrackedTask(because = "It runs until it is stopped")
public abstract class ServeTask extends ModuleTask {

    @Input
    public abstract Property<Integer> getPort();

    @Input
    public abstract Property<String> getHost();

    @Input
    public abstract ListProperty<String> getAllowedOrigins();

    /** The tests' libraries, without the support jar. */
    @Classpath
    public abstract ConfigurableFileCollection getClasspath();

    @Override
    void run() throws BuildException {
        Path sources = getTemporaryDir().toPath().resolve("sources");
        Path features = getFeaturesDirectory().get().getAsFile().toPath();
        Map<String, Object> job = Map.of("module", module(), "directory", sources.toString());
        new ServedMock(
                        getHost().get(),
                        getPort().get(),
                        getAllowedOrigins().get(),
                        features,
                        sources,
                        List.copyOf(getClasspath().getFiles()))
                .serve(() -> send(new JsonObject(Map.of("serve", job))), buildLog());
    }
}
