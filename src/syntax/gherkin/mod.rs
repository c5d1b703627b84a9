//! Text to the syntax tree, with every mistake of the file in one run.
//!
//! The `gherkin` crate knows the languages and their keywords, and reads tags. It is never given a whole file, since
//! it stops at the first error and takes quadratic time.

mod dialect;
mod doc_string;
mod line;
mod outline;
mod reader;
mod sketch;
mod spelling;
mod table;
mod tags;

pub(crate) use self::sketch::{Sketch, WrittenRow};
use crate::diagnostic::Diagnostic;
use crate::syntax::tree::Document;

#[derive(Debug)]
pub struct Parsed {
    /// Whatever could be read despite the errors; `None` without a `Feature:` line.
    pub document: Option<Document>,
    /// In the order of the file. One about its end stands on the line after the last.
    pub diagnostics: Vec<Diagnostic>,
}

/// Reads a feature. `is_step` says whether a text without its keyword is a step of Restory's language, which is how
/// a mistyped step is told from a description.
pub fn parse(text: &str, is_step: &dyn Fn(&str) -> bool) -> Parsed {
    let lines = line::lines(text);
    let mut diagnostics = Vec::new();
    let dialect = dialect::Dialect::declared_in(&lines, &mut diagnostics);
    let document = reader::Reader::new(&lines, &dialect, is_step, &mut diagnostics).read().finish();
    diagnostics.sort_by_key(|diagnostic| diagnostic.position);
    Parsed { document, diagnostics }
}
