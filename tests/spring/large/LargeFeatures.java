import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes features that pass the limits of one constant, one method and one class of Java. */
final class LargeFeatures {

    private LargeFeatures() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Files.writeString(
                folder.resolve("big.json"),
                "[" + lines(30_000, i -> "{\"n\": " + i + ", \"text\": \"\u00fc\u6ce8 \\\" \\\\u\"},") + "0]");
        Files.writeString(folder.resolve("large-body.feature"), """
                Feature: A body of a megabyte
                  Scenario: It arrives whole
                    When user calls 'answer' using POST on '/answer' with $file('big.json')
                    Then the response must be exactly <body>
                    And the response must have 30001 items
                    And '[29999].n' must be 30000
                """);
        Files.writeString(folder.resolve("large-table.feature"), """
                Feature: A table of 5,000 rows
                  Background:
                    Given the following $Labels
                      | id | name |
                      | 1  | home |
                    And the following $Notes
                      | id | title | label |
                %s
                  Scenario: The last row is there
                    When user calls 'read' using GET on '/notes/5000'
                    Then 'title' must be note 5000
                    And 'label.name' must be home
                    And the mock answers '#{$Notes.findOne(5000)}'
                """.formatted(
                        lines(5_000, i -> "| " + i + " | note " + i + " | #{$Labels.findOne(1)} |")));
        Files.writeString(folder.resolve("large-lifecycle.feature"), """
                @mock-only
                Feature: A lifecycle of 30 states and 40 operations
                  Background:
                    Given the following $Tickets
                      | id | state |
                      | 1  | S1    |
                    And a call in the wrong state answers 409
                    And a call on a missing resource answers 404
                    And responses link to the calls allowed next
                  Scenario Outline: A move
                    Given <ticket> should be '#{$Tickets.findOne(id)}'
                    And 'state' is <from>
                    When user calls <operation> using POST on '/tickets/{id}/<operation>'
                    Then $Tickets must contain $mergePatch(<ticket>, {"state": <to>})
                    Examples:
                      | operation | from | to |
                %s
                %s
                """.formatted(
                        lines(29, i -> "| on" + i + " | S" + i + " | S" + (i + 1) + " |"),
                        lines(11, i -> "| back" + i + " | S" + (2 * i) + " or S30 | S" + i + " |")));
        Files.writeString(folder.resolve("many-cases.feature"), """
                Feature: 2,000 cases
                  Scenario Outline: Each is answered as itself
                    When user calls 'answer' using POST on '/answer' with {"n": <n>, "a": "<a>", "b": "<b>"}
                    Then 'n' must be <n>
                    And 'a' must be <a>
                    And 'b' must be <b>
                    Examples:
                      | n | a | b |
                %s
                  Scenario: A long story
                %s
                """.formatted(
                lines(2_000, i -> "| " + (100_000 + i) + " | a" + i + " | b" + i + " |"),
                lines(450, i -> "* scenario \"Each is answered as itself\" with [" + i + "]\n* 'a' must be a" + i)));
        Files.writeString(folder.resolve("long-rows.feature"), """
                @mock-only
                Feature: 100 cases that differ in six lists
                  Scenario Outline: Each is answered with its own lists
                    When user calls 'answer' using POST on '/answer' with {"n": <n>}
                %s
                    Examples:
                      | n |
                %s
                """.formatted(
                        lines(6, i -> "* 'list" + i + "' must be [<n>, " + i + ", 7".repeat(19) + "]"),
                        lines(100, i -> "| " + i + " |")));
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.rangeClosed(1, count).mapToObj(line).collect(Collectors.joining("\n"));
    }
}
