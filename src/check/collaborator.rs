//! Reads the stubs and the verifications of mocked collaborators.

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::{Diagnostic, brief};
use crate::model::{Collaboration, CollaborationKind, Invocation, Value};
use crate::syntax::phrase::{self, Phrase, Received, StubAnswer};
use crate::syntax::tree::Located;

pub fn class_name(written: &Located, scope: &Scope) -> Checked<String> {
    let name = scope.word(written)?;
    if name.text.chars().all(|c| c.is_alphanumeric() || "._$".contains(c)) {
        return Ok(name.text);
    }
    let hint = "write its simple or its qualified name, such as `TodoService`";
    fail(name.position, format!("`{}` cannot name a class", brief(&name.text)), hint)
}

impl Invocation {
    fn new(written: &phrase::Invocation, scope: &Scope, checker: &mut Checker) -> Checked<Self> {
        let mut argument = |written: &Located| {
            let cell = scope.column_of(written).map_or(written, |(_, cell)| cell);
            let is_any = cell.text.eq_ignore_ascii_case("any") || cell.text.is_empty();
            if is_any { Ok(None) } else { scope.value(written, checker).map(Some) }
        };
        let arguments = written.arguments.iter().map(&mut argument).collect::<Checked<_>>()?;
        Ok(Self { method: scope.word(&written.method)?.text, arguments })
    }
}

impl Collaboration {
    /// Nothing for another step, and for a stub whose cell is empty.
    pub(super) fn new(filled: &FilledStep, scope: &Scope, checker: &mut Checker) -> Checked<Option<Self>> {
        let (class, kind) = match &*filled.phrase {
            Phrase::Stub { class, invocation, answer } => {
                let invocation = Invocation::new(invocation, scope, checker)?;
                match answer {
                    StubAnswer::Throws(exception) => {
                        (class, CollaborationKind::Throws(invocation, class_name(exception, scope)?))
                    }
                    StubAnswer::Value(written) => match filled.value(written, scope, checker)? {
                        Value::Absent => return Ok(None),
                        value => (class, CollaborationKind::Answers(invocation, value)),
                    },
                }
            }
            Phrase::Verify { class, received: Received::Nothing } => (class, CollaborationKind::ReceivedNothing),
            Phrase::Verify { class, received: Received::NothingElse } => {
                (class, CollaborationKind::ReceivedNothingElse)
            }
            Phrase::Verify { class, received: Received::Call(invocation, times) } => {
                let times = scope.word(times)?;
                let count = times.text.parse().ok().filter(|count| *count <= i32::MAX as u32).ok_or_else(|| {
                    Diagnostic::error(
                        times.position,
                        "the number of times must be a whole number",
                        "write it like `2 times`",
                    )
                })?;
                (class, CollaborationKind::Received(Invocation::new(invocation, scope, checker)?, count))
            }
            _ => return Ok(None),
        };
        Ok(Some(Self {
            position: filled.position(),
            class: class_name(class, scope)?,
            kind,
            patience: filled.patience,
        }))
    }
}

/// Reads `Mailer.send`.
pub fn class_and_method(written: &Located, scope: &Scope) -> Checked<(String, String)> {
    let name = scope.word(written)?;
    let name = class_name(&Located { text: name.text.trim_end_matches("()").to_owned(), ..name }, scope)?;
    let halves = name.rsplit_once('.').filter(|(class, method)| !class.is_empty() && !method.is_empty());
    halves.map(|(class, method)| (class.to_owned(), method.to_owned())).ok_or_else(|| {
        let hint = "write the class and the method, such as `Mailer.send`";
        Diagnostic::error(written.position, format!("`{}` names no method", brief(&name)), hint)
    })
}
