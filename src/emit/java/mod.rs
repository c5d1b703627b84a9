//! The Java classes of each feature.

mod class;
mod data;
mod imports;
mod mock;
mod scenarios;
mod steps;
mod text;
mod values;

use serde_json::json;

use super::{File, Options};
use crate::compile::Compiled;
use crate::model::Tags;
use steps::Writer;
use text::{Names, string};
use values::Values;

/// A feature, and the name that its classes start with.
struct Unit<'a> {
    compiled: &'a Compiled,
    options: &'a Options,
    name: String,
}

pub fn sources(features: &[&Compiled], options: &Options) -> Vec<File> {
    let units = features.iter().zip(class_names(features)).map(|(compiled, name)| Unit { compiled, options, name });
    units.flat_map(|unit| files(&unit)).collect()
}

/// A file's name, with its folders' where two files have the same.
fn class_names(features: &[&Compiled]) -> Vec<String> {
    let name = |path: &str| {
        let name = text::pascal_case(path.rsplit_once('.').map_or(path, |(stem, _)| stem));
        if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Feature{name}") }
    };
    let short: Vec<String> =
        features.iter().map(|feature| name(feature.name.rsplit('/').next().unwrap_or_default())).collect();
    let mut counts = std::collections::HashMap::<String, usize>::new();
    short.iter().for_each(|name| *counts.entry(name.to_ascii_lowercase()).or_default() += 1);
    let mut names = Names::default();
    let unique = |(feature, short): (&&Compiled, &String)| {
        names.unique(if counts[&short.to_ascii_lowercase()] == 1 { short.clone() } else { name(&feature.name) })
    };
    features.iter().zip(&short).map(unique).collect()
}

fn files(unit: &Unit) -> Vec<File> {
    let Unit { compiled, options, name } = unit;
    let mut values = Values::new(format!("{name}Data"));
    let models =
        compiled.feature.models.iter().map(|model| values.names.claim(&text::constant_case(&model.plural))).collect();
    let mut writer = Writer { values, models };
    let backgrounds = data::background_names(unit, &mut writer);
    let mut files = scenarios::files(unit, &mut writer, &backgrounds);
    let title = |target: &str| {
        string(format!("{} ({target})", compiled.feature.title.chars().take(1_000).collect::<String>()).trim())
    };
    // A class with nothing to run starts no context.
    let all = |has: fn(&Tags) -> bool| compiled.plan.tests.iter().all(|test| has(&test.tags));
    if options.mock {
        files.extend(mock::files(unit, &mut writer));
        files.push(class::render(
            "mock_test",
            unit,
            &format!("{name}MockTest"),
            json!({"display_name": title("mock"), "disabled": all(|tags| tags.app_only)}),
        ));
    }
    if options.app {
        let classes = options.application_class.iter().map(|class| format!("classes = {}.class", text::ascii(class)));
        let properties =
            options.disposable_database.then(|| "properties = \"restory.disposableDatabase=true\"".to_owned());
        let arguments: Vec<String> = classes.chain(properties).collect();
        let boot_arguments = if arguments.is_empty() { String::new() } else { format!("({})", arguments.join(", ")) };
        let values = json!({"display_name": title("application"), "boot_arguments": boot_arguments, "disabled": all(|tags| tags.mock_only)});
        files.push(class::render("app_test", unit, &format!("{name}AppTest"), values));
    }
    files.extend(data::files(unit, writer, &backgrounds));
    files
}
