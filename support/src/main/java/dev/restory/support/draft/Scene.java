package dev.restory.support.draft;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** A scenario of a draft. */
final class Scene {

    final String title;
    final List<Claim> claims = new ArrayList<>();
    final List<String> comments = new ArrayList<>();

    /** Its one row of Examples, with the values spelled. */
    final Map<String, String> examples = new LinkedHashMap<>();

    BooleanSupplier condition = () -> true;
    boolean isAppOnly;
    boolean isDisabled;

    /** Whether even the build refuses it, so that only comments can show it. */
    boolean isBroken;

    /** Whether it adds to what other scenarios say, and can go without loss. */
    boolean isExtra;

    Scene(String title) {
        this.title = title;
    }

    void disable(String reason) {
        isDisabled = true;
        comments.add(reason);
    }

    boolean isShown() {
        return condition.getAsBoolean() && !(isExtra && isDisabled);
    }
}
