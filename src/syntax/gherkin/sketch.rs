//! A feature as an editor has it: perhaps half written, and with its lines as they were typed.

use super::dialect::Dialect;
use super::line::{Line, lines};
use super::reader::Reader;
use super::table::split_cells;
use crate::syntax::tree::Document;

pub struct Sketch {
    /// Whatever could be read, even without a `Feature:` line.
    pub document: Document,
    dialect: Dialect,
}

impl Sketch {
    pub fn new(text: &str, is_step: &dyn Fn(&str) -> bool) -> Self {
        let (lines, mut ignored) = (lines(text), Vec::new());
        let dialect = Dialect::declared_in(&lines, &mut ignored);
        let document = Reader::new(&lines, &dialect, is_step, &mut ignored).read().document;
        Self { document, dialect }
    }

    /// The offset at which a step's text starts, or would start, if this line has a step's keyword.
    pub fn step_start(&self, line: &str) -> Option<usize> {
        // With one more letter, `Given ` is a step and `Given` is not.
        let longer = format!("{line}x");
        let (_, text) = self.dialect.step(&Line::new(&longer, 1))?;
        Some(longer.len() - text.text.len()).filter(|start| *start <= line.len())
    }

    pub fn is_heading(&self, line: &str) -> bool {
        self.dialect.heading(&Line::new(line, 1)).is_some()
    }
}

/// A row of a table, with its escapes.
pub struct WrittenRow<'a> {
    pub indentation: &'a str,
    pub cells: Vec<&'a str>,
    /// What follows the last `|`.
    pub surplus: &'a str,
}

impl<'a> WrittenRow<'a> {
    pub fn new(raw: &'a str) -> Option<Self> {
        let line = Some(Line::new(raw, 1)).filter(Line::is_row)?;
        let (cells, surplus) = split_cells(&line);
        let cells = cells.iter().map(|cell| cell.text).collect();
        Some(Self { indentation: &raw[..raw.find('|')?], cells, surplus: surplus.text })
    }
}
