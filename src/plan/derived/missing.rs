//! The test of an operation with an unknown id.

use crate::diagnostic::brief;
use crate::model::{Operation, PathPiece, Rule, Value, Variable};
use crate::plan::listing::Kind;
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::search::Situation;
use crate::plan::world::World;
use crate::syntax::phrase::RuleKind;

pub fn derive(planner: &mut Planner) {
    for start in planner.starts.clone() {
        for (index, operation) in planner.stage.feature.operations.iter().enumerate() {
            derive_for(planner, index, operation, &start);
        }
    }
}

fn derive_for<'a>(planner: &mut Planner<'a>, index: usize, operation: &Operation, start: &World<'a>) {
    let Some(rule @ &Rule { status, position, .. }) = start.data.background.rules.get(&RuleKind::Missing) else {
        return;
    };
    let example = operation.example();
    let has_own = operation.cases.iter().any(|case| case.is_on_missing);
    let Some(model) = example.variables.iter().find_map(|variable| variable.model) else { return };
    if has_own || example.background != start.background {
        return;
    }
    let test = format!("`{}` on a missing {}", brief(&operation.name), planner.stage.feature.models[model].name);
    let mut attempt = example.turned_down_by(rule);
    let unknown = |variable: &Variable| {
        let model = variable.model?;
        let unused = start.data.unused_key(model, variable.key.as_deref());
        let (value, is_guessed) = (Value::Json(unused), start.data.count(model) == 0 && variable.key.is_none());
        Some(Variable { value, is_fixed: true, is_guessed, ..variable.clone() })
    };
    let looks_up = |name: &str| {
        attempt
            .values()
            .flat_map(Value::expressions)
            .any(|e| e.model_that_takes(name).is_some() || e.column_that_takes(name).is_some())
    };
    // A body that is made of the resource is made of one that exists, and only the URI changes.
    let needs_real = attempt.variables.iter().any(|variable| looks_up(&variable.name));
    let ready =
        if needs_real { planner.search(start.background).chain_to(&attempt) } else { Some(Situation::new(start)) };
    let Some(mut ready) = ready else {
        let reason = "its request is made of a stored document, and no chain of cases leads to one";
        return planner.warn_of_no_test(example, &test, reason, "add a row to the Background");
    };
    for (at, variable) in example.variables.iter().enumerate().filter_map(|(at, v)| Some((at, unknown(v)?))) {
        if !needs_real {
            attempt.variables[at] = variable;
            continue;
        }
        let (old, name) = (PathPiece::Variable(variable.name.clone()), format!("unknown_{}", variable.name));
        let pieces = attempt.request.path.0.iter_mut().flatten();
        pieces.filter(|piece| **piece == old).for_each(|piece| *piece = PathPiece::Variable(name.clone()));
        attempt.variables.push(Variable { name, ..variable });
    }
    let case = planner.derived_case(("on missing", index, start.background), || attempt);
    let name = format!("{} answers {status} on a missing {}", operation.name, planner.stage.feature.models[model].name);
    if needs_real {
        ready.moves.push(Move::call(&case));
        planner.add_test(Kind::Missing, name, (position, &case.tags), ready, None);
        return;
    }
    if let Err(fault) = ready.world.clone().play(&case, case.position) {
        return planner.warn_of_no_test(example, &test, &fault.diagnostic.message, &fault.diagnostic.hint);
    }
    planner.add_call_test(Kind::Missing, name, ready, &case);
}
