//! Writes a specification's values so that a feature reads them as nothing but data.

use std::fmt::Write;

use serde_json::Value as Json;

use crate::syntax::template::{self, Piece, Template, placeholder_length};
use crate::syntax::tree::Located;

const WIDTH: usize = 120;
const LONGEST_LINE: usize = 300;

/// A value whose parts may be a feature's own placeholders and expressions.
#[derive(Clone)]
pub enum Written {
    Code(String),
    Object(Vec<(String, Written)>),
    List(Vec<Written>),
}

impl From<&Json> for Written {
    fn from(json: &Json) -> Self {
        match json {
            Json::Object(fields) => Self::Object(fields.iter().map(|(name, it)| (name.clone(), it.into())).collect()),
            Json::Array(items) => Self::List(items.iter().map(Self::from).collect()),
            Json::String(text) => Self::Code(string(text)),
            plain => Self::Code(plain.to_string()),
        }
    }
}

impl Written {
    pub fn line(&self) -> String {
        self.laid_out(None)
    }

    /// With an indentation, what does not fit a line gets one for each of its parts.
    fn laid_out(&self, indentation: Option<usize>) -> String {
        let indentation = indentation.filter(|at| at + self.line().len() > WIDTH - 30);
        let inner = |part: &Self| part.laid_out(indentation.map(|at| at + 2));
        let (open, parts, close): (_, Vec<String>, _) = match self {
            Self::Code(code) => return code.clone(),
            Self::Object(fields) => {
                ('{', fields.iter().map(|(name, it)| format!("{}: {}", string(name), inner(it))).collect(), '}')
            }
            Self::List(items) => ('[', items.iter().map(inner).collect(), ']'),
        };
        match indentation.map(|at| " ".repeat(at)) {
            Some(margin) => format!("{open}\n{margin}  {}\n{margin}{close}", parts.join(&format!(",\n{margin}  "))),
            None => format!("{open}{}{close}", parts.join(", ")),
        }
    }

    /// A step that ends with this value, in a doc string if the line would be long.
    pub fn after(&self, words: &str) -> String {
        self.between(words, "", "")
    }

    /// The same for a value that stands inside a function's call.
    pub fn between(&self, words: &str, open: &str, close: &str) -> String {
        let line = format!("{words} {open}{}{close}", self.line());
        if line.len() + "    Given ".len() <= WIDTH || matches!(self, Self::Code(_)) {
            return line;
        }
        format!("{words}\n      \"\"\"\n      {open}{}{close}\n      \"\"\"", self.laid_out(Some(6)))
    }
}

fn is_invisible(c: char) -> bool {
    c.is_control()
        || c.is_whitespace() && c != ' '
        || matches!(c, '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{FEFF}')
}

fn starts_a_link(text: &str) -> bool {
    let after = |text: &str, word: &str| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    after(text, "linked ") && after(text["linked".len()..].trim_start(), "as ")
}

pub fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for (at, c) in text.char_indices() {
        let rest = &text[at..];
        // Three escaped quotes in a row are a doc string's own escape, and `linked as` ends the body of a call.
        let is_syntax =
            rest.starts_with("\"\"") || starts_a_link(rest) || c == '<' && placeholder_length(rest).is_some();
        match c {
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            '#' if rest.starts_with("#{") => quoted.push_str("\\#"),
            _ if is_syntax || is_invisible(c) => drop(write!(quoted, "\\u{:04x}", u32::from(c))),
            '"' | '\\' => quoted.extend(['\\', c]),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

/// Without quotes where a feature reads it the same.
pub fn value(json: &Json) -> String {
    let is_bare = |text: &&str| {
        let mut warnings = Vec::new();
        let read = template::parse(&Located { text: (*text).to_owned(), ..Located::default() }, &mut warnings);
        text.trim() == *text
            && text.chars().all(|c| c.is_alphanumeric() || " -_.,:/@+!?()".contains(c))
            && read == Ok(Template::Text(vec![Piece::Literal((*text).to_owned())]))
            && warnings.is_empty()
    };
    json.as_str().filter(is_bare).map_or_else(|| Written::from(json).line(), str::to_owned)
}

/// For a title or a comment.
pub fn one_line(text: &str) -> String {
    let visible: String = text.chars().take(LONGEST_LINE).map(|c| if is_invisible(c) { ' ' } else { c }).collect();
    Vec::from_iter(visible.split_whitespace()).join(" ")
}

/// In an outline's title, angle brackets would name a column.
pub fn title(text: &str) -> String {
    one_line(text).trim_end_matches('.').replace('<', "‹").replace('>', "›")
}

/// One line for each row, without the columns that only have their heading.
pub fn table(rows: &[Vec<String>]) -> Vec<String> {
    let escaped = |cell: &String| {
        let is_ambiguous = ["\\\\", "\\n", "\\|"].iter().any(|it| cell.contains(it));
        if is_ambiguous { cell.replace('\\', "\\\\") } else { cell.clone() }.replace('|', "\\|")
    };
    let rows = Vec::from_iter(rows.iter().map(|row| Vec::from_iter(row.iter().map(escaped))));
    let columns =
        (0..rows.first().map_or(0, Vec::len)).filter(|at| rows.iter().skip(1).any(|row| !row[*at].is_empty()));
    let width = |at: usize| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0).min(WIDTH);
    let columns = Vec::from_iter(columns.map(|at| (at, width(at))));
    let line = |row: &Vec<String>| {
        let cells = Vec::from_iter(columns.iter().map(|&(at, width)| format!("{:width$}", row[at])));
        format!("      | {} |", cells.join(" | "))
    };
    rows.iter().map(line).collect()
}
