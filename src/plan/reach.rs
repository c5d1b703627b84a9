//! Which tests can be made on a server that is already running, of which they have only the address.

use super::listing::Test;
use super::moves::Move;
use crate::model::{Case, Feature, Value};

impl Test {
    /// Why it cannot be made there.
    pub(crate) fn obstacle(&self, feature: &Feature, has_database: bool) -> Option<&'static str> {
        let background = &feature.backgrounds[self.background];
        let mut cases = Vec::from_iter(self.moves.iter().flat_map(Move::cases));
        let actors =
            self.moves.iter().filter_map(|it| if let Move::Call { actor, .. } = it { actor.as_ref() } else { None });
        let actors = Vec::from_iter(actors.chain(cases.iter().map(|case| &case.actor)).cloned());
        cases.extend(actors.iter().filter_map(|actor| feature.sign_in_case(self.background, actor)));
        if !background.collaborations.is_empty() || cases.iter().any(|case| !case.collaborations.is_empty()) {
            return Some("a running server's collaborators cannot be mocked");
        } else if cases.iter().any(|case| case.request.job.is_some()) {
            return Some("a running server's jobs cannot be run");
        }
        // A refusal may be of a value that names a row, which only the operation's other cases show.
        let siblings = cases.iter().filter_map(|case| feature.operation(&case.operation)).flat_map(|it| &it.cases);
        let has_a_row = |step: &Move| match step {
            Move::Use(..) => true,
            Move::Check(check, _) => reads_data(&check.value),
            _ => false,
        };
        let needs_data = cases.iter().copied().chain(siblings).any(|case| touches_data(case))
            || self.moves.iter().any(has_a_row)
            || actors.iter().any(|actor| background.documents.contains_key(actor))
            || background.checks.iter().any(|check| reads_data(&check.value))
            || background.other_tables.is_some();
        (needs_data && !has_database).then_some("it needs seeded rows or checks stored data, and no `jdbcUrl` is set")
    }
}

fn touches_data(case: &Case) -> bool {
    case.resource.is_some()
        || !case.effects.is_empty()
        || case.variables.iter().any(|variable| variable.model.is_some())
        || case.values().any(reads_data)
}

fn reads_data(value: &Value) -> bool {
    value.expressions().iter().any(|expression| expression.reads_a_model())
}
