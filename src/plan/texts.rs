//! Makes ASCII texts of a given length, on or off a pattern. Each stays as near to the example as it can.

use std::sync::LazyLock;

use indexmap::IndexMap;
use regex_automata::Anchored;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::util::{start, syntax};

use crate::model::Pattern;

/// The places of the example at which a change is tried.
const PLACES: usize = 48;

/// An application that takes an address usually checks it, whether or not the feature says so.
static ADDRESS: LazyLock<Pattern> = LazyLock::new(|| {
    Pattern::new(r"[\w+-]+(\.[\w+-]+)*@([A-Za-z0-9][A-Za-z0-9-]{0,62}\.)+[A-Za-z]{2,}").expect("it is a pattern")
});

fn ascii(example: &str) -> String {
    let text: String = deunicode::deunicode(example).chars().filter(|c| !c.is_control()).collect();
    if text.trim().is_empty() { "a".to_owned() } else { text.trim().to_owned() }
}

/// Nothing if no such text matches the pattern.
pub fn of_length(example: &str, length: usize, pattern: Option<&Pattern>) -> Option<String> {
    let example = ascii(example);
    let fits = |text: &String| text.trim() == text && pattern.is_none_or(|it| it.matches(text) == Some(true));
    let is_an_address = |text: &String| text.contains('@') && ADDRESS.matches(text) == Some(true);
    let addresses = is_an_address(&example).then(|| address(&example, length)).flatten().filter(is_an_address);
    addresses.into_iter().chain(resized(&example, length)).find(fits).or_else(|| {
        from_automaton(pattern?, length).filter(|text| pattern.and_then(|it| it.matches(text)) == Some(true))
    })
}

/// A mailbox has at most 64 characters, and a label of a domain 63.
fn address(example: &str, length: usize) -> Option<String> {
    const MAILBOX: usize = 64;
    const LABEL: usize = 50;
    let example = if length < example.len() { "a@b.de" } else { example };
    let (mailbox, domain) = example.split_once('@')?;
    let missing = length.checked_sub(example.len())?;
    let room = MAILBOX.saturating_sub(mailbox.len());
    // A label takes a letter and a dot at least.
    let in_domain = if missing > room { (missing - room).max(2) } else { 0 };
    let is_dot = |at: usize| at + 1 == in_domain || (at + 1).is_multiple_of(LABEL) && at + 2 < in_domain;
    let labels: String = (0..in_domain).map(|at| if is_dot(at) { '.' } else { 'a' }).collect();
    Some(format!("{mailbox}{}@{labels}{domain}", "a".repeat(missing.checked_sub(in_domain)?)))
}

/// The example with one character repeated, or with one run cut out, from its end on.
fn resized(example: &str, length: usize) -> impl Iterator<Item = String> {
    let mut places = Vec::from_iter((0..example.len().min(length + 1)).rev().take(PLACES));
    if length > example.len() {
        places.sort_by_key(|at| !example.as_bytes()[*at].is_ascii_alphanumeric());
    }
    places.into_iter().map(move |at| match length.checked_sub(example.len()) {
        Some(missing) => [&example[..at], &example[at..=at].repeat(missing), &example[at..]].concat(),
        None => [&example[..at], &example[at + example.len() - length..]].concat(),
    })
}

/// Walks the pattern's automaton breadth first. A pattern that looks ahead or back has none.
fn from_automaton(pattern: &Pattern, length: usize) -> Option<String> {
    const MOST_BYTES: usize = 1 << 20;
    const MOST_VISITS: usize = 100_000;
    let limits = dense::Config::new().dfa_size_limit(Some(MOST_BYTES)).determinize_size_limit(Some(MOST_BYTES));
    let automaton = dense::Builder::new()
        .configure(limits.start_kind(StartKind::Anchored).match_kind(regex_automata::MatchKind::All))
        .syntax(syntax::Config::new().unicode(false).utf8(false))
        .build(&pattern.portable())
        .ok()?;
    let mut alphabet = Vec::from_iter((b'a'..=b'z').chain(b'A'..=b'Z').chain(b'1'..=b'9').chain(b'!'..=b'~'));
    alphabet.push(b' ');
    let start = automaton.start_state(&start::Config::new().anchored(Anchored::Yes)).ok()?;
    // For each length, the states that a text of it reaches, each with the state before and the last character.
    let mut layers = vec![IndexMap::from([(start, (0, 0))])];
    let mut visits = 0;
    while layers.len() <= length {
        let mut next = IndexMap::new();
        for (from, state) in layers.last()?.keys().enumerate() {
            let steps = alphabet.iter().map(|byte| (automaton.next_state(*state, *byte), *byte));
            for (to, byte) in steps.filter(|(to, _)| !automaton.is_dead_state(*to)) {
                next.entry(to).or_insert((from, byte));
            }
        }
        visits += next.len();
        layers.push(Some(next).filter(|next| !next.is_empty() && visits <= MOST_VISITS)?);
    }
    let mut at = layers.last()?.keys().position(|state| automaton.is_match_state(automaton.next_eoi_state(*state)))?;
    let backwards = layers[1..].iter().rev().map(|layer| {
        let byte;
        (at, byte) = layer[at];
        char::from(byte)
    });
    Some(backwards.collect::<Vec<char>>().into_iter().rev().collect())
}

/// A text that does not match, is not blank, and is as long as the example if it can be.
pub fn off_pattern(example: &str, (shortest, longest): (usize, usize), pattern: &Pattern) -> Option<String> {
    let example = ascii(example);
    let lengths = [example.len(), example.len() + 1, 1, 100].map(|length| length.max(shortest).max(1).min(longest));
    let mut candidates = lengths.into_iter().filter(|length| *length > 0).flat_map(|length| {
        let base = resized(&example, length).next().unwrap_or_default();
        let uniform = ["x", "1", "X", "!"].map(|letter| letter.repeat(length));
        let spoiled = ["!", "@", "x", "1", " "].into_iter().flat_map(move |letter| {
            let base = base.clone();
            (0..base.len().min(PLACES)).rev().map(move |at| [&base[..at], letter, &base[at + 1..]].concat())
        });
        uniform.into_iter().chain(spoiled)
    });
    candidates.find(|text| text.trim() == text && pattern.matches(text) == Some(false))
}

#[cfg(test)]
mod tests {
    use super::*;

    const PASSWORD: &str = r"(?=.*\d)(?=.*[A-Z]).*";

    #[test]
    fn a_text_has_its_length_and_matches() {
        let cases = [
            ("Zoë", "[A-Za-z]+", 1..200),
            ("AB-12", r"[A-Z]{2}-\d+", 4..200),
            ("Secret12", PASSWORD, 2..200),
            ("cy@example.org", "[^@]+@[^@]+", 3..300),
            ("", r"\p{Upper}\Q.\E(ab\|c)?\d{2,}", 4..50),
        ];
        for (example, source, lengths) in cases {
            let pattern = Pattern::new(source).unwrap();
            for length in lengths {
                let text = of_length(example, length, Some(&pattern)).unwrap_or_else(|| panic!("{source}: {length}"));
                assert!(text.is_ascii() && text.len() == length && pattern.matches(&text) == Some(true), "{text}");
            }
        }
    }

    #[test]
    fn a_length_that_the_pattern_forbids_has_no_text() {
        let pairs = Pattern::new("(ab)+").unwrap();
        assert_eq!(of_length("ab", 6, Some(&pairs)).unwrap(), "ababab");
        assert_eq!(of_length("ab", 5, Some(&pairs)), None);
        assert_eq!(of_length("ab", 0, Some(&pairs)), None);
        assert_eq!(of_length("ab", 0, None).unwrap(), "");
    }

    #[test]
    fn an_address_stays_one() {
        for length in 6..300 {
            let text = of_length("cy@example.org", length, None).unwrap();
            assert!(text.len() == length && ADDRESS.matches(&text) == Some(true), "{text}");
            assert!(text.find('@').unwrap() <= 64, "{text}");
        }
    }

    #[test]
    fn a_text_off_its_pattern_keeps_its_bounds() {
        for source in ["[a-z]+", "[^@]*", PASSWORD, r"\S+", "[^@]+@[^@]+"] {
            let pattern = Pattern::new(source).unwrap();
            let text = off_pattern("abc", (5, 6), &pattern).unwrap();
            assert!((5..=6).contains(&text.len()) && pattern.matches(&text) == Some(false), "{text}");
        }
        assert_eq!(off_pattern("abc", (0, 9), &Pattern::new(".*").unwrap()), None);
    }
}
