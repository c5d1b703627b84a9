//! Finds the step that a text is.

use std::sync::LazyLock;

use super::cursor::Cursor;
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
    parse_from(text, 0)
}

/// Of the prefixes, only those from this one on may still come.
fn parse_from(text: &Located, first: usize) -> Option<Phrase> {
    let prefixed = |(at, wording): (usize, &Wording)| {
        let slots = wording.fit(&Cursor::new(text), None)?;
        (PREFIXES[at].phrase)(&slots, parse_from(&slots.get("step")?, at + 1)?)
    };
    parse_bare(text).or_else(|| PREFIX_WORDINGS.iter().enumerate().skip(first).find_map(prefixed))
}

fn parse_bare(text: &Located) -> Option<Phrase> {
    let whole = Cursor::new(text);
    let mut rest = whole.clone();
    let actor = rest.words_before(&ACTIONS).map(|actor| (actor, rest));
    STEPS.iter().zip(&*WORDINGS).find_map(|(step, wording)| (step.phrase)(&wording.fit(&whole, actor.as_ref())?))
}
