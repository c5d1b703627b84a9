//! Compiles a draft, and weakens what the compiler refuses until the rest passes.

use std::collections::BTreeMap;

use super::feature::{Entry, Feature, Origin, State};
use super::resources::Resources;
use super::scenario::Api;
use crate::compile::{Outcome, Source, analyze};
use crate::diagnostic::{Diagnostic, brief};

/// After so many rounds a warning stays.
const ROUNDS_FOR_WARNINGS: usize = 8;

/// The text, and the warnings that it still has.
pub fn settle<'s>(feature: &mut Feature<'_, 's>, api: &Api<'_, 's>) -> (String, Vec<Diagnostic>) {
    let mut round = 0;
    loop {
        round += 1;
        let page = feature.page(api);
        let read_file = |_: &str| Err("a draft names no file".to_owned());
        let analysis = analyze(&Source { name: "draft.feature", bytes: page.text.as_bytes(), read_file: &read_file });
        let is_broken = matches!(analysis.outcome, Outcome::Broken);
        let mut faults = BTreeMap::new();
        for diagnostic in &analysis.diagnostics {
            let origin = page.origins.get(diagnostic.position.line.wrapping_sub(1)).copied().unwrap_or(Origin::Frame);
            if diagnostic.is_error() || round <= ROUNDS_FOR_WARNINGS && matches!(origin, Origin::Rule(..)) {
                faults.entry(origin).or_insert(diagnostic.message.as_str());
            }
        }
        if faults.is_empty() && !is_broken || feature.entries.iter().all(|it| it.state == State::LeftOut) {
            return (page.text, analysis.diagnostics);
        }
        // An error in the Background may be the cause of all the others.
        let is_shared = |origin: &Origin| matches!(origin, Origin::Model(_));
        if faults.keys().any(is_shared) {
            faults.retain(|origin, _| is_shared(origin));
        } else if faults.len() > 1 {
            faults.remove(&Origin::Frame);
        } else if faults.is_empty() {
            faults.insert(Origin::Frame, "the feature does not compile");
        }
        faults.into_iter().for_each(|(origin, reason)| mend(feature, api, origin, reason));
    }
}

fn mend<'s>(feature: &mut Feature<'_, 's>, api: &Api<'_, 's>, origin: Origin, reason: &str) {
    let entries = feature.entries.iter_mut().enumerate().filter(|(_, it)| it.state != State::LeftOut);
    for (index, entry) in entries {
        match origin {
            Origin::Rule(at, row) if at == index => {
                let rule = &mut entry.scenario.rules[row];
                let message =
                    format!("{} of `{}` is left out, because {reason}", rule.weaken(reason), brief(&rule.field));
                remark(entry, message);
            }
            Origin::Entry(at) if at == index => weaken(entry, api, reason),
            Origin::Model(model) if entry.scenario.models.contains(&model) => weaken(entry, api, reason),
            Origin::Frame => weaken(entry, api, reason),
            _ => {}
        }
    }
}

fn weaken<'s>(entry: &mut Entry<'_, 's>, api: &Api<'_, 's>, reason: &str) {
    let loss = if !entry.scenario.models.is_empty() {
        let without_models = Api { spec: api.spec, resources: &Resources::default(), rows: &[] };
        entry.scenario = without_models.scenario(entry.operation, &entry.name);
        "uses no stored data"
    } else if !entry.scenario.rules.is_empty() {
        entry.scenario.rules.clear();
        "has no table of fields"
    } else if entry.state == State::Enabled {
        entry.state = State::Disabled;
        "is disabled"
    } else {
        entry.state = State::LeftOut;
        entry.scenario.remarks.clear();
        "is left out"
    };
    remark(entry, format!("{} {loss}, because {reason}", brief(&entry.operation.route())));
}

fn remark(entry: &mut Entry, message: String) {
    let remark = Diagnostic::warning(entry.operation.position(), message, "complete its scenario in the draft");
    entry.scenario.remarks.push(remark);
}
