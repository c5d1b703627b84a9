//! The order in which the mock tries the cases of a route. The dry run and the mock both take the first turn whose
//! trigger fires, among the cases that the document's existence and state leave.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::marks::{Profile, Profiles};
use super::protocol::Protocol;
use crate::model::{Case, Feature};
use crate::syntax::phrase::RuleKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Trigger {
    /// The request is another case's example, and this one's `that` holds for it now but not on the Background.
    NewCondition,
    /// The request is the case's example, and its `that` holds.
    ExampleAndCondition,
    Example,
    /// The request is the case's example, and comes from the case's actor.
    OwnExample,
    Condition,
    /// Of the cases with this rank, the one whose marks are nearest.
    Nearest,
    Otherwise,
}

impl Trigger {
    pub fn needs_example(self) -> bool {
        matches!(self, Self::Example | Self::ExampleAndCondition | Self::OwnExample)
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Turn {
    /// Of two turns with one rank, the caller's own example comes first, and else the earlier case.
    pub rank: usize,
    pub trigger: Trigger,
    /// The Rule's Background to whose tests it is limited.
    pub rule: Option<usize>,
    /// Whether the request must have just the case's marks.
    pub needs_marks: bool,
}

/// By the case's id.
pub type Turns = HashMap<usize, Vec<Turn>>;

/// The tier, how far the case is from the running test's Background, its detail, and whether it fails.
type Precedence = (usize, usize, Reverse<usize>, bool);

/// Whether it describes the refusal of its actor, who could not have made the call succeed with other values.
fn refuses_its_actor(case: &Case, feature: &Feature, protocol: &Protocol) -> bool {
    let background = &feature.backgrounds[case.background];
    let has_status = |kind| case.status() == Some(background.status(kind));
    let is_private = background.rules.contains_key(&RuleKind::Anonymous) && protocol.private.contains(&case.operation);
    let is_restricted = protocol.restrictions.get(&case.operation).is_some_and(|rules| !rules.is_empty());
    let is_refusal = is_private && has_status(RuleKind::Anonymous) || is_restricted && has_status(RuleKind::Forbidden);
    is_refusal && !case.is_successful() && !case.is_on_missing && case.conditions.is_empty()
}

fn precedences(case: &Case, profile: &Profile, refuses_its_actor: bool) -> Vec<(Precedence, Turn)> {
    use Trigger::{Condition, Example, ExampleAndCondition, Nearest, NewCondition, Otherwise, OwnExample};
    const BY_MARKS: usize = 7;
    let request = &case.request;
    let given = case.variables.iter().filter(|variable| variable.value.json().is_some());
    let detail = request.parts.len() + request.uploads.len() + given.count();
    let fails = !case.is_successful();
    // An example without any detail says less than a `that` does.
    let mut tiers = match (detail > 0 || request.body.is_some(), !case.conditions.is_empty()) {
        _ if refuses_its_actor => vec![(0, OwnExample)],
        (true, true) => vec![(2, ExampleAndCondition), (4, Example), (5, Condition)],
        (false, true) => vec![(5, Condition)],
        (stands_out, false) if fails && !case.is_on_missing => {
            vec![(if stands_out { 3 } else { 6 }, Example), (9, Otherwise)]
        }
        (stands_out, false) => vec![(if stands_out { 3 } else { 6 }, Example), (8, Nearest)],
    };
    tiers.extend((fails && !case.conditions.is_empty()).then_some((1, NewCondition)));
    tiers.extend((profile.fails_by_marks && !refuses_its_actor).then_some((BY_MARKS, Otherwise)));
    let places = if case.background == 0 { vec![(1, None)] } else { vec![(0, Some(case.background)), (2, None)] };
    let turn = |(tier, trigger): (usize, Trigger), (distance, rule)| {
        let is_example = trigger.needs_example();
        let needs_marks = tier == BY_MARKS || is_example && profile.is_outdone;
        let precedence = (tier, distance, Reverse(if is_example { detail } else { 0 }), is_example && fails);
        (precedence, Turn { rank: 0, trigger, rule, needs_marks })
    };
    tiers.into_iter().flat_map(|tier| places.iter().map(move |place| turn(tier, *place))).collect()
}

pub fn of(feature: &Feature, protocol: &Protocol, profiles: &Profiles) -> Turns {
    let taught = feature.cases.iter().filter(|case| case.is_taught_to_the_mock());
    let own = |case: &Case| precedences(case, &profiles[&case.id], refuses_its_actor(case, feature, protocol));
    let all: Vec<_> = taught.map(|case| (case.id, own(case))).collect();
    let order = Vec::from_iter(all.iter().flat_map(|(_, own)| own).map(|turn| turn.0).collect::<BTreeSet<_>>());
    let turn = |(precedence, turn)| Turn { rank: order.partition_point(|it| *it < precedence), ..turn };
    all.into_iter().map(|(id, own)| (id, own.into_iter().map(turn).collect())).collect()
}
