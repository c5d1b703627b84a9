package dev.restory.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/**
 * The jar is compiled once and runs on every Spring, so a call that javac binds otherwise on another would be a
 * {@code NoSuchMethodError} there. This runs where the classpath has both the jar and a build of its sources.
 */
@EnabledIfSystemProperty(named = "restory.hasJar", matches = "true")
class JarTest {

    private static final String FOLDER = "dev/restory/support/";

    @Test
    void itsClassesAreThoseThatThisSpringGives() throws IOException {
        Map<String, List<Resource>> copies = new TreeMap<>();
        for (Resource copy :
                new PathMatchingResourcePatternResolver().getResources("classpath*:" + FOLDER + "**/*.class")) {
            String url = copy.getURL().toString();
            copies.computeIfAbsent(url.substring(url.lastIndexOf(FOLDER)), name -> new ArrayList<>())
                    .add(copy);
        }
        copies.values().removeIf(found -> found.size() < 2);
        assertThat(copies).containsKey(FOLDER + "mockmvc/Builders.class");
        assertThat(copies.keySet())
                .filteredOn(name -> !code(copies.get(name).get(0))
                        .equals(code(copies.get(name).get(1))))
                .as("classes that compile to other code here")
                .isEmpty();
    }

    /** Without the modifiers of the nested classes that it names, which linking ignores. */
    private static ByteBuffer code(Resource copy) {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor filter = new ClassVisitor(SpringAsmInfo.ASM_VERSION, writer) {
            @Override
            public void visitInnerClass(String name, String outerName, String innerName, int access) {}
        };
        try (InputStream bytes = copy.getInputStream()) {
            new ClassReader(bytes).accept(filter, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ByteBuffer.wrap(writer.toByteArray());
    }
}
