package dev.restory.bridge;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Runs the tests of each feature that is saved, in an application context that stays started. */
final class Watch {

    private static final long PAUSE_MILLIS = 30;

    /** The classes are many, and a compiler takes a while to write them. */
    private static final int PAUSES_BETWEEN_LOOKS_AT_CLASSES = 20;

    private static final int MOST_SHOWN = 10;

    private final Workbench bench;
    private final BuildLog log;
    private boolean hasStarted;

    Watch(Workbench bench, BuildLog log) {
        this.bench = bench;
        this.log = log;
    }

    /** Gives the JVM's exit status. */
    int run() throws IOException {
        FolderWatch features = new FolderWatch(bench.features());
        List<FolderWatch> classes = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .filter(entry -> Files.isDirectory(entry) && !entry.startsWith(bench.folder()))
                .map(FolderWatch::new)
                .toList();
        if (!test(features.files())) {
            return TestJvm.RESTART;
        }
        log.info().accept("Watching " + bench.features() + "; Ctrl-C ends it");
        for (int look = 1; FolderWatch.pause(PAUSE_MILLIS); look++) {
            Set<Path> saved = features.poll();
            if (look % PAUSES_BETWEEN_LOOKS_AT_CLASSES == 0
                    && classes.stream()
                                    .flatMap(it -> it.poll().stream())
                                    .filter(file -> !isFeature(file))
                                    .count()
                            > 0) {
                log.info().accept("The application has changed, and is started again");
                return TestJvm.RESTART;
            }
            // Any feature may read another file through $file.
            if (!saved.isEmpty() && !test(saved.stream().allMatch(Watch::isFeature) ? saved : features.files())) {
                return TestJvm.RESTART;
            }
        }
        return 0;
    }

    private static boolean isFeature(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".feature");
    }

    /** False if the context has to start anew, since it was made without classes that a feature now needs. */
    private boolean test(Set<Path> files) throws IOException {
        Files.write(bench.folder().resolve(TestJvmMain.OUTPUT), new byte[0]);
        Verdict verdict = new Verdict();
        List<Path> features = files.stream()
                .filter(file -> isFeature(file) && Files.exists(file))
                .toList();
        int broken = 0;
        for (Path feature : features) {
            try {
                Reply reply = bench.generate(feature, false);
                reply.writeTo(new BuildLog(note -> {}, log.warning(), log.error()));
                reply.throwIfFailed();
                if (bench.addSupport() && hasStarted) {
                    return false;
                }
                for (Class<?> tests : bench.load().tests(bench.settings().getString("suffix", "Test"))) {
                    hasStarted = true;
                    verdict.run(tests);
                    Leftovers.remove(tests);
                }
            } catch (BuildException e) {
                log.error().accept(feature.getFileName() + " was not run: " + e.getMessage());
                broken++;
            }
        }
        show(verdict.failures());
        if (broken < features.size()) {
            log.info().accept(verdict + (broken == 0 ? "" : ", and " + broken + " of the features did not run"));
        }
        return true;
    }

    private void show(List<Verdict.Failed> failures) {
        failures.stream()
                .limit(MOST_SHOWN)
                .forEach(it -> log.error().accept(it.place() + ": " + it.test() + "\n" + it.message()));
        if (failures.size() > MOST_SHOWN) {
            log.error().accept((failures.size() - MOST_SHOWN) + " more failures are not shown");
        }
    }
}
