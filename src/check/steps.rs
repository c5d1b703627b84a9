//! Steps as one Examples row reads them.

use std::cell::OnceCell;
use std::rc::Rc;

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;
use crate::model::Value;
use crate::syntax::phrase::EffectKind::{Remove, Store};
use crate::syntax::phrase::{Gesture, Phrase, Received, SignInWay, StubAnswer};
use crate::syntax::tree::{Located, Row, Step};
use crate::syntax::{grammar, repair};

/// A step and what it says.
#[derive(Clone)]
pub struct FilledStep<'a> {
    pub step: &'a Step,
    /// Without the prefixes that the next fields stand for.
    pub phrase: Rc<Phrase>,
    pub is_each: bool,
    /// The milliseconds of a `within`.
    pub patience: Option<u32>,
    /// What an `in table` names.
    pub table_name: Option<String>,
}

/// A step that is parsed once, however many rows its outline has.
pub struct Parsed<'a> {
    step: &'a Step,
    phrase: Option<Rc<Phrase>>,
    /// The advice for the first row in which it is no step. Finding advice is slow, and the other rows share the slip.
    advice: OnceCell<String>,
}

const QUOTE_CHARS: usize = 240;

fn quoted(step: &Step, text: &str) -> String {
    let line = format!("{} {text}", step.keyword);
    let mut shown: String = line.chars().take(QUOTE_CHARS).map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    shown.extend((line.chars().count() > QUOTE_CHARS).then_some('…'));
    shown
}

impl<'a> Parsed<'a> {
    pub fn all(steps: &'a [Step], checker: &mut Checker) -> Vec<Self> {
        let parse = |step: &'a Step| {
            checker.quotes.insert((step.text.position.line, 0), quoted(step, &step.text.text));
            Self { step, phrase: grammar::parse(&step.text).map(Rc::new), advice: OnceCell::new() }
        };
        steps.iter().map(parse).collect()
    }

    /// A column may also supply a step's fixed words, as in `'id' must <verb>`.
    pub fn fill(&self, scope: &Scope) -> Checked<FilledStep<'a>> {
        let Self { step, phrase, advice } = self;
        let phrase = phrase.clone().map(Ok).unwrap_or_else(|| {
            let text = scope.substitute(&step.text.text, |cell| cell.text.clone());
            let located = Located { text, position: step.text.position };
            grammar::parse(&located).map(Rc::new).ok_or_else(|| {
                Diagnostic::error(
                    located.position,
                    "this is not a step that Restory knows",
                    advice.get_or_init(|| repair::advice(&located.text)),
                )
            })
        })?;
        let mut filled = FilledStep { step, phrase, is_each: false, patience: None, table_name: None };
        if let Phrase::InTable { name, step: inner } = &*filled.phrase.clone() {
            (filled.table_name, filled.phrase) = (Some(name.text.clone()), Rc::new((**inner).clone()));
        }
        if let Phrase::Within { count, step: inner } = &*filled.phrase.clone() {
            (filled.patience, filled.phrase) =
                (Some(patience(&scope.word(count)?, inner)?), Rc::new((**inner).clone()));
        }
        if let Phrase::Each(inner) = &*filled.phrase.clone() {
            (filled.is_each, filled.phrase) = (true, Rc::new((**inner).clone()));
        }
        filled.check_arguments()?;
        Ok(filled)
    }
}

fn patience(count: &Located, step: &Phrase) -> Checked<u32> {
    const MOST_SECONDS: f64 = 600.0;
    let can_wait = matches!(
        step,
        Phrase::Check { .. }
            | Phrase::Each(_)
            | Phrase::Effect { kind: Store | Remove, .. }
            | Phrase::Verify { received: Received::Call(..), .. }
    );
    match count.text.parse::<f64>().ok().filter(|seconds| (0.001..=MOST_SECONDS).contains(seconds)) {
        Some(seconds) if can_wait => Ok((seconds * 1_000.0).round() as u32),
        Some(_) => {
            let hint = "`within` goes before a check, a `must contain`, a `must not contain` or a `must have received`";
            fail(count.position, "there is nothing to wait for in this step", hint)
        }
        None => {
            let hint = format!("write a number up to {MOST_SECONDS}, as in `within 5 seconds, …`");
            fail(count.position, format!("`{}` is no time to wait", brief(&count.text)), hint)
        }
    }
}

impl FilledStep<'_> {
    pub fn position(&self) -> Position {
        self.step.text.position
    }

    /// Notes how the step reads in one row, where that differs from how it is written.
    pub fn quote(&self, scope: &Scope, row_line: usize, checker: &mut Checker) {
        let text = &self.step.text.text;
        let filled = scope.substitute(&text[..text.floor_char_boundary(4 * QUOTE_CHARS)], |cell| {
            cell.text.chars().take(QUOTE_CHARS).collect()
        });
        if !text.starts_with(&filled) {
            checker.quotes.insert((self.position().line, row_line), quoted(self.step, &filled));
        }
    }

    /// The step's last value: what it writes, or else its doc string.
    pub fn value(&self, written: &Located, scope: &Scope, checker: &mut Checker) -> Checked<Value> {
        match &self.step.doc_string {
            None => scope.value(written, checker),
            Some(doc) if doc.content.text.is_empty() => Ok(Value::string("")),
            Some(doc) if doc.media_type.as_deref().is_none_or(|media| media.contains("json")) => {
                scope.value(&doc.content, checker)
            }
            Some(doc) => scope.text(&doc.content, checker),
        }
    }

    /// The rows of a table of names and values.
    pub fn pairs(&self, scope: &Scope, checker: &mut Checker) -> Checked<Vec<(Located, Value)>> {
        let Some(table) = &self.step.table else { return Ok(Vec::new()) };
        let footnotes = if table.footnotes.is_empty() { scope.footnotes } else { &table.footnotes };
        let scope = Scope { footnotes, ..scope.clone() };
        let pair = |(index, row): (usize, &Row)| match row.cells.as_slice() {
            _ if index == limits::CASE_STEPS => {
                let message = format!("this table has more than {} rows", limits::CASE_STEPS);
                fail(row.position, message, "send that much data in the request's body")
            }
            [name, value] => Ok((scope.word(name)?, scope.value(value, checker)?)),
            _ => {
                let hint = "write one row `| name | value |` for each, without a header";
                fail(row.position, "this table needs two columns", hint)
            }
        };
        table.rows.iter().enumerate().map(pair).collect()
    }

    fn last_value(&self) -> Option<&Located> {
        match &*self.phrase {
            Phrase::Rule { body, .. } => body.as_ref(),
            Phrase::SignInBy { way: SignInWay::Claims(value), .. }
            | Phrase::SignedInHeader { value, .. }
            | Phrase::ActsAs { document: value, .. }
            | Phrase::Success { value, .. }
            | Phrase::Form { value, .. }
            | Phrase::Envelope(value)
            | Phrase::AllowedFor(value)
            | Phrase::AllowedIf(value) => Some(value),
            Phrase::ActorHeader { value, .. } | Phrase::Bind { value, .. } | Phrase::Part { value, .. } => Some(value),
            Phrase::Effect { kind: Store | Remove, document: value, .. } | Phrase::MockAnswers(value) => Some(value),
            Phrase::Check { verb, value, .. } => verb.takes_value().then_some(value),
            Phrase::Upload { content, .. } => content.as_ref(),
            Phrase::Stub { answer: StubAnswer::Value(value), .. }
            | Phrase::Browse { gesture: Gesture::Fill { value, .. }, .. } => Some(value),
            other => other.body().map(|body| &body.value),
        }
    }

    /// No table or doc string goes unused, and no value is missing.
    fn check_arguments(&self) -> Checked<()> {
        let wants_table =
            matches!(*self.phrase, Phrase::PartTable(_) | Phrase::Browse { gesture: Gesture::FillTable, .. });
        match &self.step.table {
            Some(table) if !wants_table && !matches!(*self.phrase, Phrase::Table { .. } | Phrase::FieldTable) => {
                let hint = "write the value as JSON, or put `Examples:` above the table";
                return fail(table.rows[0].position, "this step takes no table", hint);
            }
            None if wants_table => {
                return fail(self.position(), "this step needs a table", "give it one row `| name | value |` each");
            }
            _ => {}
        }
        match (self.last_value(), &self.step.doc_string) {
            (Some(value), None) if value.text.is_empty() => {
                fail(value.position, "a value is missing", "write it here or in a doc string; empty text is `''`")
            }
            (Some(value), Some(_)) if !value.text.is_empty() => {
                fail(value.position, "this step has both a value and a doc string", "remove one of them")
            }
            (None, Some(_)) => {
                fail(self.position(), "this step takes no doc string", "a call that sends one ends in `with`")
            }
            _ => Ok(()),
        }
    }
}
