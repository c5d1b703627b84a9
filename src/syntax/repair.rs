//! Finds the step that a mistyped one was meant to be.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::cursor::quote;
use super::grammar;
use super::phrase::Phrase;
use super::tree::Located;

/// One example of each step. Their fixed words are the vocabulary of the language.
const FORMS: &[&str] = &[
    "the following $Plants of type 'com.acme.Plant'",
    "a call in the wrong state answers 409",
    "a call on a missing resource answers 404",
    "responses link to the calls allowed next",
    "<actor> signs in as 'name' with password 'secret' through '/login'",
    "<actor> signs in as 'name' with roles 'A', 'B'",
    "<actor> sends header 'name' <value>",
    "<actor> calls 'operation' using 'POST' on '/uri' with <body>",
    "<actor> calls 'operation' using 'POST' on '/uri' with form <fields> linked as 'name'",
    "<actor> tries 'operation'",
    "<actor> follows link 'name'",
    "scenario 'title' with [1]",
    "<name> should be <value>",
    "'field' is 'A' or 'B'",
    "that #{…}",
    "$Plants must contain <document>",
    "$Plants must not contain <document>",
    "$Plants must be unchanged",
    "$Plants may change",
    "remember 'field' as <name>",
    "the mock answers <value>",
    "the request has header 'name' <value>",
    "the request has query 'name' <value>",
    "the request has form field 'name' <value>",
    "the request has cookie 'name' <value>",
    "the request has session attribute 'name' <value>",
    "the request has flash attribute 'name' <value>",
    "the request has headers",
    "the request has query parameters",
    "the request has form fields",
    "the request has cookies",
    "the request has session attributes",
    "the request has file 'part' from 'photo.png'",
    "the request has file 'part' named 'a.txt' containing <value>",
    "the request has content type <value>",
    "the request has context path <value>",
    "the request has servlet path <value>",
    "the request has locale <value>",
    "the request has no csrf token",
    "the request accepts <value>",
    "status code must be 200",
    "location must have '/uri'",
    "content type must be <value>",
    "the response must be <value>",
    "'field' must be <value>",
    "'field' must be exactly <value>",
    "'field' must be <value> in any order",
    "'field' must contain <value>",
    "'field' must match 'regex'",
    "'field' must have 2 items",
    "'field' must not exist",
    "'field' must be a number",
    "'field' must be greater than <value>",
    "'field' must be less than <value>",
    "header 'name' must be <value>",
    "cookie 'name' must be <value>",
    "link 'name' must exist",
    "xpath '/a/b' must be <value>",
    "view must be <value>",
    "redirect must be '/uri'",
    "forward must be '/uri'",
    "model 'name' must be <value>",
    "errors on 'name' must contain <value>",
    "flash 'name' must be <value>",
    "session 'name' must be <value>",
    "the events must be <value>",
    "the exception must be <value>",
    "the handler must be <value>",
    "the mocked <Class> answers find(1) with <value>",
    "the mocked <Class> answers find(1) by throwing <Exception>",
    "<Class> must have received find(1) 2 times",
    "<Class> must have received nothing else",
    "<actor> opens page '/uri'",
    "<actor> fills in 'label' with <value>",
    "<actor> clicks 'label'",
    "<actor> submits the form",
    "the page must contain <value>",
    "the page title must be <value>",
    "the page address must have '/uri'",
    "element '#id' must be <value>",
    "input 'label' must be <value>",
];

/// A step is repaired within its first words: the fixed ones come before a long value.
const WORDS_TRIED: usize = 16;
const LONGEST_STEP: usize = 2_000;

static VOCABULARY: LazyLock<BTreeSet<&str>> =
    LazyLock::new(|| FORMS.iter().flat_map(|form| fixed_words(form)).collect());

fn is_plain(word: &str) -> bool {
    word.bytes().all(|b| b.is_ascii_alphabetic())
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
        let located = Located { text, ..Located::default() };
        grammar::parse(&located).map(|phrase| (located.text, phrase))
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
    let lower = step[..step.floor_char_boundary(LONGEST_STEP)].to_lowercase();
    let written: BTreeSet<&str> = fixed_words(&lower).collect();
    let likeness = |form: &&&str| -> isize {
        fixed_words(form).map(|word| if written.contains(word) { 3 * word.len() as isize } else { -2 }).sum()
    };
    match FORMS.iter().rev().max_by_key(likeness).filter(|form| likeness(form) > 9) {
        Some(form) => format!("the nearest step reads `{form}`"),
        None => "a call reads `clerk calls 'name' using GET on '/uri'`, and a check `status code must be 200`".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_offered_as_advice_is_a_step() {
        for form in FORMS {
            assert!(grammar::parse(&Located { text: (*form).into(), ..Located::default() }).is_some(), "{form}");
        }
    }
}
