package com.example.helpdesk;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpHeaders;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.util.ContentCachingResponseWrapper;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** A request on its way to the application, and the answer on its way back, for a fault to tamper with. */
final class Visit extends HttpServletRequestWrapper {

    static final long ANN = 1;
    static final long BOB = 2;
    static final long EVE = 3;

    private final ContentCachingResponseWrapper response;
    private final FilterChain chain;
    private final ApplicationContext beans;
    private final byte[] body;
    private String authorization;
    private String path;
    private String hidden = "";

    Visit(
            HttpServletRequest request,
            ContentCachingResponseWrapper response,
            FilterChain chain,
            ApplicationContext beans)
            throws IOException {
        super(request);
        this.response = response;
        this.chain = chain;
        this.beans = beans;
        body = request.getInputStream().readAllBytes();
        authorization = request.getHeader(HttpHeaders.AUTHORIZATION);
        path = request.getRequestURI();
    }

    /** Lets the application handle the request, and gives its status. */
    int proceed() throws IOException, ServletException {
        chain.doFilter(this, response);
        return response.getStatus();
    }

    /** Empty if it has none. */
    String token() {
        return Objects.toString(authorization, "").replace("Bearer ", "");
    }

    /** The user's id, or 0. */
    long caller() {
        return beans.getBean(Tokens.class).read(token()).map(Caller::id).orElse(0L);
    }

    Visit as(long user) {
        authorization = "Bearer "
                + beans.getBean(Tokens.class)
                        .issue(beans.getBean(Users.class).findById(user).orElseThrow());
        return this;
    }

    Visit without(String parameter) {
        hidden = parameter;
        return this;
    }

    Visit at(String otherPath) {
        path = otherPath;
        return this;
    }

    JsonNode sent(String field) {
        return json(body).path(field);
    }

    JsonNode answered() {
        return json(response.getContentAsByteArray());
    }

    private static JsonNode json(byte[] bytes) {
        try {
            return JsonMapper.shared().readTree(bytes);
        } catch (JacksonException e) {
            return MissingNode.getInstance();
        }
    }

    /** Null if the application threw nothing. */
    Exception thrown() {
        return (Exception) getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE);
    }

    void answer(int status, Object json) throws IOException {
        response.resetBuffer();
        response.setStatus(status);
        response.setContentType("application/json");
        response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(json));
    }

    JdbcTemplate database() {
        return beans.getBean(JdbcTemplate.class);
    }

    @Override
    public String getRequestURI() {
        return path;
    }

    @Override
    public String getHeader(String name) {
        return HttpHeaders.AUTHORIZATION.equalsIgnoreCase(name) ? authorization : super.getHeader(name);
    }

    @Override
    public String[] getParameterValues(String name) {
        return hidden.equals(name) ? null : super.getParameterValues(name);
    }

    @Override
    public ServletInputStream getInputStream() {
        InputStream bytes = new ByteArrayInputStream(body);
        return new ServletInputStream() {
            @Override
            public int read() throws IOException {
                return bytes.read();
            }

            @Override
            public boolean isFinished() {
                return false;
            }

            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setReadListener(ReadListener listener) {
                throw new UnsupportedOperationException();
            }
        };
    }
}
