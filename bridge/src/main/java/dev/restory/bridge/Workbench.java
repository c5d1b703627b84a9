package dev.restory.bridge;

import com.grack.nanojson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Generates and compiles one feature at a time, inside a {@link TestJvm}. */
final class Workbench {

    /** A folder on the JVM's classpath, for the support classes that the project's build has not compiled. */
    static final String SUPPORT = "support";

    private final JsonObject request;
    private final Path folder;
    private final NativeLibrary library;
    private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    private final StandardJavaFileManager files;

    Workbench(JsonObject request, Path folder, String nativeLibrary) throws BuildException {
        if (javac == null) {
            throw new BuildException("this goal needs a JDK, and Maven runs on a JRE: set JAVA_HOME");
        }
        this.request = request;
        this.folder = folder;
        library = NativeLibrary.get(nativeLibrary == null ? null : new File(nativeLibrary), folder);
        files = javac.getStandardFileManager(null, null, StandardCharsets.UTF_8);

        // The project's own output is not this run's to change.
        List<Object> handWritten =
                request.getObject("generate").getObject("destination").getArray("testSourceRoots").stream()
                        .filter(root -> !Files.exists(Path.of((String) root, ".restory.json")))
                        .toList();
        Map<String, Object> destination = Map.of(
                "execution",
                        Map.of(
                                "id",
                                "workbench",
                                "outputDirectory",
                                folder.resolve("sources").toString()),
                "testSourceRoots", handWritten,
                "classesDirectory", folder.resolve("classes").toString());
        request.getObject("generate").put("destination", destination);
        // One feature does not reach every route.
        settings().put("undescribedRoutes", "report");
    }

    Path folder() {
        return folder;
    }

    Path features() {
        return Path.of(request.getArray("features").getString(0));
    }

    /** They may be changed. */
    JsonObject settings() {
        return request.getObject("generate").getObject("settings");
    }

    /** Checks all the project's features, and says what a draft takes over from them. */
    Reply outline() throws BuildException {
        return library.call(new JsonObject(
                Map.of("features", request.get("features"), "project", request.get("project"), "outline", true)));
    }

    Reply generate(Path feature, boolean drafts) throws BuildException {
        JsonObject own = new JsonObject(request);
        own.putAll(Map.of("features", List.of(feature.toString()), "drafts", drafts));
        return library.call(own);
    }

    /** Compiles the support classes that the last feature needs and the JVM lacks. False if there are none. */
    boolean addSupport() throws IOException, BuildException {
        Path sources = folder.resolve("sources");
        List<Path> lacking = Folders.filesIn(sources.resolve("dev/restory/support"), ".java").stream()
                .filter(file -> {
                    String name = sources.relativize(file).toString().replace(File.separatorChar, '/');
                    return ClassLoader.getSystemResource(name.replaceFirst("java$", "class")) == null;
                })
                .toList();
        compile(lacking, folder.resolve(SUPPORT));
        return !lacking.isEmpty();
    }

    /** Compiles the last feature's own classes. */
    FeatureClasses load() throws IOException, BuildException {
        Path sources = folder.resolve("sources");
        List<Path> own = Folders.filesIn(sources, ".java").stream()
                .filter(file -> !file.startsWith(sources.resolve("dev/restory/support")))
                .toList();
        Path classes = Folders.empty(folder.resolve("classes"));
        compile(own, classes);
        return new FeatureClasses(classes);
    }

    private void compile(List<Path> sources, Path output) throws BuildException {
        StringWriter messages = new StringWriter();
        List<String> options = List.of("-proc:none", "-nowarn", "-implicit:none", "-d", output.toString());
        if (!sources.isEmpty()
                && !javac.getTask(messages, files, null, options, null, files.getJavaFileObjectsFromPaths(sources))
                        .call()) {
            throw new BuildException("the generated tests do not compile:\n" + messages);
        }
    }
}
