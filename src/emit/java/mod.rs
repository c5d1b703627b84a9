//! The Java classes of each feature.

mod alike;
mod application;
mod background;
mod case;
mod class;
pub(super) mod code;
mod data;
mod imports;
mod mock;
pub(super) mod names;
mod parameters;
mod scenarios;
mod steps;
mod targets;
pub(super) mod text;
mod unit;
mod values;
mod variation;

use super::options::{File, Options, Setup};
use crate::compile::Compiled;
use crate::threads;
pub(super) use mock::pattern;
use names::Names;
use steps::Writer;
use unit::Unit;
use values::Values;

pub fn sources(features: &[&Compiled], options: &Options) -> Vec<File> {
    let packages = &super::support::packages(features, options);
    let tested_features = features.iter().filter(|it| it.plan.tests.iter().any(|test| !test.tags.mock_only)).count();
    let unit = |(compiled, name)| Unit { compiled, options, name, tested_features, packages };
    let units: Vec<Unit> = features.iter().copied().zip(class_names(features)).map(unit).collect();
    let served = options.is_served.then(|| targets::served(&units));
    threads::map(&units, files).into_iter().chain(served).flatten().collect()
}

/// A file's name, with its folders' where two files have the same.
pub(super) fn class_names(features: &[&Compiled]) -> Vec<String> {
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
    let Unit { compiled, options, name, .. } = unit;
    let mut values = Values::new(format!("{name}Data"));
    let plurals = compiled.feature.models.iter().map(|model| text::constant_case(&model.plural));
    let constants = Vec::from_iter(plurals.map(|plural| values.names.claim(&plural)));
    let models = constants.iter().map(|name| code::Code::constant(name)).collect();
    let success_lines =
        compiled.feature.backgrounds.iter().filter_map(|it| Some(it.success.as_ref()?.position.line)).collect();
    let mut writer = Writer {
        values,
        models,
        lifted_line: None,
        quotes: &compiled.feature.quotes,
        success_lines,
        is_served: options.is_served,
    };
    let backgrounds = data::background_names(unit, &mut writer);
    let mut files = scenarios::files(unit, &mut writer, &backgrounds);
    if options.mock {
        files.extend(mock::files(unit, &mut writer));
        files.extend(targets::mock_test(unit));
    }
    if options.setup != Setup::None && !options.skips_mock_mvc {
        files.extend(targets::app_test(unit));
    }
    files.extend(options.server.iter().flat_map(|server| targets::server_test(unit, server)));
    files.extend(data::files(unit, writer, &constants, &backgrounds));
    files
}
