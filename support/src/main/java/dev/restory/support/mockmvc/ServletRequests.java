package dev.restory.support.mockmvc;

import dev.restory.support.http.Uri;
import dev.restory.support.json.Json;
import dev.restory.support.transport.Address;
import dev.restory.support.transport.Cookie;
import dev.restory.support.transport.TransportRequest;
import dev.restory.support.transport.TransportRequest.Content;
import dev.restory.support.transport.TransportRequest.Part;
import dev.restory.support.transport.TransportRequest.ServerState;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.multipart.MultipartHttpServletRequest;
import org.springframework.web.servlet.FlashMap;
import org.springframework.web.servlet.support.RequestContextUtils;
import org.springframework.web.servlet.support.SessionFlashMapManager;

/** Between a transport's requests and the servlet API's. */
public final class ServletRequests {

    private ServletRequests() {}

    /** A hook's default request has been applied already. */
    static void fill(MockHttpServletRequest built, TransportRequest request, boolean withFormParameters) {
        Address address = request.address();
        String path = Uri.decode(address.path());
        if (!path.startsWith(address.servletPath())) {
            throw new IllegalArgumentException("its URI does not start with the servlet path " + address.servletPath());
        }
        built.setContextPath(address.contextPath());
        built.setServletPath(address.servletPath());
        built.setPathInfo(
                path.equals(address.servletPath())
                        ? null
                        : path.substring(address.servletPath().length()));
        if (address.query() != null) {
            built.setQueryString(address.query());
        }
        request.headers().forEach((name, values) -> values.forEach(value -> built.addHeader(name, value)));
        if (!request.cookies().isEmpty()) {
            built.setCookies(request.cookies().stream()
                    .map(cookie -> new jakarta.servlet.http.Cookie(cookie.name(), cookie.value()))
                    .toArray(jakarta.servlet.http.Cookie[]::new));
        }
        fill(built, request.state());
        Content content = request.content();
        if (content.bytes() != null) {
            if (built.getContentType() == null) {
                built.setContentType(content.usualType());
            }
            if (content.charset() != null && built.getCharacterEncoding() == null) {
                built.setCharacterEncoding(content.charset().name());
            }
            built.setContent(content.bytes());
        }
        if (withFormParameters && content.parts() == null) {
            content.form().forEach((name, values) -> built.addParameter(name, values.toArray(String[]::new)));
        }
    }

    private static void fill(MockHttpServletRequest built, ServerState state) {
        if (state.locale() != null) {
            built.setPreferredLocales(List.of(state.locale()));
        }
        state.session().forEach((name, value) -> built.getSession().setAttribute(name, value));
        if (!state.flash().isEmpty()) {
            FlashMap flash = new FlashMap();
            flash.putAll(state.flash());
            new SessionFlashMapManager().saveOutputFlashMap(flash, built, new MockHttpServletResponse());
        }
    }

    /** Reads no more than {@code mostBytes} of the body. */
    public static TransportRequest read(HttpServletRequest request, int mostBytes) throws IOException {
        Map<String, List<String>> headers = new LinkedCaseInsensitiveMap<>();
        Collections.list(request.getHeaderNames())
                .forEach(name -> headers.put(name, Collections.list(request.getHeaders(name))));
        List<Cookie> cookies = Stream.ofNullable(request.getCookies())
                .flatMap(Arrays::stream)
                .map(cookie -> new Cookie(cookie.getName(), cookie.getValue()))
                .toList();
        ServerState state = new ServerState(
                session(request), Json.copyOfObject(RequestContextUtils.getInputFlashMap(request)), null, false);
        boolean hasParts = StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")
                && request.getContentLengthLong() < mostBytes;
        Content content = hasParts
                ? parts(request)
                : new Content(request.getInputStream().readNBytes(mostBytes), null, null, Map.of(), null);
        return new TransportRequest(request.getMethod(), address(request), headers, cookies, content, state);
    }

    private static Content parts(HttpServletRequest request) throws IOException {
        Map<String, List<String>> form = new LinkedHashMap<>();
        request.getParameterMap().forEach((name, values) -> form.put(name, List.of(values)));
        List<Part> files = new ArrayList<>();
        if (request instanceof MultipartHttpServletRequest multipart) {
            for (List<MultipartFile> named : multipart.getMultiFileMap().values()) {
                for (MultipartFile file : named) {
                    files.add(new Part(
                            file.getName(), file.getOriginalFilename(), file.getContentType(), file.getBytes()));
                }
            }
        }
        return new Content(null, null, null, form, files);
    }

    static Address address(HttpServletRequest request) {
        String path = request.getRequestURI()
                .substring(Uri.legal(request.getContextPath()).length());
        return new Address(
                request.getScheme(),
                request.getServerName(),
                request.getServerPort(),
                request.getContextPath(),
                request.getServletPath(),
                path,
                request.getQueryString());
    }

    static Map<String, Object> session(HttpServletRequest request) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        HttpSession session = request.getSession(false);
        if (session != null) {
            Collections.list(session.getAttributeNames())
                    .forEach(name -> attributes.put(name, session.getAttribute(name)));
        }
        return attributes;
    }
}
