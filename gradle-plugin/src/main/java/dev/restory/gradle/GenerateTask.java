package dev.restory.gradle;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.SupportJar;
import java.util.Map;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.OutputFile;
import org.gradle.work.DisableCachingByDefault;

/** Generates a mock and MockMvc tests from the project's features. */
@DisableCachingByDefault(because = "It is quicker than a cache")
public abstract class GenerateTask extends ModuleTask {

    /** As JSON. */
    @Input
    public abstract Property<String> getSettings();

    @Input
    public abstract ListProperty<String> getTestSourceRoots();

    @Input
    public abstract Property<String> getClassesDirectory();

    /** Empty if the project has none. */
    @Classpath
    public abstract ConfigurableFileCollection getSupportJar();

    @OutputDirectory
    public abstract DirectoryProperty getOutputDirectory();

    /** The report's page beside it is no output, since the tests write into that. */
    @OutputFile
    public abstract RegularFileProperty getOpenApi();

    @Override
    void run() throws BuildException {
        JsonObject module = module();
        getSupportJar().forEach(jar -> module.put("supportDigest", SupportJar.digestOf(jar)));
        JsonObject destination = JsonObject.builder()
                .object(
                        "execution",
                        Map.of(
                                "id",
                                getName(),
                                "outputDirectory",
                                getOutputDirectory().get().getAsFile().getPath()))
                .array("testSourceRoots", getTestSourceRoots().get())
                .value("classesDirectory", getClassesDirectory().get())
                .value("reportDirectory", getOpenApi().get().getAsFile().getParent())
                .done();
        try {
            JsonObject settings = JsonParser.object().from(getSettings().get());
            send(new JsonObject(
                    Map.of("generate", Map.of("settings", settings, "module", module, "destination", destination))));
        } catch (JsonParserException e) {
            throw new IllegalStateException("the settings are no JSON", e);
        }
    }
}
