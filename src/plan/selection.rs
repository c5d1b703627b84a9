//! Finds the turns that may answer a request, without trying each of a route's thousands of examples.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::datum::Datum;
use super::turns::{Trigger, Turn, Turns};
use crate::limits;
use crate::model::{Case, Feature, key_of};

type Offer<'a> = (Turn, &'a Case);

#[derive(Default)]
struct Route<'a> {
    /// The turns that any request may take, less those that an earlier one makes useless, and the first examples.
    open: Vec<Offer<'a>>,
    /// The other examples, by `key`. Such a one is found only if a request is written as it is.
    examples: HashMap<u64, Vec<Offer<'a>>>,
}

pub struct Selection<'a> {
    routes: HashMap<(&'a str, String), Route<'a>>,
}

/// A digest of what an example and a request must have in common. An example that leaves a variable open has none.
fn key(case: &Case, variables: Option<&Vec<String>>) -> u64 {
    let body = case.request.body.as_ref().map(|body| &body.value);
    BuildHasherDefault::<DefaultHasher>::new().hash_one((body, case.request.parameters(), variables))
}

impl<'a> Selection<'a> {
    pub fn new(feature: &'a Feature, turns: &Turns) -> Self {
        let mut routes: HashMap<_, Route> = HashMap::new();
        let mut seen = HashSet::new();
        for (case, turn) in feature
            .cases
            .iter()
            .flat_map(|case| turns.get(&case.id).into_iter().flatten().map(move |turn| (&**case, *turn)))
        {
            let place = (case.request.method.as_str(), case.request.path.shape());
            let is_example = matches!(turn.trigger, Trigger::Example | Trigger::ExampleAndCondition);
            let stated: Vec<Option<String>> = case.variables.iter().map(|v| v.value.json().map(key_of)).collect();
            let states: Vec<_> = case.states.iter().map(|state| (&state.field, &state.allowed)).collect();
            let example = is_example.then(|| (&case.request, stated.clone()));
            if seen.insert((place.clone(), turn.rank, turn.rule, case.is_on_missing, states, &case.conditions, example))
            {
                let route = routes.entry(place).or_default();
                if is_example && route.open.len() >= limits::CASES_TRIED {
                    let all: Option<Vec<String>> = stated.into_iter().collect();
                    route.examples.entry(key(case, all.as_ref())).or_default().push((turn, case));
                } else {
                    route.open.push((turn, case));
                }
            }
        }
        Self { routes }
    }

    pub fn answers_get(&self, path: &str) -> bool {
        let segments = || path.split(['?', '#']).next().unwrap_or_default().split('/');
        self.routes.keys().filter(|(method, _)| *method == "GET").any(|(_, shape)| {
            shape.split('/').count() == segments().count()
                && shape.split('/').zip(segments()).all(|(a, b)| a == b || a.contains('{'))
        })
    }

    /// In the order in which the mock takes them.
    pub fn turns(&self, sent_by: &Case, variables: &[Datum], background: usize) -> Vec<Offer<'a>> {
        let routes: &HashMap<(&str, String), Route<'a>> = &self.routes;
        let Some(route) = routes.get(&(&sent_by.request.method, sent_by.request.path.shape())) else {
            return Vec::new();
        };
        let texts: Vec<String> = variables.iter().map(Datum::key).collect();
        let keys = [Some(&texts), None].into_iter().filter(|_| !route.examples.is_empty());
        let examples = keys.filter_map(|variables| route.examples.get(&key(sent_by, variables))).flatten();
        let is_here = |(turn, _): &Offer| turn.rule.is_none_or(|rule| rule == background);
        let mut turns: Vec<Offer> = route.open.iter().chain(examples).copied().filter(is_here).collect();
        turns.sort_by_key(|(turn, case)| (turn.rank, case.id));
        turns
    }
}
