//! Reads the steps of a Background.

use std::sync::Arc;

use super::checker::{Checked, Checker};
use super::scope::Scope;
use super::steps::FilledStep;
use super::{checks, request};
use crate::diagnostic::Diagnostic;
use crate::model::{Background, Check, Collaboration, Credentials, Request, SignIn, Table};
use crate::syntax::phrase::{EffectKind, PartKind, Phrase};
use crate::syntax::tree::Located;

impl Background {
    /// This Background with the steps of another laid over it.
    pub(super) fn extended(&self, rule: Option<String>, steps: &[FilledStep], checker: &mut Checker) -> Self {
        let mut background = Self { rule, defaults: Request::default(), ..self.clone() };
        let mut declared = Vec::new();
        for filled in steps {
            if let Phrase::Table { model, .. } = &*filled.phrase {
                if declared.contains(&&model.text) {
                    let message = format!("`${}` has a table already", model.text);
                    checker.error(model.position, message, "put all its rows in one table");
                }
                declared.push(&model.text);
            }
            let result = background.add(filled, checker);
            checker.note(result);
        }
        let own = std::mem::replace(&mut background.defaults, self.defaults.clone());
        background.defaults.amend(own);
        background
    }

    fn add(&mut self, filled: &FilledStep, checker: &mut Checker) -> Checked<()> {
        let scope = Scope::default();
        let position = filled.position();
        let mut status = |written: &Located| checks::status(&scope.value(written, checker)?, written);
        match &*filled.phrase {
            Phrase::WrongStateAnswers(written) => self.wrong_state = Some((status(written)?, position)),
            Phrase::MissingAnswers(written) => self.missing = Some((status(written)?, position)),
            Phrase::Hypermedia => self.hypermedia = Some(position),
            Phrase::Table { model, .. } => {
                let model = checker.model(&model.text, model.position)?;
                let table = Arc::new(Table::new(model, position, filled.step.table.as_ref(), checker));
                match self.tables.iter_mut().find(|old| old.model == model) {
                    Some(old) => *old = table,
                    None => self.tables.push(table),
                }
            }
            Phrase::SignIn { actor, user, password, roles, form } => {
                let role = |role: &Located| role.without_quotes().text;
                let credentials = match (password.as_ref().map(|password| password.text.clone()), form) {
                    (Some(password), Some(uri)) => Credentials::Form { password, uri: uri.text.clone() },
                    (Some(password), None) => Credentials::Basic { password },
                    (None, _) => Credentials::Roles(roles.iter().map(role).collect()),
                };
                self.sign_ins.retain(|old| old.actor != actor.text);
                self.sign_ins.push(SignIn {
                    position,
                    actor: actor.text.clone(),
                    user: user.text.clone(),
                    credentials,
                });
            }
            Phrase::ActorHeader { actor, name, value } => {
                let part = request::part(PartKind::Header, Some(name.clone()), filled.value(value, &scope, checker)?)?;
                self.actor_headers.extend(part.map(|part| (actor.text.clone(), part)));
            }
            Phrase::Effect { model, kind: EffectKind::MayChange, .. } => {
                self.may_change.push(checker.model(&model.text, model.position)?);
            }
            Phrase::Check { .. } => self.checks.extend(Check::new(filled, &scope, checker)?),
            Phrase::Stub { .. } | Phrase::Verify { .. } => {
                self.collaborations.extend(Collaboration::new(filled, &scope, checker)?)
            }
            _ if self.defaults.add(filled, &scope, checker)? => {}
            _ => {
                let hint =
                    "move it into a Scenario: a Background holds data, rules, actors, request defaults and checks";
                return Err(Diagnostic::error(position, "this step cannot stand in a Background", hint));
            }
        }
        Ok(())
    }
}
