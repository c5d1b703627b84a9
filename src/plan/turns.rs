//! The order in which the mock tries the cases of a route. The dry run and the mock both take the first turn whose
//! trigger fires, among the cases that the document's existence and state leave.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use crate::model::{Case, Feature};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// The request is the case's example, and its `that` holds.
    ExampleAndCondition,
    Example,
    Condition,
    Otherwise,
}

#[derive(Debug, Clone, Copy)]
pub struct Turn {
    /// Of two turns with one rank, that of the earlier case comes first.
    pub rank: usize,
    pub trigger: Trigger,
    /// The Rule's Background to whose tests it is limited.
    pub rule: Option<usize>,
}

/// By the case's id.
pub type Turns = HashMap<usize, Vec<Turn>>;

/// The tier, how far the case is from the running test's Background, its detail, and whether it fails.
type Precedence = (usize, usize, Reverse<usize>, bool);

fn precedences(case: &Case) -> Vec<(Precedence, Trigger, Option<usize>)> {
    use Trigger::{Condition, Example, ExampleAndCondition, Otherwise};
    let request = &case.request;
    let given = case.variables.iter().filter(|variable| variable.value.json().is_some());
    let detail = request.parts.len() + request.uploads.len() + given.count();
    let fails = !case.is_successful();
    // An example without any detail says less than a `that` does.
    let tiers = match (detail > 0 || request.body.is_some(), !case.conditions.is_empty()) {
        (true, true) => vec![(0, ExampleAndCondition), (2, Example), (3, Condition)],
        (false, true) => vec![(3, Condition)],
        (stands_out, false) => {
            vec![
                (if stands_out { 1 } else { 4 }, Example),
                (if fails && !case.is_on_missing { 6 } else { 5 }, Otherwise),
            ]
        }
    };
    let places = if case.background == 0 { vec![(1, None)] } else { vec![(0, Some(case.background)), (2, None)] };
    let turn = |(tier, trigger): (usize, Trigger), (distance, rule)| {
        let is_example = matches!(trigger, Example | ExampleAndCondition);
        ((tier, distance, Reverse(if is_example { detail } else { 0 }), is_example && fails), trigger, rule)
    };
    tiers.into_iter().flat_map(|tier| places.iter().map(move |place| turn(tier, *place))).collect()
}

pub fn of(feature: &Feature) -> Turns {
    let taught = feature.cases.iter().filter(|case| case.is_taught_to_the_mock());
    let all: Vec<_> = taught.map(|case| (case.id, precedences(case))).collect();
    let order = Vec::from_iter(all.iter().flat_map(|(_, own)| own).map(|turn| turn.0).collect::<BTreeSet<_>>());
    let turn = |(precedence, trigger, rule)| Turn { rank: order.partition_point(|it| *it < precedence), trigger, rule };
    all.into_iter().map(|(id, own)| (id, own.into_iter().map(turn).collect())).collect()
}
