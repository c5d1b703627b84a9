package dev.restory.bridge;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.io.BufferedReader;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Function;

/** The inside of a {@link TestJvm}. Its messages go to standard output, and the application's to a file. */
final class TestJvmMain {

    static final String OUTPUT = "output.log";

    private static final char LINE_END = '\u001e';

    private TestJvmMain() {}

    public static void main(String[] arguments) throws IOException, JsonParserException {
        Path folder = Path.of(arguments[0]);
        BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        JsonObject job = JsonParser.object().from(parent.readLine());
        job.getObject("properties").forEach((name, value) -> System.setProperty(name, (String) value));
        PrintStream messages = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        Function<String, Consumer<String>> level =
                mark -> text -> messages.println(mark + text.replace("\r", "").replace('\n', LINE_END));
        BuildLog log = new BuildLog(level.apply("I "), level.apply("W "), level.apply("E "));
        System.setOut(
                new PrintStream(new FileOutputStream(folder.resolve(OUTPUT).toFile(), true), true));
        endWith(parent);
        int status = 1;
        try {
            Workbench bench = new Workbench(job.getObject("request"), folder, job.getString("nativeLibrary"));
            status = "watch".equals(job.getString("goal"))
                    ? new Watch(bench, log).run()
                    : new Drafting(bench, log).writeInto(Path.of(job.getString("directory")));
        } catch (BuildException e) {
            log.error().accept(e.getMessage());
        } catch (IOException | RuntimeException | LinkageError e) {
            e.printStackTrace();
            log.error().accept(e.toString());
        } finally {
            // The application may have threads that would keep the JVM alive.
            System.exit(status);
        }
    }

    private static void endWith(BufferedReader parent) {
        Thread listener = new Thread(() -> {
            try {
                parent.transferTo(Writer.nullWriter());
            } catch (IOException gone) {
                // The same as its end.
            }
            System.exit(0);
        });
        listener.setDaemon(true);
        listener.start();
    }

    /** Passes a line of this JVM's output on to the build's log. */
    static void relay(String line, BuildLog log) {
        Consumer<String> level =
                line.startsWith("E ") ? log.error() : line.startsWith("W ") ? log.warning() : log.info();
        level.accept(line.replaceFirst("^[IWE] ", "").replace(LINE_END, '\n'));
    }
}
