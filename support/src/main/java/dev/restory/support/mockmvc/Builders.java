package dev.restory.support.mockmvc;

import dev.restory.support.http.Uri;
import dev.restory.support.transport.Address;
import dev.restory.support.transport.TransportRequest;
import jakarta.servlet.http.Part;
import java.lang.reflect.Method;
import java.net.URI;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockPart;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.request.ConfigurableSmartRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** MockMvc's request builders, called so that they link on both Spring 6 and 7, where their methods return other types. */
final class Builders {

    private Builders() {}

    /** Has the method, the URI and the parts. The rest is left to {@code fill}. */
    static RequestBuilder of(TransportRequest request, RequestPostProcessor fill) {
        HttpMethod method = HttpMethod.valueOf(request.method());
        Address address = request.address();
        String query = address.query() == null ? "" : "?" + Uri.encode(Uri.parameters(address.query()));
        URI uri = URI.create("http://localhost" + Uri.legal(address.contextPath() + address.path()) + query);
        if (request.content().parts() == null) {
            return with(MockMvcRequestBuilders.request(method, uri), fill);
        }
        var multipart = MockMvcRequestBuilders.multipart(method, uri);
        Method add = ClassUtils.getMethod(multipart.getClass(), "part", Part[].class);
        for (TransportRequest.Part sent : request.content().parts()) {
            // Spring shows a part to a handler as a file too, or as a parameter if it has no file name.
            MockPart part = new MockPart(sent.name(), sent.fileName(), sent.bytes());
            part.getHeaders().set(HttpHeaders.CONTENT_TYPE, sent.type());
            ReflectionUtils.invokeMethod(add, multipart, (Object) new Part[] {part});
        }
        return with(multipart, fill);
    }

    private static RequestBuilder with(ConfigurableSmartRequestBuilder<?> builder, RequestPostProcessor processor) {
        return builder.with(processor);
    }
}
