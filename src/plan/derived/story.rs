//! The test of a story: its calls in order, each with the documents that its path variables name.

use std::sync::Arc;

use crate::model::{Case, Operation, Role, Story, StoryStep};
use crate::plan::evaluation::Fault;
use crate::plan::listing::Kind;
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::protocol;
use crate::plan::rules::Gate;
use crate::plan::search::Situation;
use crate::plan::world::{Knowledge, World};

pub fn derive(planner: &mut Planner) {
    planner.stage.feature.stories.iter().filter(|story| !story.steps.is_empty()).for_each(|story| play(planner, story));
}

fn play(planner: &mut Planner, story: &Story) {
    let mut world = planner.starts[story.background].clone();
    let (mut moves, mut call_lines) = (Vec::new(), Vec::new());
    let mut fault = None;
    for step in &story.steps {
        let (case, position, actor) = match step {
            StoryStep::Call(position, case) => (case, *position, None),
            StoryStep::Run { position, actor, operation } => {
                let case = fitting_case(&world, &planner.stage.feature.operations[*operation], actor);
                (case, *position, Some(actor).filter(|actor| **actor != case.actor))
            }
            StoryStep::Check(check, row) => {
                let result = if fault.is_none() { world.check(check) } else { Ok(()) };
                let is_exact = world.knowledge == Knowledge::Exact;
                fault = fault.or(result.err().map(|found| Fault { is_certain: found.is_certain && is_exact, ..found }));
                moves.push(Move::Check(check.clone(), *row));
                continue;
            }
            StoryStep::Remember(memory) => {
                world.remember(memory, false);
                moves.push(Move::Remember(memory.clone()));
                continue;
            }
        };
        world.next_actor = actor.cloned();
        let played = world.choose_documents(case).map_err(|mut found| {
            found.diagnostic.position = position;
            Fault { is_certain: world.knowledge == Knowledge::Exact, ..found }
        });
        let case = &as_turned_down(planner, case, &world);
        let played = played.and_then(|chosen| {
            // A call that said nothing about the store may have created a later document, which only the test will see.
            let is_exact = world.knowledge == Knowledge::Exact;
            moves.extend(chosen.into_iter().filter(|_| is_exact).map(|(model, id)| Move::Use(model, id.to_json())));
            world.play(case, position)
        });
        match played {
            Ok(played) if case.role == Role::InStory && fault.is_none() => {
                planner.vacuous.note(case, &world);
                planner.note_example(case, &world, played);
            }
            Ok(_) => {}
            Err(found) => fault = fault.or(Some(found)),
        }
        moves.push(Move::Call { case: case.clone(), actor: actor.cloned() });
        call_lines.push(position.line);
    }
    let name = story.row.map_or_else(|| story.title.clone(), |row| format!("{} [{}]", story.title, row.number));
    planner.add_test(Kind::Story, name, (story.position, &story.tags), Situation { world, moves }, fault).call_lines =
        call_lines;
}

/// Where a rule answers with a status of success, an attempt that expects it must still leave the store alone.
fn as_turned_down(planner: &mut Planner, case: &Arc<Case>, world: &World) -> Arc<Case> {
    let status = case.exact_status().filter(|_| case.role == Role::Attempt && case.is_successful());
    let variables = status.and_then(|_| world.variables(case).ok());
    let rule = match variables.map(|values| world.gate(case, &values, world.resource(case, &values).as_ref())) {
        Some(Gate::Shut(kind)) => world.data.background.rules.get(&kind),
        _ => None,
    };
    match rule.is_some_and(|rule| Some(rule.status) == status) {
        true => planner.derived_case(("turned down", case.id, case.background), || Case {
            is_turned_down: true,
            ..(**case).clone()
        }),
        false => case.clone(),
    }
}

/// The operation's first successful case, unless only a later one applies to the actor and the document's state.
fn fitting_case<'o>(world: &World, operation: &'o Operation, actor: &str) -> &'o Arc<Case> {
    let is_allowed = |case: &Case| {
        let ids = world.variables(case).unwrap_or_default();
        case.allowances.is_empty() || world.is_allowed_by(case, case, &ids, actor) != Some(false)
    };
    let applies = |case: &&Arc<Case>| {
        let latest = case.resource.as_ref().and_then(|r| world.data.stored(r.model, world.latest[r.model].as_ref()?));
        !case.is_on_missing
            && is_allowed(case)
            && latest.is_none_or(|document| protocol::is_in(&case.states, document) != Some(false))
    };
    let near = operation.successful().filter(|case| case.background == world.background).find(applies);
    near.or_else(|| operation.successful().find(applies)).unwrap_or(operation.example())
}
