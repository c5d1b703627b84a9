package dev.restory.support.http;

import jakarta.servlet.http.Part;
import java.lang.reflect.Method;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.ConfigurableSmartRequestBuilder;
import org.springframework.test.web.servlet.request.MockMultipartHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Calls to MockMvc's request builders that link on both Spring 6 and 7, where their methods return other types. */
public final class Builders {

    private Builders() {}

    public static RequestBuilder with(ConfigurableSmartRequestBuilder<?> builder, RequestPostProcessor processor) {
        return builder.with(processor);
    }

    static void addPart(MockMultipartHttpServletRequestBuilder builder, Part part) {
        Method add = ClassUtils.getMethod(MockMultipartHttpServletRequestBuilder.class, "part", Part[].class);
        ReflectionUtils.invokeMethod(add, builder, (Object) new Part[] {part});
    }
}
