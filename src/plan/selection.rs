//! Which case the mock will answer a request with. It mirrors the mock's own choice, as far as that can be known
//! without evaluating a `that`.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

use serde_json::Value as Json;

use super::protocol::same_states;
use crate::model::{Case, Feature, Part, key_of};
use crate::syntax::phrase::PartKind;

#[derive(Default)]
struct Route<'a> {
    has_conditions: bool,
    /// The cases without a `that`, less those that an earlier one makes useless as a default.
    defaults: Vec<&'a Arc<Case>>,
}

pub struct Selection<'a> {
    examples: HashMap<u64, Vec<&'a Arc<Case>>>,
    routes: HashMap<(String, String), Route<'a>>,
}

pub enum Choice<'a> {
    Case(&'a Arc<Case>),
    /// It depends on a `that`.
    Unknown,
    None,
}

fn is_parameter(part: &&Part) -> bool {
    matches!(part.kind, PartKind::Query | PartKind::FormField)
}

fn route_of(case: &Case) -> (String, String) {
    (case.request.method.clone(), case.request.path.shape())
}

/// A digest of what an example and a request must have in common. An example that leaves a variable open has none.
fn key(case: &Case, variables: Option<&Vec<String>>) -> u64 {
    let request = &case.request;
    let body = request.body.as_ref().map(|body| &body.value);
    let parameters: Vec<&Part> = request.parts.iter().filter(is_parameter).collect();
    BuildHasherDefault::<DefaultHasher>::new().hash_one((route_of(case), body, parameters, &request.uploads, variables))
}

fn is_distinctive(case: &Case) -> bool {
    case.request.values().next().is_some() || case.variables.iter().any(|variable| variable.value.json().is_some())
}

impl<'a> Selection<'a> {
    pub fn new(feature: &'a Feature) -> Self {
        let mut selection = Self { examples: HashMap::new(), routes: HashMap::new() };
        let mut seen = HashSet::new();
        for case in feature.cases.iter().filter(|case| case.is_taught_to_the_mock()) {
            let route = selection.routes.entry(route_of(case)).or_default();
            if !case.conditions.is_empty() {
                route.has_conditions = true;
                continue;
            }
            let kind = |case: &Case| (case.background, case.is_on_missing, case.is_successful());
            if !route.defaults.iter().any(|known| kind(known) == kind(case) && same_states(known, case)) {
                route.defaults.push(case);
            }
            let stated: Vec<Option<String>> = case.variables.iter().map(|v| v.value.json().map(key_of)).collect();
            let states: Vec<_> = case.states.iter().map(|state| (&state.field, &state.allowed)).collect();
            if seen.insert((&case.request, stated.clone(), states, kind(case))) {
                let all: Option<Vec<String>> = stated.into_iter().collect();
                selection.examples.entry(key(case, all.as_ref())).or_default().push(case);
            }
        }
        selection
    }

    pub fn answers_get(&self, path: &str) -> bool {
        let segments = || path.split(['?', '#']).next().unwrap_or_default().split('/');
        self.routes.keys().filter(|(method, _)| *method == "GET").any(|(_, shape)| {
            shape.split('/').count() == segments().count()
                && shape.split('/').zip(segments()).all(|(a, b)| a == b || a.contains('{'))
        })
    }

    /// The choice among the cases that `is_eligible`, of which those that `may_default` answer any request.
    pub fn choose(
        &self,
        sent: &Case,
        variables: &[Json],
        background: usize,
        is_eligible: impl Fn(&Case) -> bool,
        may_default: impl Fn(&Case) -> bool,
    ) -> Choice<'a> {
        let Some(route) = self.routes.get(&route_of(sent)) else { return Choice::None };
        let texts: Vec<String> = variables.iter().map(key_of).collect();
        let nearness = |case: &Case| (case.background == background, case.background == 0);
        let is_example = |case: &&Arc<Case>| {
            let mut given =
                case.variables.iter().zip(&texts).filter_map(|(variable, text)| Some((variable.value.json()?, text)));
            given.all(|(json, text)| key_of(json) == *text)
                && case.request.parts.iter().all(|part| sent.request.parts.contains(part))
                && is_eligible(case)
        };
        let rank = |case: &&Arc<Case>| {
            let detail = case.request.parts.len() + case.variables.iter().filter(|v| v.value.json().is_some()).count();
            (is_distinctive(case), nearness(case), detail, case.is_successful(), usize::MAX - case.id)
        };
        let found = [Some(&texts), None].into_iter().filter_map(|variables| self.examples.get(&key(sent, variables)));
        let example = found.flatten().copied().filter(is_example).max_by_key(rank);
        let defaults = route.defaults.iter().copied().filter(|case| is_eligible(case) && may_default(case));
        match example {
            Some(case) if is_distinctive(case) => Choice::Case(case),
            _ if route.has_conditions => Choice::Unknown,
            _ => {
                example.or_else(|| defaults.rev().max_by_key(|case| nearness(case))).map_or(Choice::None, Choice::Case)
            }
        }
    }
}
