//! A value as it is written, with holes for placeholders and expressions.

mod reader;

use serde_json::Value as Json;

use self::reader::Reader;
use super::cursor::{Quote, quote};
use super::tree::Located;
use crate::diagnostic::{Diagnostic, Position, brief};

#[derive(Debug, Clone, PartialEq)]
pub enum Template {
    /// A number, a boolean or null.
    Scalar(Json),
    Text(Vec<Piece>),
    Object(Vec<(Vec<Piece>, Template)>),
    Array(Vec<Template>),
    /// A hole that keeps its type.
    Hole(Hole),
    MergePatch(Box<[Template; 2]>),
    Patch(Box<[Template; 2]>),
    File(Located),
    Footnote(usize, Position),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Piece {
    Literal(String),
    Hole(Hole),
}

#[derive(Debug, Clone, PartialEq)]
pub enum Hole {
    /// What stands between `<` and `>`, positioned at the `<`.
    Placeholder(Located),
    /// What stands between `#{` and `}`.
    Expression(Located),
}

type Parsed<T> = Result<T, Diagnostic>;

const FUNCTIONS: [&str; 4] = ["$mergePatch", "$patch", "$file", "$toJson"];

/// Reads a whole value: a cell, the end of a step or a doc string.
pub fn parse(source: &Located, warnings: &mut Vec<Diagnostic>) -> Parsed<Template> {
    let text = source.text.trim();
    if let Some((kind, inner)) = source.unquoted() {
        // Double quotes have JSON's escapes where they fit, and single quotes have none.
        if let Some(Ok(string)) = text.starts_with('"').then(|| Reader::new(source).whole(&mut Vec::new())) {
            return Ok(string);
        }
        let pieces = pieces(&inner)?;
        return Ok(if kind == Quote::Single { typed_if_one_hole(pieces) } else { Template::Text(pieces) });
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
    Ok(typed_if_one_hole(pieces(source)?))
}

/// Reads text in which only the holes mean anything.
pub fn pieces(source: &Located) -> Parsed<Vec<Piece>> {
    Reader::new(source).text(false)
}

fn typed_if_one_hole(pieces: Vec<Piece>) -> Template {
    match pieces.as_slice() {
        [Piece::Hole(hole)] => Template::Hole(hole.clone()),
        _ => Template::Text(pieces),
    }
}

/// The `1` of `{"plant": …}1`.
fn footnote_number(text: &str) -> Option<usize> {
    let sketch = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = text[sketch.len()..].parse().ok()?;
    (sketch.starts_with(['{', '[']) && sketch.trim_end().ends_with(['}', ']'])).then_some(number)
}

/// The `$name` of `$name(…`.
fn function_name(text: &str) -> Option<&str> {
    let letters = text.strip_prefix('$')?.bytes().take_while(u8::is_ascii_alphabetic).count();
    (letters > 0 && text[letters + 1..].trim_start().starts_with('(')).then(|| &text[..=letters])
}

pub fn scalar(text: &str) -> Option<Json> {
    let is_integer = |digits: &&str| digits.trim_start_matches('-').bytes().all(|b| b.is_ascii_digit());
    let text = text.strip_suffix(['L', 'l']).filter(is_integer).unwrap_or(text);
    let could_be = text.starts_with(|c: char| c.is_ascii_digit() || "-tfn".contains(c));
    // Java's numbers end long before JSON's do: `1e999` is a number, and a hash such as `12e45678` is text.
    let exponent = text.split_once(['e', 'E']).map_or(0, |(_, exponent)| exponent.trim_start_matches(['+', '-']).len());
    (could_be && exponent <= 3 && text.len() <= 500).then(|| serde_json::from_str(text).ok()).flatten()
}

/// Text that its writer may have meant as quoted text, a number, a date or a look-up.
fn ambiguity(text: &str, position: Position) -> Option<Diagnostic> {
    if text.starts_with(|c| quote(c).is_some()) && !text.contains('\n') {
        let message = "the opening quote is read as part of the text, because the value does not end with one";
        let hint = "end the value with its closing quote, or put all of it in single quotes if it is meant so";
        return Some(Diagnostic::warning(position, message, hint));
    }
    if text.starts_with('$') && super::expression::LOOK_UPS.iter().any(|method| text.contains(&format!(".{method}("))) {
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

/// The length of the `<name>` that `text` starts with.
pub fn placeholder_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix('<').filter(|name| !name.starts_with(char::is_whitespace))?;
    let end = name.find(['<', '>', '"', '\\', '{', '\n'])?;
    (end > 0 && name[end..].starts_with('>')).then_some(end + 2)
}
