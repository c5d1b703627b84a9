//! Plays one call twice: as the test expects it, and as the mock will answer it.

use std::rc::Rc;
use std::sync::Arc;

use super::datum::Datum;
use super::evaluation::Fault;
use super::mock::Choice;
use super::sending::Sent;
use super::world::{Handle, Knowledge, World};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::model::{Case, Check, Guise, Memory, MemorySource, Role};
use crate::syntax::phrase::{EffectKind, SubjectKind, Verb};

#[derive(Debug, Clone, Default)]
pub struct Played {
    pub sent: Sent,
    pub stored: Vec<Handle>,
}

const TAG_IT: &str = "tag the scenario `@app-only`";
const TELL_IT_APART: &str = "tell this request apart with `that #{…}`, or tag the scenario `@app-only`";
const ASK_FOR_HELP: &str = "say what it answers with `the mock answers …`, or tag the scenario `@app-only`";

impl World<'_> {
    /// `position` is the step that makes the call, which in a story is not the case's own.
    pub fn play(&mut self, case: &Case, position: Position) -> Result<Played, Fault> {
        let result = self.sign_in(case).and_then(|()| self.play_exactly(case, position));
        self.next_actor = None;
        result.map_err(|fault| Fault { is_certain: fault.is_certain && self.knowledge == Knowledge::Exact, ..fault })
    }

    /// Plays a case that the plan takes to another document than its example's. A check that describes the example
    /// alone, such as its price, would fail a correct application there, so the case is given back without it.
    pub fn reuse(&mut self, case: &Arc<Case>) -> Result<(Arc<Case>, Played), Fault> {
        let case = &self.as_allowed(case);
        let mut after = Self { disagreement: None, ..self.clone() };
        let played = after.play(case, case.position)?;
        let Some(line) = after.disagreement.filter(|line| case.checks.iter().any(|check| check.position.line == *line))
        else {
            *self = after;
            return Ok((case.clone(), played));
        };
        let loosen = |case: &mut Case| case.checks.retain(|check| check.position.line != line);
        self.reuse(&self.stage.variant(case, format!("without line {line}"), loosen))
    }

    /// Makes the call by which the case's actor signs in, unless that has been made. It leaves no trace but in the data.
    fn sign_in(&mut self, case: &Case) -> Result<(), Fault> {
        let actor = self.actor_of(case).to_owned();
        let sign_in = self.stage.feature.sign_in_case(self.background, &actor);
        let sign_in = sign_in.filter(|_| matches!(case.guise, Guise::Own | Guise::Forged));
        if let Some(sign_in) = sign_in.filter(|_| !self.signed_in.contains(&actor)) {
            let mut world = Self { next_actor: None, ..self.clone() };
            world.choose_documents(sign_in)?;
            world.play_exactly(sign_in, sign_in.position)?;
            if !sign_in.tags.app_only {
                (self.data, self.gap) = (world.data, world.gap);
            }
            self.signed_in.push(actor.clone());
        }
        for memory in sign_in.iter().flat_map(|sign_in| &sign_in.memories) {
            self.names.entry(memory.name.clone()).or_insert(Some(Rc::new(Datum::Unknown)));
        }
        self.act_as((case.guise != Guise::SigningIn).then_some(&actor));
        Ok(())
    }

    /// A job's effects are applied to the mock by its test. A remembered URI may lead to any route.
    fn play_unrouted(&mut self, case: &Case) -> Result<Played, Fault> {
        (self.answer, self.status) = (None, case.exact_status());
        self.bind_steps(case, false)?;
        let sent = self.send(case, Vec::new())?;
        self.receive(case, &sent)?;
        if case.request.job.is_none() && !self.stage.selection.has_method(&case.request.method) {
            let hint = "describe that route with its URI in a scenario of its own, or tag this one `@app-only`";
            self.note_gap(case.position, format!("the mock has no route for {}", case.request.method), hint);
        }
        let stored = self.apply_effects(case)?;
        case.memories.iter().for_each(|memory| self.remember(memory, false));
        if case.is_silent_on_the_store() {
            self.doubt(Knowledge::Nothing);
        }
        Ok(Played { sent, stored })
    }

    fn play_exactly(&mut self, case: &Case, position: Position) -> Result<Played, Fault> {
        if case.request.browses.is_some() {
            // What a page does, and so what is stored afterwards, is the application's alone.
            (self.answer, self.status) = (None, None);
            self.doubt(Knowledge::Nothing);
            case.memories.iter().for_each(|memory| self.remember(memory, false));
            self.bind_steps(case, false)?;
            return self.apply_effects(case).map(|_| Played::default());
        }
        if let Some(relation) = &case.request.follows {
            return self.follow(case, relation).map(|()| Played::default());
        }
        if case.request.job.is_some() || case.request.target.is_some() {
            return self.play_unrouted(case);
        }
        let variables = self.variables(case)?;
        self.bind_variables(case, &variables);
        let resource = self.resource(case, &variables);
        let gate = self.gate(case, &variables, resource.as_ref());
        self.respect_rules(case, position, gate, resource.as_ref())?;
        let mut mock = self.clone();
        mock.act_as(self.caller_of(case));
        self.names.remove("body");
        self.bind_steps(case, false)?;
        let sent = self.send(case, variables)?;
        self.receive(case, &sent)?;
        for memory in &case.memories {
            self.bind(&memory.name, Some(Datum::Unknown));
        }
        let mut stored = self.apply_effects(case)?;
        if let Some(owner) =
            case.resource.as_ref().and_then(|r| Some((r.model, self.data.id_of(r.model, resource.as_ref()?)?)))
        {
            let created = stored.iter().filter(|(model, id)| mock.data.stored(*model, id).is_none());
            self.owners.extend(created.map(|document| (document.clone(), owner.clone())));
        }
        self.status = case.exact_status();

        let (answer, mock_data) = match mock.choose(case, &sent, gate, resource.as_ref()) {
            Choice::Problem(kind) => (mock.problem(kind).ok(), Some(mock)),
            Choice::Case(chosen) if chosen.id != case.id => match mock.answer_as(chosen, &sent, resource) {
                Ok((answer, by_mock)) => {
                    stored.extend(by_mock.into_iter().filter(|_| case.effects.is_empty()));
                    (Some(answer), Some(mock))
                }
                Err(_) => (None, None),
            },
            Choice::Unknown if case.role == Role::Attempt => (None, None),
            _ => (Some(self.answer_of(case, &stored, resource)?), None),
        };
        self.answer = answer.map(Rc::new);
        self.judge(case)?;
        self.reconcile(case, position, mock_data);
        Ok(Played { sent, stored })
    }

    fn follow(&mut self, case: &Case, relation: &str) -> Result<(), Fault> {
        if let Some(answer) = self.answer.take() {
            if answer.offers(relation) == Some(false) {
                let message = format!("the link `{}` is not offered in this state", brief(relation));
                return Err(Fault::new(case.position, message, "follow it where its operation is allowed"));
            }
            let link = crate::model::Subject { kind: SubjectKind::Link, name: relation.to_owned() };
            let stated =
                answer.stated(SubjectKind::Link, relation).and_then(Datum::as_str).filter(|href| href.starts_with('/'));
            if answer.value(&link).is_none() || stated.is_some_and(|href| !self.stage.selection.answers_get(href)) {
                let hint = "state it with `link 'name' must have '/uri'` and describe that GET, or tag the scenario `@app-only`";
                self.note_gap(case.position, format!("the mock cannot follow the link `{}`", brief(relation)), hint);
            }
        }
        self.status = None;
        case.memories.iter().for_each(|memory| self.bind(&memory.name, Some(Datum::Unknown)));
        self.apply_effects(case)?;
        self.judge(case)
    }

    fn judge(&mut self, case: &Case) -> Result<(), Fault> {
        let expects_success = case.role != Role::Attempt && !case.checks_status();
        if let Some(status) =
            self.answer.as_ref().map(|answer| answer.status).filter(|status| expects_success && *status >= 400)
        {
            self.note_gap(case.position, format!("the mock answers {status} here"), TAG_IT);
        }
        let is_stored =
            |memory: &Memory| case.effects.iter().any(|e| e.document.names().contains(&memory.name.as_str()));
        case.memories.iter().for_each(|memory| self.remember(memory, is_stored(memory)));
        case.checks.iter().chain(&self.data.background.checks).try_for_each(|check| self.check(check))
    }

    /// What is remembered is the server's choice, and so unknown. The mock cannot store what it has yet to answer.
    pub fn remember(&mut self, memory: &Memory, is_stored: bool) {
        let is_missing = self.answer.as_ref().is_some_and(|answer| answer.value(&memory.subject).is_none());
        if memory.source == MemorySource::Store {
            let document = self.last_stored.as_ref().and_then(|(model, id)| self.data.stored(*model, id));
            if document.is_none_or(|document| document.at(&memory.subject.name).is_none()) {
                let hint = "give the field a value in the case's effect, such as `$chosen('1234')`";
                self.note_gap(memory.position, "the mock stores nothing to remember here", hint);
            }
        } else if is_missing && memory.source == MemorySource::Response {
            self.note_gap(memory.position, "the mock's answer has nothing to remember here", ASK_FOR_HELP);
        } else if memory.subject.kind.is_internal() || is_stored || memory.class().is_some() {
            self.note_gap(memory.position, "the mock cannot know what is remembered here", TAG_IT);
        }
        self.bind(&memory.name, Some(Datum::Unknown));
        self.remembered.push(memory.name.clone());
    }

    pub fn check(&mut self, check: &Check) -> Result<(), Fault> {
        let expected = self.expected(&check.value, check.position)?;
        let cannot_hold =
            |what: String, hint| Err(Fault::new(check.position, format!("this cannot hold: {what}"), hint));
        if let Some(status) = self.status.filter(|status| !check.admits(*status)) {
            let hint = "write `tries` for a call that is not to succeed";
            return cannot_hold(format!("the case that was run expects {status}"), hint);
        }
        let Some(answer) = self.answer.clone().filter(|_| !check.subject.kind.is_internal()) else { return Ok(()) };
        let name = &check.subject.name;
        let is_decided = check.subject.kind == SubjectKind::Link && self.knowledge == Knowledge::Exact;
        let contradiction = match answer.offers(name).filter(|_| is_decided) {
            Some(false) if !check.negated => Some("not allowed"),
            Some(true) if check.negated && !check.verb.takes_value() => Some("allowed"),
            _ => None,
        };
        if let Some(verdict) = contradiction {
            return cannot_hold(format!("`{}` is {verdict} in this state", brief(name)), "check the steps before it");
        }
        if answer.meets(check, expected.as_ref()) != Some(false) {
            return Ok(());
        }
        let is_on_body = matches!(check.subject.kind, SubjectKind::Field | SubjectKind::Response);
        let hides_a_field = check.subject.kind == SubjectKind::Field && check.negated && check.verb == Verb::Exist;
        match answer.value(&check.subject) {
            Some(_) if answer.shows_stored && hides_a_field => {
                let message = format!("the mock answers with the stored document, which has `{}`", brief(name));
                let hint = "if responses leave it out, say so with `the mock answers $mergePatch(<document>, {\"field\": null})`";
                self.note_gap(check.position, message, hint);
            }
            Some(actual) if answer.shows_stored && is_on_body => {
                self.disagreement = Some(check.position.line);
                let message = format!("this check disagrees with the stored document, which has {}", actual.show());
                self.note_gap(
                    check.position,
                    message,
                    format!("correct one of them; if both are right, {ASK_FOR_HELP}"),
                );
            }
            _ if check.is_on_status() => {
                let message = format!("the mock answers this request with {}", answer.status);
                self.note_gap(check.position, message, TELL_IT_APART);
            }
            _ => self.note_gap(check.position, "the mock does not know enough to meet this check", ASK_FOR_HELP),
        }
        Ok(())
    }

    pub fn note_gap(&mut self, position: Position, message: impl Into<String>, hint: impl Into<String>) {
        if self.gap.is_none() && self.knowledge != Knowledge::Nothing {
            self.gap = Some(Diagnostic::warning(position, message, hint));
        }
    }

    /// Compares the test's data with the mock's, where the mock answered with something other than this case.
    fn reconcile(&mut self, case: &Case, position: Position, mock: Option<Self>) {
        let has_failed = case.role == Role::Attempt && self.answer.as_ref().is_some_and(|answer| answer.status >= 400);
        let success = self.data.background.success.as_ref().zip(self.answer.as_ref());
        let has_failed = has_failed
            || success.is_some_and(|(check, answer)| {
                answer.meets(check, check.value.json().map(Datum::from).as_ref()) == Some(false)
            });
        if case.is_silent_on_the_store() && !has_failed {
            self.doubt(if self.answer.is_some() { Knowledge::MockOnly } else { Knowledge::Nothing });
            if let Some(mock) = mock {
                (self.data, self.latest) = (mock.data, mock.latest);
            }
        } else if let Some(mock) = mock {
            let own =
                case.effects.iter().filter(|effect| effect.kind == EffectKind::MayChange).map(|effect| effect.model);
            let changing: Vec<usize> = own.chain(self.data.background.may_change.iter().copied()).collect();
            if mock.data.differs_from(&self.data, &changing) {
                let message = "the mock answers this request with another case, which stores something else";
                self.note_gap(position, message, TELL_IT_APART);
            } else if !changing.is_empty() {
                // The test reads what may change afresh.
                changing.iter().for_each(|model| self.latest[*model].clone_from(&mock.latest[*model]));
                self.data = mock.data;
            }
        }
        if !self.data.background.may_change.is_empty() {
            self.doubt(Knowledge::MockOnly);
        }
    }
}
