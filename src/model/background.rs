//! The Background: the data that every test starts from, and the rules of the whole feature.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use serde_json::Value as Json;

use super::check::Check;
use super::collaborator::Collaboration;
use super::request::{Body, Part, Request};
use super::value::{Value, key_of};
use crate::diagnostic::Position;
use crate::syntax::phrase::RuleKind;

/// The name of the document in a form, and of the body in an envelope.
pub const IT: &str = "it";

/// The feature's Background, or a Rule's laid over it.
#[derive(Debug, Clone, Default)]
pub struct Background {
    pub rule: Option<String>,
    pub tables: Vec<Arc<Table>>,
    pub rules: BTreeMap<RuleKind, Rule>,
    /// The first release had these two rules here.
    #[doc(hidden)]
    pub wrong_state: Option<(u16, Position)>,
    #[doc(hidden)]
    pub missing: Option<(u16, Position)>,
    /// What every successful answer meets, where the status does not tell.
    pub success: Option<Check>,
    pub forms: Vec<Form>,
    pub envelope: Option<(Value, Position)>,
    pub pauses_jobs: bool,
    pub other_tables: Option<OtherTables>,
    pub signed_in_headers: Vec<(Part, Position)>,
    /// The `acts as` steps, by actor.
    pub documents: BTreeMap<String, (Value, Position)>,
    pub hypermedia: Option<Position>,
    pub sign_ins: Vec<SignIn>,
    pub actor_headers: Vec<(String, Part)>,
    pub defaults: Request,
    pub checks: Vec<Check>,
    pub may_change: Vec<usize>,
    pub collaborations: Vec<Collaboration>,
}

/// An `… answers` step.
#[derive(Debug, Clone)]
pub struct Rule {
    pub position: Position,
    pub status: u16,
    pub body: Option<Value>,
    pub is_mock_only: bool,
}

/// The step `nothing else is stored`.
#[derive(Debug, Clone)]
pub struct OtherTables {
    pub position: Position,
    pub excepted: Vec<String>,
}

/// An `is shown as` step.
#[derive(Debug, Clone)]
pub struct Form {
    pub position: Position,
    pub model: usize,
    /// Empty for the model's usual form.
    pub name: String,
    pub value: Value,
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
    Basic {
        password: String,
    },
    Form {
        password: String,
        uri: String,
    },
    /// The feature has the case that makes this call, by the step's line.
    Calling {
        operation: String,
        body: Option<Body>,
    },
    Claims(Json),
    /// The principal that the application loads.
    User,
}

impl Table {
    /// The cells of a column, each with its row.
    pub fn column(&self, name: &str) -> impl Iterator<Item = (&Value, &Row)> {
        let at = self.columns.iter().position(|column| column == name);
        self.rows.iter().filter_map(move |row| Some((row.cells.get(at?)?, row)))
    }

    /// Whether a row has this id, or this value in the column that stands for it.
    pub fn has(&self, key: Option<&str>, value: &Json) -> bool {
        let wanted = key_of(value);
        match key {
            Some(column) => self.column(column).any(|(cell, _)| cell.json().is_some_and(|json| key_of(json) == wanted)),
            None => self.index.contains_key(&wanted),
        }
    }
}

impl Rule {
    /// What a test expects of a call that it turns down.
    pub fn checks(&self) -> Vec<Check> {
        let body = self.body.iter().map(|body| Check::body_is(body.clone(), self.position));
        [Check::status_is(self.status, self.position)].into_iter().chain(body).collect()
    }
}

impl Background {
    pub fn table(&self, model: usize) -> Option<&Table> {
        self.tables.iter().find(|table| table.model == model).map(|table| &**table)
    }

    /// The status with which the mock turns such a call down.
    pub fn status(&self, kind: RuleKind) -> u16 {
        self.rules.get(&kind).map(|rule| rule.status).unwrap_or(match kind {
            RuleKind::Anonymous => 401,
            RuleKind::Missing => 404,
            RuleKind::Forbidden => 403,
            RuleKind::WrongState => 409,
            RuleKind::Invalid => 400,
        })
    }

    pub fn wrong_state_status(&self) -> u16 {
        self.status(RuleKind::WrongState)
    }

    pub fn missing_status(&self) -> u16 {
        self.status(RuleKind::Missing)
    }

    pub fn form(&self, model: usize, name: &str) -> Option<&Form> {
        self.forms.iter().find(|form| form.model == model && form.name == name)
    }

    pub fn sign_in(&self, actor: &str) -> Option<&SignIn> {
        self.sign_ins.iter().find(|sign_in| sign_in.actor == actor)
    }

    /// Those who sign in, then those who have a header of their own.
    pub fn signed_in_actors(&self) -> Vec<&str> {
        let with_headers = self.actor_headers.iter().map(|(actor, _)| actor.as_str());
        let all: indexmap::IndexSet<&str> =
            self.sign_ins.iter().map(|it| it.actor.as_str()).chain(with_headers).collect();
        all.into_iter().collect()
    }

    pub fn is_signed_in(&self, actor: &str) -> bool {
        self.sign_in(actor).is_some() || self.actor_headers.iter().any(|(known, _)| known == actor)
    }
}
