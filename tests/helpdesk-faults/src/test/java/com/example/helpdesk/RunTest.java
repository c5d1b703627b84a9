package com.example.helpdesk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.launcher.listeners.TestExecutionSummary;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What is said after a whole run, in the log and in the report. */
@ExtendWith(OutputCaptureExtension.class)
class RunTest {

    private static final Path REPORT = Path.of("target/restory/index.html");

    @Test
    void withoutAFaultAllPassAndAnUndescribedRouteFailsTheRun(CapturedOutput log) throws IOException {
        TestExecutionSummary summary = Trial.of(null, name -> true);

        assertThat(summary.getTestsSucceededCount())
                .isEqualTo(summary.getTestsFoundCount())
                .isEqualTo(184);
        assertThat(summary.getFailures()).hasSize(1);
        assertThat(summary.getFailures().get(0).getException())
                .hasMessageContaining(
                        "no test reached\n  POST /internal/reindex (InternalController.reindex)\nDescribe");
        assertThat(log).contains("No test reached 1 of the application's 12 routes:");
        assertThat(Files.readString(REPORT))
                .contains("184 passed", "<code>POST /internal/reindex (InternalController.reindex)</code>")
                .doesNotContain("class=\"failure\"", "mark failed");
    }

    @Test
    void aPartOfTheTestsJudgesNoRoute(CapturedOutput log) {
        assertThat(Trial.of(null, "Registering"::equals).getFailures()).isEmpty();
        assertThat(log).contains("The routes are not judged");
    }

    @Test
    void oneCauseOfManyFailuresIsNamedOnce(CapturedOutput log) {
        Fault catchAll = InputFaults.crash(Route.OPEN, "every bad request", "", "Exception");

        TestExecutionSummary summary = Trial.of(catchAll, name -> name.startsWith("open "));

        assertThat(summary.getTestsFailedCount()).isEqualTo(16);
        assertThat(log.getOut())
                .containsOnlyOnce("16 failed tests have one thing in common")
                .contains("8 after MethodArgumentNotValidException", "ResponseEntityExceptionHandler");
        assertThat(summary.getFailures())
                .filteredOn(failure -> failure.getException().getCause() != null)
                .hasSize(4);
    }

    @Test
    void theReportShowsAFailureAsTextWhereItBelongs() throws IOException {
        Fault broken = new Fault(Fault.Kind.ANSWER, Route.EDIT, "", "", visit -> visit.answer(200, "<script>$1"));

        Trial.of(broken, name -> name.contains(" is "));

        String page = Files.readString(REPORT);
        assertThat(page).contains("&lt;script&gt;$1").doesNotContain("<script>");
        assertThat(rowOf("CLOSED", page)).containsOnlyOnce("mark failed").contains("mark passed");
        assertThat(rowOf("edit", page)).contains("mark failed").doesNotContain("mark passed");
        assertThat(rowOf("solve", page)).contains("mark passed").doesNotContain("mark failed");
    }

    private static String rowOf(String heading, String page) {
        return page.lines()
                .filter(line -> line.startsWith("<tr><th scope=\"row\">" + heading + "<"))
                .findFirst()
                .orElseThrow();
    }
}
