package dev.restory.support.browser.webdriver;

import dev.restory.support.browser.Dom;
import dev.restory.support.browser.DomBrowser;
import dev.restory.support.http.Uri;
import dev.restory.support.transport.TransportResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.openqa.selenium.By;
import org.openqa.selenium.JavascriptExecutor;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebDriverException;
import org.springframework.util.FileSystemUtils;

/** One actor's window, worked through WebDriver. A subclass says how its requests reach the application. */
public abstract class DrivenBrowser extends DomBrowser {

    private final List<Path> uploads = new ArrayList<>();
    private final Set<String> windows = new HashSet<>();
    private boolean showsHtml;

    protected abstract WebDriver driver();

    /** What stands before a path of the application in the address bar. */
    protected abstract String base();

    /** Waits for the scripts, and gives the response that brought what is now shown. */
    protected abstract TransportResponse settle();

    @Override
    public final void open(String path) {
        attempt(() -> driver().get(base() + Uri.legal(path)));
    }

    @Override
    public final TransportResponse awaitResponse() {
        TransportResponse response = settle();
        windows.add(driver().getWindowHandle());
        // As a person does, the steps go on in a window that has just opened.
        for (String window : driver().getWindowHandles()) {
            if (windows.add(window)) {
                driver().switchTo().window(window);
                response = settle();
            }
        }
        showsHtml = String.valueOf(response.contentType()).contains("html");
        return response;
    }

    @Override
    public final Dom page() {
        return showsHtml ? new DrivenPage(this, driver().findElement(By.tagName("html"))) : null;
    }

    protected final Object run(String script, Object... arguments) {
        Object[] result = {null};
        attempt(() -> result[0] = ((JavascriptExecutor) driver()).executeScript(script, arguments));
        return result[0];
    }

    /** Selenium's message goes on with the versions and the host's name, which are left out. */
    final void attempt(Runnable command) {
        try {
            command.run();
        } catch (WebDriverException | UnsupportedOperationException e) {
            throw new IllegalArgumentException(
                    "the browser says: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    final Path newFolder() throws IOException {
        uploads.add(Files.createTempDirectory("restory-upload"));
        return uploads.get(uploads.size() - 1);
    }

    @Override
    public final Object unwrap() {
        return driver();
    }

    @Override
    public void close() {
        driver().quit();
        uploads.forEach(folder -> FileSystemUtils.deleteRecursively(folder.toFile()));
    }
}
