package dev.restory.bridge;

import com.sun.net.httpserver.HttpHandler;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles the generated mocks against the project's libraries. The classes stay in memory, so an old mock keeps its own. */
final class MockCompiler implements AutoCloseable {

    private final JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    private final Path sources;
    private final StandardJavaFileManager files;
    private final URLClassLoader libraries;

    MockCompiler(Path sources, List<File> jars) throws IOException, BuildException {
        if (javac == null) {
            throw new BuildException("serving needs a JDK, and Maven runs on a JRE: set JAVA_HOME");
        }
        this.sources = sources;
        files = javac.getStandardFileManager(null, null, null);
        files.setLocation(StandardLocation.CLASS_PATH, jars);
        List<URL> urls = new ArrayList<>();
        for (File jar : jars) {
            urls.add(jar.toURI().toURL());
        }
        libraries = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    HttpHandler load(Map<String, ByteArrayOutputStream> classes, List<String> origins, Consumer<String> log)
            throws IOException, BuildException {
        Map<String, byte[]> reports = reports();
        ClassLoader loader = new ClassLoader(libraries) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (!classes.containsKey(name)) {
                    throw new ClassNotFoundException(name);
                }
                byte[] bytes = classes.get(name).toByteArray();
                return defineClass(name, bytes, 0, bytes.length);
            }
        };
        try {
            HttpHandler handler = inside(loader, () -> MockMain.handler(loader, origins, log, reports::get));
            // Expressions find classes through the thread's loader.
            return exchange -> inside(loader, () -> {
                handler.handle(exchange);
                return null;
            });
        } catch (InvocationTargetException e) {
            throw new BuildException(
                    "a Background cannot be loaded: " + e.getCause().getMessage(), e.getCause());
        } catch (ReflectiveOperationException e) {
            throw BuildException.internal("The generated mock cannot be started", e);
        }
    }

    Map<String, byte[]> reports() throws IOException {
        Map<String, byte[]> byName = new HashMap<>();
        for (String name : List.of("index.html", "openapi.json")) {
            byName.put(name, Files.readAllBytes(sources.resolve(name)));
        }
        return byName;
    }

    private interface Work<T, E extends Exception> {
        T run() throws E;
    }

    private static <T, E extends Exception> T inside(ClassLoader loader, Work<T, E> work) throws E {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            return work.run();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    /** Only what the entry class reaches is compiled, which leaves the tests out. */
    Map<String, ByteArrayOutputStream> compile() throws IOException, BuildException {
        Map<String, ByteArrayOutputStream> classes = new HashMap<>();
        JavaFileManager inMemory = new ForwardingJavaFileManager<JavaFileManager>(files) {
            @Override
            public JavaFileObject getJavaFileForOutput(
                    Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
                return new SimpleJavaFileObject(URI.create("memory:/class"), kind) {
                    @Override
                    public OutputStream openOutputStream() {
                        return classes.computeIfAbsent(name, key -> new ByteArrayOutputStream());
                    }
                };
            }
        };
        files.flush();
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of(sources));
        StringWriter messages = new StringWriter();
        var entry = files.getJavaFileObjects(sources.resolve(MockMain.ENTRY.replace('.', '/') + ".java"));
        if (!javac.getTask(
                        messages,
                        inMemory,
                        null,
                        List.of("-proc:none", "-nowarn", "-source", "17", "-target", "17"),
                        null,
                        entry)
                .call()) {
            throw BuildException.internal("The generated mock does not compile:\n" + messages);
        }
        return classes;
    }

    @Override
    public void close() throws IOException {
        try (libraries) {
            files.close();
        }
    }
}
