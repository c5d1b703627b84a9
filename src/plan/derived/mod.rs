//! One file for each kind of test.

mod access;
mod anonymous;
mod case;
mod links;
mod missing;
mod pair;
mod reader;
mod refusal;
mod story;
mod transition;

use super::planner::Planner;

/// Each adds its tests to the plan, and warns of those that it cannot make.
pub const KINDS: &[fn(&mut Planner)] = &[
    story::derive,
    case::derive,
    transition::derive,
    refusal::derive,
    links::derive,
    missing::derive,
    anonymous::derive,
    access::derive,
];
