//! What only the whole plan shows to be doubtful.

use serde_json::Value as Json;

use super::json;
use super::planner::Planner;
use crate::diagnostic::{Diagnostic, Position, brief, nearest};
use crate::limits;
use crate::model::{Background, Case, text_of};

impl Planner<'_> {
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
            self.diagnostics.insert(Diagnostic::warning(
                position,
                message,
                "move those steps to the feature's Background",
            ));
        }
    }

    pub fn warn_of_unreached_states(&mut self, is_cut_short: bool) {
        let seen = self.stage.seen_states.borrow();
        for case in &self.stage.feature.cases {
            let Some(resource) = &case.resource else { continue };
            for state in &case.states {
                if is_cut_short {
                    let message = format!("the search for states stopped after {} situations", limits::SITUATIONS);
                    self.diagnostics.insert(Diagnostic::warning(
                        state.position,
                        message,
                        "split the feature: the states beyond have no tests",
                    ));
                    return;
                }
                let start = (resource.model, state.field.clone(), String::new());
                let of_field = seen
                    .range(start..)
                    .take_while(|(model, field, _)| *model == resource.model && *field == state.field);
                let reached: Vec<Json> =
                    of_field.filter_map(|(_, _, value)| serde_json::from_str(value).ok()).collect();
                let is_reached = |named: &&Json| reached.iter().any(|value| json::equal(value, named));
                for named in state.allowed.iter().filter(|named| !is_reached(named)) {
                    if reached.iter().any(json::is_unknown) {
                        let message = format!(
                            "there are no tests of the state {}: only an expression may lead to it, and the build evaluates none",
                            brief(&text_of(named))
                        );
                        self.diagnostics.insert(Diagnostic::warning(
                            state.position,
                            message,
                            "add a Background row in that state",
                        ));
                        continue;
                    }
                    let texts: Vec<String> = reached.iter().filter(|value| !value.is_null()).map(text_of).collect();
                    let hint = match nearest(&text_of(named), texts.iter().map(String::as_str)) {
                        Some(near) => format!("did you mean `{near}`?"),
                        None if texts.is_empty() => format!(
                            "no {} has a field '{}'",
                            self.stage.feature.models[resource.model].name, state.field
                        ),
                        None => "add a Background row in that state, or a case whose effect leads to it".to_owned(),
                    };
                    let message = format!("the state {} is never reached", brief(&text_of(named)));
                    self.diagnostics.insert(Diagnostic::warning(state.position, message, hint));
                }
            }
        }
    }
}
