package dev.restory.gradle;

import com.grack.nanojson.JsonObject;
import dev.restory.bridge.BuildException;
import org.gradle.work.DisableCachingByDefault;

/** Reports the errors and warnings in the project's features, and writes nothing. */
@DisableCachingByDefault(because = "It has no output")
public abstract class CheckTask extends FeaturesTask {

    @Override
    void run() throws BuildException {
        send(new JsonObject());
    }
}
