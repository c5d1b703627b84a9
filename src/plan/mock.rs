//! The mock's side of a call: the case that it takes, and the answer that it makes of it.

use std::cell::Cell;

use serde_json::Value as Json;

use super::answer::Answer;
use super::datum::{Datum, all, any};
use super::echo::STORED;
use super::evaluation::{Evaluation, Fault};
use super::recipe::{self, AnswerStep, Mode};
use super::rules::Gate;
use super::selection::Route;
use super::sending::Sent;
use super::turns::{Trigger, Turn};
use super::world::{Handle, World};
use super::{marks, protocol};
use crate::model::{Case, Part, Value, key_of};
use crate::syntax::phrase::{PartKind, RuleKind};

pub enum Choice<'a> {
    Case(&'a Case),
    /// Nothing stands for a request that no case takes.
    Problem(Option<RuleKind>),
    /// It depends on what only the mock can evaluate.
    Unknown,
}

impl<'a> World<'a> {
    pub fn choose(&self, sent_by: &Case, sent: &Sent, gate: Gate, resource: Option<&Datum>) -> Choice<'a> {
        let shut = match gate {
            Gate::Unknown => return Choice::Unknown,
            Gate::Shut(kind) => Some(kind),
            Gate::Open => None,
        };
        let Some(route) = self.stage.selection.route(sent_by) else { return Choice::Problem(shut) };
        let (caller, sent_marks) = (self.caller_of(sent_by), route.marks_of(sent_by));
        let is_own =
            |case: &Case| caller == Some(case.actor.as_str()).filter(|it| self.data.background.is_signed_in(it));
        let is_left = |(turn, case): &(Turn, &Case)| {
            let is_in_state = || resource.is_none_or(|document| protocol::is_in(&case.states, document) != Some(false));
            let profile = &self.stage.profiles[&case.id];
            let fits = !sent.parameters.iter().any(|(name, value)| value.is_some() && profile.declines.contains(name))
                && (!turn.needs_marks || profile.marks == sent_marks);
            match shut {
                Some(RuleKind::Missing) => case.is_on_missing,
                Some(RuleKind::Anonymous | RuleKind::Forbidden) => turn.trigger == Trigger::OwnExample && fits,
                _ => fits && !case.is_on_missing && (shut.is_none() || !case.states.is_empty()) && is_in_state(),
            }
        };
        let mut turns = route.turns(sent_by, &sent.variables, self.background);
        turns.retain(is_left);
        turns.sort_by_key(|(turn, case)| match turn.trigger {
            Trigger::Nearest => (turn.rank, marks::distance(&sent_marks, &self.stage.profiles[&case.id].marks)),
            trigger => (turn.rank, usize::from(trigger.needs_example() && caller.is_some() && !is_own(case))),
        });
        let is_example = |case: &Case| self.is_example(case, sent_by, sent, route);
        if shut.is_none() && self.is_invalid(sent_by, sent) {
            match any(turns.iter().map(|(_, case)| is_example(case))) {
                Some(false) => return Choice::Problem(Some(RuleKind::Invalid)),
                Some(true) => {}
                None => return Choice::Unknown,
            }
        }
        for (turn, case) in &turns {
            let holds = |world: &World| world.conditions_hold(case, sent);
            let fires = match turn.trigger {
                Trigger::NewCondition => {
                    let others =
                        turns.iter().filter(|(turn, other)| turn.trigger.needs_example() && other.id != case.id);
                    let is_new = || {
                        let start = Some(self.data.as_at_the_start()).filter(|start| !start.is_same_as(&self.data));
                        let Some(data) = start.filter(|_| reads_data(case)) else { return Some(false) };
                        all([holds(self), holds(&World { data, ..self.clone() }).map(|held| !held)].into_iter())
                    };
                    match is_new() {
                        Some(false) => Some(false),
                        is_new => all([is_new, any(others.map(|(_, other)| is_example(other)))].into_iter()),
                    }
                }
                Trigger::ExampleAndCondition => {
                    is_example(case).and_then(|is_it| if is_it { holds(self) } else { Some(false) })
                }
                Trigger::Example => is_example(case),
                Trigger::OwnExample => all([Some(is_own(case)), is_example(case)].into_iter()),
                Trigger::Condition => holds(self),
                Trigger::Nearest | Trigger::Otherwise => Some(true),
            };
            let is_allowed = || match shut {
                None if !case.allowances.is_empty() && case.is_successful() => {
                    self.is_allowed_by(case, sent_by, &sent.ids, caller.unwrap_or(""))
                }
                _ => Some(true),
            };
            match fires.and_then(|fires| if fires { is_allowed() } else { Some(false) }) {
                Some(true) => return Choice::Case(case),
                Some(false) => {}
                None => return Choice::Unknown,
            }
        }
        Choice::Problem(shut)
    }

    fn conditions_hold(&self, case: &Case, sent: &Sent) -> Option<bool> {
        // The mock knows none of the names that a story has bound.
        let mut alone = self.clone();
        alone.names.retain(|name, _| name.starts_with('('));
        let world = alone.receiving(case, sent).ok()?;
        all(case.conditions.iter().map(|condition| world.holds(condition, case)))
    }

    pub fn holds(&self, condition: &Value, case: &Case) -> Option<bool> {
        Evaluation { is_lenient: true, ..self.evaluation(case.position, &Cell::new(0)) }
            .value(condition)
            .ok()??
            .as_bool()
    }

    /// What the mock answers where no case does.
    pub fn problem(&self, kind: Option<RuleKind>) -> Result<Answer, Fault> {
        let background = self.data.background;
        let status = kind.map_or(404, |kind| background.status(kind));
        let answer = match kind.and_then(|kind| background.rules.get(&kind)) {
            Some(crate::model::Rule { body: Some(body), position, .. }) => {
                Answer { status, body: self.evaluate(body, *position)?, ..Answer::default() }
            }
            _ => Answer::problem(status),
        };
        self.following(answer, Vec::new())
    }

    /// Whether a request has the example's variables, body, parameters and files, and at least its other parts.
    fn is_example(&self, case: &Case, sent_by: &Case, sent: &Sent, route: &Route) -> Option<bool> {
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
        } else if route.takes_a_body && spells_out_another_body(case, sent) {
            return Some(false);
        }
        let mut world = self.clone();
        world.bind_variables(case, &sent.ids);
        let is_ignored = |name: &String| {
            !route.knows(name) && ours.parts.iter().any(|part| part.kind == PartKind::Query && part.name == *name)
        };
        let Ok(example) = world.bind_steps(case, false).and_then(|()| world.send(case, Vec::new())) else {
            return Some(false);
        };
        let content = |sent: &Sent| {
            let heeded = sent.parameters.iter().filter(|(name, _)| !is_ignored(name));
            let parameters: Datum =
                heeded.filter_map(|(name, value)| Some((name.clone(), value.as_ref()?.as_text()))).collect();
            Datum::from_iter([parameters].into_iter().chain(sent.body.clone().filter(|_| route.takes_a_body)))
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
        *self = self.receiving(case, sent)?;
        let stored = self.apply_effects(case)?;
        Ok((self.answer_of(case, &stored, resource)?, stored))
    }

    /// The answer of a case whose effects have been applied.
    pub fn answer_of(&mut self, case: &Case, stored: &[Handle], resource: Option<Datum>) -> Result<Answer, Fault> {
        let mut documents = stored.iter().filter_map(|(model, id)| self.data.find(*model, id));
        let document = match case.stores().next() {
            Some(first) if first.is_each => Some(documents.filter(|it| it.model() == Some(first.model)).collect()),
            _ => documents.next().or(resource),
        };
        let is_echo = self.stage.echoes.contains_key(&case.id);
        self.bind(STORED, document.or(is_echo.then_some(Datum::Unknown)));
        let mut steps = recipe::of_case(case, self.stage.feature, &self.stage.echoes);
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
                answer.take(step.mode, &step.subject, self.data.without_secrets(value));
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

/// Tells most examples from a request by a field that they write out, which is far quicker than evaluating them.
fn spells_out_another_body(case: &Case, sent: &Sent) -> bool {
    let differs = |name: &str, json: &Json| {
        sent.body.as_ref().and_then(|body| body.get(name)).is_some_and(|it| it.is_same(&json.into()) == Some(false))
    };
    let has_form_fields = case.request.parts.iter().any(|part| part.kind == PartKind::FormField);
    match case.request.body.as_ref().filter(|_| !has_form_fields).map(|body| &body.value) {
        Some(Value::Json(Json::Object(fields))) => fields.iter().any(|(name, json)| differs(name, json)),
        Some(Value::Object(fields)) => {
            fields.iter().any(|(name, it)| it.json().is_some_and(|json| differs(name, json)))
        }
        _ => false,
    }
}

fn reads_data(case: &Case) -> bool {
    let is_data = |name: &str| {
        name.starts_with('$') || name == crate::model::CALLER || case.bindings.iter().any(|it| it.name == name)
    };
    case.conditions.iter().flat_map(Value::names).any(is_data)
}
