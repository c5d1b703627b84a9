package dev.restory.bridge;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import com.grack.nanojson.JsonWriter;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** The one call into Rust. */
public final class NativeLibrary {

    private static NativeLibrary loaded;

    private NativeLibrary() {}

    /** The library of this class loader, loaded on first use. */
    public static synchronized NativeLibrary get(File override, Path buildDirectory) throws BuildException {
        if (loaded == null) {
            Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
            new LibraryLoader(Platform.current(), List.of(temporary, buildDirectory)).load(override);
            loaded = new NativeLibrary();
        }
        return loaded;
    }

    public Reply call(JsonObject request) throws BuildException {
        try {
            byte[] reply = exchange(JsonWriter.string(request).getBytes(StandardCharsets.UTF_8));
            return new Reply(JsonParser.object().from(new String(reply, StandardCharsets.UTF_8)));
        } catch (JsonParserException | UnsatisfiedLinkError e) {
            throw BuildException.internal("The native library is not Restory's: check `nativeLibrary`", e);
        }
    }

    private static native byte[] exchange(byte[] request);
}
