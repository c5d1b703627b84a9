//! The mock's side of a call: the case that it takes, and the answer that it makes of it.

use super::answer::Answer;
use super::datum::{Datum, all};
use super::echo::STORED;
use super::evaluation::Fault;
use super::protocol;
use super::recipe::{self, AnswerStep, Mode};
use super::rules::Gate;
use super::sending::Sent;
use super::turns::Trigger;
use super::world::{Handle, World};
use crate::model::{Case, Part, key_of};
use crate::syntax::phrase::PartKind;

pub enum Choice<'a> {
    Case(&'a Case),
    Problem(u16),
    /// It depends on what only the mock can evaluate.
    Unknown,
}

impl<'a> World<'a> {
    pub fn choose(&self, sent_by: &Case, sent: &Sent, gate: Gate, resource: Option<&Datum>) -> Choice<'a> {
        let otherwise = match gate {
            Gate::Unknown => return Choice::Unknown,
            Gate::Missing => self.data.background.missing_status(),
            Gate::Refused => self.data.background.wrong_state_status(),
            Gate::Open => 404,
        };
        let is_left = |case: &Case| {
            let is_in_state = || resource.is_none_or(|document| protocol::is_in(&case.states, document) != Some(false));
            match gate {
                Gate::Missing => case.is_on_missing,
                _ => !case.is_on_missing && (gate == Gate::Open || !case.states.is_empty()) && is_in_state(),
            }
        };
        let turns = self.stage.selection.turns(sent_by, &sent.variables, self.background);
        for (turn, case) in turns.into_iter().filter(|(_, case)| is_left(case)) {
            let fires = match turn.trigger {
                Trigger::ExampleAndCondition => all([self.is_example(case, sent_by, sent), None].into_iter()),
                Trigger::Example => self.is_example(case, sent_by, sent),
                Trigger::Condition => None,
                Trigger::Otherwise => Some(true),
            };
            match fires {
                Some(true) => return Choice::Case(case),
                Some(false) => {}
                None => return Choice::Unknown,
            }
        }
        Choice::Problem(otherwise)
    }

    /// Whether a request has the example's variables, body, parameters and files, and at least its other parts.
    fn is_example(&self, case: &Case, sent_by: &Case, sent: &Sent) -> Option<bool> {
        let (theirs, ours) = (&case.request, &sent_by.request);
        let mut given = case.variables.iter().zip(&sent.variables).filter_map(|(v, id)| Some((v.value.json()?, id)));
        let is_sent =
            |part: &Part| matches!(part.kind, PartKind::Query | PartKind::FormField) || ours.parts.contains(part);
        if !given.all(|(stated, id)| key_of(stated) == id.key())
            || !theirs.parts.iter().all(is_sent)
            || !theirs.uploads.iter().all(|upload| ours.uploads.contains(upload))
        {
            return Some(false);
        }
        if case.id == sent_by.id {
            return Some(true);
        }
        let mut world = self.clone();
        world.bind_variables(case, &sent.variables);
        let Ok(example) = world.bind_steps(case, false).and_then(|()| world.send(case, Vec::new())) else {
            return Some(false);
        };
        let content = |sent: &Sent| {
            let parameters = sent.parameters.iter().filter_map(|(name, value)| Some((name.clone(), value.as_ref()?)));
            let text = |value: &Datum| if value.is_known() { Datum::String(value.text()) } else { Datum::Unknown };
            let parameters: Datum = parameters.map(|(name, value)| (name, text(value))).collect();
            Datum::from_iter([parameters].into_iter().chain(sent.body.clone()))
        };
        let is_written_alike = theirs.values().eq(ours.values());
        content(&example).is_same(&content(sent)).or(is_written_alike.then_some(true))
    }

    /// Answers a request with another case than the one that sent it.
    pub fn answer_as(
        &mut self,
        case: &Case,
        sent: &Sent,
        resource: Option<Datum>,
    ) -> Result<(Answer, Vec<Handle>), Fault> {
        self.bind_variables(case, &sent.variables);
        self.bind_steps(case, false)?;
        self.receive(case, sent)?;
        let stored = self.apply_effects(case)?;
        Ok((self.answer_of(case, &stored, resource)?, stored))
    }

    /// The answer of a case whose effects have been applied.
    pub fn answer_of(&mut self, case: &Case, stored: &[Handle], resource: Option<Datum>) -> Result<Answer, Fault> {
        let document = stored.first().and_then(|(model, id)| self.data.find(*model, id)).or(resource);
        let is_echo = self.stage.echoes.contains_key(&case.id);
        self.bind(STORED, document.or(is_echo.then_some(Datum::Unknown)));
        let mut steps = recipe::of_case(case, &self.stage.echoes);
        // The server drops that body.
        steps.retain(|step| step.mode != Mode::Show || case.request.method != "HEAD");
        let answer = Answer { status: case.status().unwrap_or_default(), ..Answer::default() };
        let mut answer = self.following(answer, steps)?;
        answer.shows_stored |= is_echo;
        answer.links = self.links(answer.body.as_ref());
        Ok(answer)
    }

    /// The answer after these steps and the Background's.
    pub fn following(&self, mut answer: Answer, own: Vec<AnswerStep>) -> Result<Answer, Fault> {
        for step in own.into_iter().chain(recipe::of_background(self.data.background)) {
            if let Some(value) = self.evaluate(&step.value, step.position)? {
                answer.take(step.mode, &step.subject, value);
            }
        }
        Ok(answer)
    }

    /// Every link of the lifecycles, and whether a body offers it.
    fn links(&self, body: Option<&Datum>) -> Vec<(String, Option<bool>)> {
        let Some(body) = body.filter(|body| body.is_object() && self.data.background.hypermedia.is_some()) else {
            return Vec::new();
        };
        let shown = body.model();
        let rules = self.stage.protocol.guards.iter().filter(|rule| shown.is_none_or(|model| model == rule.model));
        let links = rules.map(|rule| {
            let needs_second = rule.cases[0].variables.len() > 1;
            let is_offered = shown.and_then(|_| rule.allows(body)).filter(|is_allowed| !(*is_allowed && needs_second));
            (self.stage.feature.operations[rule.operation].link().to_owned(), is_offered)
        });
        let has_self = shown.is_none_or(|model| self.stage.protocol.self_paths[model].is_some());
        links.chain(has_self.then(|| ("self".to_owned(), None))).collect()
    }
}
