//! Declares the models that the Backgrounds name, and finds their id columns.

use std::collections::HashMap;

use super::checker::Checker;
use super::keys::FlatKeys;
use super::naming::singular;
use super::steps::FilledStep;
use crate::diagnostic::brief;
use crate::model::{Background, Case, Model, Value};
use crate::syntax::function::Function;
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::Located;

/// The field that a column is, or is a part of.
pub fn root(column: &str) -> &str {
    column.split('.').next().unwrap_or(column)
}

fn id_field(header: &[Located]) -> Option<&str> {
    let mut roots = header.iter().map(|column| root(&column.text));
    let named = |name: &str| roots.clone().find(|root| *root == name);
    named("_id").or_else(|| named("id")).or_else(|| roots.next())
}

/// Declares the models of all Backgrounds at once, since a row may refer to a later table.
pub fn declare_models(steps: &[&FilledStep], flat_keys: &FlatKeys, checker: &mut Checker) {
    let id_of = |filled: &FilledStep| Some(id_field(&filled.step.table.as_ref()?.rows[0].cells)?.to_owned());
    let usual_id = if steps.iter().any(|filled| id_of(filled).as_deref() == Some("_id")) { "_id" } else { "id" };
    let mut stated_ids: HashMap<&str, String> = HashMap::new();
    for filled in steps {
        let Phrase::Table { model, class } = &*filled.phrase else { continue };
        if !model.text.chars().all(|c| c.is_alphanumeric() || c == '_') || model.text.len() > 200 {
            let message = format!("`${}` cannot name a model", brief(&model.text));
            checker.error(model.position, message, "use a plural of letters and digits, such as `$PurchaseOrders`");
        }
        let index = checker.model(&model.text, model.position).unwrap_or_else(|_| {
            let (name, plural) = (singular(&model.text), model.text.clone());
            checker.models.push(Model { name, plural, id_field: usual_id.to_owned(), ..Model::default() });
            checker.models.len() - 1
        });
        if let Some(class) = class {
            checker.models[index].class = Some(class.text.clone());
        }
        if filled.table_name.is_some() {
            checker.models[index].table.clone_from(&filled.table_name);
        }
        if let Some(id) = id_of(filled) {
            let first = stated_ids.entry(&model.text).or_insert_with(|| id.clone());
            if *first != id {
                let message = format!("the id column of `${}` is `{}` in another table", model.text, brief(first));
                checker.error(model.position, message, "give it one name in all of them");
            }
            let declared = &mut checker.models[index];
            declared.id_field.clone_from(first);
            let header =
                filled.step.table.iter().flat_map(|table| &table.rows[0].cells).map(|column| column.text.as_str());
            if declared.key_parts.is_empty() {
                declared.is_flat = flat_keys.contains_key(&model.text);
                let parts = header.enumerate().filter_map(|(at, column)| match flat_keys.get(&model.text) {
                    Some(width) => (at < *width).then_some(column),
                    None => column.strip_prefix(first.as_str())?.strip_prefix('.').map(root),
                });
                declared.key_parts = parts.map(str::to_owned).collect();
                declared.key_parts.dedup();
            }
        }
    }
}

/// A model without columns calls its id what its effects do.
pub fn name_ids_by_use(cases: &[Case], backgrounds: &[Background], checker: &mut Checker) {
    fn stated_id(document: &Value) -> Option<String> {
        match document {
            Value::MergePatch(both) => both.iter().find_map(stated_id),
            _ => document.fields()?.into_iter().map(|(name, _)| name).find(|name| name == "id" || name == "_id"),
        }
    }
    for (index, model) in checker.models.iter_mut().enumerate() {
        if backgrounds.iter().filter_map(|background| background.table(index)).all(|table| table.columns.is_empty()) {
            let mut effects = cases.iter().flat_map(|case| &case.effects).filter(|effect| effect.model == index);
            model.id_field = effects.find_map(|effect| stated_id(&effect.document)).unwrap_or(model.id_field.clone());
        }
    }
}

/// Finds the fields that hold a `$password`, which no answer shows.
pub fn note_secrets(cases: &[Case], backgrounds: &[Background], models: &mut [Model]) {
    for table in backgrounds.iter().flat_map(|background| &background.tables) {
        for row in table.rows.iter().filter(|row| row.cells.iter().any(|cell| cell.json().is_none())) {
            let document = Value::Object(table.columns.iter().cloned().zip(row.cells.iter().cloned()).collect());
            models[table.model].secrets.extend(document.fields_set_by(Function::Password));
        }
    }
    for effect in cases.iter().flat_map(|case| &case.effects) {
        models[effect.model].secrets.extend(effect.document.fields_set_by(Function::Password));
    }
}
