package dev.restory.support.application.server;

import dev.restory.support.Target;
import dev.restory.support.application.ContextTarget;
import dev.restory.support.feature.Background;
import dev.restory.support.http.SignIn;
import dev.restory.support.http.Uri;
import dev.restory.support.server.CsrfTokens;
import dev.restory.support.server.HttpTransport;
import dev.restory.support.server.PageTokens;
import dev.restory.support.store.Store;
import dev.restory.support.store.Table;
import dev.restory.support.transport.Transport;
import java.net.URI;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.opentest4j.TestAbortedException;
import org.springframework.core.env.Environment;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** The application over real HTTP: on the server that its context started, or on one that was running already. */
public final class ServerTarget extends ContextTarget {

    private final URI base;
    private final CsrfTokens tokens;
    private final boolean hasStore;

    /** It gets no request, and only tells which handlers there are. */
    private final MockMvc handlers;

    private ServerTarget(WebApplicationContext context) {
        super(context);
        Environment settings = context.getEnvironment();
        String running = settings.getProperty("restory.baseUrl");
        base = URI.create(running == null ? ownUrl(context) : running);
        requireAllowed(base.getHost(), settings.getProperty("restory.allowedHost"));
        hasStore = running == null || settings.containsProperty("restory.jdbcUrl");
        tokens = running != null
                ? new PageTokens()
                : context.getBeanProvider(CsrfTokens.class).getIfAvailable(() -> (request, get) -> Map.of());
        var builder = MockMvcBuilders.webAppContextSetup(context);
        addHooks(builder);
        handlers = builder.build();
    }

    public static Target of(WebApplicationContext context) {
        return keptIn(context, ServerTarget.class.getName(), () -> new ServerTarget(context));
    }

    private static String ownUrl(WebApplicationContext context) {
        String port = context.getEnvironment().getProperty("local.server.port");
        if (port == null) {
            throw new IllegalStateException("The application has started no server."
                    + " Give the baseClass @SpringBootTest(webEnvironment = WebEnvironment.RANDOM_PORT).");
        }
        return "http://" + LoopbackServer.ADDRESS + ":" + port
                + Uri.legal(context.getServletContext().getContextPath());
    }

    /** The last look, since a system property can stand for the setting. A name is not looked up: it may lead anywhere. */
    private static void requireAllowed(String host, String allowed) {
        if (host == null
                || !host.matches("(?i)localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|\\[::1]")
                        && !host.equalsIgnoreCase(allowed)) {
            throw new IllegalStateException("Restory's tests change data, and " + host
                    + " is not this machine. If its data may be changed, name it in the setting allowedHost.");
        }
    }

    @Override
    public Transport connect(SignIn signIn, boolean printsExchanges) {
        if (signIn != null && signIn.password() == null) {
            throw new TestAbortedException(
                    "only MockMvc can sign " + signIn.user() + " in without credentials, as line " + signIn.line()
                            + " does; sign in with a password, or by calling the application's login");
        }
        return new HttpTransport(base, tokens, printsExchanges);
    }

    @Override
    public MockMvc mockMvc() {
        return handlers;
    }

    @Override
    public void reset(Background background, List<Table> tables, LocalDateTime now) {
        if (hasStore) {
            super.reset(background, tables, now);
        }
    }

    @Override
    public Store store() {
        return hasStore ? super.store() : null;
    }
}
