package dev.restory.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.grack.nanojson.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.io.xpp3.MavenXpp3Reader;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.codehaus.plexus.util.xml.pull.XmlPullParserException;
import org.junit.jupiter.api.Test;

/** What is compiled into the tests, for each place from which a build may have the value {@code true}. */
class WaiverTest {

    private static final String SETTING = "<configuration><disposableDatabase>%s</disposableDatabase></configuration>";
    private static final String PLUGIN = "<build><plugins><plugin><artifactId>restory-maven-plugin</artifactId>"
            + SETTING + "</plugin></plugins></build>";
    private static final String COMPILED = "{disposableDatabase=true}";
    private static final String FOR_ONE_RUN = "{waiverProperty=restory.waived.com.example.shop.default}";

    @Test
    void whatThePomAlwaysSaysIsCompiled() throws Exception {
        assertEquals(COMPILED, settings(PLUGIN.formatted("true"), "true"));
        assertEquals(
                COMPILED, settings(PLUGIN.formatted("${wipe}") + "<properties><wipe>true</wipe></properties>", "true"));
        String property = "<properties><restory.disposableDatabase>true</restory.disposableDatabase></properties>";
        assertEquals(COMPILED, settings(property, "${restory.disposableDatabase}"));
    }

    @Test
    void whatAFlagTurnsOnIsNot() throws Exception {
        assertEquals(
                FOR_ONE_RUN,
                settings(PLUGIN.formatted("${wipe}") + "<properties><wipe>false</wipe></properties>", "true"));
        assertEquals(FOR_ONE_RUN, settings(PLUGIN.formatted("${env.CI}"), "true"));
        assertEquals(
                FOR_ONE_RUN,
                settings("<profiles><profile>" + PLUGIN.formatted("true") + "</profile></profiles>", "true"));
        // As from MAVEN_OPTS, which Surefire does not forward.
        assertEquals(FOR_ONE_RUN, settings("", "${restory.disposableDatabase}"));
    }

    @Test
    void aDefaultProfileCountsOnlyWhileItIsActive() throws Exception {
        String profile =
                "<profiles><profile><id>%s</id><activation><activeByDefault>true</activeByDefault></activation>"
                        + PLUGIN + "</profile></profiles>";

        assertEquals(COMPILED, settings(profile.formatted("active", "true"), "true"));
        assertEquals(FOR_ONE_RUN, settings(profile.formatted("replaced", "true"), "true"));
    }

    @SuppressWarnings("deprecation") // Maven's other constructors need a running build.
    private static String settings(String parentPom, String configured) throws IOException, XmlPullParserException {
        MavenProject parent = new MavenProject();
        parent.setOriginalModel(new MavenXpp3Reader().read(new StringReader("<project>" + parentPom + "</project>")));
        MavenProject project = new MavenProject();
        project.setParent(parent);
        project.setInjectedProfileIds("parent", List.of("active"));
        project.setGroupId("com.example");
        project.setArtifactId("shop");
        Plugin plugin = new Plugin();
        plugin.setArtifactId("restory-maven-plugin");
        MojoExecution execution = new MojoExecution(plugin, "generate", "default");
        execution.setConfiguration(Xpp3DomBuilder.build(new StringReader(SETTING.formatted(configured))));
        JsonObject settings = new JsonObject();
        MavenSession session = new MavenSession(null, null, new DefaultMavenExecutionRequest(), null);
        new Waiver(project, session, execution).addTo(settings, true);
        return settings.toString();
    }
}
