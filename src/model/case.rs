//! A case: one request, its effects on stored data, and the checks on its response.

use serde_json::Value as Json;

use super::collaborator::Collaboration;
use super::reading::{Checked, Reading};
use super::request::Request;
use super::scope::Scope;
use super::steps::Spoken;
use super::value::Value;
use crate::diagnostic::{Diagnostic, Position, brief, nearest};
use crate::syntax::phrase::{self, EffectKind, SubjectKind, Verb};
use crate::syntax::tree::Located;

#[derive(Debug, Clone, Default)]
pub struct Case {
    /// Unique in its feature.
    pub id: usize,
    pub role: Role,
    pub title: String,
    pub row: Option<ExampleRow>,
    /// Of the step that makes the call.
    pub position: Position,
    pub background: usize,
    pub tags: Tags,
    pub actor: String,
    pub operation: String,
    pub link: Option<String>,
    pub request: Request,
    pub variables: Vec<Variable>,
    pub bindings: Vec<Binding>,
    pub states: Vec<State>,
    pub conditions: Vec<Value>,
    pub effects: Vec<Effect>,
    pub checks: Vec<Check>,
    pub memories: Vec<Memory>,
    pub collaborations: Vec<Collaboration>,
    pub mock_answer: Option<Value>,
    pub resource: Option<Resource>,
    /// Whether its example is a call on an id that the Background lacks.
    pub is_on_missing: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Role {
    /// A scenario, or a row of one.
    #[default]
    Own,
    /// Defined on the way by a story, and tested there.
    InStory,
    /// Another case with a story's steps added, or a link that a story follows.
    Amended,
    /// Another case's request, of which nothing is expected but what its own steps say.
    Attempt,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ExampleRow {
    /// From 1, over all the Examples of the outline.
    pub number: usize,
    pub position: Position,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tags {
    pub names: Vec<String>,
    pub mock_only: bool,
    pub app_only: bool,
    pub disabled: bool,
}

#[derive(Debug, Clone)]
pub struct Variable {
    pub name: String,
    pub model: Option<usize>,
    /// What the row gives, if anything.
    pub value: Value,
    /// Whether the value holds even where a story has a later document.
    pub is_fixed: bool,
    /// Whether the URI spelled the value out.
    pub was_literal: bool,
}

#[derive(Debug, Clone)]
pub struct Binding {
    pub position: Position,
    pub name: String,
    pub value: Value,
    /// Whether it reads the request, and so has to wait for it.
    pub is_late: bool,
}

#[derive(Debug, Clone)]
pub struct State {
    pub position: Position,
    pub field: String,
    pub allowed: Vec<Json>,
}

#[derive(Debug, Clone)]
pub struct Effect {
    pub position: Position,
    pub model: usize,
    pub kind: EffectKind,
    pub document: Value,
}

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
}

#[derive(Debug, Clone)]
pub struct Memory {
    pub position: Position,
    pub subject: Subject,
    pub name: String,
}

/// The document that a case is about.
#[derive(Debug, Clone)]
pub struct Resource {
    pub model: usize,
    /// The path variable that chooses it.
    pub variable: Option<String>,
    /// The name that is bound to it.
    pub binding: Option<String>,
}

impl Tags {
    pub fn with(&self, written: &[Located], reading: &mut Reading) -> Self {
        let mut tags = self.clone();
        for tag in written {
            match tag.text.to_lowercase().as_str() {
                "mock-only" => tags.mock_only = true,
                "app-only" => tags.app_only = true,
                "disabled" => tags.disabled = true,
                other => {
                    if let Some(near) = nearest(other, ["mock-only", "app-only", "disabled"]) {
                        let message = format!("`@{}` is an ordinary tag, and changes no test", tag.text);
                        reading.warn(tag.position, message, format!("did you mean `@{near}`?"));
                    }
                }
            }
            if tags.mock_only && tags.app_only && !(self.mock_only && self.app_only) {
                let message = "with both `@mock-only` and `@app-only` this would run nowhere";
                reading.error(tag.position, message, "remove one of them, or use `@disabled`");
            }
            if !tags.names.contains(&tag.text) {
                tags.names.push(tag.text.clone());
            }
        }
        tags
    }
}

impl Subject {
    pub fn new(written: &phrase::Subject, scope: &Scope) -> Checked<Self> {
        let name = written.name.as_ref().map(|name| scope.word(name)).transpose()?;
        Ok(Self { kind: written.kind, name: name.map(|name| name.text).unwrap_or_default() })
    }
}

pub fn status(value: &Value, written: &Located) -> Checked<u16> {
    let number = value.json().and_then(Json::as_u64).and_then(|number| u16::try_from(number).ok());
    number.filter(|number| (100..600).contains(number)).ok_or_else(|| {
        let shown = value.json().map_or_else(|| written.text.clone(), super::text_of);
        let hint = "write a number from 100 to 599, such as 200 or 404";
        Diagnostic::error(written.position, format!("`{}` is no HTTP status", brief(&shown)), hint)
    })
}

impl Check {
    pub fn status_is(status: u16, position: Position) -> Self {
        let subject = Subject { kind: SubjectKind::Status, name: String::new() };
        Self { position, subject, negated: false, verb: Verb::BE, value: Value::Json(status.into()) }
    }

    /// Nothing for another step, and for a check whose cell is empty.
    pub fn new(spoken: &Spoken, scope: &Scope, reading: &mut Reading) -> Checked<Option<Self>> {
        let phrase::Phrase::Check { subject, negated, verb, value: written } = &*spoken.phrase else { return Ok(None) };
        let is_left_out = |name: &Located| scope.column_of(name).is_some_and(|(_, cell)| cell.text.is_empty());
        if subject.name.as_ref().is_some_and(is_left_out) {
            return Ok(None);
        }
        let value = match (verb, scope.column_of(written)) {
            // A pattern is text even when it starts like JSON, as `[a-z]+` does.
            (Verb::Match, column) if spoken.step.doc_string.is_none() => {
                let pattern = column.map_or(written, |(_, cell)| cell);
                match pattern.unquoted() {
                    _ if pattern.text.is_empty() => Value::Absent,
                    Some((_, inner)) => scope.text(&inner, reading)?,
                    None => scope.text(pattern, reading)?,
                }
            }
            _ => spoken.value(written, scope, reading)?,
        };
        if verb.takes_value() && value == Value::Absent {
            return Ok(None);
        }
        let subject = Subject::new(subject, scope)?;
        let check = Self { position: spoken.position(), subject, negated: *negated, verb: *verb, value };
        check.validate(scope.column_of(written).map_or(written, |(_, cell)| cell))?;
        Ok(Some(check))
    }

    fn validate(&self, written: &Located) -> Checked<()> {
        use SubjectKind::{ContentType, Exception, Forward, Handler, Link, Location, Redirect, Status, View};
        let error = |message: &str, hint: &str| Err(Diagnostic::error(written.position, message, hint));
        match (self.subject.kind, self.verb) {
            (Status, Verb::Be { .. } | Verb::BeGreater | Verb::BeLess) => status(&self.value, written).map(|_| ()),
            (Status, _) => {
                error("a status is only compared", "write `must be`, `must be less than` or `… greater than`")
            }
            (Location | Redirect | Forward | Link | View | ContentType | Exception | Handler, Verb::HaveItems) => {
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

    /// Whether the mock can meet it by setting what it names.
    pub fn states_its_subject(&self) -> bool {
        use SubjectKind::{ContentType, Cookie, Events, Field, Header, Link, Location, Redirect, Response};
        let is_settable = match self.subject.kind {
            Location | ContentType | Response | Header | Cookie | Link | Redirect | Events => true,
            Field => crate::syntax::path::is_definite(&self.subject.name),
            _ => false,
        };
        let is_containing = self.verb == Verb::Contain && self.subject.kind != Field;
        is_settable && !self.negated && (matches!(self.verb, Verb::Be { .. } | Verb::Have) || is_containing)
    }

    /// Whether this check, if it is one on the status, lets that status pass.
    pub fn admits(&self, status: u16) -> bool {
        let Some(stated) = self.value.json().and_then(Json::as_u64).filter(|_| self.is_on_status()) else {
            return true;
        };
        let ordering = u64::from(status).cmp(&stated);
        self.negated
            != match self.verb {
                Verb::BeGreater => ordering.is_gt(),
                Verb::BeLess => ordering.is_lt(),
                _ => ordering.is_eq(),
            }
    }

    pub fn is_on_status(&self) -> bool {
        self.subject.kind == SubjectKind::Status
    }
}

impl Case {
    pub fn checks_status(&self) -> bool {
        self.checks.iter().any(Check::is_on_status)
    }

    /// The status that the mock answers with; nothing if the checks contradict each other.
    pub fn status(&self) -> Option<u16> {
        let redirects = self.checks.iter().any(|check| check.subject.kind == SubjectKind::Redirect && !check.negated);
        let usual = [if redirects { 302 } else { 200 }, 200, 201, 204, 302, 400, 404, 500];
        usual.into_iter().chain(100..600).find(|status| self.checks.iter().all(|check| check.admits(*status)))
    }

    /// The status, if a check names it.
    pub fn exact_status(&self) -> Option<u16> {
        let names_it = |check: &Check| check.is_on_status() && !check.negated && matches!(check.verb, Verb::Be { .. });
        self.status().filter(|_| self.checks.iter().any(names_it))
    }

    pub fn is_successful(&self) -> bool {
        let expects_errors = self.checks.iter().any(|check| {
            let is_nothing = check.value.json().is_some_and(|json| *json == Json::Array(Vec::new()) || *json == 0);
            check.subject.kind == SubjectKind::Errors && !check.negated && !is_nothing
        });
        !expects_errors && self.status().is_some_and(|status| status < 400)
    }

    /// Whether the test's copy of the data has to be read afresh after it.
    pub fn is_silent_on_the_store(&self) -> bool {
        self.is_successful() && !self.request.is_safe() && self.effects.is_empty()
    }

    /// The checks that the mock meets by setting what they name.
    pub fn stated(&self) -> impl Iterator<Item = &Check> {
        let is_answered = |check: &Check| self.mock_answer.is_some() && check.subject.kind == SubjectKind::Response;
        self.checks.iter().filter(move |check| check.states_its_subject() && !is_answered(check))
    }

    pub fn denies_a_body(&self) -> bool {
        self.checks
            .iter()
            .any(|check| check.subject.kind == SubjectKind::Response && check.negated && check.verb == Verb::Exist)
    }

    pub fn is_taught_to_the_mock(&self) -> bool {
        matches!(self.role, Role::Own | Role::InStory) && !self.tags.app_only
    }

    /// The scenario's title, and the row's number in an outline.
    pub fn name(&self) -> String {
        self.row.map_or_else(|| self.title.clone(), |row| format!("{} [{}]", self.title, row.number))
    }

    /// Every value, in the order of the steps' kinds.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let bound = self.bindings.iter().map(|binding| &binding.value);
        let effects = self.effects.iter().map(|effect| &effect.document);
        let checks = self.checks.iter().map(|check| &check.value);
        bound
            .chain(self.request.values())
            .chain(&self.conditions)
            .chain(effects)
            .chain(checks)
            .chain(&self.mock_answer)
            .chain(self.collaborations.iter().flat_map(Collaboration::values))
    }

    /// Its request alone, with the bindings that the request needs.
    pub fn attempt(&self) -> Case {
        let mut needed: Vec<&str> = self.request.values().flat_map(Value::names).collect();
        let mut bindings = Vec::new();
        for binding in self.bindings.iter().rev() {
            if !binding.is_late && needed.contains(&binding.name.as_str()) {
                needed.extend(binding.value.names());
                bindings.insert(0, binding.clone());
            }
        }
        Case {
            role: Role::Attempt,
            bindings,
            states: Vec::new(),
            conditions: Vec::new(),
            effects: Vec::new(),
            checks: Vec::new(),
            memories: Vec::new(),
            collaborations: Vec::new(),
            mock_answer: None,
            ..self.clone()
        }
    }
}
