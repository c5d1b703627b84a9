package dev.restory.gradle;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gradle.api.Project;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.provider.Provider;

/** The extension's values. One that the script leaves out may come from {@code -Prestory.name} or {@code -Drestory.name}. */
record Settings(Project project, RestoryExtension values) {

    /** The system property by which the test tasks say that the database is disposable. */
    static final String WAIVER = "restory.waived";

    void addDefaults() {
        values.getFeaturesDirectory()
                .convention(project.getLayout()
                        .getProjectDirectory()
                        .dir(flag("featuresDirectory").orElse("src/test/resources")));
        values.getOutputDirectory()
                .convention(project.getLayout().getBuildDirectory().dir("generated/sources/restory/java/test"));
        values.getNativeLibrary()
                .convention(project.getLayout().getProjectDirectory().file(flag("nativeLibrary")));
        values.getSkip().convention(truth("skip").orElse(false));
        values.getPrintExchanges().convention(truth("printExchanges").orElse(false));
        values.getDisposableDatabase().convention(truth("disposableDatabase"));
        values.getPort().convention(flag("port").map(Integer::valueOf).orElse(8080));
        values.getHost().convention(flag("host").orElse("127.0.0.1"));
        values.getAllowedOrigins().convention(list("allowedOrigins"));
        texts().forEach((name, value) -> value.convention(flag(name)));
        lists().forEach((name, value) -> value.convention(list(name)));
    }

    /** A script may work the waiver out anew in each build, so it is never compiled into the tests. */
    String toJson() {
        JsonObject json = new JsonObject();
        new TreeMap<>(texts()).forEach((name, value) -> json.put(name, value.getOrNull()));
        new TreeMap<>(lists()).forEach((name, value) -> json.put(name, value.get()));
        json.put("allowedHost", values.getAllowedHost().getOrNull());
        json.put("printExchanges", values.getPrintExchanges().get());
        boolean keepsDatabase = !values.getDisposableDatabase().getOrElse(true);
        json.put("keepsDatabase", keepsDatabase);
        json.put("waiverProperty", keepsDatabase ? null : WAIVER);
        return JsonWriter.string(json);
    }

    private Map<String, Property<String>> texts() {
        return Map.of(
                "packageName",
                values.getPackageName(),
                "applicationClass",
                values.getApplicationClass(),
                "baseClass",
                values.getBaseClass(),
                "suffix",
                values.getSuffix(),
                "baseUrl",
                values.getBaseUrl(),
                "jdbcUrl",
                values.getJdbcUrl(),
                "browser",
                values.getBrowser(),
                "browserBinary",
                values.getBrowserBinary(),
                "browserDriver",
                values.getBrowserDriver(),
                "undescribedRoutes",
                values.getUndescribedRoutes());
    }

    private Map<String, ListProperty<String>> lists() {
        return Map.of(
                "targets", values.getTargets(),
                "profiles", values.getProfiles(),
                "testConfiguration", values.getTestConfiguration(),
                "contextConfiguration", values.getContextConfiguration(),
                "controllers", values.getControllers(),
                "controllerAdvice", values.getControllerAdvice(),
                "hooks", values.getHooks(),
                "exceptedRoutes", values.getExceptedRoutes());
    }

    private Provider<String> flag(String name) {
        return project.getProviders()
                .gradleProperty("restory." + name)
                .orElse(project.getProviders().systemProperty("restory." + name));
    }

    private Provider<Boolean> truth(String name) {
        return flag(name).map(text -> text.isEmpty() || Boolean.parseBoolean(text));
    }

    private Provider<List<String>> list(String name) {
        return flag(name).map(text -> List.of(text.split(","))).orElse(List.of());
    }
}
