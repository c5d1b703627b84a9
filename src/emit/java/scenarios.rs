//! `<Name>Scenarios`: the tests, and a method for each case that is not a whole test by itself.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use indexmap::IndexMap;

use super::Unit;
use super::alike::{self, Form};
use super::case::{self, expect, remember};
use super::class::{Class, chain, invoke, method};
use super::steps::Writer;
use super::text::{self, string};
use crate::emit::File;
use crate::model::{Case, Role, Value};
use crate::plan::{Kind, Move, Test};

/// A chain of this many calls or more gets a method, which the tests of its state share.
const LONG_CHAIN: usize = 3;
/// A test reads best written out, so only a long run of cases that differ in a few values shares a method.
const FEWEST_ALIKE: usize = 10;

struct Scenarios<'w> {
    unit: &'w Unit<'w>,
    writer: &'w mut Writer,
    class: Class,
    cases: IndexMap<usize, (String, Arc<Case>)>,
    whole_tests: HashSet<usize>,
    /// For each case that shares its steps, the call of their method.
    shared_calls: HashMap<usize, String>,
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
    let whole_tests = whole_tests(&unit.compiled.plan.tests);
    let mut scenarios = Scenarios {
        unit,
        writer,
        class,
        cases: IndexMap::new(),
        whole_tests,
        shared_calls: HashMap::new(),
        chains: HashMap::new(),
        chain_methods: Vec::new(),
    };
    // The cases as they are written get the plain names.
    for case in &unit.compiled.feature.cases {
        if case.role == Role::Own && !scenarios.whole_tests.contains(&case.id) {
            scenarios.case_name(case);
        }
    }
    let shared_methods = scenarios.share_alike_cases();
    if unit.options.print_exchanges {
        scenarios.class.fields.push(method("@Override\nprotected boolean printsExchanges()", "return true;"));
    }
    for test in &unit.compiled.plan.tests {
        scenarios.add_test(test, backgrounds);
    }
    let Scenarios { mut class, cases, chain_methods, mut shared_calls, .. } = scenarios;
    class.members.extend(chain_methods);
    class.members.extend(cases.values().map(|(name, case)| {
        let head = format!("{}\nprivate void {name}() throws Exception", origin(unit, case));
        method(&head, &shared_calls.remove(&case.id).unwrap_or_else(|| case::statement(case, writer)))
    }));
    class.members.extend(shared_methods);
    class.files(unit, &writer.models)
}

fn only_call(test: &Test) -> Option<&Case> {
    match test.moves.as_slice() {
        [Move::Call { case, actor: None }] => Some(case),
        _ => None,
    }
}

/// The cases that are all of one test and part of no other. They stand in that test: javac, JUnit and Spring each
/// spend time on every method of a test class.
fn whole_tests(tests: &[Test]) -> HashSet<usize> {
    let mut uses = HashMap::<usize, usize>::new();
    for step in tests.iter().flat_map(|test| &test.moves) {
        if let Move::Call { case, .. } = step {
            *uses.entry(case.id).or_default() += 1;
        }
    }
    tests.iter().filter_map(only_call).map(|case| case.id).filter(|id| uses[id] == 1).collect()
}

fn origin(unit: &Unit, case: &Case) -> String {
    let place = format!("{}:{}", unit.compiled.name, case.position.line);
    let about = if case.role == Role::Attempt { place } else { format!("{}, {place}", case.name()) };
    format!("/** {} */", text::comment(&about))
}

impl Scenarios<'_> {
    fn share_alike_cases(&mut self) -> Vec<String> {
        let calls = self.unit.compiled.plan.tests.iter().filter_map(only_call);
        let whole_tests = calls.filter(|case| case.role == Role::Own && self.whole_tests.contains(&case.id));
        let cases: Vec<&Case> = self.cases.values().map(|(_, case)| &**case).chain(whole_tests).collect();
        let forms: Vec<Form> = cases.iter().map(|case| case::form(case, self.writer)).collect();
        let mut methods = Vec::new();
        for group in alike::groups(&forms, FEWEST_ALIKE).iter().filter(|group| group.members.len() > 1) {
            let wanted = format!("{} case", cases[group.members[0]].operation);
            let name = self.class.names.claim(&text::camel_case(&wanted, "case"));
            let code = group.code(&mut self.writer.values);
            let head = invoke(&format!("private void {name}"), &group.declarations()) + " throws Exception";
            methods.push(method(&head, &chain(&code[0], &code[1..])));
            for (nth, member) in group.members.iter().enumerate() {
                let call = invoke(&name, &group.arguments(nth, &mut self.writer.values)) + ";";
                self.shared_calls.insert(cases[*member].id, call);
            }
        }
        methods
    }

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
            Move::Call { case, .. } if self.whole_tests.contains(&case.id) => {
                self.shared_calls.remove(&case.id).unwrap_or_else(|| case::statement(case, self.writer))
            }
            Move::Call { case, actor: None } => format!("{}();", self.case_name(case)),
            Move::Call { case, actor: Some(actor) } => format!("as({});\n{}();", string(actor), self.case_name(case)),
            Move::Check(check, 0) => format!("last(){};", expect(check, "story", self.writer)),
            Move::Check(check, row) => format!("last().inRow({row}){};", expect(check, "story", self.writer)),
            Move::Remember(memory) => format!("last(){};", remember(memory, self.writer)),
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
        let own_case = only_call(test).filter(|case| self.whole_tests.contains(&case.id));
        let mut head = Vec::from_iter(own_case.map(|case| origin(self.unit, case)));
        head.extend(["@Test".to_owned(), format!("@DisplayName({})", string(&title))]);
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
