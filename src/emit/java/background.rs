//! The rules of a Background, as calls on its builder.

use super::code::{Code, chain, code};
use super::steps::{self, Writer};
use super::text::{long_string, string};
use super::unit::Unit;
use super::values;
use crate::model::{Background, Case, Credentials, Operation, Request, SignIn, Value, text_of};
use crate::plan::{StateRule, recipe};
use crate::syntax::function::Function;
use crate::syntax::phrase::RuleKind;

pub fn rules(unit: &Unit, background: &Background, writer: &mut Writer) -> Vec<Code> {
    let (plan, models) = (&unit.compiled.plan, writer.models.clone());
    let references = plan.references.iter().map(|((model, field), target)| {
        code!(".reference({}, {}, {})", models[*model], long_string(field), models[*target])
    });
    let mut calls: Vec<Code> = references.collect();
    calls.extend(background.may_change.iter().map(|model| code!(".mayChange({})", models[*model])));
    for (kind, rule) in &background.rules {
        let kind = match kind {
            RuleKind::Anonymous => "ANONYMOUS",
            RuleKind::Missing => "MISSING",
            RuleKind::Forbidden => "FORBIDDEN",
            RuleKind::WrongState => "WRONG_STATE",
            RuleKind::Invalid => "INVALID",
        };
        let body = rule.body.as_ref().map(|body| code!(", {}", writer.values.short(body, &format!("{kind} body"))));
        calls.push(writer.quoted(rule.position.line, code!(".answers(`Refusal`.{}, {}{})", kind, rule.status, body)));
    }
    calls.extend(
        background.rules.get(&RuleKind::Invalid).map(|rule| code!(".hidesStackTraces({})", rule.position.line)),
    );
    if let Some(step) = &background.other_tables {
        let excepted = Code::join(step.excepted.iter().map(|table| string(table)), ", ");
        calls.push(writer.step(
            "storesNothingElse",
            step.position.line,
            (!step.excepted.is_empty()).then_some(excepted),
        ));
    }
    if let Some(check) = &background.success {
        let code = code!(".succeedsWhen({})", writer.check(check, "success"));
        calls.push(writer.quoted(check.position.line, code));
    }
    for form in &background.forms {
        let purpose = format!("{} {} form", unit.compiled.feature.models[form.model].name, form.name);
        let value = writer.values.short(&form.value, &purpose);
        calls.push(
            writer
                .quoted(form.position.line, code!(".shows({}, {}, {})", models[form.model], string(&form.name), value)),
        );
    }
    if let Some((value, position)) = &background.envelope {
        let code = code!(".wraps({})", writer.values.short(value, "envelope"));
        calls.push(writer.quoted(position.line, code));
    }
    calls.extend((!plan.protocol.guards.is_empty()).then(|| code!(".withStateRules(stateRules())")));
    if let Some(position) = background.hypermedia {
        calls.push(writer.step("linksToAllowedCalls", position.line, None));
        let paths =
            plan.protocol.self_paths.iter().zip(&models).filter_map(|(path, model)| Some((path.as_ref()?, model)));
        calls.extend(paths.map(|(path, model)| code!(".selfLink({}, {})", model, long_string(&path.template()))));
    }
    calls.extend(background.sign_ins.iter().map(|step| sign_in(unit, step, writer)));
    for (actor, (value, position)) in &background.documents {
        let code = code!(".actsAs({}, {})", string(actor), writer.values.short(value, actor));
        calls.push(writer.quoted(position.line, code));
    }
    for (header, position) in &background.signed_in_headers {
        let code = code!(".everySignedInRequest(`defaults`(){})", writer.part(header, "signed in"));
        calls.push(writer.quoted(position.line, code));
    }
    for (actor, part) in &background.actor_headers {
        calls.push(code!(".everyRequestOf({}, `defaults`(){})", string(actor), writer.part(part, actor)));
    }
    if background.defaults != Request::default() {
        calls.push(code!(".everyRequest({})", writer.request(&background.defaults, "default")));
    }
    for step in &background.collaborations {
        calls.push(writer.collaboration(if step.is_stub() { "given" } else { "alwaysVerify" }, step));
    }
    for check in &background.checks {
        let code = writer.check(check, "always");
        calls.push(writer.step("everyResponse", check.position.line, Some(code)));
    }
    calls.extend(
        recipe::of_background(background).iter().map(|it| code!(".everyAnswer({})", writer.answer_step(it, "always"))),
    );
    calls
}

fn sign_in(unit: &Unit, SignIn { position, actor, user, credentials }: &SignIn, writer: &mut Writer) -> Code {
    let text = |text: &String| code!("{}", long_string(text));
    let (method, rest) = match credentials {
        Credentials::Roles(roles) => ("signsInWithRoles", [user].into_iter().chain(roles).map(text).collect()),
        Credentials::Basic { password } => ("signsInWithPassword", vec![text(user), text(password)]),
        Credentials::Form { password, uri } => ("signsInThroughForm", vec![text(user), text(password), text(uri)]),
        Credentials::User => ("signsInAsTheUser", vec![text(user)]),
        Credentials::Claims(claims) => ("signsInWithClaims", vec![text(user), text(&claims.to_string())]),
        Credentials::Calling { operation, .. } => {
            let feature = &unit.compiled.feature;
            (
                "signsInByCalling",
                vec![login(&feature.sign_in_cases[&position.line], feature.operation(operation), writer)],
            )
        }
    };
    writer.step(method, position.line, Some(Code::join([text(actor)].into_iter().chain(rest), ", ")))
}

/// What tells whose document a sign-in finds, without making it.
fn login(case: &Case, operation: Option<&Operation>, writer: &mut Writer) -> Code {
    let variables = case.variables.iter().map(|variable| (variable.name.clone(), variable.value.clone()));
    let (late, early): (Vec<_>, Vec<_>) = case.bindings.iter().partition(|binding| binding.is_late);
    let pair = |binding: &crate::model::Binding| (binding.name.clone(), binding.value.clone());
    let bodies = case.request.body_names().map(|name| (name.to_owned(), case.example_body()));
    let sent = variables.chain(case.request.parameters()).chain(bodies);
    let mut calls = Vec::new();
    for (name, value) in early.into_iter().map(pair).chain(sent).chain(late.into_iter().map(pair)) {
        let value = if let Value::Name(_) = value {
            values::code(&value)
        } else {
            writer.values.short(&value, &format!("{} {name}", case.actor))
        };
        calls.push(code!(".bind({}, {})", string(&name), value));
    }
    let gives_a_token = operation.is_some_and(|it| it.example().values().any(|value| value.calls(Function::Token)));
    calls.extend(case.tags.app_only.then(|| code!(".onApplicationOnly()")));
    calls.extend(gives_a_token.then(|| code!(".givesAToken()")));
    chain(&code!("new `Login`()"), &calls)
}

pub fn state_rule(unit: &Unit, rule: &StateRule, writer: &Writer) -> Code {
    let operation = &unit.compiled.feature.operations[rule.operation];
    let mut calls = Vec::new();
    for (index, state) in rule.cases.iter().flat_map(|case| case.states.iter().enumerate()) {
        let call = code!(".{}({})", if index == 0 { "when" } else { "and" }, steps::state(state));
        calls.push(writer.quoted(state.position.line, call));
    }
    if unit.compiled.feature.backgrounds.iter().any(|background| background.hypermedia.is_some()) {
        let example = &rule.cases[0];
        let plain = |name: &str| {
            let variable =
                example.variables.iter().find(|variable| variable.name == name && variable.model.is_none())?;
            Some(variable.value.json().map_or(name.to_owned(), text_of))
        };
        let uri = long_string(&example.as_a_link(example.request.path.filled(plain)).template());
        let variables = example.path_variables().into_iter();
        let models = variables.filter_map(|(_, at)| Some(code!(", {}", writer.models[example.variables[at].model?])));
        calls.push(code!(".linkedAs({}, {}{})", string(operation.link()), uri, Code::join(models, "")));
    }
    calls.extend(rule.cases.iter().all(|case| case.tags.mock_only).then(|| code!(".onMockOnly()")));
    chain(&code!("`allow`({}, {})", string(&operation.name), writer.models[rule.model]), &calls)
}
