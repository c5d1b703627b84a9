//! A case as the one statement that makes its call and checks what comes of it.

use super::alike::Form;
use super::code::{Code, chain, code};
use super::names::Origin;
use super::steps::{self, Writer};
use super::text::string;
use super::values::Argument;
use crate::model::{Binding, Case, Check, Effect, Memory, Role};
use crate::syntax::phrase::{EffectKind, SubjectKind};

pub fn expect(check: &Check, purpose: &str, writer: &mut Writer) -> Code {
    let code = writer.check(check, purpose);
    writer.step("andExpect", check.position.line, Some(code))
}

pub fn remember(memory: &Memory, writer: &Writer) -> Code {
    let arguments = code!("{}, {}", string(&memory.name), steps::subject(&memory.subject));
    writer.step("andRemember", memory.position.line, Some(arguments))
}

pub fn statement(case: &Case, writer: &mut Writer) -> Code {
    in_row(case, case.row.map(|row| code!("{}", row.position.line)), writer)
}

/// The statement with holes. The cases of an outline differ in their row, and others in the line that they start at.
pub fn form(case: &Case, writer: &mut Writer) -> Form {
    let (label, line) = case.row.map_or(("line", case.position.line), |row| ("row", row.position.line));
    writer.form(Argument::plain("int", label, line.into()), |writer| {
        writer.lifted_line = case.row.is_none().then_some(line);
        in_row(case, case.row.map(|_| Code::hole(0)), writer)
    })
}

fn in_row(case: &Case, row: Option<Code>, writer: &mut Writer) -> Code {
    writer.values.origin = Origin::of(case);
    let (line, row) = (writer.line(case.position.line), row.map(|row| code!(".inRow({})", row)));
    let head = code!("call({}, {}, {}){}", line, string(&case.actor), string(&case.operation), row);
    code!("{};", chain(&head, &calls(case, writer)))
}

fn bind(method: &str, binding: &Binding, writer: &mut Writer) -> Code {
    let arguments = code!("{}, {}", string(&binding.name), writer.values.short(&binding.value, &binding.name));
    writer.step(method, binding.position.line, Some(arguments))
}

fn effect(effect: &Effect, purpose: &str, writer: &mut Writer) -> Code {
    let (line, model) = (effect.position.line, writer.models[effect.model].clone());
    let method = match effect.kind {
        EffectKind::Store => "andExpectStored",
        EffectKind::Remove => "andExpectRemoved",
        EffectKind::Unchanged => return writer.step("andExpectUnchanged", line, Some(model)),
        EffectKind::MayChange => return writer.quoted(line, code!(".andAllowChanges({})", model)),
    };
    let document = writer.values.short(&effect.document, &format!("{purpose} document"));
    writer.step(method, line, Some(code!("{}, {}", model, document)))
}

/// The status is checked first, since a call that failed explains everything after it.
fn calls(case: &Case, writer: &mut Writer) -> Vec<Code> {
    let purpose = &case.operation;
    let mut calls: Vec<Code> = case.variables.iter().map(|variable| writer.variable(variable)).collect();
    calls.extend(case.bindings.iter().filter(|binding| !binding.is_late).map(|binding| bind("bind", binding, writer)));
    let (stubs, verifications): (Vec<_>, Vec<_>) = case.collaborations.iter().partition(|step| step.is_stub());
    calls.extend(stubs.into_iter().map(|stub| writer.collaboration("given", stub)));
    let call = match &case.request.browses {
        Some(action) => code!(".perform({})", writer.browser_action(action)),
        None if case.role == Role::Attempt => code!(".attempt({})", writer.request(&case.request, purpose)),
        None => code!(".perform({})", writer.request(&case.request, purpose)),
    };
    calls.push(writer.call_steps(case, call));
    let (on_status, others): (Vec<&Check>, Vec<&Check>) = case.checks.iter().partition(|check| check.is_on_status());
    let expects_exception = others.iter().any(|check| check.subject.kind == SubjectKind::Exception && !check.negated);
    let expects_success = on_status.is_empty() && case.role != Role::Attempt && !expects_exception;
    calls.extend(expects_success.then(|| code!(".andExpectSuccess()")));
    calls.extend(on_status.into_iter().map(|check| expect(check, purpose, writer)));
    calls
        .extend(case.bindings.iter().filter(|binding| binding.is_late).map(|binding| bind("andBind", binding, writer)));
    calls.extend(case.memories.iter().map(|memory| remember(memory, writer)));
    calls.extend(case.effects.iter().map(|step| effect(step, purpose, writer)));
    calls.extend(others.into_iter().map(|check| expect(check, purpose, writer)));
    calls.extend(verifications.into_iter().map(|step| writer.collaboration("andVerify", step)));
    calls.push(code!(if case.is_silent_on_the_store() { ".andReadStoredData()" } else { ".andCompareStoredData()" }));
    calls
}
