//! A case as the one statement that makes its call and checks what comes of it.

use super::alike::Form;
use super::code::{Code, chain, code};
use super::names::Origin;
use super::steps::{self, Writer};
use super::text::string;
use super::values::Argument;
use crate::model::{Binding, Case, Check, Effect, Guise, Memory, MemorySource, Role};
use crate::syntax::phrase::{EffectKind, SubjectKind};

pub fn expect(check: &Check, purpose: &str, writer: &mut Writer) -> Code {
    let code = writer.check(check, purpose);
    writer.patient_step("andExpect", check.position.line, check.patience, code)
}

pub fn remember(memory: &Memory, writer: &Writer) -> Code {
    let (method, source) = match &memory.source {
        MemorySource::Response => ("andRemember", steps::subject(&memory.subject)),
        MemorySource::Store => ("andRememberStored", code!("{}", string(&memory.subject.name))),
        MemorySource::Argument { class, method, number } => {
            ("andRememberReceived", code!("`mocked`({}).argument({}, {})", string(class), string(method), number))
        }
    };
    writer.step(method, memory.position.line, Some(code!("{}, {}", string(&memory.name), source)))
}

/// An expression that tells whether a case's `it is allowed if` steps hold, and sends nothing.
pub fn is_allowed(case: &Case, writer: &mut Writer) -> Code {
    writer.values.origin = Origin::of(case);
    let mut calls = preparation(case, writer);
    calls.push(code!(".assumeSent({})", writer.request(&case.request, &case.operation)));
    calls.extend(case.bindings.iter().filter(|binding| binding.is_late).map(|binding| bind("bind", binding, writer)));
    for (line, condition) in case.allowances.iter().filter_map(|step| Some((step.position.line, step.condition()?))) {
        let condition = writer.values.short(condition, &format!("{} rule", case.operation));
        calls.push(writer.step("allowedIf", line, Some(condition)));
    }
    calls.push(code!(".isAllowed()"));
    chain(&head(case, None, writer), &calls)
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
    code!("{};", chain(&head(case, row, writer), &calls(case, writer)))
}

fn head(case: &Case, row: Option<Code>, writer: &Writer) -> Code {
    let (line, row) = (writer.line(case.position.line), row.map(|row| code!(".inRow({})", row)));
    let guise = match case.guise {
        Guise::Own => None,
        Guise::SigningIn => Some("SIGNING_IN"),
        Guise::Anonymous => Some("ANONYMOUS"),
        Guise::Nonsense => Some("NONSENSE"),
        Guise::Forged => Some("FORGED"),
    };
    let guise = guise.map(|name| code!(", `Guise`.{}", name));
    code!("call({}, {}, {}{}){}", line, string(&case.actor), string(&case.operation), guise, row)
}

/// The variables, and the names that are bound before the request.
fn preparation(case: &Case, writer: &mut Writer) -> Vec<Code> {
    let mut calls: Vec<Code> = case.variables.iter().map(|variable| writer.variable(variable)).collect();
    for binding in case.bindings.iter().filter(|binding| !binding.is_late) {
        calls.push(match binding.is_assumed {
            true => code!(".assume({}, {})", string(&binding.name), writer.values.short(&binding.value, &binding.name)),
            false => bind("bind", binding, writer),
        });
    }
    calls
}

fn bind(method: &str, binding: &Binding, writer: &mut Writer) -> Code {
    let arguments = code!("{}, {}", string(&binding.name), writer.values.short(&binding.value, &binding.name));
    writer.step(method, binding.position.line, Some(arguments))
}

fn effect(effect: &Effect, purpose: &str, writer: &mut Writer) -> Code {
    let (line, model) = (effect.position.line, writer.models[effect.model].clone());
    let method = match effect.kind {
        EffectKind::Store if effect.is_each => "andExpectEachStored",
        EffectKind::Remove if effect.is_each => "andExpectEachRemoved",
        EffectKind::Store => "andExpectStored",
        EffectKind::Remove => "andExpectRemoved",
        EffectKind::Unchanged => return writer.step("andExpectUnchanged", line, Some(model)),
        EffectKind::MayChange => return writer.quoted(line, code!(".andAllowChanges({})", model)),
    };
    let document = writer.values.short(&effect.document, &format!("{purpose} document"));
    writer.patient_step(method, line, effect.patience, code!("{}, {}", model, document))
}

/// The status is checked first, since a call that failed explains everything after it.
fn calls(case: &Case, writer: &mut Writer) -> Vec<Code> {
    let (purpose, mut calls) = (&case.operation, preparation(case, writer));
    let (stubs, verifications): (Vec<_>, Vec<_>) = case.collaborations.iter().partition(|step| step.is_stub());
    calls.extend(stubs.into_iter().map(|stub| writer.collaboration("given", stub)));
    let call = match (&case.request.browses, &case.request.job) {
        (Some(action), _) => code!(".perform({})", writer.browser_action(action)),
        (_, Some(job)) => code!(".runJob({}, {})", string(&job.class), string(&job.method)),
        _ if case.role == Role::Attempt => code!(".attempt({})", writer.request(&case.request, purpose)),
        _ => code!(".perform({})", writer.request(&case.request, purpose)),
    };
    calls.push(writer.call_steps(case, call));
    // The other checks look at the response that the waiting ends with.
    let (awaited, rest): (Vec<&Check>, Vec<&Check>) = case.checks.iter().partition(|check| check.patience.is_some());
    let (on_status, others): (Vec<&Check>, Vec<&Check>) = rest.into_iter().partition(|check| check.is_on_status());
    let late = Vec::from_iter(case.bindings.iter().filter(|it| it.is_late).map(|it| bind("andBind", it, writer)));
    let (before_waiting, late) = if awaited.is_empty() { (Vec::new(), late) } else { (late, Vec::new()) };
    calls.extend(before_waiting);
    calls.extend(awaited.into_iter().map(|check| expect(check, purpose, writer)));
    let expects_exception = others.iter().any(|check| check.subject.kind == SubjectKind::Exception && !check.negated);
    let expects_success = !case.checks_status() && case.role != Role::Attempt && !expects_exception;
    calls.extend(expects_success.then(|| code!(".andExpectSuccess()")));
    calls.extend(on_status.into_iter().map(|check| expect(check, purpose, writer)));
    let (on_success, others): (Vec<_>, Vec<_>) =
        others.into_iter().partition(|check| writer.success_lines.contains(&check.position.line));
    calls.extend(on_success.into_iter().map(|check| expect(check, purpose, writer)));
    calls.extend(late);
    let (of_the_store, memories): (Vec<_>, Vec<_>) =
        case.memories.iter().partition(|it| it.source == MemorySource::Store);
    calls.extend(memories.into_iter().map(|memory| remember(memory, writer)));
    calls.extend(case.effects.iter().map(|step| effect(step, purpose, writer)));
    calls.extend(of_the_store.into_iter().map(|memory| remember(memory, writer)));
    calls.extend(others.into_iter().map(|check| expect(check, purpose, writer)));
    calls.extend(verifications.into_iter().map(|step| writer.collaboration("andVerify", step)));
    calls.push(code!(if case.is_silent_on_the_store() { ".andReadStoredData()" } else { ".andCompareStoredData()" }));
    calls
}
