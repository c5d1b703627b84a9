//! Whose feature a file is.

use super::index::Index;
use crate::compile::{Outcome, Source, analyze};
use crate::syntax::phrase::Phrase;

pub enum Owner {
    Restory,
    /// The build would pass it over, but it has no step of another language: it may be a new feature of ours.
    Undecided,
    Cucumber,
}

impl Owner {
    /// The step on `typed_line` is not finished, and so does not count against the file.
    pub fn of(index: &Index, typed_line: Option<usize>) -> Self {
        if index.phrases().any(Phrase::is_distinctive) || is_claimed(index) {
            Self::Restory
        } else if index.steps().all(|read| read.phrase.is_some() || Some(read.line()) == typed_line) {
            Self::Undecided
        } else {
            Self::Cucumber
        }
    }
}

/// A client may send every plain text. As in a build, a file needs the ending; a text that is no file yet has none.
pub fn may_be_a_feature(uri: &str) -> bool {
    !uri.starts_with("file:") || uri.to_ascii_lowercase().ends_with(".feature")
}

/// The compiler also claims a file for a near miss.
fn is_claimed(index: &Index) -> bool {
    let source = Source { name: "", bytes: index.text.as_str().as_bytes(), read_file: &|_| Err(String::new()) };
    !matches!(analyze(&source).outcome, Outcome::Foreign)
}
