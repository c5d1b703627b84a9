//! What a test does, one move after the other.

use std::sync::Arc;

use serde_json::Value as Json;

use super::variation::Variation;
use crate::model::{Case, Check, Memory};

#[derive(Debug, Clone)]
pub enum Move {
    /// Makes a document of a model the one that path variables name.
    Use(usize, Json),
    /// With the actor, where a story names another than the case does.
    Call {
        case: Arc<Case>,
        actor: Option<String>,
    },
    /// With the line of the Examples row that it was read in.
    Check(Arc<Check>, usize),
    Remember(Arc<Memory>),
    /// Changes the request of the next call.
    Vary(Box<Variation>),
    /// Takes the data back to the Background.
    StartOver,
    /// The first of the cases whose `it is allowed` steps hold, else the refusal.
    Either {
        cases: Vec<Arc<Case>>,
        refusal: Arc<Case>,
    },
}

impl Move {
    /// The cases that it may call.
    pub fn cases(&self) -> Vec<&Arc<Case>> {
        match self {
            Self::Call { case, .. } => vec![case],
            Self::Either { cases, refusal } => cases.iter().chain([refusal]).collect(),
            _ => Vec::new(),
        }
    }
    pub(super) fn call(case: &Arc<Case>) -> Self {
        Self::Call { case: case.clone(), actor: None }
    }
}
