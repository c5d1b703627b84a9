package dev.restory.support.browser.real;

import dev.restory.support.http.Request;
import dev.restory.support.http.Uri;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.http.MediaType;

/** Reads a browser's body into a request. A form is taken apart, since MockMvc does not parse one. */
final class Forms {

    private static final Pattern NAME = Pattern.compile("[; ]name=\"([^\"]*)\"");
    private static final Pattern FILE_NAME = Pattern.compile("[; ]filename=\"([^\"]*)\"");

    private Forms() {}

    /** {@code type} may be null. */
    static void read(String type, byte[] body, Request request) {
        MediaType media = type == null ? MediaType.ALL : MediaType.parseMediaType(type);
        if (media.equalsTypeAndSubtype(MediaType.MULTIPART_FORM_DATA)) {
            request.contentType(MediaType.MULTIPART_FORM_DATA_VALUE);
            String text = "\r\n" + new String(body, StandardCharsets.ISO_8859_1);
            for (String part : text.split(Pattern.quote("\r\n--" + media.getParameter("boundary")))) {
                readPart(part.split("\r\n\r\n", 2), request);
            }
            return;
        } else if (type != null) {
            request.contentType(type);
        }
        if (media.equalsTypeAndSubtype(MediaType.APPLICATION_FORM_URLENCODED)) {
            Uri.parameters(new String(body, StandardCharsets.UTF_8)).forEach(request::formField);
        } else if (body.length > 0) {
            request.body(body);
        }
    }

    private static void readPart(String[] halves, Request request) {
        String head = new String(halves[0].getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
        Matcher name = NAME.matcher(head);
        if (halves.length == 2 && name.find()) {
            byte[] content = halves[1].getBytes(StandardCharsets.ISO_8859_1);
            Matcher fileName = FILE_NAME.matcher(head);
            if (fileName.find()) {
                request.file(name.group(1), fileName.group(1), content);
            } else {
                request.formField(name.group(1), new String(content, StandardCharsets.UTF_8));
            }
        }
    }
}
