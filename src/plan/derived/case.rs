//! The test of each case alone, after the shortest chain of calls that it needs.

use crate::diagnostic::brief;
use crate::model::Role;
use crate::plan::listing::Kind;
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::search::Situation;

pub fn derive(planner: &mut Planner) {
    for case in planner.stage.feature.cases.iter().filter(|case| case.role == Role::Own) {
        if let Some(ready) = planner.alone(case) {
            planner.add_call_test(Kind::Case, case.name(), ready, case);
            continue;
        }
        let message =
            format!("`{}` can never run like this: no chain of cases leads to what it needs", brief(&case.operation));
        let hint = "add a Background row in an allowed state, or a case whose effect stores one";
        planner.warn(case.position, &message, hint);
        let position = case.row.map_or(case.position, |row| row.position);
        let end = Situation { world: planner.starts[case.background].clone(), moves: vec![Move::call(case)] };
        planner.add_test(Kind::Case, case.name(), (position, &case.tags), end, None).disabled = Some(message);
    }
}
