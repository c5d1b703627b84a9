package dev.restory.support.application.h2;

import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * H2 keeps the last eight statements of a connection parsed. A reset and the reading back are more than that, so each
 * test would have all of them parsed again, and the application's too. This raises only the default: a size that the
 * user has set, in the URL or elsewhere, wins. It must come before whatever starts the application.
 */
public final class H2Statements implements BeforeAllCallback {

    @Override
    public void beforeAll(ExtensionContext test) {
        System.getProperties().putIfAbsent("h2.queryCacheSize", "64");
    }
}
