//! Reads who the actors are and what they may call, and makes the call by which one signs in.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::checker::{Checked, Checker, fail};
use super::request;
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::{Diagnostic, Position, brief, nearest, suggest};
use crate::model::{
    Allowance, Background, Case, Credentials, Feature, Guise, Permission, Role, SignIn, Value, text_of,
};
use crate::syntax::cursor::Cursor;
use crate::syntax::phrase::{PartKind, Phrase, SignInWay};
use crate::syntax::tree::Located;

pub fn gives_a_document(filled: &FilledStep) -> bool {
    matches!(*filled.phrase, Phrase::ActsAs { .. } | Phrase::SignInBy { way: SignInWay::Calling { .. }, .. })
}

impl Background {
    /// Takes in a step about actors, and says whether it was one.
    pub(super) fn add_actor(&mut self, filled: &FilledStep, checker: &mut Checker) -> Checked<bool> {
        let (scope, position) = (Scope::default(), filled.position());
        let (actor, (user, credentials)) = match &*filled.phrase {
            Phrase::SignIn { actor, user, password, roles, form } => {
                let credentials = match (password.as_ref().map(|password| password.text.clone()), form) {
                    (Some(password), Some(uri)) => Credentials::Form { password, uri: uri.text.clone() },
                    (Some(password), None) => Credentials::Basic { password },
                    (None, _) => Credentials::Roles(roles.iter().map(|role| role.without_quotes().text).collect()),
                };
                (actor, (user.text.clone(), credentials))
            }
            Phrase::SignInBy { actor, way } => (actor, credentials(way, actor, filled, checker)?),
            Phrase::ActorHeader { actor, name, value } => {
                let part = request::part(PartKind::Header, Some(name.clone()), filled.value(value, &scope, checker)?)?;
                self.actor_headers.extend(part.map(|part| (actor.text.clone(), part)));
                return Ok(true);
            }
            Phrase::SignedInHeader { name, value } => {
                let value = filled.value(value, &Scope { is_open: true, ..scope }, checker)?;
                let part = request::part(PartKind::Header, Some(name.clone()), value)?;
                self.signed_in_headers.retain(|(old, _)| !old.name.eq_ignore_ascii_case(&name.text));
                self.signed_in_headers.extend(part.map(|part| (part, position)));
                return Ok(true);
            }
            Phrase::ActsAs { actor, document } => {
                let value = filled.value(document, &scope, checker)?;
                if !matches!(value, Value::Expression(_)) {
                    let hint = "look it up, as in `'#{$Users.findOne(1)}'`";
                    return fail(document.position, "this is no stored document", hint);
                }
                self.documents.insert(actor.text.clone(), (value, position));
                return Ok(true);
            }
            _ => return Ok(false),
        };
        self.sign_ins.retain(|old| old.actor != actor.text);
        self.sign_ins.push(SignIn { position, actor: actor.text.clone(), user, credentials });
        Ok(true)
    }
}

/// The user's name, and how the actor proves it.
fn credentials(
    way: &SignInWay,
    actor: &Located,
    filled: &FilledStep,
    checker: &mut Checker,
) -> Checked<(String, Credentials)> {
    let scope = Scope::default();
    Ok(match way {
        SignInWay::User(user) => (user.text.clone(), Credentials::User),
        SignInWay::Calling { operation, body } => {
            let body = body.as_ref().map(|body| request::body(body, filled, &scope, checker)).transpose()?.flatten();
            (actor.text.clone(), Credentials::Calling { operation: operation.text.clone(), body })
        }
        SignInWay::Claims(written) => match filled.value(written, &scope, checker)? {
            Value::Json(claims) if claims.is_object() => {
                (claims.get("sub").map_or(actor.text.clone(), text_of), Credentials::Claims(claims))
            }
            _ => {
                let hint = r#"write them out as an object, such as `{"sub": "ann", "scope": "orders"}`"#;
                return fail(written.position, "these are not the claims of a token", hint);
            }
        },
    })
}

impl Allowance {
    /// Nothing for another step, and for one whose cell is empty.
    pub(super) fn new(filled: &FilledStep, scope: &Scope, checker: &mut Checker) -> Checked<Option<Self>> {
        let permission = match &*filled.phrase {
            Phrase::AllowedFor(written) => {
                let names = Cursor::new(scope.column_of(written).map_or(written, |(_, cell)| cell)).list("or");
                let names = names.iter().map(|name| Ok(scope.word(&name.without_quotes())?.text));
                Permission::For(names.collect::<Checked<_>>()?)
            }
            Phrase::AllowedIf(written) => match filled.value(written, scope, checker)? {
                Value::Absent => return Ok(None),
                condition @ Value::Expression(_) => Permission::If(condition),
                _ => {
                    let hint = "write one expression, such as `it is allowed if #{caller == order.owner}`";
                    return fail(written.position, "this is no condition", hint);
                }
            },
            _ => return Ok(None),
        };
        Ok((permission != Permission::For(Vec::new())).then_some(Self { position: filled.position(), permission }))
    }
}

/// Each is its operation's first successful case, less the checks that may hold for that case's example alone.
pub fn sign_in_cases(feature: &mut Feature, checker: &mut Checker) {
    let mut cases = BTreeMap::new();
    for (index, background) in feature.backgrounds.iter().enumerate() {
        for SignIn { position, actor, credentials, .. } in &background.sign_ins {
            let Credentials::Calling { operation, body } = credentials else { continue };
            let Some(example) = checker.note(sign_in_example(feature, operation, *position)) else { continue };
            let (id, actor) = (feature.last_case_id + 1 + cases.len(), actor.clone());
            let (role, guise, position, title) =
                (Role::Amended, Guise::SigningIn, *position, format!("{actor} signs in"));
            let mut case =
                Case { id, role, guise, position, title, actor, background: index, row: None, ..example.clone() };
            let success = background.success.as_ref().map(|check| check.position);
            case.checks.retain(|check| check.is_on_status() || Some(check.position) == success);
            case.collaborations.retain(|step| step.is_stub());
            if let Some(mut body) = body.clone() {
                let has_fields = case.request.parts.iter().any(|part| part.kind == PartKind::FormField);
                body.is_form |= (has_fields || case.request.body.as_ref().is_some_and(|own| own.is_form))
                    && body.value.fields().is_some();
                let is_replaced = |name: &str| body.value.field(name).is_some_and(|value| value != Value::Absent);
                case.request.parts.retain(|part| part.kind != PartKind::FormField || !is_replaced(&part.name));
                case.request.amend(crate::model::Request { body: Some(body), ..Default::default() });
            }
            check_headers(background, &case, checker);
            cases.entry(position.line).or_insert(Arc::new(case));
        }
    }
    (feature.last_case_id, feature.sign_in_cases) = (feature.last_case_id + cases.len(), cases);
}

fn sign_in_example<'f>(feature: &'f Feature, name: &str, position: Position) -> Checked<&'f Case> {
    let operation = feature.operation(name).ok_or_else(|| {
        let known = feature.operations.iter().map(|operation| operation.name.as_str());
        let hint = suggest(name, known, "define it with `calls 'name' using POST on '/uri'`");
        Diagnostic::error(position, format!("there is no operation `{}`", brief(name)), hint)
    })?;
    operation.successful().next().map(|case| &**case).ok_or_else(|| {
        let hint = "describe a sign-in that succeeds, and remember its token there";
        Diagnostic::error(position, format!("`{}` has no successful case to run", brief(name)), hint)
    })
}

fn check_headers(background: &Background, sign_in: &Case, checker: &mut Checker) {
    let remembered = || sign_in.memories.iter().map(|memory| memory.name.as_str());
    for (header, position) in &background.signed_in_headers {
        let names = header.value.names().into_iter().filter(|_| header.value.expressions().is_empty());
        for name in names.filter(|name| *name != crate::model::CALLER && remembered().all(|known| known != *name)) {
            let message = format!("`{}` remembers no `{}` for this header", brief(&sign_in.operation), brief(name));
            let otherwise = format!("add `remember 'field' as {}` to its first successful case", brief(name));
            checker.error(*position, message, suggest(name, remembered(), &otherwise));
        }
    }
}

/// An actor who does not sign in is anonymous, which makes a misspelt one hard to spot.
pub fn check_names<'c>(feature: &Feature, cases: impl Iterator<Item = &'c Case>, checker: &mut Checker) {
    const SIGN_IN: &str = "give the actor a `signs in` or a `sends header` step in the Background";
    for case in cases {
        let known = feature.backgrounds[case.background].signed_in_actors();
        if let Some(near) =
            nearest(&case.actor, known.iter().copied()).filter(|_| !known.contains(&case.actor.as_str()))
        {
            checker.warn(
                case.position,
                format!("`{}` is anonymous", brief(&case.actor)),
                format!("did you mean `{near}`?"),
            );
        }
        let is_idle = || feature.operation(&case.operation).is_some_and(|it| it.restricted().next().is_none());
        if let Some(step) = case.allowances.first().filter(|_| !case.is_successful() && is_idle()) {
            checker.error(
                step.position,
                "a case that fails cannot say who may call",
                "move the step to a successful case",
            );
        }
        for Allowance { position, permission } in &case.allowances {
            let Permission::For(actors) = permission else { continue };
            for actor in actors.iter().filter(|actor| !known.contains(&actor.as_str())) {
                checker.error(
                    *position,
                    format!("`{}` does not sign in", brief(actor)),
                    suggest(actor, known.clone(), SIGN_IN),
                );
            }
        }
    }
    for background in &feature.backgrounds {
        for (actor, (_, position)) in background.documents.iter().filter(|(actor, _)| !background.is_signed_in(actor)) {
            let hint = suggest(actor, background.signed_in_actors(), SIGN_IN);
            checker.error(*position, format!("`{}` does not sign in, and so has no document", brief(actor)), hint);
        }
        let by_calling = background.sign_ins.iter().any(|it| matches!(it.credentials, Credentials::Calling { .. }));
        for (header, position) in background.signed_in_headers.iter().filter(|_| !by_calling) {
            let is_remembered =
                |name: &str| feature.all_cases().flat_map(|case| &case.memories).any(|it| it.name == name);
            let names = header.value.names().into_iter().filter(|_| header.value.expressions().is_empty());
            for name in names.filter(|name| *name != crate::model::CALLER && !is_remembered(name)) {
                let hint = "let the actors sign in by calling an operation whose case remembers it";
                checker.error(*position, format!("no actor remembers `{}`", brief(name)), hint);
            }
        }
    }
}
