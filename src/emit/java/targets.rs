//! `<Name>MockTest`, `<Name>AppTest` and `<Name>ServerTest`: the small subclasses that say what the scenarios run against.

use super::class::Class;
use super::code::{Code, Fragment, block, code, invoke};
use super::text::{ascii, string};
use super::unit::Unit;
use crate::emit::options::{File, Server, Setup};
use crate::emit::results;
use crate::model::Tags;

fn display_name(unit: &Unit, target: &str) -> String {
    let title: String = unit.compiled.feature.title.chars().take(1_000).collect();
    string(format!("{title} ({target})").trim())
}

/// A class with nothing to run is disabled, so that it starts no context.
fn class(unit: &Unit, kind: &str, target: &str, is_left_out: fn(&Tags) -> bool) -> Class {
    let is_idle = unit.compiled.plan.tests.iter().all(|test| is_left_out(&test.tags));
    let disabled = is_idle.then(|| code!("@`Disabled`(\"no scenario is meant for the {}\")", target));
    Class {
        name: format!("{}{kind}{}", unit.name, unit.options.suffix.as_deref().map_or("Test".to_owned(), ascii)),
        purpose: format!("Runs the scenarios against the {target}."),
        annotations: [code!("@`DisplayName`({})", display_name(unit, target))].into_iter().chain(disabled).collect(),
        extends: Some(code!("{}Scenarios", unit.name)),
        ..Class::default()
    }
}

/// `more` are the attributes for the application's tests.
fn reported(unit: &Unit, more: Vec<String>) -> Code {
    let folder = unit.options.report_folder.as_ref().filter(|folder| *folder != "../restory");
    let own = [format!("feature = {}", string(&results::feature_key(unit.compiled)))];
    let attributes = own.into_iter().chain(folder.map(|folder| format!("folder = {}", string(folder)))).chain(more);
    invoke(code!("@`Reported`"), &Vec::from_iter(attributes))
}

fn reported_with_routes(unit: &Unit) -> Code {
    let Unit { compiled, options, tested_features, .. } = unit;
    let mut attributes = vec![format!("tests = {}", compiled.plan.tests.len()), format!("classes = {tested_features}")];
    attributes.extend(options.fails_on_undescribed_routes.then(|| "failsOnUndescribedRoutes = true".to_owned()));
    let excepted = strings(&options.excepted_routes).join(", ");
    attributes.extend((!excepted.is_empty()).then(|| format!("exceptedRoutes = {{{excepted}}}")));
    reported(unit, attributes)
}

pub fn mock_test(unit: &Unit) -> Vec<File> {
    let mut class = class(unit, "Mock", "mock", |tags| tags.app_only);
    class.annotations.extend([code!("@`ExtendWith`(`TargetCondition`.OnMock.class)"), reported(unit, Vec::new())]);
    class
        .members
        .push(code!("private static final Target MOCK = new `MockTarget`(new {}MockController());", unit.name));
    class.members.push(target(code!("MOCK")));
    class.files(unit)
}

fn target(value: Code) -> Code {
    block(code!("@Override\nprotected `Target` target()"), code!("return {};", value))
}

/// One value of an annotation, or several in braces.
fn values(codes: impl IntoIterator<Item = impl Fragment>) -> Code {
    match Vec::from_iter(codes).as_slice() {
        [only] => code!("{}", only),
        several => code!("{{}}", Code::join(several, ", ")),
    }
}

fn classes<'t>(names: impl IntoIterator<Item = &'t String>) -> Code {
    values(names.into_iter().map(|name| format!("{}.class", ascii(name))))
}

fn strings<'t>(texts: impl IntoIterator<Item = &'t String>) -> Vec<String> {
    texts.into_iter().map(|text| string(text)).collect()
}

pub fn app_test(unit: &Unit) -> Vec<File> {
    let options = unit.options;
    let mut class = class(unit, "App", "application", |tags| tags.mock_only);
    let mut extensions = vec![code!("`TargetCondition`.OnApplication.class")];
    let target = if let Setup::Standalone { controllers, advice } = &options.setup {
        let lists = [controllers, advice, &options.hooks].map(|names| invoke(code!("`List`.of"), &strings(names)));
        let arguments = Vec::from_iter([code!("{}", string(&options.package))].into_iter().chain(lists));
        class.members.push(code!(
            "private static final Target ALONE = {};",
            invoke(code!("new `StandaloneTarget`"), &arguments)
        ));
        target(code!("ALONE"))
    } else {
        extensions.extend(add_context(&mut class, unit, None));
        target(code!("`ApplicationTarget`.of(applicationUnderTest)"))
    };
    let extensions = code!("@`ExtendWith`({})\n{}", values(extensions), reported_with_routes(unit));
    finish(class, unit, "application", extensions, target)
}

pub fn server_test(unit: &Unit, server: &Server) -> Vec<File> {
    let mut class = class(unit, "Server", "server", |tags| tags.mock_only);
    let condition = if *server == Server::Own { "OnApplication" } else { "OnRunningServer" };
    let extensions = add_context(&mut class, unit, Some(server));
    let extensions = values([code!("`TargetCondition`.{}.class", condition)].into_iter().chain(extensions));
    let extensions = code!("@`ExtendWith`({})\n{}", extensions, reported(unit, vec!["isOnServer = true".to_owned()]));
    finish(class, unit, "server", extensions, target(code!("`ServerTarget`.of(applicationUnderTest)")))
}

/// Gives the extensions that go with the context.
fn add_context(class: &mut Class, unit: &Unit, server: Option<&Server>) -> Vec<Code> {
    class.annotations.extend(context_annotations(unit, server));
    class.members.push(code!("@`Autowired`\nprivate `WebApplicationContext` applicationUnderTest;"));
    let has = |package: &str| unit.packages.contains(&package);
    let extensions =
        [("H2Statements", has("application/h2")), ("RefusalReport", true), ("MockResets", has("application/mockito"))];
    needed_classes(&extensions)
}

fn needed_classes(names: &[(&'static str, bool)]) -> Vec<Code> {
    names.iter().filter(|(_, is_needed)| *is_needed).map(|(name, _)| code!("{}.class", Code::imported(name))).collect()
}

fn finish(mut class: Class, unit: &Unit, place: &str, extensions: Code, target: Code) -> Vec<File> {
    if let Some(base) = &unit.options.base_class {
        let why = "/** Nested, since a class cannot extend both the project's base class and the scenarios. */";
        let name = display_name(unit, place);
        let head = code!(
            "{}\n@`Nested`\n@`DisplayName`({})\n{}\nclass Tests extends {}Scenarios",
            why,
            name,
            extensions,
            unit.name
        );
        class.extends = Some(code!("{}", ascii(&base.name)));
        class.members.push(block(head, code!("\n{}", target)));
    } else {
        class.annotations.push(extensions);
        class.members.push(target);
    }
    class.files(unit)
}

fn context_annotations(unit: &Unit, server: Option<&Server>) -> Vec<Code> {
    let options = unit.options;
    let base = options.base_class.as_ref();
    let (is_own, is_running) = (server == Some(&Server::Own), matches!(server, Some(Server::Running { .. })));
    let mocked =
        if is_running { String::new() } else { Vec::from_iter(unit.compiled.feature.collaborators()).join(",") };
    let initializers = [
        ("DatabaseGuard", true),
        ("LoopbackServer", is_own),
        ("MockedBeans", !mocked.is_empty()),
        ("LazyDecoders", unit.packages.contains(&"application/jwt")),
        ("PausedJobs", unit.compiled.feature.backgrounds.iter().any(|background| background.pauses_jobs)),
    ];
    let initializers = values(needed_classes(&initializers));
    let has = |package: &str| unit.packages.contains(&package);
    let ours =
        [("NamedDatabase", is_running && has("application/database")), ("CsrfDesk", is_own && has("application/csrf"))];
    let mut imported = needed_classes(&ours);
    imported.extend(options.test_configuration.iter().map(|name| code!("{}.class", ascii(name))));
    let plain = || vec![code!("@`ExtendWith`(`SpringExtension`.class)\n@`WebAppConfiguration`")];
    let (mut annotations, source) = match &options.setup {
        _ if is_running => (plain(), (!imported.is_empty()).then(|| code!("classes = {}", values(&imported)))),
        Setup::Classes(names) => (plain(), Some(code!("classes = {}", classes(names)))),
        Setup::Xml(locations) => (plain(), Some(code!("locations = {}", values(strings(locations))))),
        Setup::Boot(class) if base.is_none_or(|base| !base.starts_the_application) => {
            let port = if is_own { ", webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT" } else { "" };
            (vec![code!("@`SpringBootTest`(classes = {}{})", classes([class]), port)], None)
        }
        _ => (Vec::new(), None),
    };
    let attributes = Vec::from_iter(source.into_iter().chain([code!("initializers = {}", initializers)]));
    annotations.push(invoke(code!("@`ContextConfiguration`"), &attributes));
    let mut annotate = |is_needed: bool, annotation: Code| annotations.extend(is_needed.then_some(annotation));
    annotate(!imported.is_empty() && !is_running, code!("@`Import`({})", values(imported)));
    annotate(!options.profiles.is_empty(), code!("@`ActiveProfiles`({})", values(strings(&options.profiles))));
    let disposable = match (options.keeps_database, options.disposable_database) {
        (true, _) => "false",
        (_, true) => "true",
        _ => "",
    };
    let mut settings = vec![
        ("disposableDatabase", disposable.to_owned()),
        ("waiverProperty", options.waiver_property.clone().unwrap_or_default()),
        ("hooks", options.hooks.join(",")),
        ("mocked", mocked),
    ];
    if let Some(Server::Running { base_url, allowed_host, jdbc_url }) = server {
        let given = [("baseUrl", &Some(base_url.clone())), ("allowedHost", allowed_host), ("jdbcUrl", jdbc_url)];
        // Spring reads these lines as a file of properties.
        settings.extend(given.map(|(name, value)| (name, value.clone().unwrap_or_default().replace('\\', "\\\\"))));
    }
    settings.retain(|(_, value)| !value.is_empty());
    let properties = settings.iter().map(|(name, value)| string(&format!("restory.{name}={value}")));
    annotate(!settings.is_empty(), code!("@`TestPropertySource`(properties = {})", values(properties)));
    // A base class's test transaction would hide a missing save().
    annotate(
        base.is_some_and(|base| base.is_transactional || options.libraries.contains("org.springframework:spring-tx")),
        code!("@`Transactional`(propagation = `Propagation`.NOT_SUPPORTED)"),
    );
    annotate(true, code!("@`ResourceLock`(`ApplicationTarget`.LOCK)"));
    annotations
}

/// The class that `serve` loads, with every feature's mock.
pub fn served(units: &[Unit]) -> Vec<File> {
    let mocks = Code::join(units.iter().map(|unit| code!("new {}MockController()", unit.name)), ", ");
    let head = code!(
        "/** It takes and returns the JDK's types alone, since the server has another class loader. */\n\
         public static `HttpHandler` handler(`List`<String> origins, `Consumer`<String> log, `Function`<String, byte[]> files)"
    );
    let members = vec![
        code!("private Served() {}", "{}"),
        block(head, code!("return new `ServedApi`(origins, log, files, {});", mocks)),
    ];
    let purpose = "All the features as one API.".to_owned();
    Class { name: "Served".to_owned(), purpose, modifiers: "public final ", members, ..Class::default() }
        .files(&units[0])
}
