//! `<Name>MockTest` and `<Name>AppTest`: the two small subclasses that say what the scenarios run against.

use serde_json::json;

use super::Unit;
use super::class::{Class, invoke, render};
use super::text::{ascii, string};
use crate::emit::{File, Setup};
use crate::model::Tags;

fn display_name(unit: &Unit, target: &str) -> String {
    let title: String = unit.compiled.feature.title.chars().take(1_000).collect();
    string(format!("{title} ({target})").trim())
}

/// A class with nothing to run is disabled, so that it starts no context.
fn class(unit: &Unit, kind: &str, target: &str, is_left_out: fn(&Tags) -> bool) -> Class {
    let is_idle = unit.compiled.plan.tests.iter().all(|test| is_left_out(&test.tags));
    let disabled = is_idle.then(|| format!("@Disabled(\"no scenario is meant for the {target}\")"));
    Class {
        name: format!("{}{kind}{}", unit.name, unit.options.suffix.as_deref().map_or("Test".to_owned(), ascii)),
        purpose: format!("Runs the scenarios against the {target}."),
        annotations: [format!("@DisplayName({})", display_name(unit, target))].into_iter().chain(disabled).collect(),
        extends: Some(format!("{}Scenarios", unit.name)),
        ..Class::default()
    }
}

pub fn mock_test(unit: &Unit) -> Vec<File> {
    let mut class = class(unit, "Mock", "mock", |tags| tags.app_only);
    class.annotations.push("@ExtendWith(TargetCondition.OnMock.class)".to_owned());
    class.members.push(render("mock_test", &json!({"name": unit.name})));
    class.files(unit, &[])
}

/// One value of an annotation, or several in braces.
fn values(codes: impl IntoIterator<Item = String>) -> String {
    match codes.into_iter().collect::<Vec<_>>().as_slice() {
        [only] => only.clone(),
        several => format!("{{{}}}", several.join(", ")),
    }
}

fn classes(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    values(names.into_iter().map(|name| format!("{}.class", ascii(name.as_ref()))))
}

fn strings<'t>(texts: impl IntoIterator<Item = &'t String>) -> Vec<String> {
    texts.into_iter().map(|text| string(text)).collect()
}

pub fn app_test(unit: &Unit) -> Vec<File> {
    let options = unit.options;
    let mut class = class(unit, "App", "application", |tags| tags.mock_only);
    let mut standalone = None;
    let mut extensions = vec!["TargetCondition.OnApplication"];
    if let Setup::Standalone { controllers, advice } = &options.setup {
        let lists = [controllers, advice, &options.hooks].map(|names| invoke("List.of", &strings(names)));
        let arguments: Vec<String> = [string(&options.package)].into_iter().chain(lists).collect();
        standalone = Some(invoke("new StandaloneTarget", &arguments));
    } else {
        class.annotations.extend(context_annotations(unit));
        extensions.extend(unit.packages.contains(&"application/h2").then_some("H2Statements"));
        extensions.push("RefusalReport");
        extensions.extend(unit.packages.contains(&"application/mockito").then_some("MockResets"));
    }
    let extensions = format!("@ExtendWith({})", classes(extensions));
    match &options.base_class {
        Some(base) => class.extends = Some(ascii(&base.name)),
        None => class.annotations.push(extensions.clone()),
    }
    let values = json!({
        "name": unit.name, "standalone": standalone, "extensions": extensions,
        "is_nested": options.base_class.is_some(), "display_name": display_name(unit, "application"),
    });
    class.members.push(render("app_test", &values));
    class.files(unit, &[])
}

fn context_annotations(unit: &Unit) -> Vec<String> {
    let options = unit.options;
    let base = options.base_class.as_ref();
    let mocked = Vec::from_iter(unit.compiled.feature.collaborators()).join(",");
    let initializers =
        if mocked.is_empty() { "DatabaseGuard.class" } else { "{DatabaseGuard.class, MockedBeans.class}" };
    let plain = || vec!["@ExtendWith(SpringExtension.class)".to_owned(), "@WebAppConfiguration".to_owned()];
    let (mut annotations, source) = match &options.setup {
        Setup::Classes(names) => (plain(), Some(format!("classes = {}", classes(names)))),
        Setup::Xml(locations) => (plain(), Some(format!("locations = {}", values(strings(locations))))),
        Setup::Boot(class) if base.is_none_or(|base| !base.starts_the_application) => {
            (vec![format!("@SpringBootTest(classes = {})", classes([class]))], None)
        }
        _ => (Vec::new(), None),
    };
    let attributes: Vec<String> = source.into_iter().chain([format!("initializers = {initializers}")]).collect();
    annotations.push(invoke("@ContextConfiguration", &attributes));
    let mut annotate = |is_needed: bool, annotation: String| annotations.extend(is_needed.then_some(annotation));
    annotate(!options.test_configuration.is_empty(), format!("@Import({})", classes(&options.test_configuration)));
    annotate(!options.profiles.is_empty(), format!("@ActiveProfiles({})", values(strings(&options.profiles))));
    let disposable = match (options.keeps_database, options.disposable_database) {
        (true, _) => "false",
        (_, true) => "true",
        _ => "",
    };
    let settings = [
        ("disposableDatabase", disposable.to_owned()),
        ("waiverProperty", options.waiver_property.clone().unwrap_or_default()),
        ("hooks", options.hooks.join(",")),
        ("mocked", mocked),
    ];
    let properties = settings
        .iter()
        .filter(|(_, value)| !value.is_empty())
        .map(|(name, value)| string(&format!("restory.{name}={value}")));
    let properties: Vec<String> = properties.collect();
    annotate(!properties.is_empty(), format!("@TestPropertySource(properties = {})", values(properties)));
    // A base class's test transaction would hide a missing save().
    annotate(
        base.is_some_and(|base| base.is_transactional || options.libraries.contains("org.springframework:spring-tx")),
        "@Transactional(propagation = Propagation.NOT_SUPPORTED)".to_owned(),
    );
    annotate(true, "@ResourceLock(ApplicationTarget.LOCK)".to_owned());
    annotations
}

/// The class that `serve` loads, with every feature's mock.
pub fn served(units: &[Unit]) -> Vec<File> {
    let names: Vec<&String> = units.iter().map(|unit| &unit.name).collect();
    let members =
        vec!["private Served() {}".to_owned(), render("served", &json!({"names": names})).trim_end().to_owned()];
    let purpose = "All the features as one API.".to_owned();
    Class { name: "Served".to_owned(), purpose, modifiers: "public final", members, ..Class::default() }
        .files(&units[0], &[])
}
