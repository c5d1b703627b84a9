//! Mocked collaborators: what they answer, and what they must have received.

use super::reading::{Checked, Reading};
use super::scope::Scope;
use super::steps::Spoken;
use super::value::Value;
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::syntax::phrase::{self, Phrase, Received, StubAnswer};
use crate::syntax::tree::Located;

#[derive(Debug, Clone)]
pub struct Collaboration {
    pub position: Position,
    pub class: String,
    pub kind: CollaborationKind,
}

#[derive(Debug, Clone)]
pub enum CollaborationKind {
    Answers(Invocation, Value),
    /// With the exception's class.
    Throws(Invocation, String),
    /// With the number of times.
    Received(Invocation, u32),
    ReceivedNothing,
    ReceivedNothingElse,
}

#[derive(Debug, Clone)]
pub struct Invocation {
    pub method: String,
    /// Nothing stands for `any`.
    pub arguments: Vec<Option<Value>>,
}

fn class_name(written: &Located, scope: &Scope) -> Checked<String> {
    let name = scope.word(written)?;
    if name.text.chars().all(|c| c.is_alphanumeric() || "._$".contains(c)) {
        return Ok(name.text);
    }
    let hint = "write its simple or its qualified name, such as `TodoService`";
    Err(Diagnostic::error(name.position, format!("`{}` cannot name a class", brief(&name.text)), hint))
}

impl Invocation {
    fn new(written: &phrase::Invocation, scope: &Scope, reading: &mut Reading) -> Checked<Self> {
        let mut argument = |written: &Located| {
            let cell = scope.column_of(written).map_or(written, |(_, cell)| cell);
            let is_any = cell.text.eq_ignore_ascii_case("any") || cell.text.is_empty();
            if is_any { Ok(None) } else { scope.value(written, reading).map(Some) }
        };
        let arguments = written.arguments.iter().map(&mut argument).collect::<Checked<_>>()?;
        Ok(Self { method: scope.word(&written.method)?.text, arguments })
    }
}

impl Collaboration {
    /// Nothing for another step, and for a stub whose cell is empty.
    pub fn new(spoken: &Spoken, scope: &Scope, reading: &mut Reading) -> Checked<Option<Self>> {
        let (class, kind) = match &*spoken.phrase {
            Phrase::Stub { class, invocation, answer } => {
                let invocation = Invocation::new(invocation, scope, reading)?;
                match answer {
                    StubAnswer::Throws(exception) => {
                        (class, CollaborationKind::Throws(invocation, class_name(exception, scope)?))
                    }
                    StubAnswer::Value(written) => match spoken.value(written, scope, reading)? {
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
                (class, CollaborationKind::Received(Invocation::new(invocation, scope, reading)?, count))
            }
            _ => return Ok(None),
        };
        Ok(Some(Self { position: spoken.position(), class: class_name(class, scope)?, kind }))
    }

    pub fn is_stub(&self) -> bool {
        matches!(self.kind, CollaborationKind::Answers(..) | CollaborationKind::Throws(..))
    }

    pub fn values(&self) -> Vec<&Value> {
        use CollaborationKind::{Answers, Received, Throws};
        match &self.kind {
            Answers(invocation, value) => invocation.arguments.iter().flatten().chain([value]).collect(),
            Throws(invocation, _) | Received(invocation, _) => invocation.arguments.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }
}
