//! Finds the step that a text is.

use std::sync::LazyLock;

use super::cursor::Cursor;
use super::phrase::Phrase;
use super::steps::STEPS;
use super::tree::Located;
use super::wording::Wording;

static WORDINGS: LazyLock<Vec<Wording>> =
    LazyLock::new(|| STEPS.iter().map(|step| Wording::new(step.wording)).collect());
static ACTIONS: LazyLock<Vec<&str>> = LazyLock::new(|| WORDINGS.iter().filter_map(Wording::action).collect());

pub fn parse(text: &Located) -> Option<Phrase> {
    let whole = Cursor::new(text);
    let mut rest = whole.clone();
    let actor = rest.words_before(&ACTIONS).map(|actor| (actor, rest));
    STEPS.iter().zip(&*WORDINGS).find_map(|(step, wording)| (step.phrase)(&wording.fit(&whole, actor.as_ref())?))
}
