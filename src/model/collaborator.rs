//! Mocked collaborators: what they answer, and what they must have received.

use super::value::Value;
use crate::diagnostic::Position;

#[derive(Debug, Clone)]
pub struct Collaboration {
    pub position: Position,
    pub class: String,
    pub kind: CollaborationKind,
    /// The milliseconds for which a verification is tried again.
    pub patience: Option<u32>,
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

impl Collaboration {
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
