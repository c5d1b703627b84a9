package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.MojoExecutionException;

/** The one call into Rust. */
final class NativeLibrary {

    private static NativeLibrary loaded;

    private NativeLibrary() {}

    /** The library of this class loader, loaded on first use. */
    static synchronized NativeLibrary get(File override, Path buildDirectory) throws MojoExecutionException {
        if (loaded == null) {
            Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
            new LibraryLoader(Platform.current(), List.of(temporary, buildDirectory)).load(override);
            loaded = new NativeLibrary();
        }
        return loaded;
    }

    Reply call(JsonObject request) throws MojoExecutionException {
        try {
            byte[] reply = exchange(JsonWriter.string(request).getBytes(StandardCharsets.UTF_8));
            return new Reply(JsonParser.object().from(new String(reply, StandardCharsets.UTF_8)));
        } catch (JsonParserException | UnsatisfiedLinkError e) {
            throw new MojoExecutionException("The native library is not Restory's: check `nativeLibrary`", e);
        }
    }

    private static native byte[] exchange(byte[] request);
}
