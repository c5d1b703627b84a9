//! A feature's steps and tables by line. It needs only the syntax, so it is there while the feature is broken.

use super::text::{Caret, Text};
use crate::syntax::gherkin::Sketch;
use crate::syntax::grammar;
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::{Located, Scenario, Step, Table};

pub struct Index<'a> {
    pub text: &'a Text,
    sketch: &'a Sketch,
    /// In the order of the file, starting with the feature's Background.
    pub blocks: Vec<Block<'a>>,
}

/// A Background or a scenario.
pub struct Block<'a> {
    /// From 1, and 0 before the first `Rule`.
    pub rule: usize,
    first_line: usize,
    pub scenario: Option<&'a Scenario>,
    pub steps: Vec<ReadStep<'a>>,
}

pub struct ReadStep<'a> {
    pub step: &'a Step,
    /// Without its prefixes. Nothing if it is no step of ours, or not yet.
    pub phrase: Option<Phrase>,
}

pub fn sketch(text: &Text) -> Sketch {
    Sketch::new(text.as_str(), &|step| grammar::parse(&Located { text: step.into(), ..Located::default() }).is_some())
}

impl<'a> Index<'a> {
    pub fn new(text: &'a Text, sketch: &'a Sketch) -> Self {
        let rules = sketch.document.rules.iter().map(|rule| (rule.title.position.line, &rule.body));
        let mut blocks = Vec::new();
        for (rule, (first_line, section)) in [(0, &sketch.document.body)].into_iter().chain(rules).enumerate() {
            let read = |steps: &'a [Step]| steps.iter().map(ReadStep::new).collect();
            blocks.push(Block { rule, first_line, scenario: None, steps: read(&section.background) });
            blocks.extend(section.scenarios.iter().map(|scenario| {
                let first_line = scenario.title.position.line;
                Block { rule, first_line, scenario: Some(scenario), steps: read(&scenario.steps) }
            }));
        }
        Self { text, sketch, blocks }
    }

    pub fn block_at(&self, line: usize) -> &Block<'a> {
        self.blocks.iter().rfind(|block| block.first_line <= line).unwrap_or(&self.blocks[0])
    }

    pub fn steps(&self) -> impl Iterator<Item = &ReadStep<'a>> {
        self.blocks.iter().flat_map(|block| &block.steps)
    }

    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.blocks.iter().flat_map(Block::phrases)
    }

    pub fn tables(&self) -> impl Iterator<Item = &'a Table> {
        let of_steps = self.steps().filter_map(|read| read.step.table.as_ref());
        of_steps.chain(self.blocks.iter().flat_map(Block::examples))
    }

    /// The last step that starts on this line or above it, in the same block.
    pub fn step_above(&self, line: usize) -> Option<&ReadStep<'a>> {
        self.block_at(line).steps.iter().rfind(|read| read.line() <= line)
    }

    /// The offset of the step's text, if the caret is in that text or where it would start.
    pub fn step_start(&self, caret: Caret) -> Option<usize> {
        self.sketch.step_start(caret.before()).filter(|_| !self.is_in_doc_string(caret.number))
    }

    /// Whether the line is a heading or a comment, in which no name means anything. A footnote is no comment.
    pub fn is_prose(&self, caret: Caret) -> bool {
        let notes = self.tables().flat_map(|table| &table.footnotes);
        let is_in_note = || notes.into_iter().any(|note| spans(&note.value, caret.number));
        let is_comment = caret.line.trim_start().starts_with('#') && !is_in_note();
        (is_comment || self.sketch.is_heading(caret.line)) && !self.is_in_doc_string(caret.number)
    }

    /// Whether the caret is in the first column of the table under `the request's fields are`.
    pub fn is_in_field_column(&self, caret: Caret) -> bool {
        let in_first_cell = caret.before().trim_start().strip_prefix('|').is_some_and(|cell| !cell.contains('|'));
        let is_field_table = |read: &ReadStep| matches!(read.phrase, Some(Phrase::FieldTable));
        in_first_cell && self.step_above(caret.number).is_some_and(is_field_table)
    }

    fn is_in_doc_string(&self, line: usize) -> bool {
        let doc_string = self.step_above(line).and_then(|read| read.step.doc_string.as_ref());
        doc_string.is_some_and(|doc_string| spans(&doc_string.content, line))
    }
}

fn spans(value: &Located, line: usize) -> bool {
    line.checked_sub(value.position.line).is_some_and(|further| further <= value.text.matches('\n').count())
}

impl<'a> Block<'a> {
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.steps.iter().filter_map(|read| read.phrase.as_ref())
    }

    pub fn examples(&self) -> impl Iterator<Item = &'a Table> + use<'a> {
        self.scenario.into_iter().flat_map(|scenario| &scenario.examples).filter_map(|it| it.table.as_ref())
    }

    /// What the text becomes in each row of the Examples, or the text itself if it has no placeholder.
    pub fn readings(&self, text: &str) -> Vec<String> {
        if !text.contains('<') {
            return vec![text.to_owned()];
        }
        let rows = self.examples().flat_map(|table| table.rows[1..].iter().map(|row| (&table.rows[0], row)));
        let filled = rows.map(|(header, row)| {
            header.cells.iter().zip(&row.cells).fold(text.to_owned(), |text, (column, cell)| {
                text.replace(&format!("<{}>", column.text), &cell.without_quotes().text)
            })
        });
        filled.collect()
    }
}

impl<'a> ReadStep<'a> {
    fn new(step: &'a Step) -> Self {
        Self { step, phrase: grammar::parse(&step.text).map(|phrase| phrase.innermost().clone()) }
    }

    pub fn line(&self) -> usize {
        self.step.text.position.line
    }
}
