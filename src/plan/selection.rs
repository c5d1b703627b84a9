//! Finds the turns that may answer a request, without trying each of a route's thousands of examples.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use super::datum::Datum;
use super::marks::{Marks, Profiles};
use super::turns::{Turn, Turns};
use crate::limits;
use crate::model::{Case, Feature, key_of};

type Offer<'a> = (Turn, &'a Case);

#[derive(Default)]
pub struct Route<'a> {
    /// The turns that any request may take, less those that an earlier one makes useless, and the first examples.
    open: Vec<Offer<'a>>,
    /// The other examples, by `key`. Such a one is found only if a request is written as it is.
    examples: HashMap<u64, Vec<Offer<'a>>>,
    /// Those that tell its cases apart.
    marks: Marks,
    /// The query parameters that any of its cases names.
    parameters: HashSet<&'a str>,
    pub takes_a_body: bool,
}

pub struct Selection<'a> {
    routes: HashMap<(String, String), Route<'a>>,
}

/// A digest of what an example and a request must have in common. An example that leaves a variable open has none.
fn key(case: &Case, variables: Option<&Vec<String>>) -> u64 {
    let body = case.request.body.as_ref().map(|body| &body.value);
    BuildHasherDefault::<DefaultHasher>::new().hash_one((body, case.request.parameters(), variables))
}

impl<'a> Selection<'a> {
    pub fn new(feature: &'a Feature, turns: &Turns, profiles: &Profiles) -> Self {
        let mut routes: HashMap<_, Route> = HashMap::new();
        let mut seen = HashSet::new();
        for (case, turn) in feature
            .cases
            .iter()
            .flat_map(|case| turns.get(&case.id).into_iter().flatten().map(move |turn| (&**case, *turn)))
        {
            let place = (case.request.method.clone(), case.request.path.shape());
            let (is_example, profile) = (turn.trigger.needs_example(), &profiles[&case.id]);
            let stated: Vec<Option<String>> = case.variables.iter().map(|v| v.value.json().map(key_of)).collect();
            let states: Vec<_> = case.states.iter().map(|state| (&state.field, &state.allowed)).collect();
            let example = is_example.then(|| (&case.request, &case.actor, stated.clone()));
            let reach =
                (case.is_on_missing, states, &case.conditions, &case.allowances, &profile.marks, &profile.declines);
            if seen.insert((place.clone(), turn.rank, turn.rule, reach, example)) {
                let route = routes.entry(place).or_default();
                route.marks.extend(profile.marks.iter().cloned());
                route.parameters.extend(case.request.named_parameters.iter().map(String::as_str));
                route.takes_a_body |= case.request.body.is_some();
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

    pub fn has_method(&self, method: &str) -> bool {
        self.routes.keys().any(|(known, _)| known == method)
    }

    pub fn answers_get(&self, path: &str) -> bool {
        let segments = || path.split(['?', '#']).next().unwrap_or_default().split('/');
        self.routes.keys().filter(|(method, _)| *method == "GET").any(|(_, shape)| {
            shape.split('/').count() == segments().count()
                && shape.split('/').zip(segments()).all(|(a, b)| a == b || a.contains('{'))
        })
    }

    pub fn route(&self, sent_by: &Case) -> Option<&Route<'a>> {
        self.routes.get(&(sent_by.request.method.clone(), sent_by.request.path.shape()))
    }
}

impl<'a> Route<'a> {
    pub fn marks_of(&self, sent_by: &Case) -> Marks {
        if self.marks.is_empty() { Marks::new() } else { &super::marks::of(sent_by) & &self.marks }
    }

    pub fn knows(&self, parameter: &str) -> bool {
        self.parameters.contains(parameter)
    }

    /// In the order of their ranks.
    pub fn turns(&self, sent_by: &Case, variables: &[Datum], background: usize) -> Vec<Offer<'a>> {
        let texts: Vec<String> = variables.iter().map(Datum::key).collect();
        let keys = [Some(&texts), None].into_iter().filter(|_| !self.examples.is_empty());
        let examples = keys.filter_map(|variables| self.examples.get(&key(sent_by, variables))).flatten();
        let is_here = |(turn, _): &Offer| turn.rule.is_none_or(|rule| rule == background);
        let mut turns: Vec<Offer> = self.open.iter().chain(examples).copied().filter(is_here).collect();
        turns.sort_by_key(|(turn, case)| (turn.rank, case.id));
        turns
    }
}
