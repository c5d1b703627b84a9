package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;

/** Where one execution of {@code generate} writes, and what it shares the module with. */
record Destination(MavenProject project, MojoExecution execution) {

    // Keys in the project's context, which lasts for one build.
    private static final String STARTED = "restory.executions";
    private static final String OUTPUT_OF = "restory.output.";

    /** Adds the folder to the test sources, and makes it known to the module's later executions. */
    static Destination register(MavenProject project, MojoExecution execution, File outputDirectory) {
        project.addTestCompileSourceRoot(outputDirectory.getPath());
        Destination destination = new Destination(project, execution);
        List<String> started = new ArrayList<>(destination.started());
        // An IDE runs the same execution again and again on one project.
        if (!started.contains(execution.getExecutionId())) {
            started.add(execution.getExecutionId());
        }
        project.setContextValue(STARTED, started.toArray(new String[0]));
        project.setContextValue(OUTPUT_OF + execution.getExecutionId(), outputDirectory.getPath());
        return destination;
    }

    JsonObject toJson() {
        String id = execution.getExecutionId();
        List<String> configured = configured();
        List<Map<String, Object>> earlier = new ArrayList<>();
        for (String other : started().subList(0, started().indexOf(id))) {
            if (configured.contains(other)) {
                earlier.add(describe(other));
            }
        }
        Path journal = Path.of(project.getBuild().getDirectory(), "maven-status", "restory.json");
        return JsonObject.builder()
                .object("execution", describe(id))
                .array("earlier", earlier)
                .array("configured", configured)
                .array("testSourceRoots", project.getTestCompileSourceRoots())
                .value("classesDirectory", project.getBuild().getTestOutputDirectory())
                .value("journal", journal.toString())
                .value(
                        "reportDirectory",
                        Path.of(project.getBuild().getDirectory(), "restory").toString())
                .done();
    }

    private List<String> started() {
        return project.getContextValue(STARTED) instanceof String[] ids ? List.of(ids) : List.of();
    }

    private Map<String, Object> describe(String id) {
        return Map.of("id", id, "outputDirectory", project.getContextValue(OUTPUT_OF + id));
    }

    private List<String> configured() {
        List<String> ids = new ArrayList<>();
        Plugin plugin = project.getPlugin(execution.getPlugin().getKey());
        if (plugin != null) {
            for (PluginExecution declared : plugin.getExecutions()) {
                if (declared.getGoals().contains(execution.getGoal()) && !"none".equals(declared.getPhase())) {
                    ids.add(declared.getId());
                }
            }
        }
        return ids;
    }
}
