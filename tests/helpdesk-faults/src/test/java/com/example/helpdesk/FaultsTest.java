package com.example.helpdesk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** The tests generated from the help desk's feature find every fault. {@code -Dpin} writes the pinned messages anew. */
class FaultsTest {

    private static final Path PINNED = Path.of("src/test/resources/failures.txt");

    @ParameterizedTest
    @MethodSource("com.example.helpdesk.Trial#faults")
    void theTestThatStatesTheRuleFails(Fault fault) {
        Throwable failure = failureOf(fault);

        assertThat(failure).isInstanceOf(AssertionError.class).hasMessageStartingWith("helpdesk.feature:");
        // A fault that is meant to be silent must not be found through a crash of the code that makes it.
        boolean crashes = fault.kind() == Fault.Kind.CRASH || fault.what().matches("does not require (email|password)");
        assertThat(failure.getMessage().contains("response  500"))
                .as(failure.getMessage())
                .isEqualTo(crashes);
    }

    @Test
    void failuresQuoteTheRuleAndSayWhatWentWrong() throws IOException {
        List<String> shown = List.of(
                "edit is open to bob",
                "solve writes before it forbids",
                "register stores the password in plain",
                "open has the max of title one too wide",
                "edit has the min of priority one too tight",
                "retract answers 500 to a word for an id",
                "open shows a stack trace",
                "open stores an invalid request",
                "register takes role from the body",
                "retract finds a comment under any ticket",
                "read writes to a table that no model names");
        String messages = Trial.faults().stream()
                .filter(fault -> shown.contains(fault.toString()))
                .map(fault -> "## " + fault + "\n" + fault.caughtBy() + "\n"
                        + failureOf(fault).getMessage() + "\n")
                .collect(Collectors.joining("\n"))
                .replaceAll("T-[0-9a-f]{8}", "T-...")
                .replaceAll("(?m)(\\.java:|\\{\"trace\"|MismatchException).*", "$1...");
        if (System.getProperty("pin") != null) {
            Files.writeString(PINNED, messages);
        }

        assertThat(messages).isEqualTo(Files.readString(PINNED));
    }

    private static Throwable failureOf(Fault fault) {
        TestExecutionSummary summary = Trial.of(fault, fault.caughtBy()::equals);
        assertThat(summary.getTestsStartedCount())
                .as("tests called %s", fault.caughtBy())
                .isOne();
        assertThat(summary.getFailures()).as("the failures of %s", fault).hasSize(1);
        return summary.getFailures().get(0).getException();
    }
}
