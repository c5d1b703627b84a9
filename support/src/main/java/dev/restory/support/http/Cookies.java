package dev.restory.support.http;

import jakarta.servlet.http.Cookie;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.mock.web.MockCookie;

/** The cookies that a browser keeps. One without a path is sent everywhere. */
public final class Cookies {

    private final List<Cookie> kept = new ArrayList<>();

    /** Whether a response's cookie tells the browser to forget it. */
    public static boolean isDeletion(Cookie cookie) {
        return cookie.getMaxAge() == 0
                || cookie.getMaxAge() < 0
                        && cookie instanceof MockCookie dated
                        && dated.getExpires() != null
                        && dated.getExpires().isBefore(ZonedDateTime.now());
    }

    void receive(Cookie... cookies) {
        for (Cookie cookie : cookies) {
            kept.removeIf(
                    old -> old.getName().equals(cookie.getName()) && folder(old).equals(folder(cookie)));
            if (!isDeletion(cookie)) {
                kept.add(cookie);
            }
        }
    }

    /** Those for a path, where the feature's own replace any of the same name. */
    List<Cookie> toSend(String path, List<Cookie> written) {
        List<Cookie> all = new ArrayList<>(kept);
        all.removeIf(cookie -> !(path + "/").startsWith(folder(cookie))
                || written.stream().anyMatch(own -> own.getName().equals(cookie.getName())));
        all.addAll(written);
        return all;
    }

    private static String folder(Cookie cookie) {
        String path = Objects.toString(cookie.getPath(), "");
        return path.endsWith("/") ? path : path + "/";
    }
}
