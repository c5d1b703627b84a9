//! Checks on a response, and what is remembered of one.

use super::value::Value;
use crate::diagnostic::Position;
use crate::syntax::path;
use crate::syntax::phrase::{SubjectKind, Verb};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Subject {
    pub kind: SubjectKind,
    /// Empty for a kind that has only one.
    pub name: String,
}

#[derive(Debug, Clone)]
pub struct Check {
    pub position: Position,
    pub subject: Subject,
    pub negated: bool,
    pub verb: Verb,
    pub value: Value,
    /// Whether it is about each of the subject's matches.
    pub is_each: bool,
    /// The milliseconds for which it is tried again.
    pub patience: Option<u32>,
}

#[derive(Debug, Clone)]
pub struct Memory {
    pub position: Position,
    pub subject: Subject,
    pub name: String,
    pub source: MemorySource,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum MemorySource {
    Response,
    /// The subject is a field of the document that the case stored.
    Store,
    /// The number starts at 1.
    Argument {
        class: String,
        method: String,
        number: usize,
    },
}

impl Subject {
    /// For a kind that has only one.
    pub(crate) fn of(kind: SubjectKind) -> Self {
        Self { kind, name: String::new() }
    }
}

impl Memory {
    /// The collaborator that it asks.
    pub fn class(&self) -> Option<&str> {
        if let MemorySource::Argument { class, .. } = &self.source { Some(class) } else { None }
    }
}

impl Check {
    /// A plain `must be`.
    pub fn is(kind: SubjectKind, name: &str, value: Value, position: Position) -> Self {
        let subject = Subject { kind, name: name.to_owned() };
        Self { position, subject, negated: false, verb: Verb::BE, value, is_each: false, patience: None }
    }

    pub fn status_is(status: u16, position: Position) -> Self {
        Self::is(SubjectKind::Status, "", Value::Json(status.into()), position)
    }

    pub fn body_is(value: Value, position: Position) -> Self {
        Self::is(SubjectKind::Response, "", value, position)
    }

    /// Whether the mock can meet it by setting what it names.
    pub fn states_its_subject(&self) -> bool {
        use SubjectKind::{ContentType, Cookie, Events, Field, Header, Link, Location, Redirect, Response};
        let is_settable = match self.subject.kind {
            Location | ContentType | Response | Header | Cookie | Link | Redirect | Events => true,
            Field => path::is_definite(&self.subject.name),
            _ => false,
        };
        let is_containing = self.verb == Verb::Contain && self.subject.kind != Field;
        is_settable
            && !self.negated
            && !self.is_each
            && (matches!(self.verb, Verb::Be { .. } | Verb::Have) || is_containing)
    }

    /// Whether this check, if it is one on the status, lets that status pass.
    pub fn admits(&self, status: u16) -> bool {
        let Some(stated) = self.stated_status() else { return true };
        let ordering = u64::from(status).cmp(&stated);
        self.negated
            != match self.verb {
                Verb::BeGreater => ordering.is_gt(),
                Verb::BeLess => ordering.is_lt(),
                _ => ordering.is_eq(),
            }
    }

    fn stated_status(&self) -> Option<u64> {
        self.value.json().filter(|_| self.is_on_status())?.as_u64()
    }

    /// The only status that it admits.
    pub(super) fn named_status(&self) -> Option<u16> {
        let is_exact = !self.negated && matches!(self.verb, Verb::Be { .. });
        u16::try_from(self.stated_status()?).ok().filter(|status| is_exact && (100..600).contains(status))
    }

    pub fn is_on_status(&self) -> bool {
        self.subject.kind == SubjectKind::Status
    }
}
