//! The Background: the data that every test starts from, and the rules of the whole feature.

use std::collections::HashMap;
use std::sync::Arc;

use serde_json::Value as Json;

use super::check::Check;
use super::collaborator::Collaboration;
use super::request::{Part, Request};
use super::value::Value;
use crate::diagnostic::Position;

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
}
