//! Finds the calls that contradict the feature's own rules on callers, states and missing documents.

use std::sync::Arc;

use super::datum::{Datum, any};
use super::evaluation::Fault;
use super::protocol;
use super::world::{Knowledge, World};
use crate::diagnostic::{Position, brief};
use crate::model::{Case, Operation, Role, Rule};
use crate::syntax::phrase::RuleKind;

/// Whether the feature's rules let a call through.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Gate {
    Open,
    Shut(RuleKind),
    Unknown,
}

/// A case where it is played, with the document that it is about there.
struct Call<'c> {
    case: &'c Case,
    operation: Option<&'c Operation>,
    position: Position,
    resource: Option<&'c Datum>,
}

impl Call<'_> {
    /// All the cases of its operation.
    fn cases(&self) -> impl Iterator<Item = &Arc<Case>> {
        self.operation.into_iter().flat_map(|operation| &operation.cases)
    }

    fn expects_success(&self) -> bool {
        self.case.is_successful() && (self.case.role != Role::Attempt || self.case.checks_status())
    }

    /// Another actor or request may be turned down for reasons of its own, before any rule applies.
    fn is_usual(&self) -> bool {
        let is_like = |usual: &Case| usual.actor == self.case.actor && usual.request == self.case.request;
        let example = self.operation.map(Operation::example);
        self.case.role == Role::Attempt && example.is_some_and(|usual| is_like(usual) && usual.is_successful())
    }

    fn contradicts(&self, rule: Option<&Rule>) -> bool {
        let admits = |status| self.case.checks.iter().all(|check| check.admits(status));
        self.expects_success() || self.is_usual() && rule.is_some_and(|rule| !admits(rule.status))
    }
}

impl World<'_> {
    pub fn gate(&self, case: &Case, variables: &[Datum], resource: Option<&Datum>) -> Gate {
        let named = || case.variables.iter().zip(variables).filter_map(|(variable, id)| Some((variable.model?, id)));
        let caller = self.caller_of(case);
        if caller.is_none()
            && self.data.background.rules.contains_key(&RuleKind::Anonymous)
            && self.stage.protocol.private.contains(&case.operation)
        {
            return Gate::Shut(RuleKind::Anonymous);
        }
        if self.knowledge == Knowledge::Nothing || named().any(|(_, id)| id.is_unknown()) {
            return Gate::Unknown;
        }
        if named().any(|(model, id)| self.data.stored(model, id).is_none()) {
            return Gate::Shut(RuleKind::Missing);
        }
        let verdicts = Vec::from_iter(
            self.restrictions(case).map(|it| self.is_allowed_by(it, case, variables, caller.unwrap_or(""))),
        );
        match any(verdicts.iter().copied()) {
            Some(false) if !verdicts.is_empty() => return Gate::Shut(RuleKind::Forbidden),
            None if !case.is_successful() || case.role == Role::Attempt => return Gate::Unknown,
            _ => {}
        }
        match self.stage.protocol.guard(&case.operation).map(|guard| guard.allows(resource?)) {
            None | Some(Some(true)) => Gate::Open,
            Some(Some(false)) => Gate::Shut(RuleKind::WrongState),
            Some(None) => Gate::Unknown,
        }
    }

    /// Fails where what a call expects contradicts the feature's own rules.
    pub fn respect_rules(
        &self,
        case: &Case,
        position: Position,
        gate: Gate,
        resource: Option<&Datum>,
    ) -> Result<(), Fault> {
        let operation = self.stage.feature.operation(&case.operation);
        let call = Call { case, operation, position, resource };
        let fault = match gate {
            Gate::Shut(RuleKind::Missing) => self.fault_on_missing(&call),
            Gate::Shut(RuleKind::WrongState) => self.fault_when_refused(&call),
            Gate::Shut(kind) => self.fault_of_the_caller(&call, kind),
            Gate::Open => self.fault_of_another_state(&call).or_else(|| self.fault_when_allowed(&call)),
            Gate::Unknown => None,
        };
        fault.map_or(Ok(()), Err)
    }

    fn fault_of_the_caller(&self, call: &Call, kind: RuleKind) -> Option<Fault> {
        call.expects_success().then(|| {
            let (actor, name) = (brief(self.actor_of(call.case)), brief(&call.case.operation));
            let reason = if kind == RuleKind::Anonymous { "without signing in" } else { "here" };
            let status = self.data.background.status(kind);
            let hint = format!("it answers {status}: let another actor call, or write `tries` and check for {status}");
            Fault::new(call.position, format!("`{actor}` may not call `{name}` {reason}"), hint)
        })
    }

    fn fault_on_missing(&self, call: &Call) -> Option<Fault> {
        let (case, background) = (call.case, self.data.background);
        if case.is_on_missing
            || !call.contradicts(background.rules.get(&RuleKind::Missing))
            || call.cases().any(|own| own.is_on_missing)
        {
            return None;
        }
        let status = background.missing_status();
        let hint = format!("it answers {status}: write `tries` and check for that, or use an id that exists");
        let message = format!("`{}` is called on a document that does not exist here", brief(&case.operation));
        let mut models = case.variables.iter().filter_map(|variable| variable.model);
        let is_certain = models.all(|model| self.data.created(model).next().is_none());
        Some(Fault { is_certain, ..Fault::new(call.position, message, hint) })
    }

    fn fault_when_refused(&self, call: &Call) -> Option<Fault> {
        let background = self.data.background;
        let has_own_refusal = || call.cases().any(|own| !own.is_successful() && !own.states.is_empty());
        (call.expects_success() || call.contradicts(background.rules.get(&RuleKind::WrongState)) && !has_own_refusal()).then(|| {
            let (name, state) = (brief(&call.case.operation), self.describe_state(call));
            let status = background.wrong_state_status();
            let hint = format!(
                "it answers {status}: bring the document to an allowed state first, or write `tries` and check for {status}"
            );
            Fault::new(call.position, format!("`{name}` is not allowed here, where {state}"), hint)
        })
    }

    fn fault_of_another_state(&self, call: &Call) -> Option<Fault> {
        (protocol::is_in(&call.case.states, call.resource?) == Some(false)).then(|| {
            let (name, state) = (brief(&call.case.operation), self.describe_state(call));
            let message = format!("this case of `{name}` does not apply here, where {state}");
            Fault::new(call.position, message, "run the case for that state")
        })
    }

    /// An attempt that expects the status of a rule, where neither the rule nor a case could give it.
    fn fault_when_allowed(&self, call: &Call) -> Option<Fault> {
        let case = call.case;
        let status = case.exact_status().filter(|status| call.is_usual() && self.is_a_rule(*status, case))?;
        let could_give_it = |own: &Arc<Case>| match own.is_successful() {
            true => !own.checks_status() || own.checks.iter().all(|check| check.admits(status)),
            false => own.request == case.request || !own.conditions.is_empty(),
        };
        (!call.cases().any(could_give_it)).then(|| {
            let (name, state) = (brief(&case.operation), self.describe_state(call));
            let reason = if state.is_empty() { "the document exists".to_owned() } else { state };
            let message = format!("`{name}` is allowed here, where {reason}, so it cannot answer {status}");
            Fault::new(call.position, message, "check the steps before it")
        })
    }

    /// Whether the Background gives this status to a rule that could apply to the case.
    fn is_a_rule(&self, status: u16, case: &Case) -> bool {
        let background = self.data.background;
        let is_guarded = self.stage.protocol.guard(&case.operation).is_some();
        let says = |kind| background.rules.get(&kind).is_some_and(|rule| rule.status == status && rule.body.is_none());
        case.guise == crate::model::Guise::Own
            && !says(RuleKind::Invalid)
            && (is_guarded && says(RuleKind::WrongState) || case.resource.is_some() && says(RuleKind::Missing))
    }

    fn describe_state(&self, call: &Call) -> String {
        let Some(document) = call.resource else { return String::new() };
        let fields = call.case.resource.iter().flat_map(|resource| &self.stage.protocol.state_fields[resource.model]);
        let value = |field: &String| document.at(field).map_or("absent".to_owned(), |value| brief(&value.text()));
        fields.map(|field| format!("'{field}' is {}", value(field))).collect::<Vec<_>>().join(" and ")
    }
}
