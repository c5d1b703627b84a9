//! An open file's text. The compiler counts characters from 1, the protocol UTF-16 units from 0, and Rust bytes.

use lsp_types::{Position, Range};

use crate::diagnostic;
use crate::syntax::tree::Located;

pub struct Text {
    /// With `\n` for every kind of line end. No edit crosses one, so the client keeps its own.
    content: String,
    line_starts: Vec<usize>,
}

/// A place in a line.
#[derive(Clone, Copy)]
pub struct Caret<'a> {
    /// From 1.
    pub number: usize,
    pub line: &'a str,
    pub offset: usize,
}

impl Text {
    pub fn new(text: &str) -> Self {
        let content = text.replace("\r\n", "\n").replace('\r', "\n");
        let line_starts = [0].into_iter().chain(content.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { content, line_starts }
    }

    pub fn as_str(&self) -> &str {
        &self.content
    }

    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// Empty past the end.
    pub fn line(&self, number: usize) -> &str {
        let start = self.line_starts.get(number.wrapping_sub(1));
        start.and_then(|start| self.content[*start..].split('\n').next()).unwrap_or_default()
    }

    pub fn caret(&self, position: Position) -> Caret<'_> {
        let number = (position.line as usize).saturating_add(1);
        let line = self.line(number);
        let mut units = 0;
        let past = line.char_indices().find(|(_, c)| {
            units += c.len_utf16();
            units > position.character as usize
        });
        Caret { number, line, offset: past.map_or(line.len(), |(offset, _)| offset) }
    }

    /// A position past the end of its line or of the file is moved to that end.
    pub fn locate(&self, position: diagnostic::Position) -> Caret<'_> {
        let number = position.line.clamp(1, self.line_count());
        let line = self.line(number);
        let offset = line.char_indices().nth(position.column.saturating_sub(1)).filter(|_| position.line <= number);
        Caret { number, line, offset: offset.map_or(line.len(), |(offset, _)| offset) }
    }

    pub fn range_of(&self, located: &Located) -> Range {
        let start = self.locate(located.position);
        // A bound name has the position of its `<`.
        let brackets = if start.after().starts_with(&format!("<{}>", located.text)) { 2 } else { 0 };
        let length: usize =
            start.after().chars().take(located.text.chars().count() + brackets).map(char::len_utf8).sum();
        start.range(start.offset, start.offset + length)
    }
}

impl<'a> Caret<'a> {
    pub fn before(&self) -> &'a str {
        &self.line[..self.offset]
    }

    pub fn after(&self) -> &'a str {
        &self.line[self.offset..]
    }

    /// Whether nothing follows but what an editor closes by itself.
    pub fn ends_its_line(&self) -> bool {
        self.after().chars().all(|c| c.is_whitespace() || "'\">)]}".contains(c))
    }

    /// The offsets around the run of such characters that the caret touches.
    pub fn run(&self, belongs: impl Fn(char) -> bool) -> (usize, usize) {
        let rest = self.after().trim_start_matches(&belongs);
        (self.before().trim_end_matches(&belongs).len(), self.line.len() - rest.len())
    }

    /// Between two offsets of this line.
    pub fn range(&self, start: usize, end: usize) -> Range {
        let at = |offset| Position::new(self.number as u32 - 1, self.line[..offset].encode_utf16().count() as u32);
        Range::new(at(start), at(end))
    }
}

pub fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The offsets at which `name` stands in `text`, and is no part of a longer word.
pub fn occurrences<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = usize> + 'a {
    let stands_alone = |at: &usize| !text[..*at].ends_with(is_word) && !text[at + name.len()..].starts_with(is_word);
    text.match_indices(name).map(|(at, _)| at).filter(stands_alone)
}
