//! Reads the steps of a Background.

use std::sync::Arc;

use super::checker::{Checked, Checker, fail};
use super::checks;
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::{Diagnostic, brief, suggest};
use crate::model::{Background, Check, Collaboration, Form, IT, OtherTables, Request, Rule, Table, Value};
use crate::syntax::path;
use crate::syntax::phrase::{EffectKind, Phrase, RuleKind, SubjectKind};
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
        let pair = |kind| background.rules.get(&kind).map(|rule| (rule.status, rule.position));
        (background.wrong_state, background.missing) = (pair(RuleKind::WrongState), pair(RuleKind::Missing));
        background
    }

    fn add_rule(
        &mut self,
        kind: RuleKind,
        status: &Located,
        filled: &FilledStep,
        checker: &mut Checker,
    ) -> Checked<()> {
        let (scope, position) = (Scope::default(), filled.position());
        let status = checks::status(&scope.value(status, checker)?, status)?;
        let mut rule = Rule { position, status, body: None, is_mock_only: false };
        if let Phrase::Rule { body, is_mock_only, .. } = &*filled.phrase {
            rule.body = body.as_ref().map(|body| filled.value(body, &scope, checker)).transpose()?;
            rule.is_mock_only = *is_mock_only;
        }
        self.rules.insert(kind, rule);
        Ok(())
    }

    fn add(&mut self, filled: &FilledStep, checker: &mut Checker) -> Checked<()> {
        let scope = Scope::default();
        let position = filled.position();
        if filled.patience.is_some() {
            return fail(position, "`within` cannot stand in a Background", "move the step into a Scenario");
        }
        match &*filled.phrase {
            Phrase::WrongStateAnswers(status) => self.add_rule(RuleKind::WrongState, status, filled, checker)?,
            Phrase::MissingAnswers(status) => self.add_rule(RuleKind::Missing, status, filled, checker)?,
            Phrase::Rule { kind, status, .. } => self.add_rule(*kind, status, filled, checker)?,
            Phrase::Success { field, value } => match filled.value(value, &scope, checker)? {
                value @ Value::Json(_) if path::is_definite(&field.text) => {
                    self.success = Some(Check::is(SubjectKind::Field, &field.text, value, position));
                }
                _ => {
                    let hint = "name one field and write its value out, as in `'code' is 0`";
                    return fail(position, "this cannot tell a success", hint);
                }
            },
            Phrase::Form { model, name, value } => {
                let (model, name) =
                    (singular(model, checker)?, name.as_ref().map(|name| name.text.clone()).unwrap_or_default());
                let value = filled.value(value, &about_it(), checker)?;
                self.forms.retain(|old| (old.model, &old.name) != (model, &name));
                self.forms.push(Form { position, model, name, value });
            }
            Phrase::Envelope(written) => {
                let value = filled.value(written, &about_it(), checker)?;
                if !value.names().contains(&IT) {
                    let hint = r#"write `<it>` where the body goes, as in `{"code": 0, "data": <it>}`"#;
                    return fail(written.position, "this envelope has no place for the body", hint);
                }
                self.envelope = Some((value, position));
            }
            Phrase::NothingElseIsStored(tables) => {
                let excepted = tables.iter().map(|table| table.clone().without_quotes().text).collect();
                self.other_tables = Some(OtherTables { position, excepted });
            }
            Phrase::PausedJobs => self.pauses_jobs = true,
            Phrase::Hypermedia => self.hypermedia = Some(position),
            Phrase::Table { model, .. } => {
                let model = checker.model(&model.text, model.position)?;
                let table = Arc::new(Table::new(model, position, filled.step.table.as_ref(), checker));
                match self.tables.iter_mut().find(|old| old.model == model) {
                    Some(old) => *old = table,
                    None => self.tables.push(table),
                }
            }
            Phrase::Effect { model, kind: EffectKind::MayChange, .. } => {
                self.may_change.push(checker.model(&model.text, model.position)?);
            }
            Phrase::Check { .. } => self.checks.extend(Check::new(filled, &scope, checker)?),
            Phrase::Stub { .. } | Phrase::Verify { .. } => {
                self.collaborations.extend(Collaboration::new(filled, &scope, checker)?)
            }
            _ if self.add_actor(filled, checker)? || self.defaults.add(filled, &scope, checker)? => {}
            _ => {
                let hint =
                    "move it into a Scenario: a Background holds data, rules, actors, request defaults and checks";
                return fail(position, "this step cannot stand in a Background", hint);
            }
        }
        Ok(())
    }
}

fn about_it() -> Scope<'static> {
    Scope { names: [IT.to_owned()].into(), ..Scope::default() }
}

fn singular(written: &Located, checker: &Checker) -> Checked<usize> {
    let name = written.text.trim_start_matches('$');
    checker.models.iter().position(|model| model.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let known = checker.models.iter().map(|model| model.name.as_str());
        let hint = suggest(name, known, "name a model of the Background in the singular");
        Diagnostic::error(written.position, format!("there is no model `{}`", brief(name)), hint)
    })
}
