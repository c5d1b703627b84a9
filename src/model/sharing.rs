//! Whether several features can be served as one API.

use std::collections::HashMap;

use super::background::Table;
use super::feature::{Feature, Model};
use super::value::Value;
use crate::diagnostic::{Diagnostic, brief};

/// The rows, whatever the order of their columns.
fn content(table: &Table) -> Vec<HashMap<&str, &Value>> {
    let columns = || table.columns.iter().map(String::as_str);
    table
        .rows
        .iter()
        .map(|row| columns().zip(&row.cells).filter(|(_, cell)| **cell != Value::Absent).collect())
        .collect()
}

/// Gives the models of one name one definition, and reports the conflicts, each with the index of its feature. A table
/// without a header leaves the rows to the other features.
pub fn share(features: &mut [(&str, &mut Feature)]) -> Vec<(usize, Diagnostic)> {
    let mut conflicts = Vec::new();
    let mut tables: HashMap<&str, (&str, &Table, &Model)> = HashMap::new();
    let mut routes = HashMap::new();
    for (index, (name, feature)) in features.iter().enumerate() {
        for table in feature.backgrounds[0].tables.iter().filter(|table| !table.columns.is_empty()) {
            let model = &feature.models[table.model];
            let (file, first, first_model) = *tables.entry(&model.plural).or_insert((name, table, model));
            if first_model.id_field != model.id_field || content(first) != content(table) {
                let message = format!("`${}` has other rows in {file}:{}", model.plural, first.position.line);
                let hint = "served features share a model: give both the same rows, or leave this step without a table";
                conflicts.push((index, Diagnostic::error(table.position, message, hint)));
            }
        }
        for case in feature.cases.iter().filter(|case| case.is_taught_to_the_mock()) {
            let request = &case.request;
            let (owner, file, line) =
                *routes.entry((&request.method, request.path.shape())).or_insert((index, name, case.position.line));
            if owner != index {
                let message = format!(
                    "{} {} is served by {file}:{line} already",
                    request.method,
                    brief(&request.path.template())
                );
                let hint = "keep a route's cases in one feature, tag these `@app-only`, or serve fewer with `featuresDirectory`";
                conflicts.push((index, Diagnostic::error(case.position, message, hint)));
            }
        }
    }
    conflicts.dedup();
    let mut shared: HashMap<String, Model> =
        tables.into_iter().map(|(plural, (.., model))| (plural.to_owned(), model.clone())).collect();
    for model in features.iter_mut().flat_map(|(_, feature)| &mut feature.models) {
        *model = shared.entry(model.plural.clone()).or_insert_with(|| model.clone()).clone();
    }
    conflicts
}
