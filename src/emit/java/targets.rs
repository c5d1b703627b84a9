//! `<Name>MockTest` and `<Name>AppTest`: the two small subclasses that say what the scenarios run against.

use serde_json::json;

use super::Unit;
use super::class::{Class, render};
use super::text::{ascii, string};
use crate::emit::File;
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

fn classes<'n>(names: impl IntoIterator<Item = &'n String>) -> String {
    values(names.into_iter().map(|name| format!("{}.class", ascii(name))))
}

pub fn app_test(unit: &Unit) -> Vec<File> {
    let options = unit.options;
    let mut class = class(unit, "App", "application", |tags| tags.mock_only);
    let mut annotate = |is_needed: bool, annotation: String| class.annotations.extend(is_needed.then_some(annotation));
    let base = options.base_class.as_ref();
    annotate(base.is_none(), "@ExtendWith({TargetCondition.OnApplication.class, RefusalReport.class})".to_owned());
    annotate(
        base.is_none_or(|base| !base.starts_the_application),
        format!("@SpringBootTest(classes = {})", classes(&options.application_class)),
    );
    annotate(true, "@ContextConfiguration(initializers = DatabaseGuard.class)".to_owned());
    annotate(!options.test_configuration.is_empty(), format!("@Import({})", classes(&options.test_configuration)));
    let profiles = values(options.profiles.iter().map(|profile| string(profile)));
    annotate(!options.profiles.is_empty(), format!("@ActiveProfiles({profiles})"));
    annotate(
        options.disposable_database,
        "@TestPropertySource(properties = \"restory.disposableDatabase=true\")".to_owned(),
    );
    // A base class's test transaction would hide a missing save().
    annotate(
        base.is_some() && options.libraries.contains("org.springframework:spring-tx"),
        "@Transactional(propagation = Propagation.NOT_SUPPORTED)".to_owned(),
    );
    annotate(true, "@ResourceLock(ApplicationTarget.LOCK)".to_owned());
    if let Some(base) = base {
        class.extends = Some(ascii(&base.name));
    }
    let values =
        json!({"name": unit.name, "base_class": base.is_some(), "display_name": display_name(unit, "application")});
    class.members.push(render("app_test", &values));
    class.files(unit, &[])
}
