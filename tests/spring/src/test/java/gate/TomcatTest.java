package gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.restory.support.application.ApplicationTarget;
import dev.restory.support.guard.DatabaseGuard;
import dev.restory.support.http.Client;
import dev.restory.support.http.Exchange;
import dev.restory.support.http.Request;
import dev.restory.support.http.Requests;
import dev.restory.support.transport.BrowserSettings;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.server.ResponseStatusException;

/** Asks one application through Restory's MockMvc and through Tomcat. Its error page needs a signed-in caller. */
@SpringBootTest(classes = TomcatTest.Gate.class)
@ContextConfiguration(initializers = DatabaseGuard.class)
@ResourceLock(ApplicationTarget.LOCK)
class TomcatTest {

    private static ConfigurableApplicationContext tomcat;

    @Autowired
    private WebApplicationContext context;

    @SpringBootConfiguration
    @EnableAutoConfiguration
    @RestController
    static class Gate {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) throws Exception {
            return http.authorizeHttpRequests(requests -> requests.requestMatchers("/open/**")
                            .permitAll()
                            .requestMatchers("/staff")
                            .hasRole("STAFF")
                            .anyRequest()
                            .authenticated())
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("ann").password("{noop}pw").roles("GUEST").build());
        }

        @Bean
        FilterRegistrationBean<Filter> onErrors() {
            return stamp("X-Error", DispatcherType.ERROR);
        }

        @Bean
        FilterRegistrationBean<Filter> onForwards() {
            return stamp("X-Forward", DispatcherType.FORWARD);
        }

        @Bean
        FilterRegistrationBean<Filter> onRequests() {
            return stamp("X-Request", DispatcherType.REQUEST);
        }

        private static FilterRegistrationBean<Filter> stamp(String header, DispatcherType dispatch) {
            FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
                ((HttpServletResponse) response)
                        .addHeader(header, request.getDispatcherType().name());
                chain.doFilter(request, response);
            });
            registration.setName(header);
            registration.setDispatcherTypes(dispatch);
            return registration;
        }

        @GetMapping("/open/query")
        String query(@RequestParam String q, HttpServletRequest request) {
            return q + " from " + request.getQueryString();
        }

        @GetMapping("/open/later")
        Callable<String> later() {
            return () -> "later";
        }

        @GetMapping("/open/empty")
        void empty(HttpServletResponse response) throws IOException {
            response.setStatus(404);
            response.flushBuffer();
        }

        @RequestMapping("/open/gone")
        void gone() {
            throw new ResponseStatusException(HttpStatus.GONE);
        }

        @GetMapping("/open/broken")
        void broken() {
            throw new IllegalStateException("on purpose");
        }
    }

    @BeforeAll
    static void start() {
        tomcat = new SpringApplicationBuilder(Gate.class)
                .properties("server.port=0", "server.address=127.0.0.1", "logging.level.org.apache.catalina=off")
                .run();
    }

    @AfterAll
    static void stop() {
        tomcat.close();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /open/query?q=red+saw%2B1, false, 200",
        "GET, /open/later, false, 200",
        "GET, /open/empty, false, 404",
        "GET, /open/nothing, false, 401",
        "GET, /open/nothing, true, 404",
        "POST, /open/gone, false, 401",
        "POST, /open/gone, true, 410",
        "DELETE, /open/empty, true, 405",
        "GET, /open/query, true, 400",
        "GET, /open/broken, false, 401",
        "GET, /open/broken, true, 500",
        "GET, /staff, false, 401",
        "GET, /staff, true, 403"
    })
    void bothAnswerAlike(String method, String uri, boolean isSignedIn, int status) throws Exception {
        String port = tomcat.getEnvironment().getProperty("local.server.port");
        HttpRequest.Builder real = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + uri))
                .method(method, HttpRequest.BodyPublishers.noBody());
        Request mocked = Requests.request(method, "/");
        if (isSignedIn) {
            String credentials = "Basic " + HttpHeaders.encodeBasicAuth("ann", "pw", null);
            real.header("Authorization", credentials);
            mocked.header("Authorization", credentials);
        }
        HttpResponse<String> expected =
                HttpClient.newHttpClient().send(real.build(), HttpResponse.BodyHandlers.ofString());
        Exchange actual = new Client(ApplicationTarget.of(context).connect(null, false), null, BrowserSettings.USUAL)
                .send(mocked, uri);

        assertThat(List.of(expected.statusCode(), actual.status())).containsOnly(status);
        assertThat(timeless(actual.text())).isEqualTo(timeless(expected.body()));
        for (String header : List.of("X-Error", "X-Forward", "X-Request", "Allow", "WWW-Authenticate")) {
            assertThat(actual.response().headers(header))
                    .as(header)
                    .isEqualTo(expected.headers().allValues(header));
        }
    }

    private static String timeless(String body) {
        return body.replaceFirst("\"timestamp\":\"[^\"]*\"", "");
    }
}
