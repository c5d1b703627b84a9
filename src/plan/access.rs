//! Who is calling, and whether the feature's rules let them.

use std::rc::Rc;
use std::sync::Arc;

use super::datum::{Datum, all, any};
use super::evaluation::OWN_CALLER;
use super::world::World;
use crate::diagnostic::{Diagnostic, brief};
use crate::model::{Case, Guise, Permission, Request};
use crate::syntax::phrase::RuleKind;

impl World<'_> {
    pub fn actor_of<'c>(&'c self, case: &'c Case) -> &'c str {
        self.next_actor.as_deref().unwrap_or(&case.actor)
    }

    /// Nothing for a call that the server takes for an anonymous one.
    pub fn caller_of<'c>(&'c self, case: &'c Case) -> Option<&'c str> {
        Some(self.actor_of(case)).filter(|actor| case.guise == Guise::Own && self.data.background.is_signed_in(actor))
    }

    /// Looks for each actor's document in the Background, and reports an `acts as` that can find none.
    pub fn find_callers(&mut self) -> Vec<Diagnostic> {
        let background = self.data.background;
        background.signed_in_actors().into_iter().for_each(|actor| self.act_as(Some(actor)));
        self.act_as(None);
        let faults = background.documents.iter().filter_map(|(actor, (value, position))| {
            match self.evaluate(value, *position) {
                Err(fault) => Some(fault.diagnostic),
                Ok(Some(found)) if found.model().is_some() || found.is_unknown() => None,
                Ok(_) => {
                    let message = format!("this finds no document for `{}`", brief(actor));
                    Some(Diagnostic::error(*position, message, "look up a row of the Background"))
                }
            }
        });
        faults.collect()
    }

    /// Makes `caller` an actor's document.
    pub fn act_as(&mut self, actor: Option<&str>) {
        let document = actor.and_then(|actor| {
            let known = self.callers.get(actor).cloned().flatten().or_else(|| self.document_of(actor).map(Rc::new))?;
            self.callers.insert(actor.to_owned(), Some(known.clone()));
            Some(known)
        });
        if document.is_some() || self.names.contains_key(OWN_CALLER) {
            self.names.insert(OWN_CALLER.to_owned(), document);
        }
    }

    fn document_of(&self, actor: &str) -> Option<Datum> {
        let is_a_document = |value: &Datum| value.model().is_some() || value.is_unknown();
        if let Some((value, position)) = self.data.background.documents.get(actor) {
            return self.evaluate(value, *position).ok()?.filter(is_a_document);
        }
        let case = self.stage.feature.sign_in_case(self.background, actor)?;
        let sent = self.after_sending(case, case, &self.variables(case).ok()?)?;
        case.bindings.iter().filter_map(|it| sent.names.get(&it.name)?.as_deref().cloned()).find(is_a_document)
    }

    /// Whether an actor may make this case's request now. Anyone may where no step says who.
    pub fn permits(&self, case: &Case, actor: &str) -> Option<bool> {
        let mut rules = self.restrictions(case).peekable();
        if rules.peek().is_none() {
            return Some(true);
        }
        let ids = self.variables(case).ok()?;
        any(rules.map(|rule| self.is_allowed_by(rule, case, &ids, actor)))
    }

    /// The cases on this one's route that say who may call.
    pub fn restrictions(&self, case: &Case) -> impl Iterator<Item = &Arc<Case>> {
        let rules = self.stage.protocol.restrictions.get(&case.operation).into_iter().flatten();
        let is_spelled_alike = |it: &Request| it.method == case.request.method && it.path == case.request.path;
        rules.filter(move |rule| is_spelled_alike(&rule.request) || rule.request.route() == case.request.route())
    }

    /// Whether one case's `it is allowed` steps hold for another's request.
    pub fn is_allowed_by(&self, rule: &Case, sent_by: &Case, ids: &[Datum], actor: &str) -> Option<bool> {
        let holds = |permission: &Permission| match permission {
            Permission::For(actors) => Some(actors.iter().any(|allowed| allowed == actor)),

            Permission::If(condition) => {
                let mut world = self.clone();
                world.act_as(Some(actor).filter(|actor| self.data.background.is_signed_in(actor)));
                world.after_sending(rule, sent_by, ids)?.holds(condition, rule)
            }
        };
        all(rule.allowances.iter().map(|step| holds(&step.permission)))
    }

    /// Whether the case needs an actor who may call, or one who may not.
    pub fn permission_that_suits(&self, case: &Case) -> Option<bool> {
        self.restrictions(case).next()?;
        let is_forbidden =
            !case.is_successful() && case.status() == Some(self.data.background.status(RuleKind::Forbidden));
        (case.role != crate::model::Role::Attempt).then_some(!is_forbidden)
    }

    /// The case as its own actor if that one may call here, else as the first who may.
    pub fn as_allowed(&self, case: &Arc<Case>) -> Arc<Case> {
        let verdict = |actor: &str| match case.allowances.is_empty() {
            true => self.permits(case, actor),
            false => self.is_allowed_by(case, case, &self.variables(case).ok()?, actor),
        };
        if case.guise != Guise::Own || verdict(&case.actor) != Some(false) {
            return case.clone();
        }
        let allowed = self.data.background.signed_in_actors().into_iter().find(|actor| verdict(actor) == Some(true));
        allowed.map_or_else(|| case.clone(), |actor| self.made_by(case, actor))
    }

    pub fn made_by(&self, case: &Arc<Case>, actor: &str) -> Arc<Case> {
        let change = |case: &mut Case| actor.clone_into(&mut case.actor);
        if case.actor == actor { case.clone() } else { self.stage.variant(case, format!("by {actor}"), change) }
    }
}
