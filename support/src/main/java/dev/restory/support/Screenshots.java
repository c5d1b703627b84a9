package dev.restory.support;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.AssertionFailedError;

/** Keeps a picture of each real browser of a failed test, beside the report, and names it in the failure. */
final class Screenshots implements TestExecutionExceptionHandler {

    @Override
    public void handleTestExecutionException(ExtensionContext test, Throwable thrown) throws Throwable {
        throw withPictures(thrown, (Scenarios) test.getRequiredTestInstance(), test);
    }

    static Throwable withPictures(Throwable thrown, Scenarios scenarios, ExtensionContext test)
            throws URISyntaxException {
        StringBuilder lines = new StringBuilder();
        for (Map.Entry<String, byte[]> picture : scenarios.screenshots().entrySet()) {
            String name = test.getRequiredTestClass().getName() + "."
                    + test.getRequiredTestMethod().getName() + "." + picture.getKey();
            Path file = Recorder.folderOf(scenarios.getClass())
                    .resolve("screenshots")
                    .resolve(name.replaceAll("[^\\w.]", "_") + ".png");
            try {
                Files.createDirectories(file.getParent());
                lines.append("\n  picture   ").append(Files.write(file, picture.getValue()));
            } catch (IOException e) {
                thrown.addSuppressed(e);
            }
        }
        if (lines.isEmpty()) {
            return thrown;
        } else if (!(thrown instanceof AssertionFailedError failure)) {
            thrown.addSuppressed(new AssertionFailedError(lines.toString().strip()));
            return thrown;
        } else {
            String message = failure.getMessage() + lines;
            AssertionFailedError named = failure.isExpectedDefined()
                    ? new AssertionFailedError(message, failure.getExpected(), failure.getActual(), failure.getCause())
                    : new AssertionFailedError(message, failure.getCause());
            named.setStackTrace(failure.getStackTrace());
            return named;
        }
    }
}
