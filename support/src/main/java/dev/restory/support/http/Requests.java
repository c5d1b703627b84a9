package dev.restory.support.http;

/** Starts a {@link Request}, in the manner of {@code MockMvcRequestBuilders}. */
public final class Requests {

    private Requests() {}

    public static Request get(String uri) {
        return request("GET", uri);
    }

    public static Request post(String uri) {
        return request("POST", uri);
    }

    public static Request put(String uri) {
        return request("PUT", uri);
    }

    public static Request delete(String uri) {
        return request("DELETE", uri);
    }

    public static Request head(String uri) {
        return request("HEAD", uri);
    }

    public static Request options(String uri) {
        return request("OPTIONS", uri);
    }

    public static Request request(String method, String uri) {
        return new Request(method, new Route(uri), null);
    }

    /** A GET on a link of the last response. */
    public static Request follow(String relation) {
        return new Request("GET", null, relation);
    }

    /** Parts for other requests to have. */
    public static Request defaults() {
        return new Request(null, null, null);
    }
}
