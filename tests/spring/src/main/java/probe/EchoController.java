package probe;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class EchoController {

    /** The request as the application sees it. */
    @RequestMapping({"/echo", "/echo/{segment}"})
    Map<String, Object> echo(HttpServletRequest request, @PathVariable(required = false) String segment, Locale locale)
            throws IOException {
        Map<String, Object> seen = new LinkedHashMap<>();
        seen.put("method", request.getMethod());
        seen.put("uri", request.getRequestURI());
        seen.put("contextPath", request.getContextPath());
        seen.put("servletPath", request.getServletPath());
        seen.put("segment", segment);
        seen.put("locale", locale.toLanguageTag());
        seen.put("parameters", request.getParameterMap());
        Map<String, Object> headers = new LinkedHashMap<>();
        Collections.list(request.getHeaderNames())
                .forEach(name -> headers.put(name, Collections.list(request.getHeaders(name))));
        seen.put("headers", headers);
        Map<String, Object> cookies = new LinkedHashMap<>();
        for (Cookie cookie : request.getCookies() == null ? new Cookie[0] : request.getCookies()) {
            cookies.put(cookie.getName(), cookie.getValue());
        }
        seen.put("cookies", cookies);
        String text = new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        seen.put("text", text);
        return seen;
    }

    /** Answers with the very bytes that it was sent, and with the status, type and header that the query names. */
    @PostMapping("/answer")
    ResponseEntity<byte[]> answer(
            @RequestBody(required = false) byte[] body,
            @RequestParam(defaultValue = "200") int status,
            @RequestParam(defaultValue = "application/json") String type,
            @RequestParam(defaultValue = "X-Probe") String header,
            @RequestParam(required = false) String value) {
        return ResponseEntity.status(status)
                .header("Content-Type", type)
                .headers(headers -> {
                    if (value != null) {
                        headers.add(header, value);
                    }
                })
                .body(body);
    }
}
