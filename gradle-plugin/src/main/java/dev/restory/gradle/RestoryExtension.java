package dev.restory.gradle;

import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;

/** The block {@code restory}. Its settings are those of the Maven plugin, which {@code docs/settings.md} describes. */
public interface RestoryExtension {

    DirectoryProperty getFeaturesDirectory();

    DirectoryProperty getOutputDirectory();

    RegularFileProperty getNativeLibrary();

    Property<Boolean> getSkip();

    Property<String> getPackageName();

    ListProperty<String> getTargets();

    Property<String> getApplicationClass();

    Property<Boolean> getDisposableDatabase();

    ListProperty<String> getProfiles();

    Property<String> getBaseClass();

    ListProperty<String> getTestConfiguration();

    Property<String> getSuffix();

    ListProperty<String> getContextConfiguration();

    ListProperty<String> getControllers();

    ListProperty<String> getControllerAdvice();

    ListProperty<String> getHooks();

    Property<Boolean> getPrintExchanges();

    Property<String> getUndescribedRoutes();

    ListProperty<String> getExceptedRoutes();

    Property<String> getBaseUrl();

    Property<String> getAllowedHost();

    Property<String> getJdbcUrl();

    Property<String> getBrowser();

    Property<String> getBrowserBinary();

    Property<String> getBrowserDriver();

    Property<Integer> getPort();

    Property<String> getHost();

    ListProperty<String> getAllowedOrigins();
}
