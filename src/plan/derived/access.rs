//! The test of each operation that says who may call it, as each actor who is signed in.

use std::sync::Arc;

use crate::diagnostic::brief;
use crate::model::{Case, Rule};
use crate::plan::listing::{Access, Kind, Permit};
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::protocol;
use crate::plan::search::Situation;
use crate::syntax::phrase::RuleKind;

pub fn derive(planner: &mut Planner) {
    let feature = planner.stage.feature;
    for (index, operation) in feature.operations.iter().enumerate() {
        let Some(example) = operation.restricted().next() else { continue };
        let background = &feature.backgrounds[example.background];
        let Some(rule) = background.rules.get(&RuleKind::Forbidden) else { continue };
        let Some(ready) = planner.alone(example) else {
            let test = format!("who may call `{}`", brief(&operation.name));
            planner.warn_of_no_test(example, &test, "its case cannot run by itself", "add a row to the Background");
            continue;
        };
        let refusal = planner.derived_case(("forbidden", index, example.background), || example.turned_down_by(rule));
        let actors = background.signed_in_actors().into_iter();
        let permits: Vec<Permit> = actors.map(|actor| test(planner, &ready, (example, &refusal), actor)).collect();
        if permits.iter().all(|permit| *permit == Permit::Allowed) {
            let test = format!("`{}` by someone who may not call it", brief(&operation.name));
            planner.warn_of_no_test(example, &test, "every actor may", "add an actor who may not");
        }
        planner.plan.access.push(Access { background: example.background, operation: index, permits });
    }
    let is_idle = |_: &&Rule| feature.cases.iter().all(|case| case.allowances.is_empty());
    if let Some(rule) = feature.backgrounds[0].rules.get(&RuleKind::Forbidden).filter(is_idle) {
        let hint = "say who may call an operation with `it is allowed for …` or `it is allowed if …`";
        planner.warn(rule.position, "there is no test of a forbidden call", hint);
    }
}

fn test<'a>(
    planner: &mut Planner<'a>,
    ready: &Situation<'a>,
    (example, refusal): (&Arc<Case>, &Arc<Case>),
    actor: &str,
) -> Permit {
    let (world, operation) = (&ready.world, &example.operation);
    let ids = world.variables(example).unwrap_or_default();
    let resource = world.resource(example, &ids);
    let applies =
        |case: &&Arc<Case>| resource.as_ref().is_none_or(|it| protocol::is_in(&case.states, it) != Some(false));
    let verdicts = world.restrictions(example).map(|case| (case, world.is_allowed_by(case, example, &ids, actor)));
    let open: Vec<_> = verdicts.filter(|(_, verdict)| *verdict != Some(false)).collect();
    let refusal = world.made_by(refusal, actor);
    let on_the_resource = |case: &Arc<Case>| {
        let same = |own: &mut Case| {
            own.variables.iter_mut().zip(&example.variables).for_each(|(own, its)| own.value.clone_from(&its.value))
        };
        let case = if case.id == example.id {
            case.clone()
        } else {
            world.stage.variant(case, format!("on line {}", example.position.line), same)
        };
        let case = world.made_by(&case, actor);
        world.clone().reuse(&case).map_or(case, |(loosened, _)| loosened)
    };
    let name = |verdict: &str| format!("{operation} is {verdict} for {actor}");
    match open.iter().find(|(case, verdict)| applies(case) && verdict.is_some()) {
        Some((case, _)) => {
            planner.add_call_test(Kind::Access, name("allowed"), ready.clone(), &on_the_resource(case));
            Permit::Allowed
        }
        None if open.is_empty() => {
            planner.add_call_test(Kind::Access, name("forbidden"), ready.clone(), &refusal);
            Permit::Forbidden
        }
        None if open.iter().any(|(case, _)| applies(case)) => {
            let cases = open.iter().map(|(case, _)| *case).filter(applies).map(on_the_resource).collect();
            let mut ready = ready.clone();
            ready.moves.push(Move::Either { cases, refusal });
            let name = name("allowed") + " only if its rule holds";
            planner.add_test(Kind::Access, name, (example.position, &example.tags), ready, None);
            Permit::Undecided
        }
        None => {
            let (test, reason) =
                (format!("`{}` by {}", brief(operation), brief(actor)), "that actor may call it only in another state");
            planner.warn_of_no_test(example, &test, reason, "run that actor's own case, which has its test");
            Permit::Allowed
        }
    }
}
