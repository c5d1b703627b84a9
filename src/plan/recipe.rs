//! The recipe of each of the mock's answers. The dry run and the mock both follow it, and decide nothing more.

use super::echo::{Echoes, STORED};
use crate::diagnostic::Position;
use crate::model::{Background, Case, Check, Feature, Subject, Value};
use crate::syntax::function::Function;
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
        Self { position: case.position, mode, subject: Subject::of(SubjectKind::Response), value }
    }
}

/// The body comes first, so that fields fill only what it lacks.
fn meeting<'c>(checks: impl Iterator<Item = &'c Check>) -> Vec<AnswerStep> {
    let mut steps: Vec<AnswerStep> = checks.map(AnswerStep::meeting).collect();
    steps.sort_by_key(|step| step.subject.kind != SubjectKind::Response);
    steps
}

pub fn of_case(case: &Case, feature: &Feature, echoes: &Echoes) -> Vec<AnswerStep> {
    let background = &feature.backgrounds[case.background];
    let mut stated = echoes.get(&case.id).map_or_else(|| meeting(case.stated()), |echo| meeting(echo.iter()));
    let first_stored = case.stores().next().map(|effect| effect.model);
    let form =
        first_stored.or(case.resource.as_ref().map(|resource| resource.model)).and_then(|it| background.form(it, ""));
    let stored = Value::Name(STORED.to_owned());
    let shown = if form.is_some() { Value::Call(Function::Shown, vec![stored.clone()]) } else { stored.clone() };
    let wrapped = |body: Value| Value::Call(Function::Wrapped, vec![body]);
    stated.iter_mut().filter(|step| step.value == stored).for_each(|rest| rest.value = shown.clone());
    let body = match &case.mock_answer {
        Some(value) => AnswerStep::body(case, Mode::Set, value.clone()),
        None if !case.answers_with_a_body() => return stated,
        // The case's own fields say how it failed, and the envelope gives the others.
        None if background.envelope.is_some() && !case.is_successful() => {
            let rest = stated.iter().all(|step| step.subject.kind != SubjectKind::Response);
            stated.extend(rest.then(|| AnswerStep::body(case, Mode::Add, wrapped(Value::Absent))));
            return stated;
        }
        None if background.envelope.is_some() => AnswerStep::body(case, Mode::Show, wrapped(shown)),
        None if case.resource.is_none() && case.effects.is_empty() || case.is_turned_down => return stated,
        None => AnswerStep::body(case, Mode::Show, shown),
    };
    // A body that spells out some fields of the form is the form.
    if let Some(known) =
        form.and_then(|form| form.value.fields()).filter(|_| body.mode == Mode::Show && background.envelope.is_none())
    {
        let is_a_part = |check: &Check| {
            let is_known = |(name, _): &(String, Value)| known.iter().any(|(field, _)| field == name);
            check.subject.kind == SubjectKind::Response
                && !matches!(check.verb, Verb::Be { exactly: true, .. })
                && check.value.fields().is_some_and(|all| all.iter().all(is_known))
        };
        let parts = case.checks.iter().filter(|check| is_a_part(check));
        parts.for_each(|check| stated.retain(|step| step.position != check.position));
    }
    [body].into_iter().chain(stated).collect()
}

/// What a case leaves in the caller's session, where the mock is served. Null takes an attribute out.
pub fn of_session(case: &Case) -> impl Iterator<Item = AnswerStep> {
    let is_kept = |check: &&Check| {
        matches!(check.subject.kind, SubjectKind::Session | SubjectKind::Flash)
            && !check.subject.name.contains(['.', '['])
    };
    case.checks.iter().filter(is_kept).filter_map(|check| match (&check.verb, check.negated) {
        (Verb::Be { .. } | Verb::Have, false) => Some(AnswerStep::meeting(check)),
        (Verb::Exist, true) => {
            Some(AnswerStep { value: Value::Json(serde_json::Value::Null), ..AnswerStep::meeting(check) })
        }
        _ => None,
    })
}

/// What follows each case's own steps, and shapes each problem.
pub fn of_background(background: &Background) -> Vec<AnswerStep> {
    meeting(background.checks.iter().filter(|check| check.states_its_subject()))
}
