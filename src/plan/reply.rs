//! The mock's side of a call: the case that it takes, and the answer that it makes of it.

use serde_json::Value as Json;

use super::answer::Answer;
use super::echo::STORED;
use super::evaluation::Fault;
use super::play::Sent;
use super::rules::Gate;
use super::selection::Choice;
use super::world::{Handle, World};
use super::{json, protocol};
use crate::model::{Case, Check, Role};
use crate::syntax::phrase::SubjectKind;

pub enum Reply<'a> {
    Case(&'a Case),
    Problem(u16),
    Unknown,
}

impl<'a> World<'a> {
    pub fn choose(&self, sent_by: &Case, sent: &Sent, gate: Gate, resource: Option<&Json>) -> Reply<'a> {
        let is_taught = sent_by.role != Role::Attempt && !sent_by.tags.app_only;
        if gate == Gate::Unknown || is_taught && !sent_by.conditions.is_empty() {
            return Reply::Unknown;
        }
        let is_in_state =
            |case: &Case| resource.is_none_or(|document| protocol::is_in(&case.states, document) != Some(false));
        let is_eligible = |case: &Case| match gate {
            Gate::Missing => case.is_on_missing,
            Gate::Refused => !case.is_on_missing && !case.states.is_empty() && is_in_state(case),
            _ => !case.is_on_missing && is_in_state(case),
        };
        let may_default = |case: &Case| gate != Gate::Open || case.is_successful();
        match self.stage.selection.choose(sent_by, &sent.variables, self.background, is_eligible, may_default) {
            Choice::Case(case) => Reply::Case(case),
            Choice::Unknown if gate == Gate::Open => Reply::Unknown,
            _ if gate == Gate::Missing => Reply::Problem(self.data.background.missing_status()),
            _ if gate == Gate::Refused => Reply::Problem(self.data.background.wrong_state_status()),
            _ => Reply::Problem(404),
        }
    }

    /// Answers a request with another case than the one that sent it.
    pub fn answer_as(
        &mut self,
        case: &Case,
        sent: &Sent,
        resource: Option<Json>,
    ) -> Result<(Answer, Vec<Handle>), Fault> {
        self.bind_variables(case, &sent.variables);
        self.bind_steps(case, false)?;
        self.receive(case, sent)?;
        let stored = self.apply_effects(case)?;
        Ok((self.answer_of(case, &stored, resource)?, stored))
    }

    /// The answer of a case whose effects have been applied.
    pub fn answer_of(&self, case: &Case, stored: &[Handle], resource: Option<Json>) -> Result<Answer, Fault> {
        let status = case.status().unwrap_or_default();
        let mut answer = Answer { status, ..Answer::default() };
        let has_body = !matches!(status, 204 | 205 | 300..400) && case.request.method != "HEAD";
        if let Some(value) = &case.mock_answer {
            answer.body = self.evaluate(value, case.position)?;
        } else if has_body && status < 400 && !case.denies_a_body() {
            answer.body = stored.first().and_then(|(model, id)| self.data.find(*model, id)).or(resource);
            answer.shows_stored = answer.body.is_some();
        }
        let mut answer = match self.stage.echoes.get(&case.id) {
            None => self.with_stated(answer, &case.stated().collect::<Vec<_>>())?,
            Some(echo) => {
                let mut world = self.clone();
                let document = stored.first().and_then(|(model, id)| self.data.find(*model, id));
                world.bind(STORED, document.or_else(|| Some(json::unknown())));
                Answer { shows_stored: true, ..world.with_stated(answer, &echo.iter().collect::<Vec<_>>())? }
            }
        };
        answer.links = self.links(answer.body.as_ref());
        Ok(answer)
    }

    pub fn with_stated(&self, mut answer: Answer, own: &[&Check]) -> Result<Answer, Fault> {
        let always = self.data.background.checks.iter().filter(|check| check.states_its_subject());
        let (bodies, others): (Vec<&Check>, Vec<&Check>) =
            own.iter().copied().chain(always).partition(|check| check.subject.kind == SubjectKind::Response);
        for check in bodies.into_iter().chain(others) {
            if let Some(value) = self.evaluate(&check.value, check.position)? {
                answer.state(check, value);
            }
        }
        Ok(answer)
    }

    /// Every link of the lifecycles, and whether a body offers it.
    fn links(&self, body: Option<&Json>) -> Vec<(String, Option<bool>)> {
        let Some(body) = body.filter(|body| body.is_object() && self.data.background.hypermedia.is_some()) else {
            return Vec::new();
        };
        let shown = json::model_of(body);
        let guards = self.stage.protocol.guards.iter().filter(|guard| shown.is_none_or(|model| model == guard.model));
        let links = guards.map(|guard| {
            let needs_second = guard.cases[0].variables.len() > 1;
            let is_offered = shown.and_then(|_| guard.allows(body)).filter(|is_allowed| !(*is_allowed && needs_second));
            (self.stage.feature.operations[guard.operation].link().to_owned(), is_offered)
        });
        let has_self = shown.is_none_or(|model| self.stage.protocol.self_paths[model].is_some());
        links.chain(has_self.then(|| ("self".to_owned(), None))).collect()
    }
}
