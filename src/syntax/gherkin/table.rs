//! A table's rows, and the footnotes under them.

use std::collections::HashMap;

use super::line::Line;
use crate::diagnostic::{Diagnostic, Position, brief, counted};
use crate::syntax::tree::{Footnote, Located, Row, Table};

/// Reads the table that `first` starts, and takes its other lines off `rest`. A row of the wrong length is left out.
/// `stands_alone` says whether a line is a step or a heading, which no indentation makes part of a footnote.
pub fn read<'a>(
    first: &Line,
    rest: &mut &[Line<'a>],
    stands_alone: &dyn Fn(&Line<'a>) -> bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Table> {
    let mut table = Table::default();
    let mut defined_on = HashMap::new();
    add_row(&mut table.rows, first, diagnostics);
    while let Some((line, after)) = rest.split_first() {
        let start = footnote_start(line);
        if line.is_significant() && !line.is_row() && start.is_none() {
            break;
        }
        *rest = after;
        if line.is_row() {
            add_row(&mut table.rows, line, diagnostics);
        } else if let Some((number, value)) = start {
            let value = footnote_value(line, &value, rest, stands_alone);
            let first = *defined_on.entry(number).or_insert(line.position.line);
            if first == line.position.line {
                table.footnotes.push(Footnote { number, value });
            } else if line.is_significant() {
                let message = format!("this table already has a footnote {number}, on line {first}");
                diagnostics.push(Diagnostic::error(line.position, message, "give each footnote a number of its own"));
            }
        }
    }
    Some(table).filter(|table| !table.rows.is_empty())
}

fn add_row(rows: &mut Vec<Row>, line: &Line, diagnostics: &mut Vec<Diagnostic>) {
    const CLOSE: &str = "end the row with `|`";
    let (cells, surplus) = split_cells(line);
    let expected = rows.first().map_or(cells.len(), |header| header.cells.len());
    if cells.is_empty() {
        diagnostics.push(Diagnostic::error(line.position, "this row has no cell between two `|`", CLOSE));
    } else if cells.len() != expected {
        let message =
            format!("this row has {}, but the table's first row has {expected}", counted(cells.len(), "cell"));
        let hint = match (cells.len() > expected, surplus.is_significant()) {
            (true, _) => "give every row the same cells; a `|` inside a cell is written `\\|`",
            (false, true) => CLOSE,
            (false, false) => "give every row the same cells; an empty one is written `| |`",
        };
        diagnostics.push(Diagnostic::error(line.position, message, hint));
    } else {
        if surplus.is_significant() {
            let message = format!("`{}` is ignored, since it stands after the row's last `|`", brief(surplus.text));
            diagnostics.push(Diagnostic::warning(surplus.position, message, format!("if it is a cell, {CLOSE}")));
        }
        let cells = cells.iter().map(|cell| Located { text: unescape(cell.text), position: cell.position }).collect();
        rows.push(Row { position: line.position, cells });
    }
}

/// The cells with their escapes, and what follows the last `|`.
pub fn split_cells<'a>(line: &Line<'a>) -> (Vec<Line<'a>>, Line<'a>) {
    let mut cells = Vec::new();
    let (mut start, mut start_column) = (1, line.position.column + 1);
    let mut escaped = false;
    for ((offset, c), column) in line.text.char_indices().zip(line.position.column..).skip(1) {
        if c == '|' && !escaped {
            let cell = Line::new(&line.text[start..offset], line.position.line);
            let position = Position::new(line.position.line, start_column + cell.position.column - 1);
            cells.push(Line { position, ..cell });
            (start, start_column) = (offset + 1, column + 1);
        }
        escaped = c == '\\' && !escaped;
    }
    (cells, line.tail(&line.text[start..]))
}

fn unescape(cell: &str) -> String {
    let mut text = String::with_capacity(cell.len());
    let mut chars = cell.chars().peekable();
    while let Some(c) = chars.next() {
        text.push(match chars.next_if(|next| c == '\\' && matches!(next, 'n' | '|' | '\\')) {
            Some('n') => '\n',
            Some(escaped) => escaped,
            None => c,
        });
    }
    text
}

/// The number and the first line of the value, if this line is `1. …` or `# 1. …`.
pub fn footnote_start<'a>(line: &Line<'a>) -> Option<(usize, Line<'a>)> {
    let text = line.comment().unwrap_or(*line).text;
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit())?);
    let value = rest.strip_prefix('.').filter(|value| !value.starts_with(|c: char| c.is_ascii_digit()))?;
    Some((digits.parse().ok()?, line.tail(value)))
}

/// The value that starts with `first` on the line `start`, with its further lines, which are taken off `rest`.
fn footnote_value<'a>(
    start: &Line,
    first: &Line,
    rest: &mut &[Line<'a>],
    stands_alone: &dyn Fn(&Line<'a>) -> bool,
) -> Located {
    let margin = start.comment().unwrap_or(*start).position.column;
    let mut value = first.located();
    let mut last = start.position.line;
    while let Some((line, after)) = rest.split_first() {
        if footnote_start(line).is_some() {
            break;
        }
        let content = line.comment().unwrap_or(*line);
        let is_aside = content.text.is_empty() || start.is_significant() && !line.is_significant();
        if !is_aside {
            // People close a bracket under the number, as they would in code.
            let goes_on = content.position.column > margin || content.text.starts_with(['}', ']']);
            let is_structure = || line.is_row() || line.is_tags() || line.delimiter().is_some() || stands_alone(line);
            if !goes_on || line.is_significant() && is_structure() {
                break;
            }
            if value.text.is_empty() {
                value = content.located();
            } else {
                value.text.push_str(&"\n".repeat(line.position.line - last));
                value.text.push_str(&" ".repeat(content.position.column - 1));
                value.text.push_str(content.text);
            }
            last = line.position.line;
        }
        *rest = after;
    }
    value
}
