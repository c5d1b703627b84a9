//! A value as it is written, with holes for placeholders and expressions.

mod parts;
mod reader;

pub use parts::{Hole, Piece, Template, placeholder_length, scalar};

use self::parts::{Parsed, function_name};
use self::reader::Reader;
use super::cursor::{Quote, quote};
use super::tree::Located;
use crate::diagnostic::{Diagnostic, Position, brief};

pub const LOOK_UPS: [&str; 4] = ["findOne", "findById", "findAll", "count"];

/// Reads a whole value: a cell, the end of a step or a doc string.
pub fn parse(source: &Located, warnings: &mut Vec<Diagnostic>) -> Parsed<Template> {
    let text = source.text.trim();
    if let Some((kind, inner)) = source.unquoted() {
        // Double quotes have JSON's escapes where they fit, and single quotes have none.
        if let Some(Ok(string)) = text.starts_with('"').then(|| Reader::new(source).whole(&mut Vec::new())) {
            return Ok(string);
        }
        let pieces = pieces(&inner)?;
        return Ok(if kind == Quote::Single { Template::typed_if_one_hole(pieces) } else { Template::Text(pieces) });
    }
    if let Some(number) = footnote_number(text) {
        return Ok(Template::Footnote(number, source.position));
    }
    if text.starts_with(['{', '[']) || function_name(text).is_some() {
        return Reader::new(source).whole(warnings);
    }
    if let Some(scalar) = scalar(text) {
        return Ok(Template::Scalar(scalar));
    }
    warnings.extend(ambiguity(text, source.position));
    Ok(Template::typed_if_one_hole(pieces(source)?))
}

/// Reads text in which only the holes mean anything.
pub fn pieces(source: &Located) -> Parsed<Vec<Piece>> {
    Reader::new(source).text(false)
}

/// The `1` of `{"plant": …}1`.
fn footnote_number(text: &str) -> Option<usize> {
    let sketch = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = text[sketch.len()..].parse().ok()?;
    (sketch.starts_with(['{', '[']) && sketch.trim_end().ends_with(['}', ']'])).then_some(number)
}

/// Text that its writer may have meant as quoted text, a number, a date or a look-up.
fn ambiguity(text: &str, position: Position) -> Option<Diagnostic> {
    if text.starts_with(|c| quote(c).is_some()) && !text.contains('\n') {
        let message = "the opening quote is read as part of the text, because the value does not end with one";
        let hint = "end the value with its closing quote, or put all of it in single quotes if it is meant so";
        return Some(Diagnostic::warning(position, message, hint));
    }
    let is_look_up = |method: &str| LOOK_UPS.contains(&method) || super::function::finding(method).is_some();
    if text.starts_with('$')
        && text.split('.').skip(1).filter_map(|rest| rest.split_once('(')).any(|it| is_look_up(it.0))
    {
        let hint = format!("write `#{{{}}}`, or put it in quotes if it is text", brief(text));
        return Some(Diagnostic::warning(position, "this look-up is read as text", hint));
    }
    let groups = |text: &str, separators: &[char]| -> Option<Vec<usize>> {
        let digits = |group: &str| !group.is_empty() && group.bytes().all(|b| b.is_ascii_digit());
        text.split(separators).map(|group| digits(group).then_some(group.len())).collect()
    };
    let (cause, form) = match (groups(text.trim_start_matches('-'), &[',', '.']), groups(text, &['/', '.', '-'])) {
        (Some(_), _) if text.matches(',').count() == 1 => {
            ("a comma may be a decimal or a thousands separator", "a number as `1234.50`")
        }
        (_, Some(date)) if matches!(date[..], [1 | 2, 1 | 2, 4]) => {
            ("its day and month may stand in either order", "a date as `2031-04-03`")
        }
        _ => return None,
    };
    let message = format!("`{text}` is read as text, because {cause}");
    Some(Diagnostic::warning(position, message, format!("write {form}, or put it in quotes if it is text")))
}
