package dev.restory.bridge;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Serves the mocks of a project's features, and takes up each saved change.
 *
 * @param origins those whose pages may call
 * @param sources where the mocks' sources are written
 * @param libraries the project's test classpath, without the support jar
 */
public record ServedMock(
        String host, int port, List<String> origins, Path features, Path sources, List<File> libraries) {

    /** Has the library write the sources anew. */
    public interface Generator {
        void run() throws BuildException;
    }

    /** Returns when the thread is interrupted. */
    public void serve(Generator generator, BuildLog log) throws BuildException {
        try (MockServer server = MockServer.bind(host, port, "-Drestory.port=");
                MockCompiler compiler = new MockCompiler(sources, libraries)) {
            FolderWatch watch = new FolderWatch(features);
            generator.run();
            server.serve(compiler.load(compiler.compile(), origins, log.info()));
            log.info().accept("Serving the mock at " + server.url());
            while (watch.awaitChange()) {
                try {
                    generator.run();
                    server.serve(compiler.load(compiler.compile(), origins, log.info()));
                    log.info().accept("Reloaded: the data is the Background's again");
                } catch (BuildException e) {
                    log.error().accept(e.getMessage() + "; the last good mock is still served");
                }
            }
        } catch (IOException e) {
            throw BuildException.internal("Cannot serve the mock: " + e.getMessage(), e);
        }
    }
}
