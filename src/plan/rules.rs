//! Finds the calls that contradict the feature's own rules on states and missing documents.

use serde_json::Value as Json;

use super::evaluation::Fault;
use super::world::{Knowledge, World};
use super::{json, protocol};
use crate::diagnostic::{Position, brief};
use crate::model::{Case, Role, text_of};

/// Whether the feature's rules let a call through.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gate {
    Open,
    Missing,
    Refused,
    Unknown,
}

impl World<'_> {
    pub fn gate(&self, case: &Case, variables: &[Json], resource: Option<&Json>) -> Gate {
        let named = || case.variables.iter().zip(variables).filter_map(|(variable, id)| Some((variable.model?, id)));
        if self.knowledge == Knowledge::Nothing || named().any(|(_, id)| json::is_unknown(id)) {
            return Gate::Unknown;
        }
        if named().any(|(model, id)| self.data.stored(model, id).is_none()) {
            return Gate::Missing;
        }
        match self.stage.protocol.guard(&case.operation).map(|guard| guard.allows(resource?)) {
            None | Some(Some(true)) => Gate::Open,
            Some(Some(false)) => Gate::Refused,
            Some(None) => Gate::Unknown,
        }
    }

    /// Fails where what a call expects contradicts the feature's own rules.
    pub fn respect_rules(
        &self,
        case: &Case,
        position: Position,
        gate: Gate,
        resource: Option<&Json>,
    ) -> Result<(), Fault> {
        let background = self.data.background;
        let name = brief(&case.operation);
        let operation = self.stage.feature.operations.iter().find(|operation| operation.name == case.operation);
        let cases = || operation.into_iter().flat_map(|operation| &operation.cases);
        let expects_success = case.is_successful() && (case.role != Role::Attempt || case.checks_status());
        let admits = |status| case.checks.iter().all(|check| check.admits(status));
        // Another actor or request may be turned down for reasons of its own, before any rule applies.
        let is_usual =
            |usual: &Case| case.role == Role::Attempt && usual.actor == case.actor && usual.request == case.request;
        let is_usual =
            operation.is_some_and(|operation| is_usual(operation.example()) && operation.example().is_successful());
        let contradicts = |rule: Option<(u16, Position)>| {
            expects_success || is_usual && rule.is_some_and(|(status, _)| !admits(status))
        };
        let state = resource.map(|document| self.describe_state(case, document)).unwrap_or_default();
        let fault = |message: String, hint: &str| Err(Fault::new(position, message, hint));
        let has_own_refusal = || cases().any(|own| !own.is_successful() && !own.states.is_empty());
        match gate {
            Gate::Missing
                if !case.is_on_missing && contradicts(background.missing) && !cases().any(|own| own.is_on_missing) =>
            {
                let hint = format!(
                    "it answers {}: write `tries` and check for that, or use an id that exists",
                    background.missing_status()
                );
                let is_certain = case
                    .variables
                    .iter()
                    .filter_map(|v| v.model)
                    .all(|model| self.data.created(model).next().is_none());
                Err(Fault {
                    is_certain,
                    ..Fault::new(position, format!("`{name}` is called on a document that does not exist here"), hint)
                })
            }
            Gate::Refused if expects_success || contradicts(background.wrong_state) && !has_own_refusal() => {
                let status = background.wrong_state_status();
                let hint = format!(
                    "it answers {status}: bring the document to an allowed state first, or write `tries` and check for {status}"
                );
                fault(format!("`{name}` is not allowed here, where {state}"), &hint)
            }
            Gate::Open if resource.is_some_and(|document| protocol::is_in(&case.states, document) == Some(false)) => {
                fault(
                    format!("this case of `{name}` does not apply here, where {state}"),
                    "run the case for that state",
                )
            }
            Gate::Open
                if is_usual
                    && cases()
                        .all(|own| own.is_successful() || own.request != case.request && own.conditions.is_empty()) =>
            {
                match case.exact_status() {
                    Some(status)
                        if cases().all(|own| {
                            own.checks_status() && !own.checks.iter().all(|c| c.admits(status)) || !own.is_successful()
                        }) && self.is_a_rule(status, case) =>
                    {
                        let reason = if state.is_empty() { "the document exists".to_owned() } else { state };
                        fault(
                            format!("`{name}` is allowed here, where {reason}, so it cannot answer {status}"),
                            "check the steps before it",
                        )
                    }
                    _ => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }

    /// Whether the Background gives this status to a rule that could apply to the case.
    fn is_a_rule(&self, status: u16, case: &Case) -> bool {
        let background = self.data.background;
        let is_guarded = self.stage.protocol.guard(&case.operation).is_some();
        let says = |rule: Option<(u16, Position)>| rule.is_some_and(|(stated, _)| stated == status);
        is_guarded && says(background.wrong_state) || case.resource.is_some() && says(background.missing)
    }

    fn describe_state(&self, case: &Case, document: &Json) -> String {
        let fields = case.resource.iter().flat_map(|resource| &self.stage.protocol.state_fields[resource.model]);
        let value =
            |field: &String| json::at(document, field).map_or("absent".to_owned(), |value| brief(&text_of(&value)));
        fields.map(|field| format!("'{field}' is {}", value(field))).collect::<Vec<_>>().join(" and ")
    }
}
