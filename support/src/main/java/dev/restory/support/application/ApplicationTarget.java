package dev.restory.support.application;

import dev.restory.support.Target;
import dev.restory.support.http.SignIn;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.DefaultMockMvcBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.filter.FormContentFilter;

/** The application, with its own filters, handlers and converters. */
public final class ApplicationTarget extends ContextTarget {

    /** The JUnit resource that the application's tests hold, since they share its store. */
    public static final String LOCK = "dev.restory.application";

    private static final String BOOT_FILTERS = ApplicationTarget.class.getPackageName() + ".boot.BootFilters";
    private static final String SECURITY = ApplicationTarget.class.getPackageName() + ".security.SpringSecurity";

    private final MockMvc mockMvc;
    private final Security security;
    private final ErrorDispatch errorDispatch;
    private final boolean readsForms;

    private ApplicationTarget(WebApplicationContext context) {
        super(context);
        DefaultMockMvcBuilder builder = MockMvcBuilders.webAppContextSetup(context);
        // Without Boot the filters are in web.xml or an initializer, where only Spring Security's can be guessed.
        Filters usual =
                beans -> Stream.ofNullable(beans.getBeansOfType(Filter.class).get("springSecurityFilterChain"))
                        .map(filter -> new Filters.Mapped(filter, List.of(), EnumSet.allOf(DispatcherType.class)))
                        .toList();
        boolean isBoot = context.containsBean("springApplicationArguments");
        Filters finder = isBoot ? Adapters.create(BOOT_FILTERS, Filters.class).orElse(usual) : usual;
        List<Filters.Mapped> filters = finder.of(context);
        new Filters.Mapped(ErrorDispatch.WATCH, List.of(), EnumSet.allOf(DispatcherType.class)).addTo(builder);
        filters.forEach(mapped -> mapped.addTo(builder));
        readsForms = filters.stream().anyMatch(mapped -> mapped.filter() instanceof FormContentFilter);
        errorDispatch = new ErrorDispatch(context, filters);
        addHooks(builder);
        mockMvc = builder.build();
        security = Adapters.create(SECURITY, Security.class, context).orElse(null);
    }

    /** One for each context, and kept in it, so that all features share a MockMvc. */
    public static Target of(WebApplicationContext context) {
        return keptIn(context, LOCK, () -> new ApplicationTarget(context));
    }

    @Override
    public MockMvc mockMvc() {
        return mockMvc;
    }

    @Override
    public void secure(MockHttpServletRequest request, SignIn user, boolean withCsrfToken) {
        if (security != null) {
            security.secure(request, user, withCsrfToken);
        } else if (user != null) {
            throw new IllegalArgumentException((user.isPlainTestUser() ? "a test user with roles" : "this sign-in")
                    + " needs Spring Security, which this project lacks");
        }
    }

    @Override
    public boolean needsParameters(String method) {
        return !readsForms || !List.of("PUT", "PATCH", "DELETE").contains(method);
    }

    @Override
    public MockHttpServletResponse errorPage(
            MockHttpServletRequest failed, int status, String message, Throwable cause) {
        return errorDispatch.render(failed, status, message, cause);
    }

    @Override
    public boolean errorPageMayChangeTheAnswer() {
        return errorDispatch.mayChangeTheAnswer();
    }
}
