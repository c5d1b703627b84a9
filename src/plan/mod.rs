//! The dry run, the lifecycle, and the list of tests.

mod answer;
mod data;
mod echo;
mod evaluation;
mod ids;
pub mod json;
mod lifecycle;
mod missing;
pub mod patch;
mod planner;
mod play;
mod protocol;
mod reply;
mod rules;
mod search;
mod selection;
mod story;
mod vacuous;
mod warnings;
mod world;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use serde_json::Value as Json;

pub use answer::Answer;
pub use data::References;
pub use lifecycle::{Lifecycle, LifecycleState, Verdict};
pub use play::Sent;
pub use protocol::{Guard, Protocol};

use crate::diagnostic::{Diagnostic, Position};
use crate::model::{Case, Check, Feature, Memory, Tags};

#[derive(Debug, Clone, Default)]
pub struct Plan {
    pub tests: Vec<Test>,
    pub lifecycles: Vec<Lifecycle>,
    pub protocol: Protocol,
    pub references: References,
    /// Documents as they are stored, by model: the Background's, and those that the cases make of them.
    pub documents: Vec<Vec<Json>>,
    /// Exchanges as the dry run saw them, by operation.
    pub examples: BTreeMap<String, Vec<Example>>,
    /// What the mock states in place of a case's own checks, where its answer follows the request; by the case's id.
    pub echoes: HashMap<usize, Vec<Check>>,
}

#[derive(Debug, Clone)]
pub struct Test {
    pub kind: Kind,
    pub name: String,
    pub position: Position,
    pub background: usize,
    pub tags: Tags,
    pub moves: Vec<Move>,
    pub disabled: Option<String>,
    /// Why the mock cannot pass it.
    pub mock_gap: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Story,
    Case,
    Transition,
    Refusal,
    Links,
    Missing,
}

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
}

#[derive(Debug, Clone)]
pub struct Example {
    pub case: usize,
    pub status: Option<u16>,
    pub sent: Sent,
    pub answer: Option<Answer>,
}

impl Move {
    fn call(case: &Arc<Case>) -> Self {
        Self::Call { case: case.clone(), actor: None }
    }
}

pub fn plan(feature: &Feature) -> (Plan, BTreeSet<Diagnostic>) {
    let stage = world::Stage {
        feature,
        protocol: Protocol::new(feature),
        selection: selection::Selection::new(feature),
        echoes: echo::echoes(feature),
        references: RefCell::default(),
        loosened: RefCell::default(),
        seen_states: RefCell::default(),
    };
    let (plan, diagnostics) = planner::Planner::run(&stage);
    (Plan { protocol: stage.protocol, references: stage.references.take(), echoes: stage.echoes, ..plan }, diagnostics)
}
