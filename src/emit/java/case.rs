//! A case as the one statement that makes its call and checks what comes of it.

use super::alike::{Form, hole};
use super::class::chain;
use super::steps::{self, Writer};
use super::text::string;
use super::values::Argument;
use crate::model::{Binding, Case, Check, Memory, Role};
use crate::syntax::phrase::{EffectKind, SubjectKind};

pub fn expect(check: &Check, purpose: &str, writer: &mut Writer) -> String {
    format!(".andExpect({}, {})", writer.line(check.position.line), writer.check(check, purpose))
}

pub fn remember(memory: &Memory, writer: &Writer) -> String {
    let line = writer.line(memory.position.line);
    format!(".andRemember({line}, {}, {})", string(&memory.name), steps::subject(&memory.subject))
}

pub fn statement(case: &Case, writer: &mut Writer) -> String {
    let head = head(case, case.row.map(|row| row.position.line.to_string()), writer);
    chain(&head, &calls(case, writer))
}

/// The statement with holes. The cases of an outline differ in their row, and others in the line that they start at.
pub fn form(case: &Case, writer: &mut Writer) -> Form {
    let (label, line) = case.row.map_or(("line", case.position.line), |row| ("row", row.position.line));
    writer.form(Argument::plain("int", label, line.into()), |writer| {
        writer.lifted_line = case.row.is_none().then_some(line);
        [head(case, case.row.map(|_| hole(0)), writer)].into_iter().chain(calls(case, writer)).collect()
    })
}

fn head(case: &Case, row: Option<String>, writer: &Writer) -> String {
    let row = row.map(|row| format!(".inRow({row})")).unwrap_or_default();
    format!("call({}, {}, {}){row}", writer.line(case.position.line), string(&case.actor), string(&case.operation))
}

/// The status is checked first, since a call that failed explains everything after it.
fn calls(case: &Case, writer: &mut Writer) -> Vec<String> {
    let purpose = &case.operation;
    let bind = |method: &str, binding: &Binding, writer: &mut Writer| {
        let value = writer.values.short(&binding.value, &binding.name);
        format!(".{method}({}, {}, {value})", writer.line(binding.position.line), string(&binding.name))
    };
    let mut calls = Vec::new();
    calls.extend(case.variables.iter().map(|variable| writer.variable(variable)));
    calls.extend(case.bindings.iter().filter(|binding| !binding.is_late).map(|binding| bind("bind", binding, writer)));
    let (stubs, verifications): (Vec<_>, Vec<_>) = case.collaborations.iter().partition(|step| step.is_stub());
    calls.extend(stubs.into_iter().map(|stub| format!(".given({})", writer.collaboration(stub))));
    calls.push(match &case.request.browses {
        Some(action) => format!(".perform({})", writer.browser_action(action)),
        None if case.role == Role::Attempt => format!(".attempt({})", writer.request(&case.request, purpose)),
        None => format!(".perform({})", writer.request(&case.request, purpose)),
    });
    let (on_status, others): (Vec<&Check>, Vec<&Check>) = case.checks.iter().partition(|check| check.is_on_status());
    let expects_exception = others.iter().any(|check| check.subject.kind == SubjectKind::Exception && !check.negated);
    calls.extend(
        (on_status.is_empty() && case.role != Role::Attempt && !expects_exception)
            .then(|| ".andExpectSuccess()".to_owned()),
    );
    calls.extend(on_status.into_iter().map(|check| expect(check, purpose, writer)));
    calls
        .extend(case.bindings.iter().filter(|binding| binding.is_late).map(|binding| bind("andBind", binding, writer)));
    calls.extend(case.memories.iter().map(|memory| remember(memory, writer)));
    for effect in &case.effects {
        let start = format!("{}, {}", writer.line(effect.position.line), writer.models[effect.model]);
        let mut document = || writer.values.short(&effect.document, &format!("{purpose} document"));
        calls.push(match effect.kind {
            EffectKind::Store => format!(".andExpectStored({start}, {})", document()),
            EffectKind::Remove => format!(".andExpectRemoved({start}, {})", document()),
            EffectKind::Unchanged => format!(".andExpectUnchanged({start})"),
            EffectKind::MayChange => format!(".andAllowChanges({})", writer.models[effect.model]),
        });
    }
    calls.extend(others.into_iter().map(|check| expect(check, purpose, writer)));
    calls.extend(verifications.into_iter().map(|step| format!(".andVerify({})", writer.collaboration(step))));
    calls.push(
        if case.is_silent_on_the_store() { ".andReadStoredData()" } else { ".andCompareStoredData()" }.to_owned(),
    );
    calls
}
