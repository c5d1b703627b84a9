//! The dry run, the lifecycle, and the list of tests.

mod access;
mod answer;
mod data;
mod datum;
mod derived;
mod echo;
mod evaluation;
mod field_rules;
pub(crate) mod fields;
mod forms;
mod functions;
mod ids;
#[doc(hidden)]
pub mod json;
mod lifecycle;
mod listing;
mod look_ups;
pub(crate) mod marks;
mod mock;
#[cfg(test)]
mod mock_rules;
mod moves;
mod operators;
pub mod patch;
mod planner;
mod play;
mod protocol;
mod reach;
pub(crate) mod recipe;
mod rules;
mod search;
mod selection;
mod sending;
pub(crate) mod texts;
pub(crate) mod turns;
mod vacuous;
mod variables;
mod variation;
mod warnings;
mod world;

use std::collections::BTreeSet;

pub use answer::Answer;
pub use data::References;
pub use datum::Datum;
pub use lifecycle::{Lifecycle, LifecycleState, Verdict};
pub use listing::{Access, Example, Kind, Permit, Plan, Test};
pub use moves::Move;
#[doc(hidden)]
pub use protocol::StateRule as Guard;
pub use protocol::{Protocol, StateRule};
pub use sending::Sent;
pub use variation::{Change, Outcome, Variation};

use crate::diagnostic::Diagnostic;
use crate::model::Feature;

pub fn plan(feature: &Feature) -> (Plan, BTreeSet<Diagnostic>) {
    let stage = world::Stage::new(feature);
    let mut planner = match planner::Planner::new(&stage) {
        Ok(planner) => planner,
        Err(diagnostics) => return (Plan::default(), diagnostics),
    };
    derived::KINDS.iter().for_each(|derive| derive(&mut planner));
    warnings::add(&mut planner);
    look_ups::check_columns(&mut planner);
    forms::check(&mut planner);
    let planner::Planner { plan, diagnostics, .. } = { planner };
    let world::Stage { protocol, references, echoes, profiles, turns, .. } = stage;
    (Plan { protocol, references: references.take(), echoes, profiles, turns, ..plan }, diagnostics)
}
