package dev.restory.maven;

import com.grack.nanojson.JsonArray;
import com.grack.nanojson.JsonObject;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.Log;
import org.sonatype.plexus.build.incremental.BuildContext;

/** The library's answer, passed on to the log, the editor and the build's result. */
record Reply(JsonObject json) {

    void writeTo(Log log) {
        for (JsonObject finding : list("findings", JsonObject.class)) {
            if (isError(finding)) {
                log.error(finding.getString("text"));
            } else {
                log.warn(finding.getString("text"));
            }
        }
        for (String warning : list("warnings", String.class)) {
            log.warn(warning);
        }
        for (String note : list("notes", String.class)) {
            log.info(note);
        }
    }

    void showIn(BuildContext editor) {
        for (String feature : list("features", String.class)) {
            editor.removeMessages(new File(feature));
        }
        for (JsonObject finding : list("findings", JsonObject.class)) {
            JsonObject diagnostic = finding.getObject("diagnostic");
            JsonObject position = diagnostic.getObject("position");
            editor.addMessage(
                    new File(finding.getString("path")),
                    position.getInt("line"),
                    position.getInt("column"),
                    diagnostic.getString("message") + " (" + diagnostic.getString("hint") + ")",
                    isError(finding) ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING,
                    null);
        }
        for (String file : list("changed", String.class)) {
            editor.refresh(new File(file));
        }
    }

    void throwIfFailed() throws MojoExecutionException, MojoFailureException {
        JsonObject failure = json.getObject("failure");
        if (failure == null) {
            return;
        }
        if (failure.getString("cause").equals("internal")) {
            throw new MojoExecutionException(failure.getString("message"));
        }
        throw new MojoFailureException(failure.getString("message"));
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
