//! Which operation is allowed in which state, and the links that say so.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde_json::Value as Json;

use super::datum::{Datum, all, any};
use crate::model::{Case, Feature, Path, PathPiece, State};

/// An operation with allowed states.
#[derive(Debug, Clone)]
pub struct StateRule {
    pub operation: usize,
    pub model: usize,
    /// Its successful cases, one for each distinct set of `is` steps. It is allowed where any of them is.
    pub cases: Vec<Arc<Case>>,
}

#[derive(Debug, Clone, Default)]
pub struct Protocol {
    pub guards: Vec<StateRule>,
    /// The fields that `is` steps name, by model.
    pub state_fields: Vec<Vec<String>>,
    /// A document's own URI, by model.
    pub self_paths: Vec<Option<Path>>,
    /// The case that only reads a document, by model.
    pub readers: Vec<Option<Arc<Case>>>,
    /// The cases that say who may call, one for each distinct set of such steps, by operation.
    pub restrictions: HashMap<String, Vec<Arc<Case>>>,
    /// The operations that only a signed-in actor may call.
    pub private: HashSet<String>,
    by_operation: HashMap<String, usize>,
}

/// Whether a document is in these states; nothing if the feature does not say.
pub fn is_in(states: &[State], document: &Datum) -> Option<bool> {
    let holds = |state: &State| match document.at(&state.field) {
        None => state.allowed.contains(&Json::Null).then_some(true),
        Some(value) if value.is_unknown() => None,
        Some(value) => Some(state.allowed.iter().any(|allowed| value.equals(&allowed.into()))),
    };
    all(states.iter().map(holds))
}

fn same_states(a: &Case, b: &Case) -> bool {
    a.states.iter().map(|s| (&s.field, &s.allowed)).eq(b.states.iter().map(|s| (&s.field, &s.allowed)))
}

impl StateRule {
    pub fn allows(&self, document: &Datum) -> Option<bool> {
        any(self.cases.iter().map(|case| is_in(&case.states, document)))
    }
}

impl Protocol {
    pub fn new(feature: &Feature) -> Self {
        let mut protocol = Self { state_fields: vec![Vec::new(); feature.models.len()], ..Self::default() };
        for case in &feature.cases {
            let Some(resource) = &case.resource else { continue };
            let fields = &mut protocol.state_fields[resource.model];
            for state in &case.states {
                if !fields.contains(&state.field) {
                    fields.push(state.field.clone());
                }
            }
        }
        for (index, operation) in feature.operations.iter().enumerate() {
            protocol.private.extend((!feature.is_public(operation)).then(|| operation.name.clone()));
            let mut seen = HashSet::new();
            let permissions = |case: &Case| Vec::from_iter(case.allowances.iter().map(|step| step.permission.clone()));
            let distinct =
                operation.restricted().filter(|case| seen.insert((case.request.path.shape(), permissions(case))));
            protocol.restrictions.insert(operation.name.clone(), distinct.cloned().collect());
            let successful = || operation.successful().filter(|case| !case.is_on_missing);
            let model_of = |case: &Case| case.resource.as_ref().filter(|_| !case.states.is_empty()).map(|r| r.model);
            let Some(model) = successful().next().and_then(|case| model_of(case)) else { continue };
            if successful().all(|case| model_of(case) == Some(model)) {
                let mut cases: Vec<Arc<Case>> = Vec::new();
                for case in successful() {
                    if !cases.iter().any(|known| same_states(known, case)) {
                        cases.push(case.clone());
                    }
                }
                protocol.by_operation.insert(operation.name.clone(), protocol.guards.len());
                protocol.guards.push(StateRule { operation: index, model, cases });
            }
        }
        for model in 0..feature.models.len() {
            let on_it = feature.cases.iter().filter(|case| is_on_one_document(case, model));
            let readers = on_it.clone().filter(|case| is_reader(case));
            let reach = |case: &&Arc<Case>| (case.tags.app_only || case.tags.mock_only, case.variables[0].is_fixed);
            protocol.readers.push(readers.min_by_key(reach).cloned());
            let shortest =
                on_it.map(|case| case.as_a_link(case.path_through(&case.variables[0]))).min_by_key(|path| path.0.len());
            protocol.self_paths.push(
                protocol.readers[model].as_ref().map(|case| case.as_a_link(case.request.path.clone())).or(shortest),
            );
        }
        protocol
    }

    pub fn guard(&self, operation: &str) -> Option<&StateRule> {
        self.by_operation.get(operation).map(|index| &self.guards[*index])
    }
}

fn is_on_one_document(case: &Case, model: usize) -> bool {
    matches!(case.variables.as_slice(), [only] if only.model == Some(model) && only.sent_as.is_none())
}

fn is_reader(case: &Case) -> bool {
    let ends_in_id = matches!(case.request.path.0.last().map(Vec::as_slice), Some([PathPiece::Variable(_)]));
    let is_plain = case.states.is_empty() && case.conditions.is_empty() && !case.is_on_missing && !case.tags.disabled;
    case.request.method == "GET"
        && ends_in_id
        && is_plain
        && case.is_successful()
        && case.role == crate::model::Role::Own
}
