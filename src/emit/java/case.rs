//! A case as the one statement that makes its call and checks what comes of it.

use super::class::chain;
use super::steps::{self, Writer};
use super::text::string;
use crate::model::{Binding, Case, Check, Memory, Role};
use crate::syntax::phrase::{EffectKind, SubjectKind};

pub fn expect(check: &Check, purpose: &str, writer: &mut Writer) -> String {
    format!(".andExpect({}, {})", check.position.line, writer.check(check, purpose))
}

pub fn remember(memory: &Memory) -> String {
    format!(".andRemember({}, {}, {})", memory.position.line, string(&memory.name), steps::subject(&memory.subject))
}

/// The status is checked first, since a call that failed explains everything after it.
pub fn statement(case: &Case, writer: &mut Writer) -> String {
    let purpose = &case.operation;
    let bind = |method: &str, binding: &Binding, writer: &mut Writer| {
        let value = writer.values.short(&binding.value, &binding.name);
        format!(".{method}({}, {}, {value})", binding.position.line, string(&binding.name))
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
    calls.extend(case.memories.iter().map(remember));
    for effect in &case.effects {
        let start = format!("{}, {}", effect.position.line, writer.models[effect.model]);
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

    let row = case.row.map(|row| format!(".inRow({})", row.position.line)).unwrap_or_default();
    let head = format!("call({}, {}, {}){row}", case.position.line, string(&case.actor), string(&case.operation));
    chain(&head, &calls)
}
