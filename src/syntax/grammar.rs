//! Finds the step that a text is.

use std::sync::LazyLock;

use super::checks::{SUBJECTS, VERBS};
use super::cursor::Cursor;
use super::help::Help;
use super::phrase::Phrase;
use super::steps::{PREFIXES, STEPS};
use super::tree::Located;
use super::wording::Wording;

static WORDINGS: LazyLock<Vec<Wording>> =
    LazyLock::new(|| STEPS.iter().map(|step| Wording::new(step.wording)).collect());
static ACTIONS: LazyLock<Vec<&str>> = LazyLock::new(|| WORDINGS.iter().filter_map(Wording::action).collect());

static PREFIX_WORDINGS: LazyLock<Vec<Wording>> =
    LazyLock::new(|| PREFIXES.iter().map(|prefix| Wording::new(prefix.wording)).collect());

pub fn parse(text: &Located) -> Option<Phrase> {
    parse_from(text, 0, &mut |_| {})
}

/// For a text that has no place in a feature.
pub(crate) fn parse_text(text: &str) -> Option<Phrase> {
    parse(&Located { text: text.to_owned(), ..Located::default() })
}

/// The help of each row that the text is made of, in the order of its words. Empty if it is no step.
pub(crate) fn explain(text: &Located) -> Vec<&'static Help> {
    let mut rows = Vec::new();
    let Some(phrase) = parse_from(text, 0, &mut |help| rows.insert(0, help)) else { return Vec::new() };
    if let Phrase::Check { subject, verb, .. } = phrase.innermost() {
        if let Some((.., help)) = SUBJECTS.iter().find(|(_, kind, _)| *kind == subject.kind) {
            rows.pop();
            rows.push(help);
        }
        rows.extend(VERBS.iter().find(|(_, _, known, _)| known == verb).map(|(.., help)| help));
    }
    rows
}

/// Of the prefixes, only those from this one on may still come. `fitted` hears of each row, the innermost first.
fn parse_from(text: &Located, first: usize, fitted: &mut dyn FnMut(&'static Help)) -> Option<Phrase> {
    if let Some((phrase, help)) = parse_bare(text) {
        fitted(help);
        return Some(phrase);
    }
    PREFIX_WORDINGS.iter().enumerate().skip(first).find_map(|(at, wording)| {
        let slots = wording.fit(&Cursor::new(text), None)?;
        let step = parse_from(&slots.get("step")?, at + 1, fitted)?;
        (PREFIXES[at].phrase)(&slots, step).inspect(|_| fitted(&PREFIXES[at].help))
    })
}

fn parse_bare(text: &Located) -> Option<(Phrase, &'static Help)> {
    let whole = Cursor::new(text);
    let mut rest = whole.clone();
    let actor = rest.words_before(&ACTIONS).map(|actor| (actor, rest));
    let mut rows = STEPS.iter().zip(&*WORDINGS);
    rows.find_map(|(step, wording)| Some(((step.phrase)(&wording.fit(&whole, actor.as_ref())?)?, &step.help)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_has_a_sentence_and_an_example_of_itself() {
        let steps = STEPS.iter().map(|step| &step.help).chain(PREFIXES.iter().map(|prefix| &prefix.help));
        for help in steps.chain(SUBJECTS.iter().map(|row| &row.2)).chain(VERBS.iter().map(|row| &row.3)) {
            let rows = explain(&Located { text: help.example.into(), ..Located::default() });
            assert!(rows.iter().any(|row| row.meaning == help.meaning), "{}", help.example);
            assert!(help.meaning.ends_with('.') && !help.meaning.contains(". "), "{}", help.meaning);
        }
    }
}
