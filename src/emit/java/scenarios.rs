//! `<Name>Scenarios`: the tests, and a method for each case.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::Unit;
use super::class::{Class, chain, method};
use super::steps::{self, Writer};
use super::text::{self, string};
use crate::emit::File;
use crate::model::{Binding, Case, Check, Memory, Role, Value};
use crate::plan::{Kind, Move, Test};
use crate::syntax::phrase::EffectKind;

/// A chain of this many calls or more gets a method, which the tests of its state share.
const LONG_CHAIN: usize = 3;

struct Scenarios<'w> {
    unit: &'w Unit<'w>,
    writer: &'w mut Writer,
    class: Class,
    cases: IndexMap<usize, (String, Arc<Case>)>,
    chains: HashMap<Vec<String>, String>,
    chain_methods: Vec<String>,
}

pub fn files(unit: &Unit, writer: &mut Writer, backgrounds: &[String]) -> Vec<File> {
    let class = Class {
        name: format!("{}Scenarios", unit.name),
        purpose: format!(
            "The tests of \"{}\". A subclass says what they run against.",
            text::comment(&unit.compiled.feature.title)
        ),
        modifiers: "public abstract",
        extends: Some("Scenarios".to_owned()),
        fields: vec![
            format!("private static final Background BACKGROUND = {}Data.background();", unit.name),
            method("@Override\nprotected Background background()", "return BACKGROUND;"),
        ],
        ..Class::default()
    };
    let mut scenarios =
        Scenarios { unit, writer, class, cases: IndexMap::new(), chains: HashMap::new(), chain_methods: Vec::new() };
    // The cases as they are written get the plain names.
    let is_used = |case: &&Arc<Case>| case.role == Role::Own;
    unit.compiled.feature.cases.iter().filter(is_used).for_each(|case| drop(scenarios.case_name(case)));
    if unit.options.print_exchanges {
        scenarios.class.fields.push(method("@Override\nprotected boolean printsExchanges()", "return true;"));
    }
    for test in &unit.compiled.plan.tests {
        scenarios.add_test(test, backgrounds);
    }
    let Scenarios { mut class, cases, chain_methods, .. } = scenarios;
    class.members.extend(chain_methods);
    class.members.extend(cases.values().map(|(name, case)| case_method(unit, name, case, writer)));
    class.files(unit, &writer.models)
}

impl Scenarios<'_> {
    fn case_name(&mut self, case: &Arc<Case>) -> String {
        let names = &mut self.class.names;
        let entry = self.cases.entry(case.id).or_insert_with(|| {
            let is_planned = case.id > self.unit.compiled.feature.last_case_id;
            let wanted = match case.role {
                _ if case.request.follows.is_some() => format!("follow {}", case.operation),
                Role::Attempt if is_planned => format!("{} {}", case.operation, case.title),
                Role::Attempt => format!("try {}", case.operation),
                _ => case.operation.clone(),
            };
            (names.claim(&text::camel_case(&wanted, "call")), case.clone())
        });
        entry.0.clone()
    }

    fn statement(&mut self, step: &Move) -> String {
        match step {
            Move::Use(model, id) => {
                format!(
                    "use({}, {});",
                    self.writer.models[*model],
                    self.writer.values.short(&Value::Json(id.clone()), "id")
                )
            }
            Move::Call { case, actor: None } => format!("{}();", self.case_name(case)),
            Move::Call { case, actor: Some(actor) } => format!("as({});\n{}();", string(actor), self.case_name(case)),
            Move::Check(check, 0) => format!("last(){};", expect(check, "story", self.writer)),
            Move::Check(check, row) => format!("last().inRow({row}){};", expect(check, "story", self.writer)),
            Move::Remember(memory) => format!("last(){};", remember(memory)),
        }
    }

    fn add_test(&mut self, test: &Test, backgrounds: &[String]) {
        let mut statements: Vec<String> = test.moves.iter().map(|step| self.statement(step)).collect();
        if test.kind != Kind::Story && statements.len() > LONG_CHAIN + 1 {
            let last = statements.split_off(statements.len() - 1);
            statements = [format!("{}();", self.chain_name(statements, &test.moves))].into_iter().chain(last).collect();
        }
        if test.background > 0 {
            statements.insert(0, format!("startFrom({}Data.{}());", self.unit.name, backgrounds[test.background]));
        }
        let name = self.class.names.claim(&format!("test{}", text::pascal_case(&test.name)));
        let title =
            if test.name.trim().is_empty() { format!("line {}", test.position.line) } else { test.name.clone() };
        let mut head = vec!["@Test".to_owned(), format!("@DisplayName({})", string(&title))];
        // JUnit drops a tag that has one of its operators in it.
        let tag = |name: &String| {
            name.chars()
                .take(200)
                .map(|c| if ",()&|!".contains(c) || c.is_control() { '_' } else { c })
                .collect::<String>()
        };
        head.extend(test.tags.names.iter().map(|name| format!("@Tag({})", string(&tag(name)))));
        head.extend(test.disabled.as_ref().map(|reason| format!("@Disabled({})", string(reason))));
        head.extend(test.tags.mock_only.then(|| "@MockOnly".to_owned()));
        head.extend(test.tags.app_only.then(|| "@AppOnly".to_owned()));
        head.extend(test.mock_gap.as_ref().map(|reason| format!("@AppOnly({})", string(reason))));
        head.push(format!("void {name}() throws Exception"));
        let (body, parts) = self.class.body(&name, &statements);
        self.class.members.push(method(&head.join("\n"), &body));
        self.class.members.extend(parts);
    }

    fn chain_name(&mut self, statements: Vec<String>, moves: &[Move]) -> String {
        if let Some(name) = self.chains.get(&statements) {
            return name.clone();
        }
        let mut calls = moves[..statements.len()].iter().filter_map(|step| match step {
            Move::Call { case, .. } => Some(case.operation.as_str()),
            _ => None,
        });
        let name = self.class.names.claim(&format!("upTo{}", text::pascal_case(calls.next_back().unwrap_or_default())));
        let (body, parts) = self.class.body(&name, &statements);
        self.chain_methods.push(method(&format!("private void {name}() throws Exception"), &body));
        self.chain_methods.extend(parts);
        self.chains.insert(statements, name.clone());
        name
    }
}

fn expect(check: &Check, purpose: &str, writer: &mut Writer) -> String {
    format!(".andExpect({}, {})", check.position.line, writer.check(check, purpose))
}

fn remember(memory: &Memory) -> String {
    format!(".andRemember({}, {}, {})", memory.position.line, string(&memory.name), steps::subject(&memory.subject))
}

/// The status is checked first, since a call that failed explains everything after it.
fn case_method(unit: &Unit, name: &str, case: &Case, writer: &mut Writer) -> String {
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
    let expects_exception = others
        .iter()
        .any(|check| check.subject.kind == crate::syntax::phrase::SubjectKind::Exception && !check.negated);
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
    let place = format!("{}:{}", unit.compiled.name, case.position.line);
    let about = if case.role == Role::Attempt { place } else { format!("{}, {place}", case.name()) };
    format!(
        "/** {} */\n{}",
        text::comment(&about),
        method(&format!("private void {name}() throws Exception"), &chain(&head, &calls))
    )
}
