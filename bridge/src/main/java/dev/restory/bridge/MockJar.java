package dev.restory.bridge;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Writes the mocks of a project's features as one jar that needs only Java.
 *
 * @param sources where the mocks' sources have been written
 * @param libraries the project's test classpath, without the support jar
 */
public record MockJar(Path sources, List<File> libraries) {

    /** What a mock runs on. The project's other libraries are not handed out with it. */
    private static final Pattern NEEDED = Pattern.compile(
            "(spring-(core|jcl|beans|expression|web|test)|commons-logging"
                    + "|jackson-(core|databind|annotations)|json-path|json-smart|accessors-smart|asm|slf4j-api|opentest4j)-[0-9].*\\.jar");

    private static final Pattern NOTICE = Pattern.compile("(?i)META-INF/[^/]*(license|notice)[^/]*");

    public void write(Path jar) throws BuildException {
        try (MockCompiler compiler = new MockCompiler(sources, libraries)) {
            // A Background that cannot be loaded fails here, and not on a client's machine.
            Map<String, ByteArrayOutputStream> classes = compiler.compile();
            compiler.load(classes, List.of(), line -> {});
            Map<String, byte[]> entries = new TreeMap<>(compiler.reports());
            classes.forEach((name, bytes) -> entries.put(fileOf(name), bytes.toByteArray()));
            Stream.of(MockMain.class, MockServer.class, BuildException.class)
                    .map(type -> fileOf(type.getName()))
                    .forEach(file -> entries.put(file, MockMain.resource(file)));
            for (File library : libraries) {
                if (NEEDED.matcher(library.getName()).matches()) {
                    addEntries(library, entries);
                }
            }
            Files.createDirectories(jar.getParent());
            pack(entries, jar);
        } catch (IOException e) {
            throw BuildException.internal("Cannot write " + jar + ": " + e.getMessage(), e);
        }
    }

    private static String fileOf(String className) {
        return className.replace('.', '/') + ".class";
    }

    private static void addEntries(File library, Map<String, byte[]> entries) throws IOException {
        try (ZipInputStream in = new ZipInputStream(Files.newInputStream(library.toPath()))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                String name = entry.getName();
                if (NOTICE.matcher(name).matches()) {
                    entries.put(
                            name.replace("META-INF/", "META-INF/licenses/" + library.getName() + "/"),
                            in.readAllBytes());
                } else if (!entry.isDirectory() && !name.startsWith("META-INF/") && !"module-info.class".equals(name)) {
                    entries.putIfAbsent(name, in.readAllBytes());
                }
            }
        }
    }

    private static void pack(Map<String, byte[]> entries, Path jar) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, MockMain.class.getName());
        try (JarOutputStream out =
                new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)), manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
    }
}
