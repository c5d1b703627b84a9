//! Each model's lifecycle, and the tests of its rules: transitions, refusals and links.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::planner::Planner;
use super::protocol::{self, Guard};
use super::search::{Search, Situation, free_resource};
use super::world::Handle;
use super::{Kind, Move};
use crate::diagnostic::{Diagnostic, brief};
use crate::limits;
use crate::model::{Case, Check, Role, Variable, text_of};

#[derive(Debug, Clone)]
pub struct Lifecycle {
    pub model: usize,
    pub background: usize,
    /// Indices into the feature's operations.
    pub operations: Vec<usize>,
    pub states: Vec<LifecycleState>,
}

#[derive(Debug, Clone)]
pub struct LifecycleState {
    pub name: String,
    /// The operations that create a document in this state.
    pub created_by: Vec<String>,
    /// One for each of the lifecycle's operations.
    pub verdicts: Vec<Verdict>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    /// With the name of the state that follows, if it is known.
    Allowed(Option<String>),
    Removes,
    Refused,
    /// No test could be made of it, and a warning says why.
    NotTestable {
        is_allowed: bool,
    },
}

impl Verdict {
    pub fn is_allowed(&self) -> bool {
        matches!(self, Self::Allowed(_) | Self::Removes | Self::NotTestable { is_allowed: true })
    }
}

/// The ways to one state, the shortest first.
type Ways<'s, 'a> = Vec<(&'s Situation<'a>, Handle)>;

/// The states in which an operation has no test, by the operation, the reason and what to do about it.
type Untested = IndexMap<(usize, String, String), Vec<String>>;

const FIXED: (&str, &str) = (
    "its URI does not choose the document that the case is about",
    "give the URI a path variable and look the document up by it, as in `findOne(id)`",
);

impl<'a> Planner<'a> {
    fn state_name(&self, model: usize, values: &[Json]) -> String {
        match (self.stage.protocol.state_fields[model].as_slice(), values) {
            ([_], [Json::String(text)]) if !text.is_empty() => text.clone(),
            (fields, _) => {
                let pairs = fields.iter().zip(values).map(|(field, value)| format!("{field} is {}", text_of(value)));
                pairs.collect::<Vec<_>>().join(" and ")
            }
        }
    }

    pub fn plan_lifecycle(&mut self, search: &Search<'a>, background: usize, model: usize) {
        let stage = self.stage;
        let is_here =
            |guard: &&Guard| guard.model == model && guard.cases.iter().any(|case| case.background == background);
        let guards: Vec<&Guard> = stage.protocol.guards.iter().filter(is_here).collect();
        if guards.is_empty() {
            return;
        }
        let mut states: IndexMap<Vec<Json>, Ways> = IndexMap::new();
        for situation in &search.situations {
            let created = situation.world.data.created(model).map(|id| (model, id.clone()));
            for handle in search.documents(situation, model).into_iter().chain(created) {
                if let Some(state) = situation.world.state_of(model, &handle.1) {
                    states.entry(state).or_default().push((situation, handle));
                }
            }
        }
        if states.len() * guards.len() > limits::LIFECYCLE_PAIRS {
            let (states, operations, most) = (states.len(), guards.len(), limits::LIFECYCLE_PAIRS);
            let message = format!("{states} states and {operations} operations make more than {most} tests");
            self.diagnostics.insert(Diagnostic::error(guards[0].cases[0].position, message, "split the feature"));
            return;
        }
        let operations = guards.iter().map(|guard| guard.operation).collect();
        let mut lifecycle = Lifecycle { model, background, operations, states: Vec::new() };
        let mut untested = Untested::new();
        let look = self.look(&search.situations[0], model);
        if let Some(position) = stage.feature.backgrounds[background].hypermedia.filter(|_| look.is_none()) {
            let name = &stage.feature.models[model].name;
            let message =
                format!("there are no tests of each {name}'s links by state: no case only reads one by its id");
            let hint = "describe the GET on its URI, with a path variable and without `is`, `that`, `@app-only` or `@mock-only`";
            self.diagnostics.insert(Diagnostic::warning(position, message, hint));
        }
        for (values, ways) in &states {
            let name = self.state_name(model, values);
            let (situation, (_, id)) = &ways[0];
            let Some(document) = situation.world.data.stored(model, id) else { continue };
            // A document that leaves a state field out is in whatever state the application gives it.
            if guards.iter().any(|guard| guard.allows(document).is_none()) {
                continue;
            }
            look.iter().for_each(|look| self.plan_links(look, &ways[0], &name));
            let verdicts =
                guards.iter().map(|guard| self.plan_pair(guard, ways, document, &name, &mut untested)).collect();
            let created_by = self.creations.iter().filter(|(of, state, _)| *of == model && state == values);
            let created_by = created_by.map(|(_, _, operation)| operation.clone()).collect();
            lifecycle.states.push(LifecycleState { name, created_by, verdicts });
        }
        for ((operation, reason, hint), states) in untested {
            let operation = &stage.feature.operations[operation];
            let test = format!("`{}` when {}", brief(&operation.name), brief(&states.join(", ")));
            self.warn_of_no_test(operation.example(), &test, &reason, &hint);
        }
        self.plan.lifecycles.push(lifecycle);
    }

    fn plan_pair(
        &mut self,
        guard: &Guard,
        ways: &Ways<'_, 'a>,
        document: &Json,
        state: &str,
        untested: &mut Untested,
    ) -> Verdict {
        let operation = &self.stage.feature.operations[guard.operation];
        let is_allowed = guard.allows(document) == Some(true);
        let applies = |case: &&Arc<Case>| {
            let is_plain = case.role == Role::Own && !case.is_on_missing && (is_allowed || case.conditions.is_empty());
            is_plain && !case.states.is_empty() && protocol::is_in(&case.states, document) == Some(true)
        };
        let own = operation.cases.iter().filter(applies).find(|case| case.is_successful() == is_allowed);
        let background = ways[0].0.world.background;
        let case = match (own, self.stage.feature.backgrounds[background].wrong_state) {
            (Some(case), _) => case.clone(),
            (None, Some((status, position))) if !is_allowed => {
                let checks = vec![Check::status_is(status, position)];
                let attempt = || Case { checks, is_turned_down: true, ..guard.cases[0].attempt() };
                self.derived_case(("refused", guard.operation, background), attempt)
            }
            (None, _) => return if is_allowed { Verdict::Allowed(None) } else { Verdict::Refused },
        };
        let case = self.on_any_document(&case);
        let mut fault = None;
        let ready = ways.iter().filter(|_| free_resource(&case).is_some()).find_map(|(situation, handle)| {
            let mut ready = situation.ready_for(&case, Some(handle))?;
            if is_allowed && ready.calls() == 0 {
                self.look_first(&mut ready, handle);
            }
            let mut after = ready.world.clone();
            let (case, _) = after.reuse(&case).map_err(|found| fault = Some(found.diagnostic)).ok()?;
            Some((ready, case, after, handle))
        });
        let Some((ready, case, after, (model, id))) = ready else {
            let (reason, hint) = match fault {
                Some(fault) => (fault.message, fault.hint),
                None if free_resource(&case).is_none() => (FIXED.0.to_owned(), FIXED.1.to_owned()),
                None => (
                    "its URI needs a second document, and no chain of cases leads to one there".to_owned(),
                    "add both documents to the Background, unless they cannot exist in that state".to_owned(),
                ),
            };
            untested.entry((guard.operation, reason, hint)).or_default().push(state.to_owned());
            return Verdict::NotTestable { is_allowed };
        };
        let name = &operation.name;
        let (title, verdict) = match after.state_of(*model, id).map(|values| self.state_name(*model, &values)) {
            _ if !is_allowed => (format!("{name} is refused when {state}"), Verdict::Refused),
            _ if after.data.stored(*model, id).is_none() => {
                (format!("{name} is allowed when {state}"), Verdict::Removes)
            }
            next => (format!("{name} is allowed when {state}"), Verdict::Allowed(next)),
        };
        let kind = if is_allowed { Kind::Transition } else { Kind::Refusal };
        self.add_call_test(kind, title, ready, &case);
        verdict
    }

    /// A case that spells out its resource's id, with that id left to the test.
    fn on_any_document(&mut self, case: &Arc<Case>) -> Arc<Case> {
        let name = case.resource.as_ref().and_then(|resource| resource.variable.as_ref());
        let is_spelled =
            |variable: &Variable| Some(&variable.name) == name && variable.is_fixed && variable.was_literal;
        let Some(at) = case.variables.iter().position(is_spelled) else { return case.clone() };
        self.derived_case(("on any document", case.id, case.background), || {
            let mut free = (**case).clone();
            free.variables[at].is_fixed = false;
            Case { role: if case.role == Role::Attempt { Role::Attempt } else { Role::Amended }, ..free }
        })
    }

    /// Reads a Background row before the call, so that there is a link to follow.
    fn look_first(&mut self, situation: &mut Situation<'a>, (model, _): &Handle) {
        let Some(look) = self.look(situation, *model) else { return };
        let mut world = situation.world.clone();
        if world.play(&look, look.position).is_ok() && world.gap.is_none() {
            situation.world = world;
            situation.moves.push(Move::call(&look));
        }
    }

    /// The GET of one document without its own checks, which may hold for its example alone.
    fn look(&mut self, situation: &Situation, model: usize) -> Option<Arc<Case>> {
        let background = situation.world.background;
        let position = situation.world.data.background.hypermedia?;
        let reader =
            self.stage.protocol.readers[model].as_ref().filter(|case| !case.tags.app_only && !case.tags.mock_only)?;
        let status = reader.checks.iter().filter(|check| check.is_on_status()).cloned();
        let checks = if reader.checks_status() { status.collect() } else { vec![Check::status_is(200, position)] };
        let look = self.derived_case(("for links", model, background), || Case { checks, ..reader.attempt() });
        Some(self.on_any_document(&look)).filter(|look| !look.variables[0].is_fixed)
    }

    fn plan_links(&mut self, look: &Arc<Case>, (situation, handle): &(&Situation<'a>, Handle), state: &str) {
        if let Some(ready) = situation.ready_for(look, Some(handle)) {
            self.add_call_test(
                Kind::Links,
                format!("{} links to the calls allowed when {state}", look.operation),
                ready,
                look,
            );
        }
    }
}
