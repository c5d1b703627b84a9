//! What Restory tells a user about a feature: a place, a message and what to do.

use std::fmt::Write;

use serde::{Deserialize, Serialize};

/// A place in a feature. Both numbers start at 1, and the column counts characters.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Diagnostic {
    pub position: Position,
    pub severity: Severity,
    pub message: String,
    pub hint: String,
}

/// How many characters of a long line are shown on each side of the column.
const EXCERPT_RADIUS: usize = 120;

impl Diagnostic {
    pub fn error(position: Position, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { position, severity: Severity::Error, message: message.into(), hint: hint.into() }
    }

    pub fn warning(position: Position, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(position, message, hint) }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The text a user reads. `line` is the feature's line at this position.
    pub fn render(&self, path: &str, line: &str) -> String {
        let Position { line: number, column } = self.position;
        let severity = if self.is_error() { "error" } else { "warning" };
        let mut text = format!("{path}:{number}:{column}: {severity}: {}\n", self.message);
        let gutter = " ".repeat(number.to_string().len());
        if !line.trim().is_empty() {
            let (excerpt, caret) = excerpt(line, column.saturating_sub(1));
            let _ = writeln!(text, "  {number} | {excerpt}");
            let _ = writeln!(text, "  {gutter} | {}^", " ".repeat(caret));
        }
        let _ = write!(text, "  {gutter} = {}", self.hint);
        text
    }
}

fn excerpt(line: &str, column: usize) -> (String, usize) {
    let skipped = column.saturating_sub(EXCERPT_RADIUS);
    let mut rest = line.trim_end().chars().skip(skipped);
    let mut shown = String::from(if skipped > 0 { "…" } else { "" });
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    shown.extend(rest.by_ref().take(2 * EXCERPT_RADIUS).map(printable));
    if rest.next().is_some() {
        shown.push('…');
    }
    (shown, column - skipped + usize::from(skipped > 0))
}

/// The candidate that `written` is most likely a misspelling of.
pub fn nearest<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let written = written.to_lowercase();
    let length = written.chars().count();
    if length > 200 {
        return None;
    }
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= 800)
        .map(|candidate| (strsim::osa_distance(&written, &candidate.to_lowercase()), candidate))
        .filter(|(distance, _)| *distance <= (length / 3).max(1) && *distance < length)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, candidate)| candidate)
}

/// A hint that offers the nearest candidate, else lists some, else says `otherwise`.
pub fn suggest<'a>(written: &str, candidates: impl IntoIterator<Item = &'a str>, otherwise: &str) -> String {
    let candidates: Vec<&str> = candidates.into_iter().collect();
    match nearest(written, candidates.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None if candidates.is_empty() => otherwise.to_owned(),
        None => {
            let listed: Vec<String> = candidates.iter().take(8).map(|name| format!("`{name}`")).collect();
            let more = if candidates.len() > listed.len() { ", …" } else { "" };
            format!("{otherwise}; known here: {}{more}", listed.join(", "))
        }
    }
}

/// `1 cell`, `2 cells`
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// User text, shortened so that it fits in a message.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
