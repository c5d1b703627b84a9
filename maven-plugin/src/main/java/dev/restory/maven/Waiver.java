package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.BuildBase;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.Profile;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * How the setting {@code disposableDatabase} reaches the tests. They outlive the build, and an IDE runs them without
 * Maven, so only what the POM says in every build is compiled into them.
 */
record Waiver(MavenProject project, MavenSession session, MojoExecution execution) {

    private static final String SETTING = "disposableDatabase";
    private static final String PROPERTY = "restory." + SETTING;
    private static final String UNSET = "${" + PROPERTY + "}";
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]*)}");
    private static final int MOST_INDIRECTIONS = 16;

    /** Adds to the settings what the tests are to know. {@code isWaived} is the setting's value in this build. */
    void addTo(JsonObject settings, boolean isWaived) {
        String configured = valueIn(execution.getConfiguration()).orElse(UNSET);
        boolean isConfigured = !configured.equals(UNSET);
        if (!isWaived) {
            // Surefire forwards -Drestory.disposableDatabase, which must not overrule the POM.
            settings.put("keepsDatabase", isConfigured);
        } else if (isWaivedInEveryBuild()) {
            settings.put(SETTING, true);
        } else if (isConfigured || !session.getUserProperties().containsKey(PROPERTY)) {
            // A user property lasts for one run, and Surefire forwards it. This one names a single execution.
            String name = String.join(
                    ".", "restory.waived", project.getGroupId(), project.getArtifactId(), execution.getExecutionId());
            String key = name.replaceAll("[^\\w.-]", "_");
            session.getUserProperties().setProperty(key, "true");
            settings.put("waiverProperty", key);
        }
    }

    private boolean isWaivedInEveryBuild() {
        List<Plugin> plugins = standingSections()
                .map(section -> section instanceof Model model ? model.getBuild() : ((Profile) section).getBuild())
                .filter(Objects::nonNull)
                .flatMap(Waiver::pluginsOf)
                .filter(plugin -> execution.getArtifactId().equals(plugin.getArtifactId()))
                .toList();
        Stream<? extends ConfigurationContainer> executions = plugins.stream()
                .flatMap(plugin -> plugin.getExecutions().stream())
                .filter(declared -> execution.getExecutionId().equals(declared.getId()));
        String value = Stream.concat(executions, plugins.stream())
                .flatMap(container -> valueIn(container.getConfiguration()).stream())
                .findFirst()
                .orElse(UNSET);
        for (int step = 0; step < MOST_INDIRECTIONS; step++) {
            Matcher placeholder = PLACEHOLDER.matcher(value);
            value = placeholder.matches() ? standingProperty(placeholder.group(1)) : value;
        }
        return Boolean.parseBoolean(value);
    }

    private String standingProperty(String name) {
        return standingSections()
                .map(section -> section.getProperties().getProperty(name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("")
                .strip();
    }

    /** The POM and its parents as they are written, with the default profiles that no flag has turned off. Nearest first. */
    private Stream<ModelBase> standingSections() {
        return Stream.iterate(project, Objects::nonNull, MavenProject::getParent)
                .map(MavenProject::getOriginalModel)
                .filter(Objects::nonNull)
                .flatMap(model -> Stream.concat(
                        model.getProfiles().stream()
                                .filter(profile -> profile.getActivation() != null
                                        && profile.getActivation().isActiveByDefault()
                                        && project.getInjectedProfileIds().values().stream()
                                                .anyMatch(ids -> ids.contains(profile.getId()))),
                        Stream.of(model)));
    }

    private static Stream<Plugin> pluginsOf(BuildBase build) {
        return Stream.of(build, build.getPluginManagement())
                .filter(Objects::nonNull)
                .flatMap(container -> container.getPlugins().stream());
    }

    private static Optional<String> valueIn(Object configuration) {
        return Optional.ofNullable((Xpp3Dom) configuration)
                .map(element -> element.getChild(SETTING))
                .map(Xpp3Dom::getValue)
                .map(String::strip);
    }
}
