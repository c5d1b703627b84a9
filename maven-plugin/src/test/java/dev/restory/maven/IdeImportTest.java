package dev.restory.maven;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;
import org.w3c.dom.Document;

class IdeImportTest {

    @ParameterizedTest
    @ValueSource(strings = {"check", "generate"})
    void eclipseIsToldToRunTheGoalOnImportAndOnEachSave(String goal) throws Exception {
        Document mapping;
        try (InputStream stream = getClass().getResourceAsStream("/META-INF/m2e/lifecycle-mapping-metadata.xml")) {
            mapping = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(stream);
        }
        String execute = "//pluginExecution[pluginExecutionFilter/goals/goal='" + goal + "']/action/execute/";

        for (String occasion : List.of("runOnConfiguration", "runOnIncremental")) {
            assertEquals("true", XPathFactory.newInstance().newXPath().evaluate(execute + occasion, mapping), occasion);
        }
    }

    @Test
    void theSourceRootIsRegisteredAlthoughTheGoalIsSkipped(@TempDir Path folder) throws Exception {
        Path output = folder.resolve("generated");
        GenerateMojo mojo = new GenerateMojo(new DefaultBuildContext(), null);
        mojo.project = new MavenProject();
        mojo.skip = true;
        inject(mojo, "outputDirectory", output.toFile());
        mojo.execution = new MojoExecution(new Plugin(), "generate", "default");
        mojo.setPluginContext(new HashMap<>());

        mojo.execute();

        assertEquals(List.of(output.toString()), mojo.project.getTestCompileSourceRoots());
        assertFalse(Files.exists(output));
    }

    private static void inject(GenerateMojo mojo, String parameter, Object value) throws ReflectiveOperationException {
        Field field = GenerateMojo.class.getDeclaredField(parameter);
        field.setAccessible(true);
        field.set(mojo, value);
    }
}
