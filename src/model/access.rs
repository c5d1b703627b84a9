//! Who calls, and who may.

use super::value::Value;
use crate::diagnostic::Position;

/// The built-in name of the calling actor's document.
pub const CALLER: &str = "caller";

/// An `it is allowed …` step.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Allowance {
    pub position: Position,
    pub permission: Permission,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Permission {
    For(Vec<String>),
    If(Value),
}

/// The credentials with which an actor makes a call.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Guise {
    #[default]
    Own,
    /// None yet: this is the call by which the actor signs in.
    SigningIn,
    Anonymous,
    /// Of the actor's kind, and meaningless.
    Nonsense,
    /// The actor's own, with a few characters changed.
    Forged,
}

impl Allowance {
    pub fn condition(&self) -> Option<&Value> {
        if let Permission::If(condition) = &self.permission { Some(condition) } else { None }
    }
}
