package dev.restory.support.browser;

import dev.restory.support.http.Client;
import dev.restory.support.http.Gesture;
import dev.restory.support.json.Json;
import java.util.Map;

/** What an actor does on a page. */
public final class Gestures {

    private Gestures() {}

    public static Gesture open(Object uri) {
        return (client, defaults, scope) -> tab(client).act(defaults, tab -> tab.open(Json.text(scope.evaluate(uri))));
    }

    /** The fields are an object, whose names are labels, names or ids. */
    public static Gesture fillIn(Object fields) {
        return (client, defaults, scope) -> tab(client).act(defaults, tab -> {
            for (Map.Entry<String, Object> field :
                    Json.copyOfObject(scope.evaluate(fields)).entrySet()) {
                tab.fill(field.getKey(), field.getValue());
            }
        });
    }

    /** A link or a button, by what it reads. */
    public static Gesture click(Object label) {
        return (client, defaults, scope) ->
                tab(client).act(defaults, tab -> tab.click(Json.text(scope.evaluate(label))));
    }

    /** The form that was last filled in, else the page's only one. */
    public static Gesture submit() {
        return (client, defaults, scope) -> tab(client).act(defaults, Tab::submit);
    }

    private static Tab tab(Client client) {
        return client.browser(Tab.class, () -> new Tab(client));
    }
}
