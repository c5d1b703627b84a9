package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import dev.restory.bridge.TestJvm;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.model.Plugin;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What the goals share that start the application as its tests do, in a JVM of their own. */
abstract class ApplicationMojo extends TestsMojo {

    private static final String PLATFORM = "org.junit.platform";

    ApplicationMojo(BuildContext buildContext, RepositorySystem repositories) {
        super(buildContext, repositories);
    }

    /** That of the project's first execution of {@code generate}, whose configuration a goal on the command line does not get. */
    final JsonObject job() {
        JsonObject job = getPluginContext().get(GenerateMojo.JOB) instanceof Supplier<?> first
                ? (JsonObject) first.get()
                : job(Destination.register(
                        project, execution, new File(project.getBuild().getDirectory(), "restory-none")));
        List<Object> excepted =
                new ArrayList<>((Collection<?>) job.getObject("settings").get("exceptedRoutes"));
        excepted.addAll(exceptedRoutes);
        job.getObject("settings").put("exceptedRoutes", excepted);
        return job;
    }

    /** A waiver is about the database that the tests get, and these goals could get another. */
    private void requireTheTestsDatabase(JsonObject settings) throws BuildException {
        boolean isWaived = settings.getBoolean("disposableDatabase")
                || settings.getString("waiverProperty") != null
                || session.getUserProperties().containsKey("restory.disposableDatabase");
        List<Object> unseen = new ArrayList<>(List.of(project.getProperties().getProperty("argLine", "")));
        for (Plugin runner : project.getBuildPlugins()) {
            if (runner.getArtifactId().matches("maven-(surefire|failsafe)-plugin")) {
                boolean isSurefire = runner.getArtifactId().contains("surefire");
                Stream.concat(Stream.of(runner), runner.getExecutions().stream())
                        .flatMap(container -> Stream.ofNullable((Xpp3Dom) container.getConfiguration()))
                        .flatMap(configuration -> Stream.of(configuration.getChildren()))
                        .filter(child -> !(isSurefire && child.equals(variablesOf(runner))))
                        .forEach(unseen::add);
            }
        }
        if (isWaived
                && Pattern.compile("(?i)spring[._]|datasource|jdbc|systemPropertiesFile|environmentVariables")
                        .matcher(unseen.toString())
                        .find()) {
            throw new BuildException(
                    "the database is declared disposable, and Surefire or Failsafe may choose it in a way that this goal"
                            + " does not follow: choose it with the setting `profiles`, or in the systemPropertyVariables of Surefire's own configuration");
        }
    }

    /** Null if it has none. */
    private static Xpp3Dom variablesOf(Plugin surefire) {
        return surefire != null && surefire.getConfiguration() instanceof Xpp3Dom own
                ? own.getChild("systemPropertyVariables")
                : null;
    }

    final TestJvm testJvm() throws BuildException {
        JsonObject request = new JsonObject(Map.of("generate", job()));
        requireTheTestsDatabase(request.getObject("generate").getObject("settings"));
        request.put("features", List.of(features().getPath()));
        request.put("project", project.getBasedir().getPath());
        Path folder = Path.of(project.getBuild().getDirectory(), "restory-" + execution.getGoal());
        return new TestJvm(request, classpath(), properties(), folder, nativeLibrary);
    }

    final File features() {
        return getPluginContext().get(GenerateMojo.FEATURES) instanceof File first ? first : featuresDirectory;
    }

    private List<File> classpath() throws BuildException {
        Artifact engine = project.getArtifactMap().get(PLATFORM + ":junit-platform-engine");
        if (engine == null) {
            throw new BuildException(
                    "this goal runs tests: add spring-boot-starter-test, or org.junit.jupiter:junit-jupiter, with the scope test");
        }
        try {
            List<File> classpath = new ArrayList<>(
                    project.getTestClasspathElements().stream().map(File::new).toList());
            var launcher = new DefaultArtifact(PLATFORM, "junit-platform-launcher", "jar", engine.getVersion());
            ArtifactRequest request = new ArtifactRequest(launcher, project.getRemoteProjectRepositories(), null);
            classpath.add(repositories
                    .resolveArtifact(session.getRepositorySession(), request)
                    .getArtifact()
                    .getFile());
            return classpath;
        } catch (ArtifactResolutionException | DependencyResolutionRequiredException e) {
            throw new BuildException("the tests' classpath cannot be resolved: " + e.getMessage());
        }
    }

    /** Those that Surefire gives the tests, since they may choose the database. */
    private Map<String, String> properties() {
        Map<String, String> properties = new HashMap<>();
        Stream.ofNullable(variablesOf(project.getPlugin("org.apache.maven.plugins:maven-surefire-plugin")))
                .flatMap(variables -> Stream.of(variables.getChildren()))
                .forEach(it -> properties.put(it.getName(), Objects.toString(it.getValue(), "")));
        session.getUserProperties().forEach((name, value) -> properties.put(name.toString(), value.toString()));
        return properties;
    }
}
