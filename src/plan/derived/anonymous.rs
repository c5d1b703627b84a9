//! The tests of each operation that is not public: without credentials, and with ones that mean nothing.

use crate::diagnostic::brief;
use crate::model::{Background, Case, Credentials, Guise};
use crate::plan::listing::Kind;
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::syntax::phrase::RuleKind;

pub fn derive(planner: &mut Planner) {
    let feature = planner.stage.feature;
    let private = feature.operations.iter().enumerate().filter(|(_, operation)| !feature.is_public(operation));
    let mut is_any = false;
    for (index, operation) in private {
        let example = operation.example();
        let background = &feature.backgrounds[example.background];
        let Some(rule) = background.rules.get(&RuleKind::Anonymous) else { continue };
        is_any = true;
        let test = format!("`{}` without credentials", brief(&operation.name));
        let Some(mut ready) = planner.alone(example).filter(|_| example.is_successful()) else {
            let hint = "describe a call that succeeds, on a row of the Background";
            planner.warn_of_no_test(example, &test, "it has no successful case that can run by itself", hint);
            continue;
        };
        let in_guise = |planner: &mut Planner, purpose, guise| {
            planner
                .derived_case((purpose, index, example.background), || Case { guise, ..example.turned_down_by(rule) })
        };
        let case = in_guise(planner, "without credentials", Guise::Anonymous);
        if let Err(fault) = ready.world.clone().play(&case, case.position) {
            planner.warn_of_no_test(example, &test, &fault.diagnostic.message, &fault.diagnostic.hint);
            continue;
        }
        let name = |how: &str| format!("{} is refused {how}", operation.name);
        planner.add_call_test(Kind::Anonymous, name("without credentials"), ready.clone(), &case);
        // A well-formed token with another signature finds a server that reads tokens without verifying them.
        if sends_a_token(background, &example.actor) {
            let forged = in_guise(planner, "with a forged token", Guise::Forged);
            ready.moves.extend(ready.world.play(&forged, forged.position).ok().map(|_| Move::call(&forged)));
        }
        let case = in_guise(planner, "with a nonsense token", Guise::Nonsense);
        planner.add_call_test(Kind::Anonymous, name("with a nonsense token"), ready, &case);
    }
    if let Some(rule) = feature.backgrounds[0].rules.get(&RuleKind::Anonymous).filter(|_| !is_any) {
        let message =
            "there is no test of an anonymous call: someone who is not signed in makes every operation succeed";
        let hint = "give the actors a `signs in` or a `sends header` step";
        planner.warn(rule.position, message, hint);
    }
}

fn sends_a_token(background: &Background, actor: &str) -> bool {
    let by_calling = background.sign_in(actor).is_some_and(|it| matches!(it.credentials, Credentials::Calling { .. }));
    by_calling && background.signed_in_headers.iter().any(|(header, _)| header.value.json().is_none())
}
