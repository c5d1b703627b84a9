//! Sorts a scenario's steps around its calls, and makes a case of each.

use super::checker::{Checked, Checker, fail};
use super::route::{self, Routes};
use super::scope::{Scope, split_name};
use super::steps::FilledStep;
use super::{binding, collaborator, fields, keys, request, stored_column};
use crate::diagnostic::Position;
use crate::limits;
use crate::model::{
    Allowance, Body, BrowserAction, Case, Check, Collaboration, Effect, Job, Memory, Role, State, Value,
};
use crate::syntax::cursor::Cursor;
use crate::syntax::phrase::{self, EffectKind, Phrase};
use crate::syntax::template::{self, Hole};
use crate::syntax::tree::Located;

/// A call and the steps that belong to it.
pub struct Group<'a> {
    pub call: FilledStep<'a>,
    pub steps: Vec<FilledStep<'a>>,
}

fn is_outcome(filled: &FilledStep) -> bool {
    filled.phrase.is_observation()
        || matches!(*filled.phrase, Phrase::Effect { .. } | Phrase::MockAnswers(_) | Phrase::Verify { .. })
}

/// Keywords mean nothing, so the kind of a step decides: outcomes follow their call and take what stands before them
/// along. The rest leads up to the next call.
pub fn group<'a>(steps: Vec<FilledStep<'a>>, checker: &mut Checker) -> Vec<Group<'a>> {
    let mut groups: Vec<Group> = Vec::new();
    let mut waiting: Vec<FilledStep> = Vec::new();
    let call_count = steps.iter().filter(|filled| filled.phrase.is_call()).count();
    for filled in steps {
        if filled.phrase.is_call() {
            groups.push(Group { call: filled, steps: std::mem::take(&mut waiting) });
        } else if let Some(last) = groups.last_mut().filter(|_| is_outcome(&filled)) {
            last.steps.append(&mut waiting);
            last.steps.push(filled);
        } else if filled.phrase.is_observation() && call_count > 1 {
            checker.error(
                filled.position(),
                "there is no response yet",
                "move this step below the call that it is about",
            );
        } else {
            waiting.push(filled);
        }
    }
    match (groups.last_mut(), waiting.first()) {
        (Some(last), _) => last.steps.append(&mut waiting),
        (None, Some(first)) => {
            let hint = "add a step such as `When clerk calls 'name' using GET on '/uri'`";
            checker.error(first.position(), "this scenario makes no call", hint);
        }
        (None, None) => {}
    }
    groups
}

impl Group<'_> {
    /// Whether its steps only look at the response, and so leave the case that it runs as it is.
    pub fn only_checks(&self) -> bool {
        self.steps.iter().all(|filled| filled.phrase.is_observation())
    }

    /// The placeholder that its URI starts with, if that is no column: the call then goes wherever that name says.
    pub fn remembered_uri(&self, scope: &Scope) -> Option<Located> {
        let Phrase::Call(call) = &*self.call.phrase else { return None };
        let name = &call.uri.text[1..template::placeholder_length(&call.uri.text)? - 1];
        let is_a_column = [name, split_name(name).0].iter().any(|name| scope.cell(name).is_some());
        (!is_a_column).then(|| Located { text: name.to_owned(), position: call.uri.position })
    }

    /// Fills `case` with what the steps say. The names that they bind stay in `scope` for the next call.
    /// `texts` has every step of the scenario.
    pub fn read(&self, case: &mut Case, routes: &Routes, texts: &[&str], scope: &mut Scope, checker: &mut Checker) {
        case.position = self.call.position();
        if let Some(filled) = self.steps.get(limits::CASE_STEPS) {
            let message = format!("this call has more than {} steps", limits::CASE_STEPS);
            return checker.error(
                filled.position(),
                message,
                "check several fields at once with `the response must be {…}`",
            );
        }
        let outer = scope.clone();
        let result = self.read_call(case, routes, scope, checker);
        if checker.note(result).is_none() {
            return;
        }
        scope.names.extend(case.variables.iter().map(|variable| variable.name.clone()));
        if scope.cell(keys::WHOLE_ID).is_none()
            && checker.models.iter().any(|model| keys::parts_in(case, model).is_some())
        {
            scope.names.insert(keys::WHOLE_ID.to_owned());
        }
        scope.names.extend(self.bindings().map(|(_, name, _)| name.text.clone()));
        self.read_request(case, scope, checker);
        let parameters = routes.parameters.get(&case.operation).cloned().unwrap_or_default();
        scope.inherited.extend(case.request.parameters().into_iter().map(|(name, _)| name).chain(parameters.clone()));
        scope.names.extend(case.request.body.iter().filter_map(|body| body.name.clone()));
        scope.inherited.insert("body".to_owned());
        binding::read(self.bindings(), &parameters, case, scope, checker);
        let stored: Vec<String> =
            self.steps.iter().filter_map(|filled| stored_column::stored_by(filled, texts, scope)).collect();
        scope.stored.extend(stored.iter().cloned());
        for filled in &self.steps {
            let result = read_step(filled, case, scope, checker);
            checker.note(result);
        }
        binding::bind_bare_names(&parameters, case, scope, checker);
        stored.iter().for_each(|column| stored_column::bind(case, column, scope, checker));
        if case.status().is_none() {
            checker.error(
                case.position,
                "no status can meet all the checks on this call",
                "keep one check on the status",
            );
        }
        let lasting =
            self.bindings().map(|(_, name, _)| &name.text).chain(case.memories.iter().map(|memory| &memory.name));
        let names = std::mem::replace(&mut scope.names, outer.names.into_iter().chain(lasting.cloned()).collect());
        scope.inherited.extend(names);
    }

    pub fn bindings(&self) -> impl Iterator<Item = (&FilledStep<'_>, &Located, &Located)> {
        self.steps.iter().filter_map(|filled| match &*filled.phrase {
            Phrase::Bind { name, value } => Some((filled, name, value)),
            _ => None,
        })
    }

    fn read_call(&self, case: &mut Case, routes: &Routes, scope: &Scope, checker: &mut Checker) -> Checked<()> {
        match &*self.call.phrase {
            Phrase::Call(call) => {
                case.actor = scope.word(&call.actor)?.text;
                case.operation = scope.word(&call.operation)?.text;
                case.link = call.link.as_ref().map(|link| scope.word(link)).transpose()?.map(|link| link.text);
                let method = request::method(&scope.word(&call.method)?);
                case.request.method = checker.note(method).unwrap_or_default();
                let mut with_bindings = scope.clone();
                with_bindings.names.extend(self.bindings().map(|(_, name, _)| name.text.clone()));
                if let Some(name) = self.remembered_uri(scope) {
                    with_bindings.hole(&Hole::Placeholder(name), checker)?;
                    case.request.target = Some(with_bindings.text(&call.uri, checker)?);
                    return Ok(());
                }
                let mut uri = route::parse(call, &with_bindings, checker)?;
                case.request.named_parameters = uri.query.iter().map(|part| part.name.clone()).collect();
                uri.query.retain(|part| part.value != Value::Absent);
                routes.lift(&mut uri, &case.operation);
                // An id that a story spells out means that document, whatever the story used before.
                for variable in &mut uri.variables {
                    variable.is_fixed |= variable.was_literal && case.role == Role::InStory;
                }
                case.request.spelling = uri.spelling;
                (case.request.path, case.request.parts, case.variables) = (uri.path, uri.query, uri.variables);
            }
            Phrase::Run { actor, operation } | Phrase::Try { actor, operation, .. } => {
                case.actor = scope.word(actor)?.text;
                case.operation = scope.word(operation)?.text;
            }
            Phrase::Browse { actor, gesture } => {
                let action = BrowserAction::new(gesture, &self.call, scope, checker)?;
                let may_change_data = matches!(action, BrowserAction::Click(_) | BrowserAction::Submit);
                (case.actor, case.operation) = (scope.word(actor)?.text, action.describe());
                case.request.method = if may_change_data { "POST" } else { "GET" }.to_owned();
                case.request.browses = Some(action);
            }
            Phrase::Job(written) => {
                let (class, method) = collaborator::class_and_method(written, scope)?;
                case.operation = format!("{class}.{method}");
                (case.request.method, case.request.job) = ("POST".to_owned(), Some(Job { class, method }));
            }
            Phrase::Follow { actor, relation } => {
                let relation = scope.word(relation)?.text;
                case.actor = scope.word(actor)?.text;
                case.operation = format!("link {relation}");
                (case.request.method, case.request.follows) = ("GET".to_owned(), Some(relation));
            }
            _ => {}
        }
        Ok(())
    }

    fn read_request(&self, case: &mut Case, scope: &Scope, checker: &mut Checker) {
        if let Some(written) = self.call.phrase.body() {
            let body = request::body(written, &self.call, scope, checker);
            let name = scope.column_of(&written.value).map(|(name, _)| name);
            // A broken body still has its name, so that the steps that use it raise no further errors.
            case.request.body = checker.note(body).unwrap_or(Some(Body { value: Value::Absent, is_form: false, name }));
        }
        for filled in &self.steps {
            let result = case.request.add(filled, scope, checker);
            case.request_lines.extend((checker.note(result) == Some(true)).then_some(filled.position().line));
        }
        let request = &case.request;
        if request.browses.is_some()
            && (!request.parts.is_empty() || !request.uploads.is_empty() || request.omits_csrf_token)
        {
            let hint = "use `fills in` for a field; a default of the Background reaches the browser's requests too";
            checker.error(
                case.position,
                "a browser makes its own requests, so `the request …` cannot shape this one",
                hint,
            );
        }
        let has_fields = !case.request.uploads.is_empty()
            || case.request.parts.iter().any(|part| part.kind == phrase::PartKind::FormField);
        if has_fields && case.request.body.as_ref().is_some_and(|body| !body.is_form) {
            let hint = "write `with form {…}`, or send the JSON as a file part";
            checker.error(case.position, "this request has both a body and form fields or files", hint);
        }
    }
}

fn read_step(filled: &FilledStep, case: &mut Case, scope: &mut Scope, checker: &mut Checker) -> Checked<()> {
    let position = filled.position();
    let fits_a_job = matches!(
        *filled.phrase,
        Phrase::Effect { .. }
            | Phrase::Bind { .. }
            | Phrase::Stub { .. }
            | Phrase::Verify { .. }
            | Phrase::RememberStored { .. }
            | Phrase::RememberArgument { .. }
    );
    if case.request.job.is_some() && !fits_a_job {
        let hint = "a job takes bindings, effects and the steps on collaborators; make a call to see its result";
        return fail(position, "a job has no request and no response", hint);
    }
    if let Some(memory) = Memory::new(filled, scope)? {
        scope.names.insert(memory.name.clone());
        case.memories.push(memory);
        return Ok(());
    }
    match &*filled.phrase {
        Phrase::AllowedFor(_) | Phrase::AllowedIf(_) => case.allowances.extend(Allowance::new(filled, scope, checker)?),
        Phrase::State { field, states } => case.states.extend(state(position, field, states, scope, checker)?),
        Phrase::Condition(written) => match scope.value(written, checker)? {
            condition @ Value::Expression(_) => {
                case.conditions.push(condition);
                case.condition_lines.push(position.line);
            }
            _ => {
                let hint = "write one expression, such as `that #{body.title.length() > 100}`";
                return fail(written.position, "this is no condition", hint);
            }
        },
        Phrase::Effect { model, kind, document: written } => {
            let model = checker.model(&model.text, model.position)?;
            let document = filled.value(written, scope, checker)?;
            let is_no_list = matches!(document, Value::Text(_) | Value::Bytes(_) | Value::Object(_))
                || document
                    .json()
                    .is_some_and(|json| !json.as_array().is_some_and(|all| all.iter().all(|it| it.is_object())));
            if filled.is_each && is_no_list {
                let hint = "write a JSON list of objects, a bound name or an expression";
                return fail(written.position, "this is not a list of documents", hint);
            }
            let is_no_document = matches!(document, Value::Text(_) | Value::Bytes(_) | Value::Array(_))
                || document.json().is_some_and(|json| !json.is_object());
            if !filled.is_each && is_no_document {
                let hint = "write one JSON object, a bound name, a look-up, `$patch(…)` or `$mergePatch(…)`";
                return fail(written.position, "this is not a document", hint);
            }
            if document != Value::Absent || matches!(kind, EffectKind::Unchanged | EffectKind::MayChange) {
                let (is_each, patience) = (filled.is_each, filled.patience);
                case.effects.push(Effect { position, model, kind: *kind, document, is_each, patience });
            }
        }
        Phrase::Check { .. } => case.checks.extend(Check::new(filled, scope, checker)?),
        Phrase::Stub { .. } | Phrase::Verify { .. } => {
            case.collaborations.extend(Collaboration::new(filled, scope, checker)?)
        }

        Phrase::MockAnswers(_) if case.mock_answer.is_some() => {
            return fail(position, "the mock has an answer for this call already", "keep one of them");
        }
        Phrase::MockAnswers(written) => {
            case.mock_answer = Some(filled.value(written, scope, checker)?).filter(|value| *value != Value::Absent);
        }
        Phrase::FieldTable => fields::read(filled, case, checker)?,
        Phrase::Bind { .. }
        | Phrase::Part { .. }
        | Phrase::PartTable(_)
        | Phrase::Upload { .. }
        | Phrase::NoCsrfToken => {}
        _ => {
            let hint = "move it there; a `Rule` may have a Background of its own";
            return fail(position, "this step belongs in a Background", hint);
        }
    }
    Ok(())
}

fn state(
    position: Position,
    field: &Located,
    states: &Located,
    scope: &Scope,
    checker: &mut Checker,
) -> Checked<Option<State>> {
    let field = scope.field_path(field, "status")?;
    let states = scope.column_of(states).map_or(states, |(_, cell)| cell);
    let mut cursor = Cursor::new(states);
    let hint = "list the states in which the call is allowed: `is PENDING or OPEN`";
    if cursor.eat("not") {
        return fail(states.position, "states cannot be negated", hint);
    }
    let mut allowed = Vec::new();
    for written in cursor.list("or") {
        match scope.value(&written, checker)? {
            Value::Absent => {}
            Value::Json(json) if !json.is_object() && !json.is_array() => allowed.push(json),
            _ => return fail(written.position, "a state is a text, a number, a boolean or null", hint),
        }
    }
    Ok((!allowed.is_empty()).then_some(State { position, field, allowed }))
}
