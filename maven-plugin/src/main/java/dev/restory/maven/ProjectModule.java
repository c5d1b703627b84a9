package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.SupportJar;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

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

    /** The same with the digest of the support jar. Of all its libraries, only that one is fetched. */
    JsonObject withSupportJar(RepositorySystem repositories) {
        JsonObject module = toJson();
        for (Artifact artifact : project.getArtifacts()) {
            if (artifact.getId().startsWith(SupportJar.COORDINATES + ":")) {
                ArtifactRequest request = new ArtifactRequest(
                        RepositoryUtils.toArtifact(artifact), project.getRemoteProjectRepositories(), null);
                try {
                    File jar = repositories
                            .resolveArtifact(session.getRepositorySession(), request)
                            .getArtifact()
                            .getFile();
                    module.put("supportDigest", SupportJar.digestOf(jar));
                } catch (ArtifactResolutionException leftToTheCompiler) {
                    module.put("supportDigest", "");
                }
            }
        }
        return module;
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
