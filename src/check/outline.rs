//! Expands scenarios and outlines into one instance for each row.

use super::checker::Checker;
use super::scenario::{self, Group};
use super::scope::Scope;
use super::steps::{FilledStep, Parsed};
use super::table;
use crate::limits;
use crate::model::{ExampleRow, Tags};
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::{Scenario, Section};

/// A scenario as one Examples row reads it.
pub struct Instance<'a> {
    pub scenario: &'a Scenario,
    pub row: Option<ExampleRow>,
    pub background: usize,
    pub tags: Tags,
    pub scope: Scope<'a>,
    /// Empty where the call itself is unknown, since the other steps then mean nothing.
    pub groups: Vec<Group<'a>>,
}

pub fn expand<'a>(
    section: &'a Section,
    background: usize,
    tags: &Tags,
    instances: &mut Vec<Instance<'a>>,
    checker: &mut Checker,
) {
    for scenario in &section.scenarios {
        let position = scenario.title.position;
        if scenario.steps.is_empty() {
            checker.warn(position, "this scenario has no steps, and so no test", "give it a call, or remove it");
        }
        if scenario.title.text.chars().count() > limits::NAME_CHARS {
            checker.error(position, "this title is too long", "move the details into a description under it");
        }
        if let Some(step) = scenario.steps.get(limits::SCENARIO_STEPS) {
            let message = format!("this scenario has more than {} steps", limits::SCENARIO_STEPS);
            return checker.error(step.text.position, message, "split it into shorter stories");
        }
        let tags = tags.with(&scenario.tags, checker);
        let parsed = Parsed::all(&scenario.steps, checker);
        let mut rows = Vec::new();
        for examples in &scenario.examples {
            let Some(table) = examples.table.as_ref().filter(|table| table.rows.len() > 1) else {
                checker.error(
                    examples.position,
                    "these Examples have no rows",
                    "add a header, and a row for each case",
                );
                continue;
            };
            let (header, tags) = (&table.rows[0].cells, tags.with(&examples.tags, checker));
            table::check_header(header, checker);
            for row in table.rows[1..].iter().take(limits::SCENARIOS + 1) {
                let (cells, footnotes, examples) = (&row.cells, &table.footnotes, &scenario.examples);
                let scope = Scope { header, cells, footnotes, examples, ..Scope::default() };
                rows.push((Some(ExampleRow { number: rows.len() + 1, position: row.position }), tags.clone(), scope));
            }
        }
        rows.extend(scenario.examples.is_empty().then(|| (None, tags, Scope::default())));
        if instances.len() + rows.len() > limits::SCENARIOS {
            let message = format!("this feature has more than {} scenarios and rows", limits::SCENARIOS);
            return checker.error(position, message, "split it into several files");
        }
        for (row, tags, scope) in rows {
            let spent = checker.spend(parsed.len() * limits::STEP_BYTES, position);
            if checker.note(spent).is_none() || checker.is_exhausted() {
                return;
            }
            let steps: Vec<FilledStep> = parsed
                .iter()
                .map_while(|step| (!checker.is_exhausted()).then(|| checker.note(step.fill(&scope))))
                .flatten()
                .collect();
            let is_whole = steps.len() == parsed.len();
            let can_go_on = is_whole || steps.iter().any(|filled| matches!(*filled.phrase, Phrase::Call(_)));
            let groups = if can_go_on { scenario::group(steps, checker) } else { Vec::new() };
            instances.push(Instance { scenario, row, background, tags, scope, groups });
        }
    }
}
