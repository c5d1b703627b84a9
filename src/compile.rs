//! The stages in order, for one feature: syntax, check, plan.

use std::collections::BTreeSet;

use crate::check::{ReadFile, check};
use crate::diagnostic::{Diagnostic, Position};
use crate::limits;
use crate::model::Feature;
use crate::plan::{self, LifecycleState, Plan, Verdict};
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::Document;
use crate::syntax::{encoding, gherkin, grammar, repair};

pub struct Source<'a> {
    /// The path from the features' folder, with `/`.
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub read_file: ReadFile<'a>,
}

pub struct Analysis {
    /// The decoded file, which the diagnostics point into.
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
    pub outcome: Outcome,
}

pub enum Outcome {
    /// An ordinary Cucumber feature.
    Foreign,
    Broken,
    Checked(Box<Compiled>),
}

pub struct Compiled {
    pub name: String,
    pub feature: Feature,
    pub plan: Plan,
    pub warnings: Vec<Diagnostic>,
}

impl Compiled {
    pub fn test_count(&self) -> usize {
        self.plan.tests.len()
    }

    /// Such as `acceptExtension when OPEN, CLOSED`.
    pub fn untestable_pairs(&self) -> Vec<String> {
        let mut pairs = Vec::new();
        for lifecycle in &self.plan.lifecycles {
            for (column, operation) in lifecycle.operations.iter().enumerate() {
                let is_untested =
                    |state: &&LifecycleState| matches!(state.verdicts[column], Verdict::NotTestable { .. });
                let names =
                    Vec::from_iter(lifecycle.states.iter().filter(is_untested).map(|state| state.name.as_str()));
                if !names.is_empty() {
                    pairs.push(format!("{} when {}", self.feature.operations[*operation].name, names.join(", ")));
                }
            }
        }
        pairs
    }
}

pub fn analyze(source: &Source) -> Analysis {
    if source.bytes.len() > limits::FILE_BYTES {
        let message = format!("this feature is larger than {} MiB", limits::FILE_BYTES >> 20);
        let refusal = Diagnostic::error(
            Position::new(1, 1),
            message,
            "split it, or move large values out with `$file('name.json')`",
        );
        return Analysis { text: String::new(), diagnostics: vec![refusal], outcome: Outcome::Broken };
    }
    let (text, undecodable) = encoding::decode(source.bytes);
    let is_step = |text: &str| grammar::parse_text(text).is_some() || marks_as_ours(text);
    let parsed = gherkin::parse(&text, &is_step);
    let is_ours = match &parsed.document {
        Some(document) if steps(document).any(marks_as_ours) => true,
        _ if parsed.diagnostics.is_empty() && undecodable.is_empty() => false,
        // Where Gherkin stumbles, a step of ours may be among the lines that it could not place.
        _ => undecodable.iter().any(Diagnostic::is_error) || text.lines().any(is_stray_step),
    };
    if !is_ours {
        return Analysis { text, diagnostics: Vec::new(), outcome: Outcome::Foreign };
    }
    let mut diagnostics: BTreeSet<Diagnostic> = undecodable.into_iter().chain(parsed.diagnostics).collect();
    let mut outcome = Outcome::Broken;
    if let Some(document) = &parsed.document {
        let (feature, found) = check(document, source.read_file);
        diagnostics.extend(found);
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let (plan, found) = plan::plan(&feature);
            diagnostics.extend(found);
            if !diagnostics.iter().any(Diagnostic::is_error) {
                let warnings = shortened(diagnostics.clone());
                outcome =
                    Outcome::Checked(Box::new(Compiled { name: source.name.to_owned(), feature, plan, warnings }));
            }
        }
    }
    Analysis { text, diagnostics: shortened(diagnostics), outcome }
}

fn steps(document: &Document) -> impl Iterator<Item = &str> {
    let scenarios = document.sections().flat_map(|section| &section.scenarios).flat_map(|scenario| &scenario.steps);
    document.sections().flat_map(|section| &section.background).chain(scenarios).map(|step| step.text.text.as_str())
}

fn marks_as_ours(step: &str) -> bool {
    if let Some(phrase) = grammar::parse_text(step) {
        return phrase.is_distinctive();
    }
    let has_method = || {
        step.split_whitespace().any(|word| ["GET", "POST", "PUT", "PATCH", "DELETE"].contains(&word.trim_matches('\'')))
    };
    let has_verb =
        || step.split_whitespace().any(|word| word.eq_ignore_ascii_case("calls") || word.eq_ignore_ascii_case("using"));
    (step.contains('$') || has_verb())
        && (repair::repair(step).is_some_and(|(_, phrase)| {
            matches!(phrase, Phrase::Call(_) | Phrase::Table { .. } | Phrase::InTable { .. } | Phrase::Effect { .. })
        }) || has_method() && step.contains(" calls '"))
}

fn is_stray_step(line: &str) -> bool {
    let line = line.trim();
    !line.starts_with('#') && line.split_once(char::is_whitespace).is_some_and(|(_, step)| marks_as_ours(step))
}

/// Errors are kept before warnings, and one more diagnostic counts what is left out.
fn shortened(diagnostics: BTreeSet<Diagnostic>) -> Vec<Diagnostic> {
    let mut all: Vec<Diagnostic> = diagnostics.into_iter().collect();
    if all.len() > limits::DIAGNOSTICS {
        all.sort_by_key(|diagnostic| diagnostic.severity);
        let left_out = all.split_off(limits::DIAGNOSTICS);
        all.sort();
        let message = format!("at least {} more are not shown, this line's among them", left_out.len());
        all.push(Diagnostic {
            message,
            hint: "correct the ones above, and run again".to_owned(),
            ..left_out[0].clone()
        });
    }
    all
}
