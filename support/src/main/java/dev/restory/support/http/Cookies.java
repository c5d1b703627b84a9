package dev.restory.support.http;

import dev.restory.support.transport.Cookie;
import java.util.ArrayList;
import java.util.List;

/** The cookies that a browser keeps. */
final class Cookies {

    private final List<Cookie> kept = new ArrayList<>();

    void receive(List<Cookie> cookies) {
        for (Cookie cookie : cookies) {
            kept.removeIf(old -> old.name().equals(cookie.name()) && folder(old).equals(folder(cookie)));
            if (!cookie.isDeletion()) {
                kept.add(cookie);
            }
        }
    }

    /** Those for a path, where the feature's own replace any of the same name. */
    List<Cookie> toSend(String path, List<Cookie> written) {
        List<Cookie> all = new ArrayList<>(kept);
        all.removeIf(cookie -> !(path + "/").startsWith(folder(cookie))
                || written.stream().anyMatch(own -> own.name().equals(cookie.name())));
        all.addAll(written);
        return all;
    }

    private static String folder(Cookie cookie) {
        return cookie.path().endsWith("/") ? cookie.path() : cookie.path() + "/";
    }
}
