//! The rules of a Background, as calls on its builder.

use super::code::{Code, chain, code};
use super::steps::{self, Writer};
use super::text::{long_string, string};
use super::unit::Unit;
use crate::model::{Background, Credentials, Request, SignIn, text_of};
use crate::plan::{StateRule, recipe};

pub fn rules(unit: &Unit, background: &Background, writer: &mut Writer) -> Vec<Code> {
    let (plan, models) = (&unit.compiled.plan, writer.models.clone());
    let references = plan.references.iter().map(|((model, field), target)| {
        code!(".reference({}, {}, {})", models[*model], long_string(field), models[*target])
    });
    let mut calls: Vec<Code> = references.collect();
    calls.extend(background.may_change.iter().map(|model| code!(".mayChange({})", models[*model])));
    for (method, rule) in
        [("wrongStateAnswers", background.wrong_state), ("missingResourceAnswers", background.missing)]
    {
        calls.extend(rule.map(|(status, position)| writer.quoted(position.line, code!(".{}({})", method, status))));
    }
    calls.extend((!plan.protocol.guards.is_empty()).then(|| code!(".withStateRules(stateRules())")));
    if let Some(position) = background.hypermedia {
        calls.push(writer.step("linksToAllowedCalls", position.line, None));
        let paths =
            plan.protocol.self_paths.iter().zip(&models).filter_map(|(path, model)| Some((path.as_ref()?, model)));
        calls.extend(paths.map(|(path, model)| code!(".selfLink({}, {})", model, long_string(&path.template()))));
    }
    calls.extend(background.sign_ins.iter().map(|step| sign_in(step, writer)));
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

fn sign_in(SignIn { position, actor, user, credentials }: &SignIn, writer: &Writer) -> Code {
    let (method, rest) = match credentials {
        Credentials::Roles(roles) => ("signsInWithRoles", roles.iter().collect()),
        Credentials::Basic { password } => ("signsInWithPassword", vec![password]),
        Credentials::Form { password, uri } => ("signsInThroughForm", vec![password, uri]),
    };
    let texts = [actor, user].into_iter().chain(rest).map(|text| long_string(text));
    writer.step(method, position.line, Some(Code::join(texts, ", ")))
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
        let uri = long_string(&example.request.path.filled(plain).template());
        let variables = example.path_variables().into_iter();
        let models = variables.filter_map(|(_, at)| Some(code!(", {}", writer.models[example.variables[at].model?])));
        calls.push(code!(".linkedAs({}, {}{})", string(operation.link()), uri, Code::join(models, "")));
    }
    calls.extend(rule.cases.iter().all(|case| case.tags.mock_only).then(|| code!(".onMockOnly()")));
    chain(&code!("`allow`({}, {})", string(&operation.name), writer.models[rule.model]), &calls)
}
