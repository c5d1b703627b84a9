package dev.restory.bridge;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** The library's answer, passed on to the log, the editor and the build's result. */
public record Reply(JsonObject json) {

    /** An error or a warning at a place in a feature. */
    public record Marker(File file, int line, int column, String message, boolean isError) {}

    public void writeTo(BuildLog log) {
        for (JsonObject finding : list("findings", JsonObject.class)) {
            (isError(finding) ? log.error() : log.warning()).accept(finding.getString("text"));
        }
        list("warnings", String.class).forEach(log.warning());
        list("notes", String.class).forEach(log.info());
    }

    /** Every feature file that was found, so that an editor can clear its old markers. */
    public List<File> features() {
        return list("features", String.class).stream().map(File::new).toList();
    }

    public List<Marker> markers() {
        List<Marker> markers = new ArrayList<>();
        for (JsonObject finding : list("findings", JsonObject.class)) {
            JsonObject diagnostic = finding.getObject("diagnostic");
            JsonObject position = diagnostic.getObject("position");
            String message = diagnostic.getString("message") + " (" + diagnostic.getString("hint") + ")";
            markers.add(new Marker(
                    new File(finding.getString("path")),
                    position.getInt("line"),
                    position.getInt("column"),
                    message,
                    isError(finding)));
        }
        return markers;
    }

    /** The files that were written or removed. */
    public List<File> changed() {
        return list("changed", String.class).stream().map(File::new).toList();
    }

    public void throwIfFailed() throws BuildException {
        JsonObject failure = json.getObject("failure");
        if (failure == null) {
            return;
        }
        if (failure.getString("cause").equals("internal")) {
            throw BuildException.internal(failure.getString("message"));
        }
        throw new BuildException(failure.getString("message"));
    }

    private static boolean isError(JsonObject finding) {
        return finding.getObject("diagnostic").getString("severity").equals("error");
    }

    private <T> List<T> list(String name, Class<T> type) {
        List<T> items = new ArrayList<>();
        for (Object item : json.getArray(name, new JsonArray())) {
            items.add(type.cast(item));
        }
        return items;
    }
}
