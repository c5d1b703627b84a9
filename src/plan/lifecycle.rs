//! Each model's lifecycle: the states that its documents can reach, and the ways to them.

use std::rc::Rc;

use indexmap::IndexMap;

use super::datum::Datum;
use super::protocol::StateRule;
use super::search::{Search, Situation};
use super::world::Handle;
use crate::diagnostic::Diagnostic;
use crate::limits;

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

/// What the tests of a lifecycle are made from.
pub struct Chart<'a> {
    pub model: usize,
    pub background: usize,
    pub rules: Vec<&'a StateRule>,
    pub states: Vec<Reached<'a>>,
}

pub struct Reached<'a> {
    pub name: String,
    /// A document in this state.
    pub document: Datum,
    /// The shortest come first.
    pub ways: Vec<(Rc<Situation<'a>>, Handle)>,
}

impl<'a> Chart<'a> {
    /// Nothing if no operation of this Background depends on the model's state.
    pub fn new(search: &Search<'a>, model: usize) -> Result<Option<Self>, Diagnostic> {
        let start = &search.situations[0].world;
        let background = start.background;
        let is_here =
            |rule: &&StateRule| rule.model == model && rule.cases.iter().any(|it| it.background == background);
        let rules: Vec<&StateRule> = start.stage.protocol.guards.iter().filter(is_here).collect();
        let mut states: IndexMap<String, Reached> = IndexMap::new();
        for situation in &search.situations {
            let data = &situation.world.data;
            let created = data.created(model).map(|id| (model, id.clone()));
            for handle in search.documents(situation, model).into_iter().chain(created) {
                if let Some((name, document)) = situation.world.state_name(&handle).zip(data.stored(model, &handle.1)) {
                    let reached = || Reached { name: name.clone(), document: document.clone(), ways: Vec::new() };
                    states.entry(name.clone()).or_insert_with(reached).ways.push((situation.clone(), handle));
                }
            }
        }
        if states.len() * rules.len() > limits::LIFECYCLE_PAIRS {
            let (states, operations, most) = (states.len(), rules.len(), limits::LIFECYCLE_PAIRS);
            let message = format!("{states} states and {operations} operations make more than {most} tests");
            return Err(Diagnostic::error(rules[0].cases[0].position, message, "split the feature"));
        }
        // A document that leaves a state field out is in whatever state the application gives it.
        let is_stated = |state: &Reached| rules.iter().all(|rule| rule.allows(&state.document).is_some());
        let states = states.into_values().filter(is_stated).collect();
        Ok((!rules.is_empty()).then_some(Self { model, background, rules, states }))
    }

    /// What the rules say, before the tests show where each call leads.
    pub fn lifecycle(&self) -> Lifecycle {
        let state = |state: &Reached| {
            let verdict = |rule: &&StateRule| match rule.allows(&state.document) {
                Some(true) => Verdict::Allowed(None),
                _ => Verdict::Refused,
            };
            let verdicts = self.rules.iter().map(verdict).collect();
            LifecycleState { name: state.name.clone(), created_by: Vec::new(), verdicts }
        };
        let operations = self.rules.iter().map(|rule| rule.operation).collect();
        let states = self.states.iter().map(state).collect();
        Lifecycle { model: self.model, background: self.background, operations, states }
    }
}
