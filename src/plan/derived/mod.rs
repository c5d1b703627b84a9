//! One file for each kind of test.

mod accepted;
mod access;
mod anonymous;
mod case;
mod extra;
mod field_rules;
mod links;
mod malformed;
mod missing;
mod pair;
mod parents;
mod reader;
mod refusal;
mod story;
mod transition;
mod varied;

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
    derive_varied,
];

/// The kinds that change one thing in an operation's first successful case.
fn derive_varied(planner: &mut Planner) {
    for (index, operation) in planner.stage.feature.operations.iter().enumerate() {
        if let Some(original) = varied::Original::of(planner, index, operation) {
            for derive in [field_rules::derive, malformed::derive, extra::derive, parents::derive] {
                derive(planner, &original);
            }
        }
    }
}
