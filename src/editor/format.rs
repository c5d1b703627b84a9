//! Aligns the tables, and changes nothing else.

use lsp_types::TextEdit;

use super::index::Index;
use super::text::{Caret, Text};
use super::width::width;
use crate::syntax::gherkin::WrittenRow;
use crate::syntax::tree::Table;

/// One for each row that is out of line, in the order of the file.
pub fn edits(index: &Index) -> Vec<TextEdit> {
    let tables = index.tables().filter(|table| is_whole(index.text, table));
    let mut edits: Vec<TextEdit> = tables.flat_map(|table| aligned(index.text, table)).collect();
    edits.sort_by_key(|edit| edit.range.start);
    edits
}

/// The tree lacks a row of the wrong length. Aligning the others without it would only hide which cell is missing.
fn is_whole(text: &Text, table: &Table) -> bool {
    let lines = (table.rows[0].position.line..=text.line_count()).map(|number| text.line(number).trim_start());
    let run = lines.take_while(|line| line.is_empty() || line.starts_with(['|', '#']));
    run.filter_map(WrittenRow::new).all(|row| row.cells.len() == table.rows[0].cells.len())
}

fn aligned(text: &Text, table: &Table) -> Vec<TextEdit> {
    let lines = table.rows.iter().map(|row| text.locate(row.position));
    let rows: Vec<(Caret, WrittenRow)> = lines.filter_map(|at| Some((at, WrittenRow::new(at.line)?))).collect();
    let Some((_, header)) = rows.first() else { return Vec::new() };
    let widest = |column: usize| rows.iter().map(|(_, row)| width(row.cells[column])).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.cells.len()).map(widest).collect();
    let edits = rows.iter().filter_map(|(at, row)| {
        let padded = |(cell, room): (&&str, &usize)| format!(" {cell}{} |", " ".repeat(room - width(cell)));
        let cells: String = row.cells.iter().zip(&widths).map(padded).collect();
        let gap = if row.surplus.is_empty() { "" } else { " " };
        let line = format!("{}|{cells}{gap}{}", header.indentation, row.surplus);
        (line != at.line).then(|| TextEdit::new(at.range(0, at.line.len()), line))
    });
    edits.collect()
}
