package dev.restory.gradle;

import com.grack.nanojson.JsonObject;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.work.DisableCachingByDefault;

/** A task whose code joins a module: it knows that module's name, sources and libraries. */
@DisableCachingByDefault(because = "It is quicker than a cache")
public abstract class ModuleTask extends FeaturesTask {

    @Input
    public abstract Property<String> getModuleGroup();

    @Input
    public abstract Property<String> getModuleName();

    @Input
    public abstract ListProperty<String> getSourceRoots();

    /** The version of each {@code group:artifact} that the tests are compiled against. */
    @Input
    public abstract MapProperty<String, String> getLibraries();

    final JsonObject module() {
        return JsonObject.builder()
                .value("groupId", getModuleGroup().get())
                .value("artifactId", getModuleName().get())
                .array("sourceRoots", getSourceRoots().get())
                .object("libraries", getLibraries().get())
                .value("allLibrariesKnown", true)
                .done();
    }
}
