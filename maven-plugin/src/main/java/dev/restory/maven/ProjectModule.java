package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** What the library must know of the module that the generated code joins: its name, sources and classpath. */
record ProjectModule(MavenProject project, MavenSession session) {

    JsonObject toJson() {
        Map<String, String> libraries = new HashMap<>();
        for (Artifact artifact : project.getArtifacts()) {
            libraries.put(artifact.getGroupId() + ":" + artifact.getArtifactId(), artifact.getBaseVersion());
        }
        List<String> upstreamSourceRoots = new ArrayList<>();
        for (MavenProject other : modules()) {
            if (libraries.containsKey(other.getGroupId() + ":" + other.getArtifactId())) {
                upstreamSourceRoots.addAll(sourceRoots(other));
            }
        }
        return JsonObject.builder()
                .value("groupId", project.getGroupId())
                .value("artifactId", project.getArtifactId())
                .array("sourceRoots", sourceRoots(project))
                .array("upstreamSourceRoots", upstreamSourceRoots)
                .object("libraries", libraries)
                .value("allLibrariesKnown", true)
                .done();
    }

    /** With those that {@code -pl} leaves out, so that the option does not change what is generated. */
    private List<MavenProject> modules() {
        // An IDE's session may have none.
        return session.getAllProjects() == null ? List.of() : session.getAllProjects();
    }

    private static List<String> sourceRoots(MavenProject module) {
        List<String> roots = new ArrayList<>(module.getCompileSourceRoots());
        // The Kotlin plugin can be given this folder without Maven knowing of it.
        roots.add(new File(module.getBasedir(), "src/main/kotlin").getPath());
        return roots;
    }
}
