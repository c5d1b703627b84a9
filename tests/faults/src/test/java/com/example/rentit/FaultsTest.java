package com.example.rentit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The tests generated from RentIT's feature find every fault. {@code -Dpin} writes the pinned messages anew. */
class FaultsTest {

    private static final Path PINNED = Path.of("src/test/resources/failures.txt");

    @Test
    void withoutAFaultAllPassAndEveryTestablePairIsCalled() {
        Trial trial = Trial.of(null);

        assertThat(trial.failure()).isNull();
        assertThat(trial.passed()).isEqualTo(70);
        List<Pair> neverCalled = Operation.GUARDED.stream()
                .flatMap(operation ->
                        Arrays.stream(PurchaseOrderStatus.values()).map(state -> new Pair(operation.name(), state)))
                .filter(pair -> !trial.calls().contains(pair))
                .toList();
        assertThat(neverCalled).containsExactlyInAnyOrderElementsOf(Faults.NOT_TESTABLE);
    }

    @ParameterizedTest
    @MethodSource("com.example.rentit.Faults#all")
    void theTestThatStatesTheRuleFails(Fault fault) {
        Trial trial = Trial.of(fault);

        assertThat(trial.failedTest()).as("the first test to fail on %s", fault).startsWith(fault.caughtBy());
        assertThat(trial.failure())
                .as("%s", fault)
                .isInstanceOf(AssertionError.class)
                .hasMessageStartingWith("purchase-orders.feature:");
        // A fault that is meant to be silent must not be found through a crash of the code that makes it.
        assertThat(trial.failure().getMessage().contains("response  500"))
                .as("whether the application crashed: %s", trial.failure().getMessage())
                .isEqualTo(fault.kind() == Fault.Kind.CRASH);
        if (fault.kind() == Fault.Kind.LINK_TO_ANOTHER_HOST) {
            assertThat(trial.failure()).hasMessageContaining("within the application");
            assertThat(trial.calls()).doesNotContain(fault.pair());
        }
    }

    @Test
    void overHttpAllPassWithoutAFault() {
        assertThat(Trial.of(null, PurchaseOrdersServerTest.class).passed()).isEqualTo(70);
    }

    @ParameterizedTest
    @MethodSource("com.example.rentit.Faults#all")
    void overHttpTheSameTestFails(Fault fault) {
        Trial trial = Trial.of(fault, PurchaseOrdersServerTest.class);

        assertThat(trial.failedTest()).as("the first test to fail on %s", fault).startsWith(fault.caughtBy());
        assertThat(trial.failure()).isInstanceOf(AssertionError.class);
    }

    /** The feature is what {@code restory:draft} writes for RentIT, as {@code DraftIT} checks. */
    @Test
    void theDraftPassesAndFindsTheFaults() {
        assertThat(Trial.of(null, PurchaseOrderAppTest.class).failure()).isNull();
        // The draft has no plant 7, so that fault does nothing.
        assertThat(Faults.all().stream()
                        .filter(fault ->
                                Trial.of(fault, PurchaseOrderAppTest.class).failure() == null))
                .extracting(Fault::detail)
                .containsExactly("delete from plant where id = 7");
    }

    @Test
    void failuresSayWhatWentWrongAndHowTheStateWasReached() throws IOException {
        String messages = Stream.of(
                        "ALLOWED closePO when CANCELLED",
                        "REFUSAL_WRITES acceptPO when CLOSED",
                        "COLUMN_NOT_SAVED acceptPOExtension when PENDING_EXTENSION end_date",
                        "CRASH cancelPO",
                        "LINK_HIDDEN updatePO when REJECTED",
                        "LINK_OFFERED cancelPO when CLOSED",
                        "LINK_TO_ANOTHER_ORDER acceptPO when PENDING /pos/1/",
                        "LINK_TO_ANOTHER_HOST closePO when OPEN")
                .map(FaultsTest::report)
                .collect(Collectors.joining("\n"));
        if (System.getProperty("pin") != null) {
            Files.writeString(PINNED, messages);
        }

        assertThat(messages).isEqualTo(Files.readString(PINNED));
    }

    /** Boot's error page has the time in it. */
    private static String report(String name) {
        Fault fault = Faults.all().stream()
                .filter(candidate -> candidate.toString().startsWith(name))
                .findFirst()
                .orElseThrow();
        Trial trial = Trial.of(fault);
        String message = trial.failure().getMessage().replaceAll("\\{\"timestamp\".*", "(the error page)");
        return "## " + fault + "\n" + trial.failedTest() + "\n" + message + "\n";
    }
}
