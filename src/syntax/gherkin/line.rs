//! One line of a feature, and the positions within it.

use crate::diagnostic::Position;
use crate::syntax::tree::Located;

#[derive(Debug, Clone, Copy)]
pub struct Line<'a> {
    pub raw: &'a str,
    /// Without the blanks around it.
    pub text: &'a str,
    /// Of the first character of `text`.
    pub position: Position,
}

pub fn lines(text: &str) -> Vec<Line<'_>> {
    text.lines().zip(1..).map(|(raw, number)| Line::new(raw, number)).collect()
}

/// White space, and the invisible characters that come along with pasted text.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}')
}

impl<'a> Line<'a> {
    pub fn new(raw: &'a str, number: usize) -> Self {
        let indentation = raw.chars().take_while(|c| is_blank(*c)).count();
        Self { raw, text: raw.trim_matches(is_blank), position: Position::new(number, indentation + 1) }
    }

    /// The part of this line that is `rest`, an end of its text.
    pub fn tail(&self, rest: &'a str) -> Self {
        let text = rest.trim_start_matches(is_blank);
        let skipped = self.text[..self.text.len() - text.len()].chars().count();
        Self { text, position: Position::new(self.position.line, self.position.column + skipped), ..*self }
    }

    pub fn located(&self) -> Located {
        Located { text: self.text.to_owned(), position: self.position }
    }

    /// What follows the `#`, if this is a comment.
    pub fn comment(&self) -> Option<Self> {
        self.text.strip_prefix('#').map(|rest| self.tail(rest))
    }

    /// Neither empty nor a comment.
    pub fn is_significant(&self) -> bool {
        !self.text.is_empty() && !self.text.starts_with('#')
    }

    pub fn is_row(&self) -> bool {
        self.text.starts_with('|')
    }

    pub fn is_tags(&self) -> bool {
        self.text.starts_with('@')
    }

    /// The delimiter, if this line opens or closes a doc string.
    pub fn delimiter(&self) -> Option<&'static str> {
        ["\"\"\"", "```"].into_iter().find(|delimiter| self.text.starts_with(delimiter))
    }
}
