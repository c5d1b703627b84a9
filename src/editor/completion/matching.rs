//! Fits the start of a step to the forms of the language, to see what may come next.

use crate::syntax::cursor::quote;
use crate::syntax::forms::{FORMS, Form, Token};

const MOST_ACTOR_WORDS: usize = 5;

/// The finished words, and the one that is being typed. A quoted text or a bracket with all that it holds is one word.
pub fn words(typed: &str) -> (Vec<&str>, &str) {
    let (mut words, mut start) = (Vec::new(), 0);
    let (mut depth, mut open_quote, mut previous) = (0_usize, None, ' ');
    for (at, c) in typed.char_indices() {
        let next = at + c.len_utf8();
        match (open_quote, c) {
            (Some(kind), _) => {
                let is_apostrophe = typed[next..].starts_with(char::is_alphanumeric);
                open_quote = Some(kind).filter(|kind| quote(c) != Some(*kind) || previous == '\\' || is_apostrophe);
            }
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth = depth.saturating_sub(1),
            (None, _) if c.is_whitespace() && depth == 0 => {
                words.extend(Some(&typed[start..at]).filter(|word| !word.is_empty()));
                start = next;
            }
            (None, _) => open_quote = quote(c).filter(|_| !previous.is_alphanumeric()),
        }
        previous = c;
    }
    (words, &typed[start..])
}

/// Each form that starts with these words, and the number of its token that comes next.
pub fn continuations(words: &[&str], is_actor: &dyn Fn(&str) -> bool) -> Vec<(&'static Form, usize)> {
    let mut found = Vec::new();
    for form in FORMS.iter() {
        let Some((at, rest)) = advance(form, words, is_actor) else { continue };
        if matches!(form.tokens[at], Token::Slot("<step>")) {
            // No prefix may stand twice, which also keeps this from going deep.
            let is_repeated = rest.iter().any(|word| word.eq_ignore_ascii_case(words[0]));
            found.extend(if is_repeated { Vec::new() } else { continuations(rest, is_actor) });
        } else if at >= form.branches_at {
            found.push((form, at));
        }
    }
    found
}

/// The token that the words lead to, and those of them that it holds itself.
fn advance<'a>(
    form: &Form,
    mut words: &'a [&'a str],
    is_actor: &dyn Fn(&str) -> bool,
) -> Option<(usize, &'a [&'a str])> {
    for (at, token) in form.tokens.iter().enumerate() {
        let taken = match (token, words.first()) {
            (_, None) | (Token::Slot("<step>" | "<actors>"), _) => return Some((at, words)),
            (Token::Slot("<actor>"), _) => actor_length(words, &form.tokens[at + 1], is_actor)?,
            (_, Some(word)) => fits(token, word).then_some(1)?,
        };
        words = &words[taken..];
    }
    None
}

/// Until its action is typed, an actor is one that the feature knows, or a single word that starts no other step.
fn actor_length(words: &[&str], action: &Token, is_actor: &dyn Fn(&str) -> bool) -> Option<usize> {
    let before_action = (1..words.len().min(MOST_ACTOR_WORDS + 1)).find(|at| fits(action, words[*at]));
    let starts_a_step =
        |word| FORMS.iter().any(|form| matches!(&form.tokens[0], it @ Token::Word(_) if fits(it, word)));
    let is_new = || matches!(words, [word] if word.starts_with(char::is_alphabetic) && !starts_a_step(word));
    before_action.or_else(|| (is_actor(&words.join(" ")) || is_new()).then_some(words.len()))
}

fn fits(token: &Token, word: &str) -> bool {
    match token {
        Token::Word(spellings) => spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(word)),
        Token::Slot("$model") => word.starts_with('$'),
        Token::Slot("<name>") => word.starts_with('<'),
        Token::Slot("<field>") => word.starts_with(|c| quote(c).is_some()),
        Token::Slot("'class'") => word.contains(char::is_uppercase) && !word.starts_with('$'),
        Token::Slot(_) => true,
    }
}
