//! What the checking of one feature shares: its models, its diagnostics and its budget.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::diagnostic::{Diagnostic, Position, brief, suggest};
use crate::limits;
use crate::model::{Model, model_named};
use crate::syntax::tree::Located;

pub type Checked<T> = Result<T, Diagnostic>;

pub fn fail<T>(position: Position, message: impl Into<String>, hint: impl Into<String>) -> Checked<T> {
    Err(Diagnostic::error(position, message, hint))
}

/// Reads a file beside the feature, or says why not.
pub type ReadFile<'a> = &'a dyn Fn(&str) -> Result<Vec<u8>, String>;

/// What a value costs, judged before it is parsed: there are about as many items as commas and brackets.
pub fn weight(text: &str) -> usize {
    text.len() + limits::ITEM_BYTES * text.bytes().filter(|byte| b",[{".contains(byte)).count()
}

pub struct Checker<'a> {
    pub models: Vec<Model>,
    /// A set, because each row of an outline meets the faults of its steps again.
    pub diagnostics: BTreeSet<Diagnostic>,
    /// The text of steps for failures to quote, by the step's line and the Examples row's (0 for any row).
    pub quotes: BTreeMap<(usize, usize), String>,
    /// Whether some actor has a document, so that `caller` means one.
    pub knows_callers: bool,
    read_file: ReadFile<'a>,
    expanded: usize,
    errors: usize,
}

impl<'a> Checker<'a> {
    pub fn new(read_file: ReadFile<'a>) -> Self {
        Self {
            models: Vec::new(),
            diagnostics: BTreeSet::new(),
            quotes: BTreeMap::new(),
            knows_callers: false,
            read_file,
            expanded: 0,
            errors: 0,
        }
    }

    /// Keeps the error and goes on, so that one run finds them all.
    pub fn note<T>(&mut self, result: Checked<T>) -> Option<T> {
        result.map_err(|error| self.errors += usize::from(self.diagnostics.insert(error))).ok()
    }

    pub fn error(&mut self, position: Position, message: impl Into<String>, hint: impl Into<String>) {
        self.note::<()>(fail(position, message, hint));
    }

    pub fn warn(&mut self, position: Position, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics.insert(Diagnostic::warning(position, message, hint));
    }

    /// Whether there is no point in reading on.
    pub fn is_exhausted(&self) -> bool {
        self.expanded > limits::EXPANDED_BYTES || self.errors > 2 * limits::DIAGNOSTICS
    }

    /// Counts text as it is expanded, since cells that name each other can double it again and again.
    pub fn spend(&mut self, bytes: usize, position: Position) -> Checked<()> {
        const BOOKKEEPING: usize = 16;
        self.expanded += bytes + BOOKKEEPING;
        if self.expanded <= limits::EXPANDED_BYTES {
            return Ok(());
        }
        let message = format!("with its values filled in, this feature passes {} MiB", limits::EXPANDED_BYTES >> 20);
        fail(position, message, "split it, or repeat large values less often")
    }

    pub fn file(&mut self, name: &Located) -> Checked<Vec<u8>> {
        let refuse = |reason: String| {
            let hint = "name a file of the project, by its path from the feature's folder";
            Diagnostic::error(name.position, format!("cannot read `{}`: {reason}", brief(&name.text)), hint)
        };
        if Path::new(&name.text).has_root() {
            return Err(refuse("its path is absolute".into()));
        }
        let bytes = (self.read_file)(&name.text).map_err(refuse)?;
        if bytes.len() > limits::FILE_BYTES {
            return Err(refuse(format!("it is larger than {} MiB", limits::FILE_BYTES >> 20)));
        }
        self.spend(bytes.len(), name.position)?;
        Ok(bytes)
    }

    pub fn model(&self, plural: &str, position: Position) -> Checked<usize> {
        model_named(&self.models, plural).ok_or_else(|| {
            let known: Vec<String> = self.models.iter().map(|model| format!("${}", model.plural)).collect();
            let written = format!("${}", brief(plural));
            let otherwise = format!("add `Given the following {written}` to the Background");
            let hint = suggest(&written, known.iter().map(String::as_str), &otherwise);
            Diagnostic::error(position, format!("there is no model `{written}`"), hint)
        })
    }
}
