//! What may be typed at the caret.

mod matching;
mod offer;
mod steps;
mod values;

use std::collections::HashSet;

use lsp_types::CompletionItem;

use super::index::Index;
use super::text::Caret;

pub fn at(index: &Index, caret: Caret, takes_snippets: bool) -> Vec<CompletionItem> {
    if index.is_prose(caret) {
        return Vec::new();
    }
    let in_step = || Some(steps::at(index, caret, index.step_start(caret)?, takes_snippets));
    let mut items = values::at(index, caret).or_else(in_step).unwrap_or_default();
    let mut seen = HashSet::new();
    items.retain(|item| seen.insert(item.label.clone()));
    for (rank, item) in items.iter_mut().enumerate() {
        item.sort_text = Some(format!("{rank:05}"));
    }
    items
}
