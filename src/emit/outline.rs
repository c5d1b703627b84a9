//! What a draft takes over from the features that exist: the routes that they describe, and one feature's actors.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::check::ENDINGS;
use crate::compile::Compiled;
use crate::syntax::phrase::{Phrase, SignInWay};
use crate::syntax::tree::{Document, Scenario, Step};
use crate::syntax::{gherkin, grammar};

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Outline {
    /// Such as `GET /orders/{}`.
    pub routes: BTreeSet<String>,
    /// The steps of a Background that its actors need.
    pub steps: Vec<SharedStep>,
    /// The lines of the scenarios by which those actors sign in.
    pub logins: Vec<String>,
    /// Each ending of a plural with that of its singular, for naming models as the checker does.
    pub plurals: Vec<[String; 2]>,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct SharedStep {
    /// The first has no keyword. The others are its table or doc string.
    pub lines: Vec<String>,
    /// The model whose usual form it is.
    pub shows: Option<String>,
    /// The plural of the model whose table it is, if that has no rows.
    pub empties: Option<String>,
}

/// `texts` are those of the features, and of the files that were passed over.
pub fn outline(features: &[&Compiled], texts: &[&str], passed_over: &[&str]) -> Outline {
    let cases = features.iter().flat_map(|compiled| &compiled.feature.cases);
    let routes = cases.map(|case| format!("{} {}", case.request.method, case.request.path.shape())).collect();
    let parse = |text: &&str| gherkin::parse(text, &|step| grammar::parse_text(step).is_some()).document;
    // Sign-ins alone do not make a file Restory's, but without a scenario it is no Cucumber feature either.
    let bare =
        passed_over.iter().filter_map(|text| Some((*text, parse(text).filter(|it| it.body.scenarios.is_empty())?)));
    let documents = texts.iter().filter_map(|text| Some((*text, parse(text)?))).chain(bare);
    let best =
        documents.filter(|(_, document)| actors_in(document) > 0).min_by_key(|(_, it)| usize::MAX - actors_in(it));
    let plurals = ENDINGS.iter().map(|(plural, singular)| [plural, singular].map(|it| (*it).to_owned())).collect();
    let Some((text, document)) = best else { return Outline { routes, plurals, ..Outline::default() } };
    let source = Reprint::of(text, &document);
    let steps = document.body.background.iter().filter_map(|step| source.shared(step)).collect();
    let logins = logins(&document).flat_map(|scenario| source.scenario(scenario)).collect();
    Outline { routes, steps, logins, plurals }
}

fn phrases(steps: &[Step]) -> impl Iterator<Item = Phrase> {
    steps.iter().filter_map(|step| grammar::parse_text(&step.text.text))
}

fn actors_in(document: &Document) -> usize {
    let is_an_actor =
        |it: &Phrase| matches!(it, Phrase::SignIn { .. } | Phrase::SignInBy { .. } | Phrase::ActorHeader { .. });
    phrases(&document.body.background).filter(is_an_actor).count()
}

fn logins(document: &Document) -> impl Iterator<Item = &Scenario> {
    let called = phrases(&document.body.background).filter_map(|phrase| match phrase {
        Phrase::SignInBy { way: SignInWay::Calling { operation, .. }, .. } => Some(operation.text),
        _ => None,
    });
    let called: BTreeSet<String> = called.collect();
    document.body.scenarios.iter().filter(move |scenario| {
        phrases(&scenario.steps).any(|it| matches!(it, Phrase::Call(call) if called.contains(&call.operation.text)))
    })
}

/// Gives parts of a feature back with English keywords.
struct Reprint<'t> {
    lines: Vec<&'t str>,
    /// The lines on which a part starts.
    starts: BTreeSet<usize>,
}

impl<'t> Reprint<'t> {
    fn of(text: &'t str, document: &Document) -> Self {
        let mut starts = BTreeSet::from_iter(document.body.background.iter().map(|step| step.text.position.line));
        for scenario in &document.body.scenarios {
            starts.insert(scenario.title.position.line);
            starts.extend(scenario.steps.iter().map(|step| step.text.position.line));
            starts.extend(scenario.examples.iter().map(|examples| examples.position.line));
        }
        starts.extend(document.rules.iter().map(|rule| rule.title.position.line));
        Self { lines: text.lines().collect(), starts }
    }

    /// What stands under a line, up to the next part and without that one's tags.
    fn under(&self, line: usize) -> Vec<String> {
        let end = self.starts.range(line + 1..).next().map_or(self.lines.len(), |next| next - 1);
        let mut lines = self.lines.get(line..end).unwrap_or_default();
        while let [earlier @ .., last] = lines
            && (last.trim().is_empty() || last.trim().starts_with('@'))
        {
            lines = earlier;
        }
        lines.iter().map(|line| (*line).to_owned()).collect()
    }

    fn shared(&self, step: &Step) -> Option<SharedStep> {
        let lines = [vec![step.text.text.clone()], self.under(step.text.position.line)].concat();
        let mut shared = SharedStep { lines, ..SharedStep::default() };
        let whole = grammar::parse_text(&step.text.text)?;
        match if let Phrase::InTable { step, .. } = whole { *step } else { whole } {
            Phrase::Table { model, .. } => {
                let is_empty = step.table.as_ref().is_none_or(|table| table.rows.len() < 2);
                shared.empties = is_empty.then(|| model.text.trim_start_matches('$').to_owned());
            }
            Phrase::Form { model, name, .. } => shared.shows = name.is_none().then_some(model.text),
            Phrase::SignIn { .. } | Phrase::SignInBy { .. } | Phrase::ActorHeader { .. } | Phrase::ActsAs { .. } => {}
            Phrase::SignedInHeader { .. } | Phrase::Part { .. } | Phrase::PartTable(_) | Phrase::NoCsrfToken => {}
            Phrase::PausedJobs | Phrase::Success { .. } | Phrase::Envelope(_) | Phrase::Stub { .. } => {}
            _ => return None,
        }
        Some(shared)
    }

    fn scenario(&self, scenario: &Scenario) -> Vec<String> {
        let tags = scenario.tags.iter().map(|tag| format!("  @{}", tag.text));
        let keyword = if scenario.examples.is_empty() { "Scenario" } else { "Scenario Outline" };
        let mut lines = Vec::from_iter([String::new()].into_iter().chain(tags));
        lines.push(format!("  {keyword}: {}", scenario.title.text));
        for step in &scenario.steps {
            let keyword = ["Given", "When", "Then"].into_iter().find(|it| *it == step.keyword).unwrap_or("And");
            lines.push(format!("    {keyword} {}", step.text.text));
            lines.extend(self.under(step.text.position.line));
        }
        for examples in &scenario.examples {
            lines.extend([String::new(), "    Examples:".to_owned()]);
            lines.extend(self.under(examples.position.line));
        }
        lines
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const GERMAN: &str = "# language: de
Funktionalität: Notizen
  Grundlage:
    Angenommen the following $Users
      | id | name |
      | 1  | Ann  |
    Und the following $Notes
    Und a forbidden call answers 403
    Und ann signs in by calling 'logIn' with {}

  @smoke
  Szenario: Anmelden
    Wenn guest calls 'logIn' using POST on '/login' with {}

  @other
  Szenario: Lesen
    Wenn ann calls 'read' using GET on '/notes'
";

    #[test]
    fn the_actors_come_with_their_data_and_their_login_and_nothing_else() {
        let outline = outline(&[], &[GERMAN], &[]);
        let steps = Vec::from_iter(outline.steps.iter().map(|step| (step.lines.len(), step.empties.as_deref())));
        assert_eq!(steps, [(3, None), (1, Some("Notes")), (1, None)]);
        let login = "\n  @smoke\n  Scenario: Anmelden\n    And guest calls 'logIn' using POST on '/login' with {}";
        assert_eq!(outline.logins.join("\n"), login);
    }

    #[test]
    fn a_file_that_was_passed_over_counts_only_without_scenarios() {
        let bare = "Feature: Actors\n  Background:\n    Given ann signs in as 'ann'\n";
        assert_eq!(outline(&[], &[], &[bare]).steps.len(), 1);
        assert!(outline(&[], &[], &[&format!("{bare}  Scenario: One\n    When she waits\n")]).steps.is_empty());
    }
}
