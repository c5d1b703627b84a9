package dev.restory.support.transport;

/**
 * Where a request goes.
 *
 * @param path encoded, with the servlet path and without the context path
 * @param query encoded, or null
 */
public record Address(
        String scheme, String host, int port, String contextPath, String servletPath, String path, String query) {

    /** What stands before a path of the application in an absolute URI. */
    public String base() {
        boolean isUsualPort = port == ("https".equals(scheme) ? 443 : 80);
        return scheme + "://" + host + (isUsualPort ? "" : ":" + port) + contextPath;
    }

    /** The same host and port by plain HTTP. */
    public Address withoutTls() {
        return new Address("http", host, port, contextPath, servletPath, path, query);
    }

    /** What follows the host. */
    public String target() {
        return contextPath + path + (query == null ? "" : "?" + query);
    }
}
