//! What the tests of transitions and refusals share: an operation in a state, and the way there.

use std::sync::Arc;

use super::reader;
use crate::diagnostic::Diagnostic;
use crate::model::{Case, Role};
use crate::plan::lifecycle::{Chart, Reached, Verdict};
use crate::plan::listing::Kind;
use crate::plan::planner::Planner;
use crate::plan::protocol::{self, StateRule};
use crate::plan::search::{Situation, free_resource};
use crate::plan::world::{Handle, World};

pub struct Pair<'c, 'a> {
    pub chart: &'c Chart<'a>,
    pub state: &'c Reached<'a>,
    pub rule: &'a StateRule,
    pub is_allowed: bool,
    /// The lifecycle, the row and the column of its verdict.
    cell: [usize; 3],
}

/// A call that has been tried in the pair's state.
pub struct Trial<'a> {
    pub ready: Situation<'a>,
    pub case: Arc<Case>,
    pub after: World<'a>,
    pub document: Handle,
}

pub fn all<'c, 'a>(charts: &'c [Chart<'a>]) -> impl Iterator<Item = Pair<'c, 'a>> {
    let states =
        charts.iter().enumerate().flat_map(|chart| chart.1.states.iter().enumerate().map(move |it| (chart, it)));
    states.flat_map(|((index, chart), (row, state))| {
        chart.rules.iter().enumerate().map(move |(column, rule)| {
            let is_allowed = rule.allows(&state.document) == Some(true);
            Pair { chart, state, rule, is_allowed, cell: [index, row, column] }
        })
    })
}

impl<'a> Pair<'_, 'a> {
    /// The case that the feature has for it.
    pub fn own_case(&self, planner: &Planner<'a>) -> Option<&'a Arc<Case>> {
        let applies = |case: &&Arc<Case>| {
            let is_plain =
                case.role == Role::Own && !case.is_on_missing && (self.is_allowed || case.conditions.is_empty());
            is_plain && !case.states.is_empty() && protocol::is_in(&case.states, &self.state.document) == Some(true)
        };
        let cases = &planner.stage.feature.operations[self.rule.operation].cases;
        cases.iter().filter(applies).find(|case| case.is_successful() == self.is_allowed)
    }

    /// Adds the test of its verdict.
    pub fn add_test(&self, planner: &mut Planner<'a>, kind: Kind, ready: Situation<'a>, case: &Arc<Case>) {
        let verdict = if self.is_allowed { "allowed" } else { "refused" };
        let name = format!("{} is {verdict} when {}", case.operation, self.state.name);
        planner.add_call_test(kind, name, ready, case).state = Some((self.cell[0], self.cell[1]));
    }

    pub fn decide(&self, planner: &mut Planner, verdict: Verdict) {
        planner.plan.lifecycles[self.cell[0]].states[self.cell[1]].verdicts[self.cell[2]] = verdict;
    }

    /// Takes the case to a document in this state, or notes why that cannot be done.
    pub fn try_out(&self, planner: &mut Planner<'a>, case: &Arc<Case>) -> Option<Trial<'a>> {
        let case = planner.on_any_document(case);
        let mut fault = None;
        let trial = self.state.ways.iter().filter(|_| free_resource(&case).is_some()).find_map(|(way, document)| {
            let mut ready = way.ready_for(&case, Some(document))?;
            if self.is_allowed && ready.calls() == 0 {
                reader::read_first(planner, &mut ready, document.0);
            }
            let mut after = ready.world.clone();
            if after.permits(&case, &after.as_allowed(&case).actor) == Some(false) {
                let hint = "add an actor who may, or a Background row in that state that one of them may use";
                fault = Some(Diagnostic::warning(case.position, "no actor may call it there", hint));
                return None;
            }
            let (case, _) = after.reuse(&case).map_err(|found| fault = Some(found.diagnostic)).ok()?;
            Some(Trial { ready, case, after, document: document.clone() })
        });
        if trial.is_none() {
            let (reason, hint) = match &fault {
                Some(fault) => (fault.message.as_str(), fault.hint.as_str()),
                None if free_resource(&case).is_none() => (
                    "its URI does not choose the document that the case is about",
                    "give the URI a path variable and look the document up by it, as in `findOne(id)`",
                ),
                None => (
                    "its URI needs a second document, and no chain of cases leads to one there",
                    "add both documents to the Background, unless they cannot exist in that state",
                ),
            };
            let cause = (self.cell[0], self.rule.operation, reason.to_owned(), hint.to_owned());
            planner.untested.entry(cause).or_default().insert(self.cell[1]);
            self.decide(planner, Verdict::NotTestable { is_allowed: self.is_allowed });
        }
        trial
    }
}
