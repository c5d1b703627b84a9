//! The test of an operation with an unknown id.

use super::planner::Planner;
use super::search::{Search, Situation};
use super::world::World;
use super::{Kind, Move};
use crate::model::{Case, Check, Operation, Value, text_of};

impl<'a> Planner<'a> {
    pub fn plan_missing<'s>(
        &mut self,
        index: usize,
        operation: &Operation,
        start: &World<'a>,
        search: impl Fn() -> &'s Search<'a>,
    ) where
        'a: 's,
    {
        let Some((status, position)) = start.data.background.missing else { return };
        let example = operation.example();
        let has_own = operation.cases.iter().any(|case| case.is_on_missing);
        if has_own || example.background != start.background || example.variables.iter().all(|v| v.model.is_none()) {
            return;
        }
        let mut attempt = Case { checks: vec![Check::status_is(status, position)], ..example.attempt() };
        let unused = |name: &str| {
            let model = example.variables.iter().find(|variable| variable.name == name)?.model?;
            Some(start.data.unused_id(model))
        };
        let used: Vec<String> = attempt.values().flat_map(Value::expressions).map(|e| e.source.clone()).collect();
        let looks_up =
            |name: &str| attempt.values().flat_map(Value::expressions).any(|e| e.model_that_takes(name).is_some());
        // A body that is made of the resource is made of one that exists, and only the URI changes.
        let needs_real = !used.is_empty() && attempt.variables.iter().any(|variable| looks_up(&variable.name));
        let ready = if needs_real {
            attempt.request.path = attempt.request.path.filled(|name| unused(name).as_ref().map(text_of));
            attempt.checks.clear();
            search().chain_to(&attempt).inspect(|_| attempt.checks.push(Check::status_is(status, position)))
        } else {
            for variable in &mut attempt.variables {
                if let Some(id) = unused(&variable.name) {
                    (variable.value, variable.is_fixed) = (Value::Json(id), true);
                }
            }
            Some(Situation { world: start.clone(), moves: Vec::new() })
        };
        let Some(mut ready) = ready else { return };
        let case = self.derived_case(("on missing", index, start.background), || attempt);
        let model = case.variables.iter().find_map(|variable| variable.model).unwrap_or_default();
        let name =
            format!("{} answers {status} on a missing {}", operation.name, self.stage.feature.models[model].name);
        if needs_real {
            ready.moves.push(Move::call(&case));
            self.add_test(Kind::Missing, name, (position, &case.tags), ready, None);
        } else if ready.world.clone().play(&case, case.position).is_ok() {
            self.add_call_test(Kind::Missing, name, ready, &case);
        }
    }
}
