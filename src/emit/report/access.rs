//! The table of actors by operations.

use serde_json::{Value as Json, json};

use crate::compile::Compiled;
use crate::model::Operation;
use crate::plan::{Kind, Permit, Test};
use crate::syntax::phrase::RuleKind;

/// Nothing for a Background that has no rule on callers, or no operation of its own.
/// `results` gives the place for those of an operation's tests that are wanted.
pub fn table(
    Compiled { feature, plan, .. }: &Compiled,
    index: usize,
    results: impl Fn(&Operation, &dyn Fn(&Test) -> bool) -> String,
) -> Option<Json> {
    let background = &feature.backgrounds[index];
    [RuleKind::Anonymous, RuleKind::Forbidden].iter().find(|kind| background.rules.contains_key(kind))?;
    let actors = background.signed_in_actors();
    let cell = |class: &str, text: &str| json!({"class": class, "text": text});
    let row = |(at, operation): (usize, &Operation)| {
        let access = plan.access.iter().find(|access| (access.background, access.operation) == (index, at));
        let is_restricted = operation.restricted().next().is_some();
        let anonymous = match () {
            () if feature.is_public(operation) => cell("allowed", "allowed"),
            () if background.rules.contains_key(&RuleKind::Anonymous) => cell("refused", "refused"),
            () => cell("untestable", "not tested"),
        };
        let of_actor = |nth: usize| match access.map(|access| access.permits[nth]) {
            Some(Permit::Allowed) => cell("allowed", "allowed"),
            Some(Permit::Forbidden) => cell("refused", "forbidden"),
            Some(Permit::Undecided) => cell("", "as the rule says"),
            None if is_restricted => cell("untestable", "not tested"),
            None => cell("allowed", "no rule"),
        };
        let mut cells = Vec::from_iter([anonymous].into_iter().chain((0..actors.len()).map(of_actor)));
        for (cell, actor) in cells.iter_mut().zip([None].into_iter().chain(actors.iter().map(Some))) {
            let is_wanted = |test: &Test| match actor {
                None => test.kind == Kind::Anonymous,
                Some(actor) => test.kind == Kind::Access && test.last_case().is_some_and(|case| case.actor == *actor),
            };
            cell["results"] = results(operation, &is_wanted).into();
        }
        json!({"name": operation.name, "cells": cells})
    };
    let own = feature.operations.iter().enumerate().filter(|(_, operation)| operation.example().background == index);
    let rows: Vec<Json> = own.map(row).collect();
    (!rows.is_empty()).then(|| json!({"rule": background.rule, "actors": actors, "operations": rows}))
}
