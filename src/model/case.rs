//! A case: one request, its effects on stored data, and the checks on its response.

use std::sync::Arc;

use serde_json::Value as Json;

use super::access::{Allowance, Guise, Permission};
use super::background::Rule;
use super::check::{Check, Memory};
use super::collaborator::Collaboration;
use super::fields::FieldTable;
use super::request::Request;
use super::route::{Path, PathPiece};
use super::tags::Tags;
use super::value::{Expression, Value};
use crate::diagnostic::Position;
use crate::syntax::function::folded;
use crate::syntax::phrase::{EffectKind, SubjectKind, Verb};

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
    pub guise: Guise,
    pub operation: String,
    pub link: Option<String>,
    pub request: Request,
    /// The lines of its `the request …` steps.
    pub request_lines: Vec<usize>,
    /// The rules for its operation's body or form.
    pub fields: Option<Arc<FieldTable>>,
    pub variables: Vec<Variable>,
    pub bindings: Vec<Binding>,
    pub states: Vec<State>,
    pub allowances: Vec<Allowance>,
    pub conditions: Vec<Value>,
    /// The line of each condition.
    pub condition_lines: Vec<usize>,
    pub effects: Vec<Effect>,
    pub checks: Vec<Check>,
    pub memories: Vec<Memory>,
    pub collaborations: Vec<Collaboration>,
    pub mock_answer: Option<Value>,
    pub resource: Option<Resource>,
    /// Whether its example is a call on an id that the Background lacks.
    pub is_on_missing: bool,
    /// Whether a rule of the Background turns it down, which it may do with any status.
    pub is_turned_down: bool,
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

#[derive(Debug, Clone, Default)]
pub struct Variable {
    pub name: String,
    pub model: Option<usize>,
    /// What the row gives, if anything.
    pub value: Value,
    /// Whether the value holds even where a story has a later document.
    pub is_fixed: bool,
    /// Whether the URI spelled the value out.
    pub was_literal: bool,
    /// For a composite id, the names of its parts. The path has a variable for each, and none of this one's name.
    pub parts: Vec<String>,
    /// Whether the value stands for any id that no row has, in a model without a row to show the type.
    pub is_guessed: bool,
    /// The column by which it names its document, if not by the id.
    pub key: Option<String>,
    /// Whether its value holds against a story's later document, though not against a remembered name.
    pub keeps_value: bool,
    /// For one that is in no path: the parameter, or the field of the body, that holds it.
    pub sent_as: Option<Value>,
}

impl Variable {
    /// The names that it has in the path.
    pub fn in_path(&self) -> &[String] {
        if self.parts.is_empty() { std::slice::from_ref(&self.name) } else { &self.parts }
    }

    /// Whether it names the document that a story has last created or used.
    pub fn is_free(&self) -> bool {
        !self.is_fixed && !self.keeps_value
    }

    /// What one of those stands for, given its value.
    pub fn part<'j>(&self, name: &str, value: &'j Json) -> &'j Json {
        let mut part = value.get(name).filter(|_| !self.parts.is_empty()).unwrap_or(value);
        while let Some(inner) = part.as_object().filter(|wrapper| wrapper.len() == 1).and_then(|w| w.values().next()) {
            part = inner;
        }
        part
    }
}

#[derive(Debug, Clone)]
pub struct Binding {
    pub position: Position,
    pub name: String,
    pub value: Value,
    /// Whether it reads the request, and so has to wait for it.
    pub is_late: bool,
    /// Whether it holds only until the request has been sent, which then binds the name anew.
    pub is_assumed: bool,
}

impl Binding {
    pub(crate) fn new(position: Position, name: &str, value: Value, is_late: bool) -> Self {
        Self { position, name: name.to_owned(), value, is_late, is_assumed: false }
    }

    pub(crate) fn assumed(position: Position, name: &str, value: Value) -> Self {
        Self { is_assumed: true, ..Self::new(position, name, value, false) }
    }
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
    /// Whether the value is a list of documents.
    pub is_each: bool,
    /// The milliseconds for which a test waits for it.
    pub patience: Option<u32>,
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

impl Case {
    pub fn checks_status(&self) -> bool {
        self.checks.iter().any(Check::is_on_status)
    }

    /// The status that the mock answers with; nothing if the checks contradict each other.
    pub fn status(&self) -> Option<u16> {
        let redirects = self.checks.iter().any(|check| check.subject.kind == SubjectKind::Redirect && !check.negated);
        let usual = [if redirects { 302 } else { 200 }, 200, 201, 204, 302, 400, 404, 500];
        let mut candidates = self.checks.iter().filter_map(Check::named_status).chain(usual).chain(100..600);
        candidates.find(|status| self.checks.iter().all(|check| check.admits(*status)))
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
        !expects_errors && !self.is_turned_down && self.status().is_some_and(|status| status < 400)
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

    /// Whether its status has a body, and no check denies that.
    pub(crate) fn answers_with_a_body(&self) -> bool {
        self.status().is_some_and(|status| status < 300 && status != 204 && status != 205) && !self.denies_a_body()
    }

    /// Its `must contain` steps.
    pub(crate) fn stores(&self) -> impl Iterator<Item = &Effect> {
        self.effects.iter().filter(|effect| effect.kind == EffectKind::Store)
    }

    pub fn denies_a_body(&self) -> bool {
        self.checks
            .iter()
            .any(|check| check.subject.kind == SubjectKind::Response && check.negated && check.verb == Verb::Exist)
    }

    pub fn is_taught_to_the_mock(&self) -> bool {
        matches!(self.role, Role::Own | Role::InStory) && !self.tags.app_only
    }

    /// The names of the path's variables in their order, each with the index of the variable that fills it.
    pub fn path_variables(&self) -> Vec<(&str, usize)> {
        let filling = |name: &String| self.variables.iter().rposition(|variable| variable.in_path().contains(name));
        self.request.path.variables().filter_map(|name| Some((name.as_str(), filling(name)?))).collect()
    }

    /// The path up to the end of a variable.
    pub fn path_through(&self, variable: &Variable) -> Path {
        let ends = variable.in_path().iter().map(|name| self.request.path.through(name));
        ends.max_by_key(|path| path.0.len()).unwrap_or_default()
    }

    /// One of its paths as a link has it: with `{@column}` for a variable that is no id.
    pub fn as_a_link(&self, mut path: Path) -> Path {
        for piece in path.0.iter_mut().flatten() {
            let variable =
                self.variables.iter().find(|it| matches!(piece, PathPiece::Variable(name) if *name == it.name));
            if let Some(column) = variable.and_then(|variable| variable.key.as_ref()) {
                *piece = PathPiece::Variable(format!("@{}", folded(column)));
            }
        }
        path
    }

    /// The scenario's title, and the row's number in an outline.
    pub fn name(&self) -> String {
        self.row.map_or_else(|| self.title.clone(), |row| format!("{} [{}]", self.title, row.number))
    }

    /// Every value, in the order of the steps' kinds.
    pub fn values(&self) -> impl Iterator<Item = &Value> {
        self.placed_values().map(|(_, value)| value)
    }

    /// The same, each with the place of its step.
    pub(crate) fn placed_values(&self) -> impl Iterator<Item = (Position, &Value)> {
        let bound = self.bindings.iter().map(|binding| (binding.position, &binding.value));
        let lines = self.condition_lines.iter().map(|line| Position { line: *line, ..self.position });
        let stubs = self.collaborations.iter().flat_map(|it| it.values().into_iter().map(|value| (it.position, value)));
        bound
            .chain(self.request.values().map(|value| (self.position, value)))
            .chain(self.allowances.iter().filter_map(|step| Some((step.position, step.condition()?))))
            .chain(lines.zip(&self.conditions))
            .chain(self.effects.iter().map(|effect| (effect.position, &effect.document)))
            .chain(self.checks.iter().map(|check| (check.position, &check.value)))
            .chain(self.mock_answer.iter().map(|value| (self.position, value)))
            .chain(stubs)
    }

    pub(crate) fn reads(&self, name: &str) -> bool {
        self.values().any(|value| value.names().contains(&name))
    }

    /// Its request alone, with what a rule of the Background answers to it.
    pub fn turned_down_by(&self, rule: &Rule) -> Case {
        let tags = Tags { mock_only: self.tags.mock_only || rule.is_mock_only, ..self.tags.clone() };
        Case { checks: rule.checks(), is_turned_down: true, tags, ..self.attempt() }
    }

    /// Changes the expressions of its bindings, effects and checks.
    pub(crate) fn for_each_expression(&mut self, change: &mut impl FnMut(&mut Expression)) {
        let bound = self.bindings.iter_mut().map(|binding| &mut binding.value);
        let effects = self.effects.iter_mut().map(|effect| &mut effect.document);
        let checks = self.checks.iter_mut().map(|check| &mut check.value);
        let allowances = self.allowances.iter_mut().filter_map(|step| match &mut step.permission {
            Permission::If(condition) => Some(condition),
            Permission::For(_) => None,
        });
        bound.chain(effects).chain(checks).chain(allowances).for_each(|value| value.for_each_expression(change));
    }

    /// The bindings that its request needs.
    pub fn request_bindings(&self) -> Vec<&Binding> {
        let mut needed: Vec<&str> = self.request.values().flat_map(Value::names).collect();
        let mut bindings = Vec::new();
        for binding in self.bindings.iter().rev() {
            if !binding.is_late && needed.contains(&binding.name.as_str()) {
                needed.extend(binding.value.names());
                bindings.insert(0, binding);
            }
        }
        bindings
    }

    /// Its request alone.
    pub fn attempt(&self) -> Case {
        Case {
            role: Role::Attempt,
            bindings: self.request_bindings().into_iter().cloned().collect(),
            states: Vec::new(),
            allowances: Vec::new(),
            conditions: Vec::new(),
            condition_lines: Vec::new(),
            effects: Vec::new(),
            checks: Vec::new(),
            memories: Vec::new(),
            collaborations: Vec::new(),
            mock_answer: None,
            ..self.clone()
        }
    }
}
