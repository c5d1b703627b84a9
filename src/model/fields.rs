//! The rules for the fields of an operation's body or form.

use fancy_regex::{Regex, RegexBuilder};
use serde_json::Value as Json;

use super::value::Value;
use crate::diagnostic::Position;
use crate::syntax::path::Segment;

/// A step `the request's fields are`.
#[derive(Debug, Clone)]
pub struct FieldTable {
    pub position: Position,
    pub rules: Vec<FieldRule>,
}

/// One of its rows.
#[derive(Debug, Clone, Default)]
pub struct FieldRule {
    pub position: Position,
    /// As written.
    pub name: String,
    /// It may cross a list without saying so.
    pub path: Vec<Segment>,
    pub is_required: bool,
    /// A number, a date as text, or an expression that gives a date.
    pub min: Option<Value>,
    pub max: Option<Value>,
    pub pattern: Option<Pattern>,
    pub values: Vec<Json>,
}

/// A Java pattern that a whole text has to match.
#[derive(Debug, Clone)]
pub struct Pattern {
    pub source: String,
    whole: Regex,
}

impl Pattern {
    /// Fails with the reason.
    pub fn new(source: &str) -> Result<Self, String> {
        const MOST_BACKTRACKING: usize = 100_000;
        let portable = portable(source);
        fancy_regex::Expr::parse_tree(&portable).map_err(|error| error.to_string())?;
        let whole = RegexBuilder::new(&format!(r"\A(?:{portable})\z")).backtrack_limit(MOST_BACKTRACKING).build();
        Ok(Self { source: source.to_owned(), whole: whole.map_err(|error| error.to_string())? })
    }

    /// Nothing if the search takes too long.
    pub fn matches(&self, text: &str) -> Option<bool> {
        self.whole.is_match(text).ok()
    }

    /// Without what only Java spells so.
    pub(crate) fn portable(&self) -> String {
        portable(&self.source)
    }
}

fn portable(source: &str) -> String {
    const CLASSES: &str = "Lower Upper ASCII Alpha Digit Alnum Punct Graph Print Blank Cntrl XDigit Space";
    let mut parts = source.split(r"\Q");
    let mut text = parts.next().unwrap_or_default().to_owned();
    for (quoted, rest) in parts.map(|part| part.split_once(r"\E").unwrap_or((part, ""))) {
        text += &(fancy_regex::escape(quoted) + rest);
    }
    // These two are word boundaries in Rust.
    let text = text.replace(r"\\", r"\x5c").replace(r"\<", "<").replace(r"\>", ">").replace(r"\h", r"[ \t]");
    CLASSES.split(' ').fold(text, |text, class| {
        let posix = class.to_lowercase();
        text.replace(&format!(r"\p{{{class}}}"), &format!("[[:{posix}:]]"))
            .replace(&format!(r"\P{{{class}}}"), &format!("[[:^{posix}:]]"))
    })
}

/// Whether a text starts with this shape, in which `9` is any digit and `f` any hexadecimal one.
pub fn starts_like(text: &str, shape: &str) -> bool {
    let fits = |(c, wanted): (u8, u8)| match wanted {
        b'9' => c.is_ascii_digit(),
        b'f' => c.is_ascii_hexdigit(),
        _ => c == wanted,
    };
    text.len() >= shape.len() && text.bytes().zip(shape.bytes()).all(fits)
}

/// Whether a text starts as an ISO date does, and goes on, if at all, with a time.
pub fn is_date(text: &str) -> bool {
    starts_like(text, "9999-99-99") && (text.len() == 10 || text.len() <= 35 && starts_like(text, "9999-99-99T99:99"))
}

impl Value {
    /// Whether it is a date, or an expression that starts from the clock.
    pub(crate) fn is_a_date(&self) -> bool {
        match self {
            Self::Json(json) => json.as_str().is_some_and(is_date),
            Self::Text(parts) => matches!(parts.as_slice(), [only] if only.is_a_date()),
            Self::Name(_) | Self::Expression(_) => {
                self.names().first().is_some_and(|name| ["today", "now", "instant"].contains(name))
            }
            _ => false,
        }
    }
}
