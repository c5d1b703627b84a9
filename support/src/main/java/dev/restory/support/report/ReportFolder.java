package dev.restory.support.report;

import dev.restory.support.json.Json;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The folder of the report, while one test class has it to itself. Other classes may run in other JVMs. */
public final class ReportFolder {

    private final Path page;
    private final Path notes;

    /** What is done with the folder. */
    public interface Work {

        void in(ReportFolder folder) throws IOException;
    }

    private ReportFolder(Path folder) {
        page = folder.resolve("index.html");
        notes = folder.resolve(".results");
    }

    public static synchronized void use(Path path, Work work) throws IOException {
        ReportFolder folder = new ReportFolder(path);
        Path lock = Files.createDirectories(folder.notes).resolve("lock");
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            channel.lock();
            work.in(folder);
        }
    }

    /** Keeps a feature's results on one target, and shows them with those on the others. */
    public void record(String feature, String target, List<Result> results) throws IOException {
        Files.writeString(
                fileOf(feature, target),
                Json.write(results.stream().map(Result::toJson).toList()));
        Map<String, List<Result>> all = new LinkedHashMap<>();
        for (String known : List.of("application", "server", "mock")) {
            all.put(known, read(fileOf(feature, known)));
        }
        fill(feature, new Results(feature, all)::html);
    }

    private Path fileOf(String feature, String target) {
        return notes.resolve(feature + "-" + target + ".json");
    }

    private static List<Result> read(Path file) throws IOException {
        try {
            Object json = Files.exists(file) ? Json.parse(Files.readString(file)) : null;
            return Json.copyOfArray(json).stream().map(Result::of).toList();
        } catch (IllegalArgumentException cutShort) {
            return List.of();
        }
    }

    /** Fills each of an owner's places in the page, which start with {@code <!--results owner words-->}. */
    void fill(String owner, Function<List<String>, String> html) throws IOException {
        if (Files.exists(page)) {
            Matcher places = Pattern.compile(
                            "(<!--results " + Pattern.quote(owner) + " ([^>]*)-->).*?(?=<!--/results-->)",
                            Pattern.DOTALL)
                    .matcher(Files.readString(page));
            String filled = places.replaceAll(place -> Matcher.quoteReplacement(
                    place.group(1) + html.apply(List.of(place.group(2).split(" ")))));
            Path draft = Files.writeString(notes.resolve("index.html"), filled);
            Files.move(draft, page, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    Path notes() {
        return notes;
    }
}
