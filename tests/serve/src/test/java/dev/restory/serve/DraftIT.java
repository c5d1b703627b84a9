package dev.restory.serve;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code mvn restory:draft} on the examples without their features. {@code -Dpin} writes RentIT's draft anew. */
class DraftIT {

    /** {@code FaultsTest} counts the faults that it catches. */
    private static final Path PINNED = Path.of("../faults/src/test/drafted/purchase-order.feature");

    @Test
    void rentItGetsItsLifecycleAndNoFileIsOverwritten() throws Exception {
        Path project = Maven.copyOf("rentit");
        Path features = project.resolve(ServedProject.RESOURCES);
        Files.writeString(features.resolve("purchase-order.feature"), "Feature: Another tool's\n");

        String log = Maven.run(project, "restory:draft");

        assertTrue(log.indexOf("Drafting calls every route") < log.indexOf("10 of 10 routes have a passing case"), log);
        assertEquals("Feature: Another tool's\n", Files.readString(features.resolve("purchase-order.feature")));
        String draft = Files.readString(features.resolve("purchase-order-2.feature"));
        if (System.getProperty("pin") != null) {
            Files.writeString(PINNED, draft);
        }
        assertEquals(Files.readString(PINNED), draft);
    }

    @Test
    void aDatabaseThatIsNotDisposableIsNeverOpened() throws Exception {
        Path project = Maven.copyOf("rentit");

        String log = Maven.run(project, "restory:draft", "-Dspring.datasource.url=jdbc:h2:file:./precious");

        assertTrue(log.contains("this database may hold some that matter") && log.contains("BUILD FAILURE"), log);
        assertFalse(Files.exists(project.resolve("precious.mv.db")));
        assertEquals(0, project.resolve(ServedProject.RESOURCES).toFile().list().length);
    }

    @Test
    void aWaiverDoesNotFollowTheGoalToAnotherDatabase() throws Exception {
        Path project = Maven.copyOf("rentit");
        Path pom = project.resolve("pom.xml");
        Files.writeString(
                pom,
                Files.readString(pom)
                        .replaceFirst(
                                "<properties>", "$0<argLine>-Dspring.datasource.url=jdbc:h2:file:./scratch</argLine>"));

        String log = Maven.run(project, "restory:draft", "-Drestory.disposableDatabase");

        assertTrue(
                log.contains("may choose it in a way that this goal does not follow") && log.contains("BUILD FAILURE"),
                log);
    }

    @Test
    void theHelpDeskGetsItsPermissionsAndACrashIsListedAsABug() throws Exception {
        Path project = Maven.copyOf("helpdesk");
        Path features = project.resolve(ServedProject.RESOURCES);
        Files.copy(ServedProject.RESOURCES.resolve("actors.feature"), features.resolve("actors.feature"));
        Files.writeString(project.resolve("src/main/java/com/example/helpdesk/OddController.java"), """
                package com.example.helpdesk;

                import org.springframework.web.bind.annotation.*;

                @RestController
                class OddController {
                    @GetMapping("/api/crash")
                    String crash() {
                        throw new IllegalStateException("no luck");
                    }

                    @GetMapping("/api/motto")
                    java.util.Map<String, String> motto() {
                        return java.util.Map.of("text", "#{1 + 1} <body> | $file('x')\\n\\"");
                    }

                    @RequestMapping("/api/launch")
                    void launch() throws java.io.IOException {
                        new java.io.File("launched").createNewFile();
                    }
                }
                """);

        String log = Maven.run(
                project,
                "restory:draft",
                "test",
                "-Drestory.exceptedRoutes=POST /api/launch",
                "-Dhelpdesk.password-strength=4");

        assertTrue(log.contains("BUILD SUCCESS") && log.contains("TicketController: 9 of 9 routes"), log);
        assertTrue(log.contains("OddController: 1 of 2 routes have a passing case; 1 answered with a 5xx"), log);
        assertFalse(Files.exists(project.resolve("launched")));
        String drafts = Files.readString(features.resolve("ticket.feature"))
                + Files.readString(features.resolve("odd.feature"));
        for (String step : List.of(
                "\n    And a forbidden call answers 403\n",
                "it is allowed if #{caller == ticket.author or caller.role == 'AGENT'}",
                "\"author\": <it.author.name>, \"comments\": #{$Comments.countByTicket(it)}}",
                "$mergePatch(<body>, {\"ticket\": <ticket>, \"author\": <caller>})",
                "\"code\": $chosen(",
                "| title    | true     | 3   | 80  |",
                "{\"text\": \"\\u0023{1 + 1} \\u003cbody> | $file('x')\\n\\\"\"}",
                "IllegalStateException: no luck\n  @disabled\n  Scenario: Crash")) {
            assertTrue(drafts.contains(step), step + " is not in\n" + drafts);
        }
        assertFalse(drafts.contains("does not hold") || drafts.contains("must be 500"), drafts);
    }

    @Test
    void plainTablesGetModelsThatTheCompilerNamesAlike() throws Exception {
        Path project = Maven.copyOf("rentit", ServedProject.RESOURCES.resolve("cinema"));
        Path pom = project.resolve("pom.xml");
        Files.writeString(pom, Files.readString(pom).replace("starter-data-jpa", "starter-jdbc"));

        String log = Maven.run(project, "restory:draft", "test");

        assertTrue(log.contains("BUILD SUCCESS") && log.contains("MovieController: 3 of 3 routes"), log);
        String draft = Files.readString(project.resolve(ServedProject.RESOURCES).resolve("movie.feature"));
        for (String step : List.of(
                "the following $People in table 'TB_PERSON'",
                "#{$People.findOne(",
                "a Movie is shown as",
                "\"director\": <it.director.name>",
                "$Movies must contain",
                "$mergePatch(<movie>, {\"isDeleted\": 1})")) {
            assertTrue(draft.contains(step), step + " is not in\n" + draft);
        }
        assertFalse(draft.contains("@disabled") || draft.contains("does not hold"), draft);
    }

    @Test
    void anOpenApiFileNeedsNoApplication() throws Exception {
        Path project = Maven.newProject("specified");
        Files.writeString(project.resolve("pom.xml"), Maven.servedPom());
        Files.writeString(project.resolve("api.yaml"), """
                openapi: 3.1.0
                info: {title: Notes, version: '1'}
                paths:
                  /notes/{id}:
                    get:
                      parameters: [{name: id, in: path, required: true, schema: {type: integer}}]
                      responses:
                        '200':
                          description: A note
                          content:
                            application/json:
                              schema: {type: object, properties: {id: {type: integer}, text: {type: string}}}
                """);

        String log = Maven.run(project, "restory:draft", "restory:check", "-Drestory.openApi=api.yaml");

        assertTrue(log.contains("Checked 1 feature") && log.contains("BUILD SUCCESS"), log);
    }
}
