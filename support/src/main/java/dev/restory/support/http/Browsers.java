package dev.restory.support.http;

import dev.restory.support.transport.Browser;
import java.lang.reflect.Constructor;
import java.util.Map;

/** Starts browsers by name, since a project has only the classes of those whose libraries it has. */
final class Browsers {

    private static final Map<String, String> CLASSES = Map.of(
            "htmlunit", "htmlunit.HtmlUnitBrowser",
            "webdriver", "simulated.SimulatedBrowser",
            "chrome", "chrome.Chrome",
            "firefox", "firefox.Firefox");

    private Browsers() {}

    /** {@code name} is a value of the setting {@code browser}. */
    static Browser start(String name, Client client) {
        String type = Browsers.class.getPackageName().replaceFirst("http$", "browser.") + CLASSES.get(name);
        try {
            Constructor<?> constructor = Class.forName(type).getConstructors()[0];
            return (Browser) constructor.newInstance(client);
        } catch (ClassNotFoundException e) {
            String library =
                    "htmlunit".equals(name) ? "org.htmlunit:htmlunit" : "org.seleniumhq.selenium:htmlunit3-driver";
            throw new IllegalArgumentException("this browser needs " + library + ": add it with the scope test", e);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }
}
