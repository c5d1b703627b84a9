//! The GET of one document, by which a test gets its links.

use std::sync::Arc;

use crate::model::{Case, Check};
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::search::Situation;

/// Without its own checks, which may hold for its example alone. Nothing if links are off.
pub fn of(planner: &mut Planner, background: usize, model: usize) -> Option<Arc<Case>> {
    let position = planner.stage.feature.backgrounds[background].hypermedia?;
    let reader = planner.stage.protocol.readers[model].as_ref().filter(|it| !it.tags.app_only && !it.tags.mock_only)?;
    let status = reader.checks.iter().filter(|check| check.is_on_status()).cloned();
    let checks = if reader.checks_status() { status.collect() } else { vec![Check::status_is(200, position)] };
    let case = planner.derived_case(("for links", model, background), || Case { checks, ..reader.attempt() });
    Some(planner.on_any_document(&case)).filter(|case| case.variables[0].is_free())
}

/// Reads a Background row before a call, so that there is a link to follow.
pub fn read_first(planner: &mut Planner, situation: &mut Situation, model: usize) {
    let Some(reader) = of(planner, situation.world.background, model) else { return };
    let mut world = situation.world.clone();
    let reader = world.as_allowed(&reader);
    if world.play(&reader, reader.position).is_ok() && world.gap.is_none() {
        situation.world = world;
        situation.moves.push(Move::call(&reader));
    }
}
