//! The Background: the data that every test starts from, and the rules of the whole feature.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::Value as Json;

use super::case::Case;
use super::check::{self, Check};
use super::collaborator::Collaboration;
use super::feature::Model;
use super::keys::FlatKeys;
use super::naming::singular;
use super::reading::{Checked, Reading};
use super::request::{self, Part, Request};
use super::scope::Scope;
use super::steps::Spoken;
use super::value::{Value, key_of};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;
use crate::syntax::expression::Term;
use crate::syntax::phrase::{EffectKind, PartKind, Phrase};
use crate::syntax::tree::{self, Located};

/// The feature's Background, or a Rule's laid over it.
#[derive(Debug, Clone, Default)]
pub struct Background {
    pub rule: Option<String>,
    pub tables: Vec<Arc<Table>>,
    pub wrong_state: Option<(u16, Position)>,
    pub missing: Option<(u16, Position)>,
    pub hypermedia: Option<Position>,
    pub sign_ins: Vec<SignIn>,
    pub actor_headers: Vec<(String, Part)>,
    pub defaults: Request,
    pub checks: Vec<Check>,
    pub may_change: Vec<usize>,
    pub collaborations: Vec<Collaboration>,
}

#[derive(Debug, Clone)]
pub struct Table {
    pub position: Position,
    pub model: usize,
    /// As written: `address.city` is one column.
    pub columns: Vec<String>,
    pub rows: Vec<Row>,
    /// The index of each row by the key of its id.
    pub index: HashMap<String, usize>,
}

#[derive(Debug, Clone)]
pub struct Row {
    pub position: Position,
    pub id: Json,
    pub cells: Vec<Value>,
}

#[derive(Debug, Clone)]
pub struct SignIn {
    pub position: Position,
    pub actor: String,
    pub user: String,
    pub credentials: Credentials,
}

#[derive(Debug, Clone)]
pub enum Credentials {
    Roles(Vec<String>),
    Basic { password: String },
    Form { password: String, uri: String },
}

/// The field that a column is, or is a part of.
fn root(column: &str) -> &str {
    column.split('.').next().unwrap_or(column)
}

fn id_field(header: &[Located]) -> Option<&str> {
    let mut roots = header.iter().map(|column| root(&column.text));
    let named = |name: &str| roots.clone().find(|root| *root == name);
    named("_id").or_else(|| named("id")).or_else(|| roots.next())
}

/// Declares the models of all Backgrounds at once, since a row may refer to a later table.
pub fn declare_models(steps: &[&Spoken], flat_keys: &FlatKeys, reading: &mut Reading) {
    let id_of = |spoken: &Spoken| Some(id_field(&spoken.step.table.as_ref()?.rows[0].cells)?.to_owned());
    let usual_id = if steps.iter().any(|spoken| id_of(spoken).as_deref() == Some("_id")) { "_id" } else { "id" };
    let mut stated_ids: HashMap<&str, String> = HashMap::new();
    for spoken in steps {
        let Phrase::Table { model, class } = &*spoken.phrase else { continue };
        if !model.text.chars().all(|c| c.is_alphanumeric() || c == '_') || model.text.len() > 200 {
            let message = format!("`${}` cannot name a model", brief(&model.text));
            reading.error(model.position, message, "use a plural of letters and digits, such as `$PurchaseOrders`");
        }
        let index = reading.model(&model.text, model.position).unwrap_or_else(|_| {
            let (name, plural) = (singular(&model.text), model.text.clone());
            reading.models.push(Model { name, plural, id_field: usual_id.to_owned(), ..Model::default() });
            reading.models.len() - 1
        });
        if let Some(class) = class {
            reading.models[index].class = Some(class.text.clone());
        }
        if let Some(id) = id_of(spoken) {
            let first = stated_ids.entry(&model.text).or_insert_with(|| id.clone());
            if *first != id {
                let message = format!("the id column of `${}` is `{}` in another table", model.text, brief(first));
                reading.error(model.position, message, "give it one name in all of them");
            }
            let declared = &mut reading.models[index];
            declared.id_field.clone_from(first);
            let header =
                spoken.step.table.iter().flat_map(|table| &table.rows[0].cells).map(|column| column.text.as_str());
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
pub fn name_ids_by_use(cases: &[Case], backgrounds: &[Background], reading: &mut Reading) {
    fn stated_id(document: &Value) -> Option<String> {
        match document {
            Value::MergePatch(both) => both.iter().find_map(stated_id),
            _ => document.fields()?.into_iter().map(|(name, _)| name).find(|name| name == "id" || name == "_id"),
        }
    }
    for (index, model) in reading.models.iter_mut().enumerate() {
        if backgrounds.iter().filter_map(|background| background.table(index)).all(|table| table.columns.is_empty()) {
            let mut effects = cases.iter().flat_map(|case| &case.effects).filter(|effect| effect.model == index);
            model.id_field = effects.find_map(|effect| stated_id(&effect.document)).unwrap_or(model.id_field.clone());
        }
    }
}

impl Background {
    pub fn table(&self, model: usize) -> Option<&Table> {
        self.tables.iter().find(|table| table.model == model).map(|table| &**table)
    }

    pub fn wrong_state_status(&self) -> u16 {
        self.wrong_state.map_or(409, |(status, _)| status)
    }

    pub fn missing_status(&self) -> u16 {
        self.missing.map_or(404, |(status, _)| status)
    }

    /// This Background with the steps of another laid over it.
    pub fn extended(&self, rule: Option<String>, steps: &[Spoken], reading: &mut Reading) -> Self {
        let mut background = Self { rule, defaults: Request::default(), ..self.clone() };
        let mut declared = Vec::new();
        for spoken in steps {
            if let Phrase::Table { model, .. } = &*spoken.phrase {
                if declared.contains(&&model.text) {
                    let message = format!("`${}` has a table already", model.text);
                    reading.error(model.position, message, "put all its rows in one table");
                }
                declared.push(&model.text);
            }
            let result = background.add(spoken, reading);
            reading.note(result);
        }
        let own = std::mem::replace(&mut background.defaults, self.defaults.clone());
        background.defaults.amend(own);
        background
    }

    fn add(&mut self, spoken: &Spoken, reading: &mut Reading) -> Checked<()> {
        let scope = Scope::default();
        let position = spoken.position();
        let mut status = |written: &Located| check::status(&scope.value(written, reading)?, written);
        match &*spoken.phrase {
            Phrase::WrongStateAnswers(written) => self.wrong_state = Some((status(written)?, position)),
            Phrase::MissingAnswers(written) => self.missing = Some((status(written)?, position)),
            Phrase::Hypermedia => self.hypermedia = Some(position),
            Phrase::Table { model, .. } => {
                let model = reading.model(&model.text, model.position)?;
                let table = Arc::new(Table::new(model, position, spoken.step.table.as_ref(), reading));
                match self.tables.iter_mut().find(|old| old.model == model) {
                    Some(old) => *old = table,
                    None => self.tables.push(table),
                }
            }
            Phrase::SignIn { actor, user, password, roles, form } => {
                let role = |role: &Located| role.without_quotes().text;
                let credentials = match (password.as_ref().map(|password| password.text.clone()), form) {
                    (Some(password), Some(uri)) => Credentials::Form { password, uri: uri.text.clone() },
                    (Some(password), None) => Credentials::Basic { password },
                    (None, _) => Credentials::Roles(roles.iter().map(role).collect()),
                };
                self.sign_ins.retain(|old| old.actor != actor.text);
                self.sign_ins.push(SignIn {
                    position,
                    actor: actor.text.clone(),
                    user: user.text.clone(),
                    credentials,
                });
            }
            Phrase::ActorHeader { actor, name, value } => {
                let part = request::part(PartKind::Header, Some(name.clone()), spoken.value(value, &scope, reading)?)?;
                self.actor_headers.extend(part.map(|part| (actor.text.clone(), part)));
            }
            Phrase::Effect { model, kind: EffectKind::MayChange, .. } => {
                self.may_change.push(reading.model(&model.text, model.position)?);
            }
            Phrase::Check { .. } => self.checks.extend(Check::new(spoken, &scope, reading)?),
            Phrase::Stub { .. } | Phrase::Verify { .. } => {
                self.collaborations.extend(Collaboration::new(spoken, &scope, reading)?)
            }
            _ if self.defaults.add(spoken, &scope, reading)? => {}
            _ => {
                let hint =
                    "move it into a Scenario: a Background holds data, rules, actors, request defaults and checks";
                return Err(Diagnostic::error(position, "this step cannot stand in a Background", hint));
            }
        }
        Ok(())
    }
}

pub fn check_header(header: &[Located], reading: &mut Reading) {
    let mut seen = std::collections::HashSet::new();
    for column in header {
        if column.text.is_empty() || column.text.chars().count() > limits::NAME_CHARS {
            reading.error(column.position, "this column needs a name", "name it, or remove it");
        } else if !seen.insert(&column.text) {
            reading.error(column.position, format!("there are two columns `{}`", brief(&column.text)), "rename one");
        }
    }
}

impl Table {
    fn new(model: usize, position: Position, written: Option<&tree::Table>, reading: &mut Reading) -> Self {
        let mut table = Self { position, model, columns: Vec::new(), rows: Vec::new(), index: HashMap::new() };
        let Some(written) = written else { return table };
        let header = &written.rows[0].cells;
        check_header(header, reading);
        table.columns = header.iter().map(|column| column.text.clone()).collect();
        if let Some(row) = written.rows.get(limits::TABLE_ROWS + 1) {
            let message = format!("this table has more than {} rows", limits::TABLE_ROWS);
            reading.error(row.position, message, "keep the rows that the scenarios need");
            return table;
        }
        for column in header.iter().filter(|column| column.text.contains('.')) {
            let mut owners = column.text.match_indices('.').map(|(at, _)| &column.text[..at]);
            let is_deep = column.text.matches('.').count() > limits::NESTING;
            if is_deep
                || column.text.split('.').any(str::is_empty)
                || owners.any(|o| table.columns.iter().any(|c| c == o))
            {
                let hint = "write `address.city` beside `address.street`, or the whole `address` as JSON";
                reading.error(column.position, format!("the column `{}` cannot nest", brief(&column.text)), hint);
            }
        }
        let scope = Scope { footnotes: &written.footnotes, ..Scope::default() };
        let declared = reading.models[model].clone();
        let is_in_id = |column: &str| {
            if declared.is_flat {
                declared.key_parts.iter().any(|part| part == column)
            } else {
                root(column) == declared.id_field
            }
        };
        let id_columns: Vec<usize> = (0..header.len()).filter(|at| is_in_id(&table.columns[*at])).collect();
        for row in &written.rows[1..] {
            let mut cells = Vec::new();
            for cell in &row.cells {
                let value = scope.value(cell, reading);
                cells.extend(reading.note(value));
                if reading.is_exhausted() {
                    return table;
                }
            }
            if !id_columns.is_empty() && cells.len() == header.len() {
                let id = table.id_in(&cells, &id_columns, &row.cells, &declared);
                let result =
                    id.and_then(|id| table.push(Row { position: row.position, id, cells }, &row.cells[id_columns[0]]));
                reading.note(result);
            }
        }
        if let Some(Json::Object(parts)) =
            table.rows.first().map(|row| &row.id).filter(|_| declared.key_parts.is_empty())
        {
            reading.models[model].key_parts = parts.keys().cloned().collect();
        }
        table
    }

    fn id_in(&self, cells: &[Value], id_columns: &[usize], written: &[Located], model: &Model) -> Checked<Json> {
        let mut fields = Json::Null;
        for at in id_columns {
            // A part of a composite id may be another model's document.
            let referred = cells[*at].look_up().filter(|_| id_columns.len() > 1);
            let referred = referred.and_then(|(_, id)| if let Term::Literal(id) = id { Some(id) } else { None });
            let Some(part) = cells[*at].json().or(referred).filter(|id| !id.is_null()) else {
                let hint = "write the id out; the id column is `_id` or `id`, else the first";
                return Err(Diagnostic::error(written[*at].position, "this row has no fixed id", hint));
            };
            let slot = self.columns[*at].split('.').take(limits::NESTING).fold(&mut fields, |owner, name| {
                *owner = if owner.is_object() { owner.take() } else { Json::Null };
                &mut owner[name]
            });
            *slot = part.clone();
        }
        Ok(if model.is_flat { fields } else { fields[&model.id_field].take() })
    }

    fn push(&mut self, row: Row, written: &Located) -> Checked<()> {
        let id = &row.id;
        if let Some(earlier) = self.index.get(&key_of(id)) {
            let message =
                format!("the id {} is used on line {} too", brief(&id.to_string()), self.rows[*earlier].position.line);
            let hint = "give each row an id of its own; the id column is `_id` or `id`, else the first";
            return Err(Diagnostic::error(written.position, message, hint));
        }
        self.index.insert(key_of(id), self.rows.len());
        self.rows.push(row);
        Ok(())
    }
}
