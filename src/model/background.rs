//! The Background: the data that every test starts from, and the rules of the whole feature.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::Value as Json;

use super::case::Case;
use super::check::{self, Check};
use super::collaborator::Collaboration;
use super::feature::Model;
use super::naming::singular;
use super::reading::{Checked, Reading};
use super::request::{self, Part, Request};
use super::scope::Scope;
use super::steps::Spoken;
use super::value::{Value, text_of};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;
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
    /// The index of each row by the text of its id.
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

fn id_column(header: &[Located]) -> Option<&Located> {
    let named = |name: &str| header.iter().find(|column| column.text == name);
    named("_id").or_else(|| named("id")).or(header.first())
}

/// Declares the models of all Backgrounds at once, since a row may refer to a later table.
pub fn declare_models(steps: &[&Spoken], reading: &mut Reading) {
    let id_of = |spoken: &Spoken| Some(id_column(&spoken.step.table.as_ref()?.rows[0].cells)?.text.clone());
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
            reading.models.push(Model { name, plural, class: None, id_field: usual_id.to_owned() });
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
            reading.models[index].id_field.clone_from(first);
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
        let id_column = table.columns.iter().position(|name| *name == reading.models[model].id_field);
        for row in &written.rows[1..] {
            let mut cells = Vec::new();
            for cell in &row.cells {
                let value = scope.value(cell, reading);
                cells.extend(reading.note(value));
                if reading.is_exhausted() {
                    return table;
                }
            }
            if let Some(at) = id_column.filter(|_| cells.len() == header.len()) {
                let result = table.push(row.position, cells, at, &row.cells[at]);
                reading.note(result);
            }
        }
        table
    }

    fn push(&mut self, position: Position, cells: Vec<Value>, id_column: usize, written: &Located) -> Checked<()> {
        let Some(id) = cells[id_column].json().filter(|id| !id.is_null()).cloned() else {
            let hint = "write the id out; the id column is `_id` or `id`, else the first";
            return Err(Diagnostic::error(written.position, "this row has no fixed id", hint));
        };
        if let Some(earlier) = self.index.get(&text_of(&id)) {
            let message =
                format!("the id {} is used on line {} too", brief(&id.to_string()), self.rows[*earlier].position.line);
            let hint = "give each row an id of its own; the id column is `_id` or `id`, else the first";
            return Err(Diagnostic::error(written.position, message, hint));
        }
        self.index.insert(text_of(&id), self.rows.len());
        self.rows.push(Row { position, id, cells });
        Ok(())
    }
}
