//! The parts of a written value, and how the smallest of them are spelled.

use serde_json::Value as Json;

use crate::diagnostic::{Diagnostic, Position};
use crate::syntax::function::Function;
use crate::syntax::tree::Located;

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
    Call(Function, Vec<Template>),
    File(Located),
    Footnote(usize, Position),
}

impl Template {
    pub(super) fn typed_if_one_hole(pieces: Vec<Piece>) -> Self {
        match pieces.as_slice() {
            [Piece::Hole(hole)] => Self::Hole(hole.clone()),
            _ => Self::Text(pieces),
        }
    }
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

pub type Parsed<T> = Result<T, Diagnostic>;

/// The `$name` of `$name(…`.
pub fn function_name(text: &str) -> Option<&str> {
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

/// The length of the `<name>` that `text` starts with.
pub fn placeholder_length(text: &str) -> Option<usize> {
    let name = text.strip_prefix('<').filter(|name| !name.starts_with(char::is_whitespace))?;
    let end = name.find(['<', '>', '"', '\\', '{', '\n'])?;
    (end > 0 && name[end..].starts_with('>')).then_some(end + 2)
}
