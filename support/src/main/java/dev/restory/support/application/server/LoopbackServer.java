package dev.restory.support.application.server;

import java.util.HashMap;
import java.util.Map;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;

/** Has the application's server listen on loopback alone, without TLS. */
public final class LoopbackServer implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    static final String ADDRESS = "127.0.0.1";

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        Map<String, Object> settings = new HashMap<>(Map.of("server.address", ADDRESS, "server.ssl.enabled", false));
        // Boot gives a management server of its own a free port, and refuses an address for any other.
        if ("0".equals(context.getEnvironment().getProperty("management.server.port"))) {
            settings.put("management.server.address", ADDRESS);
        }
        context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("restoryServer", settings));
    }
}
