//! Finds the step that a mistyped one was meant to be.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::checks::{SUBJECTS, VERBS};
use super::cursor::quote;
use super::grammar;
use super::phrase::Phrase;
use super::steps::{PREFIXES, STEPS};

/// A step is repaired within its first words: the fixed ones come before a long value.
const WORDS_TRIED: usize = 16;
const LONGEST_STEP: usize = 2_000;

/// The fixed words of the language.
static VOCABULARY: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
    let verbs = VERBS.iter().flat_map(|(before, after, ..)| [*before, *after]);
    let prefixes = PREFIXES.iter().map(|prefix| prefix.wording);
    let wordings = STEPS.iter().map(|step| step.wording).chain(prefixes).chain(verbs).chain(examples());
    wordings.flat_map(|wording| wording.split([' ', '|', '[', ']'])).filter(|word| is_plain(word)).collect()
});

fn examples() -> impl DoubleEndedIterator<Item = &'static str> {
    let checks = VERBS.iter().map(|row| row.3.hint).chain(SUBJECTS.iter().map(|row| row.2.hint));
    let prefixes = PREFIXES.iter().map(|prefix| prefix.help.hint);
    checks.chain(STEPS.iter().map(|step| step.help.hint)).chain(prefixes).filter(|example| !example.is_empty())
}

fn is_plain(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.bytes().all(|b| b.is_ascii_alphabetic() || b"-,'".contains(&b))
}

fn fixed_words(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace().filter(|word| is_plain(word))
}

/// The step with one word put right, if that makes it a step of the language.
pub fn repair(step: &str) -> Option<(String, Phrase)> {
    let step = &step[..step.floor_char_boundary(LONGEST_STEP)];
    let words: Vec<&str> = step.split_whitespace().collect();
    let attempt = |at: usize, replacement: String| {
        let text = [&words[..at], &[&replacement], &words[at + 1..]].concat().join(" ");
        grammar::parse_text(&text).map(|phrase| (text, phrase))
    };
    let mut plain =
        words.iter().enumerate().take(WORDS_TRIED).filter(|(_, word)| !word.starts_with(|c| quote(c).is_some()));
    plain.find_map(|(at, word)| replacements(word).find_map(|replacement| attempt(at, replacement)))
}

fn replacements(word: &str) -> impl Iterator<Item = String> {
    let lower = word.to_lowercase();
    let reach = if lower.len() > 5 { 2 } else { 1 };
    let synonym = match lower.as_str() {
        "should" | "shall" => Some("must"),
        "must" => Some("should"),
        "status" => Some("status code"),
        "equal" => Some("be"),
        _ => None,
    };
    let near = VOCABULARY.iter().copied().filter(move |known| {
        known.len().abs_diff(lower.len()) <= reach && (1..=reach).contains(&strsim::osa_distance(&lower, known))
    });
    near.chain(synonym).map(str::to_owned)
}

/// What to tell the writer of a step that is not in the language.
pub fn advice(step: &str) -> String {
    if let Some((repaired, _)) = repair(step) {
        let shown: String = repaired.chars().take(200).collect();
        return format!("did you mean `{shown}`?");
    }
    if let Some(Phrase::Try { .. }) = grammar::parse_text(&step.replacen(" calls ", " tries ", 1)) {
        return "write `tries` to send an operation another body, or give the call its `using POST on '/uri'`".into();
    }
    let lower = step[..step.floor_char_boundary(LONGEST_STEP)].to_lowercase();
    let written: BTreeSet<&str> = fixed_words(&lower).collect();
    let likeness = |form: &&str| -> isize {
        fixed_words(form).map(|word| if written.contains(word) { 3 * word.len() as isize } else { -2 }).sum()
    };
    match examples().rev().max_by_key(likeness).filter(|form| likeness(form) > 9) {
        Some(form) => format!("the nearest step reads `{form}`"),
        None => "a call reads `clerk calls 'name' using GET on '/uri'`, and a check `status code must be 200`".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_offered_as_advice_is_a_step() {
        for form in examples() {
            assert!(grammar::parse_text(form).is_some(), "{form}");
        }
    }
}
