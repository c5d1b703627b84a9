//! The test of each case alone, after the shortest chain of calls that it needs.

use crate::diagnostic::{Diagnostic, brief};
use crate::model::Role;
use crate::plan::listing::{Kind, Test};
use crate::plan::moves::Move;
use crate::plan::planner::Planner;

pub fn derive(planner: &mut Planner) {
    for case in planner.stage.feature.cases.iter().filter(|case| case.role == Role::Own) {
        if let Some(ready) = planner.alone(case) {
            planner.add_call_test(Kind::Case, case.name(), ready, case);
            continue;
        }
        let message =
            format!("`{}` can never run like this: no chain of cases leads to what it needs", brief(&case.operation));
        let hint = "add a Background row in an allowed state, or a case whose effect stores one";
        planner.diagnostics.insert(Diagnostic::warning(case.position, &message, hint));
        planner.plan.tests.push(Test {
            kind: Kind::Case,
            name: case.name(),
            position: case.row.map_or(case.position, |row| row.position),
            background: case.background,
            tags: case.tags.clone(),
            moves: vec![Move::call(case)],
            call_lines: Vec::new(),
            state: None,
            disabled: Some(message),
            mock_gap: None,
        });
    }
}
