package dev.restory.maven;

import dev.restory.bridge.BuildException;
import dev.restory.bridge.ServedMock;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Serves the mocks of all the project's features as one API, until Ctrl-C. A saved feature takes effect at once. */
@Mojo(name = "serve", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class ServeMojo extends MocksMojo {

    /** The port to listen on; 0 picks a free one. */
    @Parameter(property = "restory.port", defaultValue = "8080")
    private int port;

    /** The address to listen on. Anyone who can reach it can read and change the mock's data. */
    @Parameter(property = "restory.host", defaultValue = "127.0.0.1")
    private String host;

    /** The origins whose pages may call the mock, each perhaps with a <code>*</code>. By default those on localhost. */
    @Parameter(property = "restory.allowedOrigins")
    private List<String> allowedOrigins = List.of();

    @Inject
    ServeMojo(BuildContext buildContext) {
        super(buildContext);
    }

    @Override
    void run() throws BuildException {
        if (skip) {
            getLog().info("Not serving");
            return;
        }
        Path sources = inTarget("restory-serve");
        new ServedMock(host, port, allowedOrigins, featuresDirectory.toPath(), sources, libraries())
                .serve(() -> writeSources(sources), buildLog());
    }
}
