package dev.restory.support.browser.htmlunit;

import java.net.MalformedURLException;
import java.net.URL;
import java.util.concurrent.atomic.AtomicReference;
import org.htmlunit.ScriptException;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.javascript.JavaScriptErrorListener;

/** Keeps the first error for the step to report. HtmlUnit would only log one of a timer or a callback. */
final class ScriptErrors implements JavaScriptErrorListener {

    private final AtomicReference<IllegalArgumentException> first = new AtomicReference<>();

    void report() {
        IllegalArgumentException error = first.getAndSet(null);
        if (error != null) {
            throw error;
        }
    }

    private void note(String problem, Exception cause) {
        first.compareAndSet(null, new IllegalArgumentException(problem, cause));
    }

    @Override
    public void scriptException(HtmlPage page, ScriptException error) {
        note("a script of the page failed: " + error.getMessage(), error);
    }

    @Override
    public void timeoutError(HtmlPage page, long allowedMillis, long usedMillis) {
        note("a script of the page ran for more than " + allowedMillis + " ms", null);
    }

    @Override
    public void malformedScriptURL(HtmlPage page, String url, MalformedURLException error) {
        note("the page's script " + url + " has no valid URL", error);
    }

    @Override
    public void loadScriptError(HtmlPage page, URL url, Exception error) {
        note("the page's script " + url + " cannot be loaded", error);
    }

    @Override
    public void warn(String message, String source, int line, String text, int column) {}
}
