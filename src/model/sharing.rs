//! Whether several features can be served as one API.

use std::collections::HashMap;
use std::sync::Arc;

use super::background::{Row, Table};
use super::feature::{Feature, Model};
use super::value::Value;
use crate::diagnostic::{Diagnostic, brief};
use crate::syntax::expression::Term;

/// The rows, whatever the order of their columns.
fn content(table: &Table) -> Vec<HashMap<&str, &Value>> {
    let columns = || table.columns.iter().map(String::as_str);
    table
        .rows
        .iter()
        .map(|row| columns().zip(&row.cells).filter(|(_, cell)| **cell != Value::Absent).collect())
        .collect()
}

/// Gives the models of one name one definition and the first feature's rows, and reports the conflicts, each with the
/// index of its feature. A table without a header leaves the rows to the other features.
pub fn share(features: &mut [(&str, &mut Feature)]) -> Vec<(usize, Diagnostic)> {
    let (mut conflicts, mut overruled) = (Vec::new(), Vec::new());
    let mut tables: HashMap<&str, (&str, &Table, &Model)> = HashMap::new();
    let mut routes = HashMap::new();
    for (index, (name, feature)) in features.iter().enumerate() {
        let own = || feature.backgrounds[0].tables.iter().enumerate().filter(|(_, table)| !table.columns.is_empty());
        for (at, table) in own() {
            let model = &feature.models[table.model];
            let (file, first, first_model) = *tables.entry(&model.plural).or_insert((name, table, model));
            let place = format!("{file}:{}", first.position.line);
            if first_model.id_field != model.id_field {
                let message =
                    format!("the id column of `${}` is `{}` in {place}", model.plural, brief(&first_model.id_field));
                let hint = "served features share a model: give its id one name";
                conflicts.push((index, Diagnostic::error(table.position, message, hint)));
            } else if !std::ptr::eq(first, &**table) && content(first) != content(table) {
                let message = format!("`${}` has other rows in {place}, and those are served", model.plural);
                let hint = "served features share a model: give both the same rows, or leave this step without a table";
                conflicts.push((index, Diagnostic::warning(table.position, message, hint)));
                overruled.push((index, at));
            }
        }
        for row in own().filter(|(at, _)| !overruled.contains(&(index, *at))).flat_map(|(_, table)| &table.rows) {
            conflicts.extend(dangling(row, &tables).map(|error| (index, error)));
        }
        for case in feature.cases.iter().filter(|case| case.is_taught_to_the_mock()) {
            let request = &case.request;
            let (owner, file, line) = *routes.entry(request.route()).or_insert((index, name, case.position.line));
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
    for (index, at) in overruled {
        let table = Arc::make_mut(&mut features[index].1.backgrounds[0].tables[at]);
        (table.rows, table.index) = Default::default();
    }
    for model in features.iter_mut().flat_map(|(_, feature)| &mut feature.models) {
        *model = shared.entry(model.plural.clone()).or_insert_with(|| model.clone()).clone();
    }
    conflicts
}

/// A row that refers to one which is not served.
fn dangling(row: &Row, tables: &HashMap<&str, (&str, &Table, &Model)>) -> Option<Diagnostic> {
    row.cells.iter().flat_map(Value::expressions).flat_map(|expression| expression.term.all()).find_map(|term| {
        let Term::FindOne(plural, id) = term else { return None };
        let (Term::Literal(id), (file, table, _)) = (&**id, tables.get(plural.as_str())?) else { return None };
        let message = format!("`${plural}` is served with the rows of {file}, and none of them has the id {id}");
        let hint = "add that row there, or serve fewer features with `featuresDirectory`";
        (!table.has(None, id)).then(|| Diagnostic::error(row.position, message, hint))
    })
}
