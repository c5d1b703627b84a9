package dev.restory.support.draft;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs a draft's tests, and weakens what they do not bear out, until all pass. */
record Proof(Sheet sheet, Function<String, List<Map<String, Object>>> prover) {

    private static final int MOST_ROUNDS = 40;
    private static final Pattern LINE = Pattern.compile("\\.feature:(\\d+)");
    private static final Pattern ROW = Pattern.compile("\n  rule +\\S*\\.feature:(\\d+)");

    /** An error of the build, or a failed test. {@code row} is in a table of fields, if the test was made from one. */
    record Problem(String place, String test, String message, Sheet.Place step, Sheet.Place row) {

        String reason() {
            String gist = message.lines()
                    .filter(line -> line.matches("  (expected|actual|problem|exception) .*"))
                    .limit(3)
                    .collect(Collectors.joining(";"));
            return Words.oneLine((test.isEmpty() ? "The build says: " : "The test '" + test + "' failed: ")
                    + (gist.isEmpty() ? message.replaceFirst("^\\S*\\.feature:\\d+", "") : gist));
        }
    }

    List<Problem> problems() {
        return prover.apply(sheet.write()).stream()
                .map(found -> {
                    String message = (String) found.get("message");
                    return new Problem(
                            (String) found.get("place"),
                            (String) found.get("test"),
                            message,
                            placeOf(LINE, message),
                            placeOf(ROW, message));
                })
                .toList();
    }

    private Sheet.Place placeOf(Pattern pattern, String message) {
        Matcher line = pattern.matcher(message);
        return sheet.at(line.find() ? Integer.parseInt(line.group(1)) : 0);
    }

    /** Mends the scenarios. Gives what it could not mend, which is in the Background. */
    Optional<Problem> mendScenes() {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Problem> all = problems();
            if (all.isEmpty()) {
                return Optional.empty();
            }
            // A story or a derived test may only repeat the failure of a case, and the mock that of the application.
            List<Problem> first = all.stream()
                    .collect(Collectors.groupingBy(this::rank, TreeMap::new, Collectors.toList()))
                    .firstEntry()
                    .getValue();
            Set<Object> done = new HashSet<>();
            for (Problem problem : first) {
                if (done.add(Objects.requireNonNullElse(sceneOf(problem), problem.step())) && !mend(problem)) {
                    return Optional.of(problem);
                }
            }
        }
        return problems().stream().findFirst();
    }

    private Optional<Scene> titled(Problem problem) {
        return sheet.scenes.stream()
                .filter(scene -> problem.test().replaceFirst(" \\[\\d+].*", "").equals(scene.title))
                .findFirst();
    }

    private int rank(Problem problem) {
        return titled(problem).map(scene -> scene.isExtra ? 4 : 0).orElse(2) + ("mock".equals(problem.place()) ? 1 : 0);
    }

    private Scene sceneOf(Problem problem) {
        return titled(problem).orElse(problem.step().scene());
    }

    private boolean mend(Problem problem) {
        Scene scene = sceneOf(problem);
        Claim claim = problem.step().claim();
        if (scene != null && "mock".equals(problem.place()) && !scene.isAppOnly) {
            scene.isAppOnly = true;
        } else if (claim != null
                && (scene == null || scene == problem.step().scene())
                && claim.retreat(problem.reason())) {
            return true;
        } else if (scene == null || scene.isBroken) {
            return false;
        } else if (scene.isDisabled) {
            scene.isBroken = true;
        } else if (!scene.claims.stream()
                .filter(it -> problem.message().contains("\n  stored ")
                        && String.valueOf(it.text()).startsWith("$"))
                .findFirst()
                .map(it -> it.retreat(problem.reason()))
                .orElse(false)) {
            scene.disable("This was seen to work, but not as it is written here. " + problem.reason());
        }
        return true;
    }

    /** The scenarios have passed without this rule, so it is to blame for whatever fails now. */
    void mendRule(Claim rule) {
        for (int round = 0; rule.text() != null; round++) {
            List<Problem> all = problems();
            if (all.isEmpty()) {
                return;
            }
            Function<Problem, Sheet.Place> rowOf = it -> it.row().row() != null ? it.row() : it.step();
            Optional<Problem> general = all.stream()
                    .filter(it ->
                            rowOf.apply(it).row() == null || rowOf.apply(it).scene() == null)
                    .findFirst();
            if (general.isPresent() || round >= MOST_ROUNDS) {
                rule.retreat(general.orElse(all.get(0)).reason()
                        + (all.size() > 1 ? " (and " + (all.size() - 1) + " more)" : ""));
            } else {
                all.forEach(it -> rowOf.apply(it).claim().strike(rowOf.apply(it).row(), it.reason()));
            }
        }
    }
}
