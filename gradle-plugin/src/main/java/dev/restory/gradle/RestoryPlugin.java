package dev.restory.gradle;

import java.io.File;
import java.util.List;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.plugins.ide.idea.IdeaPlugin;
import org.gradle.process.CommandLineArgumentProvider;

/** Adds the extension {@code restory} and the tasks, and makes the generated code part of the tests. */
public final class RestoryPlugin implements Plugin<Project> {

    /** Tells a test task's JVM whether this build has declared the database disposable. */
    public static final class Waiver implements CommandLineArgumentProvider {

        private final Provider<Boolean> waived;

        Waiver(Provider<Boolean> waived) {
            this.waived = waived;
        }

        @Input
        public Provider<Boolean> getWaived() {
            return waived;
        }

        @Override
        public Iterable<String> asArguments() {
            return List.of("-D" + Settings.WAIVER + "=" + waived.get());
        }
    }

    @Override
    public void apply(Project project) {
        project.getPluginManager().apply(JavaPlugin.class);
        RestoryExtension values = project.getExtensions().create("restory", RestoryExtension.class);
        Settings settings = new Settings(project, values);
        settings.addDefaults();
        SourceSet tests = sourceSet(project, SourceSet.TEST_SOURCE_SET_NAME);
        configureAll(project, values, tests);

        TaskProvider<GenerateTask> generate = project.getTasks()
                .register("restoryGenerate", GenerateTask.class, task -> {
                    task.setDescription("Generates a mock and MockMvc tests from the features.");
                    task.getSettings().set(project.provider(settings::toJson));
                    task.getTestSourceRoots().set(project.provider(() -> roots(tests)));
                    task.getClassesDirectory()
                            .set(project.provider(() -> tests.getJava()
                                    .getDestinationDirectory()
                                    .get()
                                    .getAsFile()
                                    .getPath()));
                    task.getSupportJar()
                            .from(libraries(project, tests.getCompileClasspathConfigurationName())
                                    .jars(true));
                    task.getOutputDirectory().set(values.getOutputDirectory());
                    task.getOpenApi()
                            .set(project.getLayout().getBuildDirectory().file("restory/openapi.json"));
                });
        project.getTasks()
                .register(
                        "restoryCheck",
                        CheckTask.class,
                        task -> task.setDescription("Reports the features' errors and warnings."));
        project.getTasks().register("restoryServe", ServeTask.class, task -> {
            task.setDescription("Serves the mock until Ctrl-C.");
            task.getPort().set(values.getPort());
            task.getHost().set(values.getHost());
            task.getAllowedOrigins().set(values.getAllowedOrigins());
            task.getClasspath()
                    .from(libraries(project, tests.getRuntimeClasspathConfigurationName())
                            .jars(false));
        });

        tests.getJava().srcDir(generate.flatMap(GenerateTask::getOutputDirectory));
        // On Gradle's default, JUnit 4, no generated test would run, and the build would pass.
        project.getTasks().named(JavaPlugin.TEST_TASK_NAME, Test.class, Test::useJUnitPlatform);
        project.getTasks()
                .withType(Test.class)
                .configureEach(task -> task.getJvmArgumentProviders()
                        .add(new Waiver(values.getDisposableDatabase().orElse(false))));
        project.afterEvaluate(evaluated -> project.getPlugins()
                .withType(
                        IdeaPlugin.class,
                        idea -> idea.getModel()
                                .getModule()
                                .getGeneratedSourceDirs()
                                .add(values.getOutputDirectory().get().getAsFile())));
    }

    private static void configureAll(Project project, RestoryExtension values, SourceSet tests) {
        SourceSet main = sourceSet(project, SourceSet.MAIN_SOURCE_SET_NAME);
        Provider<Boolean> skip = values.getSkip();
        project.getTasks().withType(FeaturesTask.class).configureEach(task -> {
            task.setGroup("restory");
            task.onlyIf(self -> !skip.get());
            task.getFeaturesDirectory().set(values.getFeaturesDirectory());
            task.getSourcesDirectory().set(project.file("src"));
            task.getSources().from(values.getFeaturesDirectory(), project.file("src"));
            task.getNativeLibrary().set(values.getNativeLibrary());
        });
        project.getTasks().withType(ModuleTask.class).configureEach(task -> {
            task.getModuleGroup().set(project.provider(() -> project.getGroup().toString()));
            task.getModuleName().set(project.getName());
            task.getSourceRoots().set(project.provider(() -> roots(main)));
            task.getLibraries()
                    .set(libraries(project, tests.getCompileClasspathConfigurationName())
                            .versions());
        });
    }

    private static SourceSet sourceSet(Project project, String name) {
        return project.getExtensions().getByType(SourceSetContainer.class).getByName(name);
    }

    private static Libraries libraries(Project project, String configuration) {
        return new Libraries(project.getConfigurations().getByName(configuration));
    }

    /** Kotlin's too. */
    private static List<String> roots(SourceSet sources) {
        return sources.getAllJava().getSrcDirs().stream().map(File::getPath).toList();
    }
}
