package dev.restory.bridge;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One compilation of a feature. It comes before the classpath, where the build has left an earlier one. */
final class FeatureClasses extends ClassLoader {

    private final Map<String, byte[]> bytes = new TreeMap<>();
    private final ProtectionDomain domain;

    FeatureClasses(Path folder) throws IOException {
        domain = new ProtectionDomain(new CodeSource(folder.toUri().toURL(), (Certificate[]) null), null);
        for (Path file : Folders.filesIn(folder, ".class")) {
            String path = folder.relativize(file).toString();
            bytes.put(path.replaceFirst("\\.class$", "").replace(File.separatorChar, '.'), Files.readAllBytes(file));
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolves) throws ClassNotFoundException {
        byte[] own = bytes.get(name);
        if (own == null) {
            return super.loadClass(name, resolves);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? defineClass(name, own, 0, own.length, domain) : loaded;
    }

    /** The classes that run the scenarios against the mock, the application or a server. */
    List<Class<?>> tests(String suffix) throws BuildException {
        List<Class<?>> tests = new ArrayList<>();
        for (String name : bytes.keySet()) {
            try {
                if (name.matches("[^$]*(Mock|App|Server)" + suffix)
                        && !Modifier.isAbstract(loadClass(name).getModifiers())) {
                    tests.add(loadClass(name));
                }
            } catch (ClassNotFoundException | IllegalAccessError e) {
                throw new BuildException("this goal needs the baseClass to be public: " + e.getMessage(), e);
            }
        }
        return tests;
    }
}
