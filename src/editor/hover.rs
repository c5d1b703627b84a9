//! A step's meaning and an example, from the table of steps.

use lsp_types::{Hover, HoverContents, MarkupContent, MarkupKind};

use super::index::Index;
use super::text::Caret;
use crate::syntax::grammar;
use crate::syntax::help::Help;
use crate::syntax::tree::Located;

pub fn at(index: &Index, caret: Caret) -> Option<Hover> {
    let step = &index.step_above(caret.number).filter(|read| read.line() == caret.number)?.step.text;
    // A column may supply some of the step's fixed words.
    let readings = [step.text.clone()].into_iter().chain(index.block_at(caret.number).readings(&step.text));
    let mut explained = readings.map(|text| grammar::explain(&Located { text, ..Located::default() }));
    let rows = explained.find(|rows| !rows.is_empty())?;
    Some(Hover { contents: HoverContents::Markup(markdown(&rows)), range: Some(index.text.range_of(step)) })
}

pub fn markdown(rows: &[&Help]) -> MarkupContent {
    let meanings: Vec<&str> = rows.iter().map(|help| help.meaning).collect();
    let examples: Vec<String> = rows.iter().map(|help| format!("* {}", help.example)).collect();
    let value = format!("{}\n\nFor example:\n\n```gherkin\n{}\n```", meanings.join(" "), examples.join("\n"));
    MarkupContent { kind: MarkupKind::Markdown, value }
}
