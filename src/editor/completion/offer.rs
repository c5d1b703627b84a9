//! Turns names into the items of a list.

use lsp_types::{CompletionItem, CompletionItemKind, TextEdit};

use crate::editor::names::Name;
use crate::editor::text::{Caret, is_word};

/// The part of a line that a name takes the place of.
pub struct Gap<'a> {
    pub caret: Caret<'a>,
    /// The offset from which the name is typed.
    pub start: usize,
    /// What must go before the name and after it, such as quotes.
    pub opener: &'a str,
    pub closer: &'a str,
}

impl<'a> Gap<'a> {
    pub fn new(caret: Caret<'a>, start: usize) -> Self {
        Self { caret, start, opener: "", closer: "" }
    }

    /// Items for the names that start with what is typed.
    pub fn offer(&self, names: impl IntoIterator<Item = Name>, kind: CompletionItemKind) -> Vec<CompletionItem> {
        let Self { caret, start, opener, closer } = *self;
        let typed = caret.line[start..caret.offset].to_lowercase();
        let (_, end) = caret.run(is_word);
        // Many editors have closed the quote already.
        let closer = if caret.line[end..].starts_with(closer) { "" } else { closer };
        let fitting = names.into_iter().filter(|name| name.text.to_lowercase().starts_with(&typed));
        let items = fitting.map(|Name { text, detail, .. }| CompletionItem {
            text_edit: Some(TextEdit::new(caret.range(start, end), format!("{opener}{text}{closer}")).into()),
            label: text,
            kind: Some(kind),
            detail: Some(detail),
            ..Default::default()
        });
        items.collect()
    }
}

/// A name of the language, which no feature introduces.
pub fn built_in(text: impl Into<String>, detail: &str) -> Name {
    Name { text: text.into(), place: Default::default(), detail: detail.to_owned() }
}
