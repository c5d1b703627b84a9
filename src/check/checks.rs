//! Reads a check on a response.

use serde_json::Value as Json;

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::{Diagnostic, brief};
use crate::limits;
use crate::model::{Check, Subject, Value, text_of};
use crate::syntax::path;
use crate::syntax::phrase::{self, SubjectKind, Verb};
use crate::syntax::tree::Located;

impl Subject {
    pub(super) fn new(written: &phrase::Subject, scope: &Scope) -> Checked<Self> {
        let name = written.name.as_ref().map(|name| scope.word(name)).transpose()?;
        if let Some(path) = name.as_ref().filter(|_| written.kind == SubjectKind::Field)
            && path::parse(&path.text).is_some_and(|segments| segments.len() > limits::NESTING)
        {
            let message = format!("this path has more than {} parts", limits::NESTING);
            return fail(path.position, message, "flatten the response");
        }
        Ok(Self { kind: written.kind, name: name.map(|name| name.text).unwrap_or_default() })
    }
}

pub fn status(value: &Value, written: &Located) -> Checked<u16> {
    let number = value.json().and_then(Json::as_u64).and_then(|number| u16::try_from(number).ok());
    number.filter(|number| (100..600).contains(number)).ok_or_else(|| {
        let shown = value.json().map_or_else(|| written.text.clone(), text_of);
        let hint = "write a number from 100 to 599, such as 200 or 404";
        Diagnostic::error(written.position, format!("`{}` is no HTTP status", brief(&shown)), hint)
    })
}

impl Check {
    /// Nothing for another step, and for a check whose cell is empty.
    pub(super) fn new(filled: &FilledStep, scope: &Scope, checker: &mut Checker) -> Checked<Option<Self>> {
        let phrase::Phrase::Check { subject, negated, verb, value: written } = &*filled.phrase else { return Ok(None) };
        let is_left_out = |name: &Located| scope.column_of(name).is_some_and(|(_, cell)| cell.text.is_empty());
        if subject.name.as_ref().is_some_and(is_left_out) {
            return Ok(None);
        }
        let value = match (verb, scope.column_of(written)) {
            // A pattern is text even when it starts like JSON, as `[a-z]+` does.
            (Verb::Match, column) if filled.step.doc_string.is_none() => {
                let pattern = column.map_or(written, |(_, cell)| cell);
                match pattern.unquoted() {
                    _ if pattern.text.is_empty() => Value::Absent,
                    Some((_, inner)) => scope.text(&inner, checker)?,
                    None => scope.text(pattern, checker)?,
                }
            }
            _ => filled.value(written, scope, checker)?,
        };
        let is_text = matches!(value, Value::Text(_) | Value::Json(Json::String(_)));
        if verb.takes_value() && (value == Value::Absent || is_text && scope.names_an_empty_cell(&written.text)) {
            return Ok(None);
        }
        let subject = Subject::new(subject, scope)?;
        let (position, is_each, patience) = (filled.position(), filled.is_each, filled.patience);
        let check = Self { position, subject, negated: *negated, verb: *verb, value, is_each, patience };
        check.validate(scope.column_of(written).map_or(written, |(_, cell)| cell))?;
        Ok(Some(check))
    }

    fn validate(&self, written: &Located) -> Checked<()> {
        use SubjectKind::{ContentType, Exception, Forward, Handler, Link, Location, Redirect, Status, View};
        let error = |message: &str, hint: &str| fail(written.position, message, hint);
        let kind = self.subject.kind;
        let is_one_text =
            matches!(kind, Location | Redirect | Forward | Link | View | ContentType | Exception | Handler);
        if self.is_each && (is_one_text || kind == Status) {
            return fail(self.position, "this subject is one value, and has no matches", "remove the `each`");
        }
        match (kind, self.verb) {
            (Status, Verb::Be { .. } | Verb::BeGreater | Verb::BeLess) => status(&self.value, written).map(|_| ()),
            (Status, _) => {
                error("a status is only compared", "write `must be`, `must be less than` or `… greater than`")
            }
            (_, Verb::HaveItems) if is_one_text => {
                error("this subject is one text, and has no items", "write `must be`, `must contain` or `must match`")
            }
            (_, Verb::HaveItems) if self.value.json().is_some_and(|count| count.as_u64().is_none()) => {
                error("the number of items must be a whole number", "write it like `must have 2 items`")
            }
            (_, Verb::Have)
                if self.value.json().is_some_and(|uri| !uri.as_str().is_some_and(|uri| uri.contains('/'))) =>
            {
                error("`must have` takes a URI", "write `must have '/path'`, `must have 2 items` or `must contain`")
            }
            _ => Ok(()),
        }
    }
}
