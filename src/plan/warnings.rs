//! What only the whole plan shows to be doubtful.

use super::datum::Datum;
use super::planner::Planner;
use crate::diagnostic::{Diagnostic, Position, brief, nearest};
use crate::limits;
use crate::model::{Background, Case};

pub fn add(planner: &mut Planner) {
    for ((lifecycle, operation, reason, hint), states) in std::mem::take(&mut planner.untested) {
        let operation = &planner.stage.feature.operations[operation];
        let names =
            Vec::from_iter(states.iter().map(|at| planner.plan.lifecycles[lifecycle].states[*at].name.as_str()));
        let test = format!("`{}` when {}", brief(&operation.name), brief(&names.join(", ")));
        planner.warn_of_no_test(operation.example(), &test, &reason, &hint);
    }
    planner.warn_of_unreached_states();
    planner.diagnostics.extend(std::mem::take(&mut planner.vacuous).warnings());
}

impl Planner<'_> {
    pub fn warn(&mut self, position: Position, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics.insert(Diagnostic::warning(position, message, hint));
    }

    /// Says at the case's line why a test that the feature's rules call for is not there.
    pub fn warn_of_no_test(&mut self, case: &Case, test: &str, reason: &str, hint: &str) {
        let warning = Diagnostic::warning(case.position, format!("there is no test of {test}: {reason}"), hint);
        self.diagnostics.extend((!case.tags.disabled).then_some(warning));
    }

    /// A test has one Background, so a case of another Rule runs without what that Rule says of its requests.
    pub fn warn_of_another_rule(&mut self, case: &Case, background: usize, position: Position) {
        let [theirs, ours] = [case.background, background].map(|index| &self.stage.feature.backgrounds[index]);
        let signs_in =
            |background: &Background| background.sign_ins.iter().find(|s| s.actor == case.actor).map(|s| s.position);
        let lacks_header =
            theirs.actor_headers.iter().any(|header| header.0 == case.actor && !ours.actor_headers.contains(header));
        let lacks_default = theirs.defaults.parts.iter().any(|part| !ours.defaults.parts.contains(part));
        if case.background > 0
            && (lacks_header || lacks_default || signs_in(theirs).is_some() && signs_in(ours).is_none())
        {
            let message = format!(
                "`{}` runs here without its own Rule's sign-in, headers or request defaults",
                brief(&case.operation)
            );
            self.warn(position, message, "move those steps to the feature's Background");
        }
    }

    fn warn_of_unreached_states(&mut self) {
        let is_cut_short = self.is_cut_short();
        let seen = self.stage.seen_states.borrow();
        for case in &self.stage.feature.cases {
            let Some(resource) = &case.resource else { continue };
            for state in &case.states {
                if is_cut_short {
                    let message = format!("the search for states stopped after {} situations", limits::SITUATIONS);
                    return self.warn(state.position, message, "split the feature: the states beyond have no tests");
                }
                let reached =
                    Vec::from_iter(seen.get(&(resource.model, state.field.clone())).into_iter().flatten().cloned());
                let is_reached = |named: &Datum| reached.iter().any(|value| value.equals(named));
                for named in state.allowed.iter().map(Datum::from).filter(|named| !is_reached(named)) {
                    if reached.iter().any(Datum::is_unknown) {
                        let message = format!(
                            "there are no tests of the state {}: only an expression may lead to it, and the build evaluates none",
                            brief(&named.text())
                        );
                        self.warn(state.position, message, "add a Background row in that state");
                        continue;
                    }
                    let texts: Vec<String> = reached.iter().filter(|value| !value.is_null()).map(Datum::text).collect();
                    let hint = match nearest(&named.text(), texts.iter().map(String::as_str)) {
                        Some(near) => format!("did you mean `{near}`?"),
                        None if texts.is_empty() => format!(
                            "no {} has a field '{}'",
                            self.stage.feature.models[resource.model].name, state.field
                        ),
                        None => "add a Background row in that state, or a case whose effect leads to it".to_owned(),
                    };
                    let message = format!("the state {} is never reached", brief(&named.text()));
                    self.warn(state.position, message, hint);
                }
            }
        }
    }
}
