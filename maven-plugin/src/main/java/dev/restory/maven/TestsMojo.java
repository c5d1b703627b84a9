package dev.restory.maven;

import com.grack.nanojson.JsonObject;
import java.util.List;
import java.util.Map;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.Parameter;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/** The settings of the generated tests, for the goals that generate some. */
abstract class TestsMojo extends FeaturesMojo {

    /**
     * The package of the generated classes. By default it is the application's, or without an application one made
     * from the groupId and the artifactId.
     */
    @Parameter(property = "restory.packageName")
    private String packageName;

    /**
     * What the tests run against: any of <code>mock</code>, <code>app</code> and <code>server</code>. By default the first two when there is an
     * application, else the mock.
     */
    @Parameter(property = "restory.targets")
    private List<String> targets = List.of();

    /**
     * The application's class, with its package. By default it is the one annotated with SpringBootApplication or
     * SpringBootConfiguration in this module, or else in the modules of the build that it depends on.
     */
    @Parameter(property = "restory.applicationClass")
    private String applicationClass;

    /**
     * Declares that the tests may erase the application's database although it is neither in memory nor started by
     * Testcontainers. Without it they refuse to run on such a database, or with a cache outside the JVM. From the
     * command line or a profile it holds for that run only.
     */
    @Parameter(property = "restory.disposableDatabase", defaultValue = "false")
    private boolean disposableDatabase;

    /** The Spring profiles that the application's tests activate. */
    @Parameter(property = "restory.profiles")
    private List<String> profiles = List.of();

    /** A class for the application's tests to extend, with its package: one that starts containers or mocks beans. */
    @Parameter(property = "restory.baseClass")
    private String baseClass;

    /** Configuration classes that the application's tests import, with their packages. */
    @Parameter(property = "restory.testConfiguration")
    private List<String> testConfiguration = List.of();

    /** What the names of the test classes end in; <code>IT</code> leaves them to Failsafe. */
    @Parameter(property = "restory.suffix", defaultValue = "Test")
    private String suffix;

    /** The configuration classes, or the XML files on the classpath, of a Spring MVC application without Boot. */
    @Parameter(property = "restory.contextConfiguration")
    private List<String> contextConfiguration = List.of();

    /** Controllers to test alone, with their packages. No context starts, and all their collaborators are mocked. */
    @Parameter(property = "restory.controllers")
    private List<String> controllers = List.of();

    /** The advice of the controllers that stand alone. By default it is all that is in the tests' package and below. */
    @Parameter(property = "restory.controllerAdvice")
    private List<String> controllerAdvice = List.of();

    /** Classes that implement <code>dev.restory.support.application.MockMvcHook</code>, to add to the MockMvc builder. */
    @Parameter(property = "restory.hooks")
    private List<String> hooks = List.of();

    /** Lets the tests print every request and response. */
    @Parameter(property = "restory.printExchanges", defaultValue = "false")
    private boolean printExchanges;

    /** What becomes of the application's routes that no test reached: <code>report</code> or <code>fail</code>. */
    @Parameter(property = "restory.undescribedRoutes", defaultValue = "report")
    private String undescribedRoutes;

    /** The routes that need no test. Each is a path pattern, with or without a method before it. */
    @Parameter(property = "restory.exceptedRoutes")
    List<String> exceptedRoutes = List.of();

    /** The address of a server that is already running, which the target <code>server</code> then calls. */
    @Parameter(property = "restory.baseUrl")
    private String baseUrl;

    /** The host other than this machine that <code>baseUrl</code> may name. The tests change its data, so no flag sets it. */
    @Parameter
    private String allowedHost;

    /** The database of the server at <code>baseUrl</code>. It has to be declared disposable. */
    @Parameter(property = "restory.jdbcUrl")
    private String jdbcUrl;

    /** Where pages are opened: <code>htmlunit</code>, <code>webdriver</code>, <code>chrome</code> or <code>firefox</code>. */
    @Parameter(property = "restory.browser", defaultValue = "htmlunit")
    private String browser;

    /** The program of Chrome or Firefox, if it is not on the PATH. */
    @Parameter(property = "restory.browserBinary")
    private String browserBinary;

    /** The program of chromedriver or geckodriver, if it is not on the PATH. */
    @Parameter(property = "restory.browserDriver")
    private String browserDriver;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    MojoExecution execution;

    final RepositorySystem repositories;

    TestsMojo(BuildContext buildContext, RepositorySystem repositories) {
        super(buildContext);
        this.repositories = repositories;
    }

    /** What the library needs to generate the tests. */
    final JsonObject job(Destination destination) {
        JsonObject settings = JsonObject.builder()
                .value("packageName", packageName)
                .value("applicationClass", applicationClass)
                .array("targets", targets)
                .array("profiles", profiles)
                .value("baseClass", baseClass)
                .array("testConfiguration", testConfiguration)
                .value("suffix", suffix)
                .array("contextConfiguration", contextConfiguration)
                .array("controllers", controllers)
                .array("controllerAdvice", controllerAdvice)
                .array("hooks", hooks)
                .value("printExchanges", printExchanges)
                .value("undescribedRoutes", undescribedRoutes)
                .array("exceptedRoutes", exceptedRoutes)
                .value("baseUrl", baseUrl)
                .value("allowedHost", allowedHost)
                .value("jdbcUrl", jdbcUrl)
                .value("browser", browser)
                .value("browserBinary", browserBinary)
                .value("browserDriver", browserDriver)
                .done();
        new Waiver(project, session, execution).addTo(settings, disposableDatabase);
        JsonObject module = new ProjectModule(project, session).withSupportJar(repositories);
        return new JsonObject(Map.of("settings", settings, "module", module, "destination", destination.toJson()));
    }
}
