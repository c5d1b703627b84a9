package com.example.helpdesk;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import jakarta.servlet.Filter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;

/** Runs Schemathesis on each planted fault, and prints how many it finds. {@code docs/comparison.md} has the method. */
public final class Schemathesis {

    private static final Path FOLDER = Path.of("target/schemathesis").toAbsolutePath();
    private static final Pattern FINDING = Pattern.compile("(?m)^- (.+)$|^\\[(\\d{3})] ");

    private static final String ROWS = """
            delete from comment; delete from ticket; delete from users; delete from outbox;
            insert into users (id, email, name, role, password) values (1, 'ann@example.org', 'Ann', 'CUSTOMER', ''),
              (2, 'bob@example.org', 'Bob', 'CUSTOMER', ''), (3, 'eve@example.org', 'Eve', 'AGENT', '');
            insert into ticket (id, code, title, priority, status, author_id) values
              (1, 'T-a1', 'Printer jams', 2, 'OPEN', 1), (2, 'T-b2', 'No sound', 1, 'OPEN', 2),
              (3, 'T-c3', 'Lost badge', 3, 'SOLVED', 1);
            insert into comment (id, ticket_id, author_id, text) values (1, 1, 1, 'Tray two'), (2, 2, 2, 'Since Monday');
            alter table users alter column id restart with 9; alter table ticket alter column id restart with 9;
            alter table comment alter column id restart with 9
            """;

    private final String program;
    private final ApplicationContext application;

    private Schemathesis(String program, ApplicationContext application) {
        this.program = program;
        this.application = application;
    }

    /** The argument is the {@code schemathesis} program. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Files.createDirectories(FOLDER);
        try (ConfigurableApplicationContext application = new SpringApplicationBuilder(HelpdeskApplication.class)
                .properties("server.port=0", "logging.level.root=off", "helpdesk.password-strength=4")
                .initializers((GenericApplicationContext context) -> addBeans(context))
                .run()) {
            new Schemathesis(arguments[0], application).compare();
        }
    }

    /** Every request meets the Background's rows, and the schema says which routes need the token. */
    private static void addBeans(GenericApplicationContext context) {
        FilterRegistrationBean<Filter> reset = new FilterRegistrationBean<>((request, response, chain) -> {
            context.getBean(JdbcTemplate.class).execute(ROWS);
            chain.doFilter(request, response);
        });
        reset.setOrder(Ordered.HIGHEST_PRECEDENCE);
        context.registerBean("reset", FilterRegistrationBean.class, () -> reset);
        context.registerBean(OpenApiCustomizer.class, () -> Schemathesis::addSecurity);
        // Jackson takes false for the text "false". Schemathesis reports that, and then no like finding beside it.
        context.registerBean(
                JsonMapperBuilderCustomizer.class,
                () -> json -> json.withCoercionConfigDefaults(rules -> Stream.of(
                                CoercionInputShape.Boolean,
                                CoercionInputShape.Integer,
                                CoercionInputShape.Float,
                                CoercionInputShape.String)
                        .forEach(shape -> rules.setCoercion(shape, CoercionAction.Fail))));
    }

    private static void addSecurity(OpenAPI api) {
        api.getComponents()
                .addSecuritySchemes(
                        "token",
                        new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer"));
        api.getPaths().entrySet().stream()
                .filter(path -> path.getKey().startsWith("/api/tickets"))
                .flatMap(path -> path.getValue().readOperations().stream())
                .forEach(operation -> operation.addSecurityItem(new SecurityRequirement().addList("token")));
    }

    private void compare() throws IOException, InterruptedException {
        Map<Route, Set<String>> usual = new HashMap<>();
        for (Route route : Route.values()) {
            usual.put(route, findings(route, "no fault in " + route));
            System.out.println("without a fault, " + route + ": " + usual.get(route));
        }
        Map<Fault.Kind, List<Boolean>> found = new TreeMap<>();
        for (Fault fault : Trial.faults()) {
            Planted.current = fault;
            Set<String> fresh = findings(fault.route(), fault.toString());
            fresh.removeAll(usual.get(fault.route()));
            System.out.println(fault + ": " + (fresh.isEmpty() ? "MISSED" : fresh));
            found.computeIfAbsent(fault.kind(), kind -> new ArrayList<>()).add(!fresh.isEmpty());
        }
        found.forEach((kind, all) ->
                System.out.println(kind + ": " + Collections.frequency(all, true) + " of " + all.size()));
    }

    /** Each check that failed, with the status of the answer. */
    private Set<String> findings(Route route, String name) throws IOException, InterruptedException {
        application.getBean(JdbcTemplate.class).execute(ROWS);
        User caller = application
                .getBean(Users.class)
                .findById(route == Route.SOLVE ? Visit.EVE : Visit.ANN)
                .orElseThrow();
        String code = route == Route.REOPEN || route == Route.CLOSE ? "T-c3" : "T-a1";
        Files.writeString(
                FOLDER.resolve("schemathesis.toml"),
                "[parameters]\n\"path.code\" = \"" + code + "\"\n\"path.id\" = 1\n");
        Set<String> findings = run(route, caller, name);
        // With a real id it sends no other, so a route with one is run again without.
        if (route.path.contains("{id}")) {
            Files.writeString(FOLDER.resolve("schemathesis.toml"), "[parameters]\n\"path.code\" = \"" + code + "\"\n");
            findings.addAll(run(route, caller, name + " with any id"));
        }
        return findings;
    }

    private Set<String> run(Route route, User caller, String name) throws IOException, InterruptedException {
        String schema =
                "http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port") + "/v3/api-docs";
        Path log = FOLDER.resolve(name + ".txt");
        List<String> command =
                new ArrayList<>(List.of(program, "run", schema, "--include-name", route.method + " " + route.path));
        command.addAll(List.of(
                "--header",
                "Authorization: Bearer " + application.getBean(Tokens.class).issue(caller)));
        command.addAll(List.of(
                "--phases=examples,coverage", "--checks=all", "--continue-on-failure", "--seed=1", "--no-color"));
        new ProcessBuilder(command)
                .directory(FOLDER.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start()
                .waitFor();
        String output = Files.readString(log);
        if (!output.contains("SUMMARY")) {
            throw new IllegalStateException("Schemathesis did not run: see " + log);
        }
        Set<String> findings = new TreeSet<>();
        List<String> checks = new ArrayList<>();
        FINDING.matcher(output).results().forEach(line -> {
            if (line.group(1) != null) {
                checks.add(line.group(1));
            } else {
                checks.forEach(check -> findings.add(check + " " + line.group(2)));
                checks.clear();
            }
        });
        return findings;
    }
}
