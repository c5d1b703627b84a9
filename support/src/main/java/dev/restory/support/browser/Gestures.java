package dev.restory.support.browser;

import dev.restory.support.data.Scope;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Gesture;
import dev.restory.support.json.Json;
import dev.restory.support.transport.Browser;
import java.io.IOException;
import java.util.Map;

/** What an actor does on a page. */
public final class Gestures {

    private Gestures() {}

    private interface Action {
        void on(Browser browser, Scope scope) throws IOException;
    }

    public static Gesture open(Object uri) {
        return gesture((browser, scope) -> browser.open(Json.text(scope.evaluate(uri))));
    }

    /** The fields are an object, whose names are labels, names or ids. */
    public static Gesture fillIn(Object fields) {
        return gesture((browser, scope) -> {
            for (Map.Entry<String, Object> field :
                    Json.copyOfObject(scope.evaluate(fields)).entrySet()) {
                browser.fill(field.getKey(), field.getValue());
            }
        });
    }

    public static Gesture click(Object label) {
        return gesture((browser, scope) -> browser.click(Json.text(scope.evaluate(label))));
    }

    public static Gesture submit() {
        return gesture((browser, scope) -> browser.submit());
    }

    private static Gesture gesture(Action action) {
        return (client, defaults, scope) -> {
            Browser browser = client.browser(defaults, client.browserSettings().name());
            try {
                action.on(browser, scope);
            } catch (IOException e) {
                throw new IllegalArgumentException("the page cannot be loaded: " + e.getMessage(), e);
            }
            return new Exchange(browser.awaitResponse()).shownAs(browser.page());
        };
    }
}
