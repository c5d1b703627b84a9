//! The recipe of each of the mock's answers. The dry run and the mock both follow it, and decide nothing more.

use super::echo::{Echoes, STORED};
use crate::diagnostic::Position;
use crate::model::{Background, Case, Check, Subject, Value};
use crate::syntax::phrase::{SubjectKind, Verb};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Gives the body, until a later step sets one.
    Show,
    /// Gives the subject its value. A body that is set already only gains what it lacks, and a field stays as it is.
    Set,
    /// Makes the subject contain the value.
    Add,
}

#[derive(Debug, Clone)]
pub struct AnswerStep {
    pub position: Position,
    pub mode: Mode,
    pub subject: Subject,
    pub value: Value,
}

impl AnswerStep {
    pub fn meeting(check: &Check) -> Self {
        let mode = if check.verb == Verb::Contain { Mode::Add } else { Mode::Set };
        Self { position: check.position, mode, subject: check.subject.clone(), value: check.value.clone() }
    }

    fn body(case: &Case, mode: Mode, value: Value) -> Self {
        let subject = Subject { kind: SubjectKind::Response, name: String::new() };
        Self { position: case.position, mode, subject, value }
    }
}

/// The body comes first, so that fields fill only what it lacks.
fn meeting<'c>(checks: impl Iterator<Item = &'c Check>) -> Vec<AnswerStep> {
    let mut steps: Vec<AnswerStep> = checks.map(AnswerStep::meeting).collect();
    steps.sort_by_key(|step| step.subject.kind != SubjectKind::Response);
    steps
}

pub fn of_case(case: &Case, echoes: &Echoes) -> Vec<AnswerStep> {
    let has_body = case.status().is_some_and(|status| status < 300 && status != 204 && status != 205);
    let may_store = case.resource.is_some() || !case.effects.is_empty();
    let body = match &case.mock_answer {
        Some(value) => Some(AnswerStep::body(case, Mode::Set, value.clone())),
        None if has_body && may_store && !case.denies_a_body() => {
            Some(AnswerStep::body(case, Mode::Show, Value::Name(STORED.to_owned())))
        }
        None => None,
    };
    let stated = echoes.get(&case.id).map_or_else(|| meeting(case.stated()), |echo| meeting(echo.iter()));
    body.into_iter().chain(stated).collect()
}

/// What follows each case's own steps, and shapes each problem.
pub fn of_background(background: &Background) -> Vec<AnswerStep> {
    meeting(background.checks.iter().filter(|check| check.states_its_subject()))
}
