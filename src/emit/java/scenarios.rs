//! `<Name>Scenarios`: the tests, and a method for each case that is not a whole test by itself.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use indexmap::IndexMap;

use super::alike::{self, Form};
use super::case::{self, expect, remember};
use super::class::{Class, step_method};
use super::code::{Code, block, chain, code, invoke};
use super::names::Origin;
use super::steps::Writer;
use super::text::{self, string};
use super::unit::Unit;
use crate::emit::options::Browser;
use crate::emit::options::File;
use crate::model::{Case, Guise, Role, Value};
use crate::plan::{Kind, Move, Test};

/// A chain of this many calls or more gets a method, which the tests of its state share.
const LONG_CHAIN: usize = 3;
/// A test reads best written out, so only a long run of cases that differ in a few values shares a method.
const FEWEST_ALIKE: usize = 10;

struct Scenarios<'w, 'a> {
    unit: &'w Unit<'w>,
    writer: &'w mut Writer<'a>,
    class: Class,
    cases: IndexMap<usize, (String, Arc<Case>)>,
    whole_tests: HashSet<usize>,
    /// For each case that shares its steps, the call of their method.
    shared_calls: HashMap<usize, Code>,
    chains: HashMap<Vec<Code>, String>,
    chain_methods: Vec<Code>,
}

pub fn files(unit: &Unit, writer: &mut Writer, backgrounds: &[String]) -> Vec<File> {
    let mut class = Class {
        name: format!("{}Scenarios", unit.name),
        purpose: format!(
            "The tests of \"{}\". A subclass says what they run against.",
            text::comment(&unit.compiled.feature.title)
        ),
        modifiers: "public abstract ",
        extends: Some(code!("`Scenarios`")),
        fields: vec![
            code!("{}static final `Background` BACKGROUND = {}Data.background();", Code::private(), unit.name),
            block(code!("@Override\nprotected `Background` background()"), code!("return BACKGROUND;")),
        ],
        ..Class::default()
    };
    if let Browser { name: Some(name), binary, driver } = &unit.options.browser {
        let settings = code!("return new BrowserSettings({}, {}, {});", string(name), string(binary), string(driver));
        class.fields.push(block(code!("@Override\nprotected `BrowserSettings` browserSettings()"), settings));
    }
    if unit.options.print_exchanges {
        class.fields.push(block(code!("@Override\nprotected boolean printsExchanges()"), code!("return true;")));
    }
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
    for test in &unit.compiled.plan.tests {
        scenarios.add_test(test, backgrounds);
    }
    scenarios.add_sign_ins();
    let Scenarios { mut class, cases, chain_methods, mut shared_calls, .. } = scenarios;
    class.members.extend(chain_methods);
    class.members.extend(cases.values().map(|(name, case)| {
        let head = code!("{}\n{}", origin(unit, case), step_method(name));
        block(head, shared_calls.remove(&case.id).unwrap_or_else(|| case::statement(case, writer)))
    }));
    class.members.extend(shared_methods);
    class.files(unit)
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
    for case in tests.iter().flat_map(|test| &test.moves).flat_map(Move::cases) {
        *uses.entry(case.id).or_default() += 1;
    }
    tests.iter().filter_map(only_call).map(|case| case.id).filter(|id| uses[id] == 1).collect()
}

fn origin(unit: &Unit, case: &Case) -> Code {
    let place = format!("{}:{}", unit.compiled.name, case.position.line);
    let about = if case.role == Role::Attempt { place } else { format!("{}, {place}", case.name()) };
    code!("/** {} */", text::comment(&about))
}

impl Scenarios<'_, '_> {
    fn share_alike_cases(&mut self) -> Vec<Code> {
        let calls = self.unit.compiled.plan.tests.iter().filter_map(only_call);
        let whole_tests = calls.filter(|case| case.role == Role::Own && self.whole_tests.contains(&case.id));
        let cases: Vec<&Case> = self.cases.values().map(|(_, case)| &**case).chain(whole_tests).collect();
        let forms: Vec<Form> = cases.iter().map(|case| case::form(case, self.writer)).collect();
        let mut methods = Vec::new();
        for group in alike::groups(&forms, FEWEST_ALIKE).iter().filter(|group| group.members.len() > 1) {
            let first = cases[group.members[0]];
            let wanted = text::camel_case(&format!("{} case", first.operation), "case");
            let name = self.class.names.claim_for(&wanted, &Origin::of(first));
            methods.push(block(
                code!("{} throws Exception", group.head("void", &name)),
                group.code(&mut self.writer.values),
            ));
            for (nth, member) in group.members.iter().enumerate() {
                let call = code!("{};", invoke(&name, &group.arguments(nth, &mut self.writer.values)));
                self.shared_calls.insert(cases[*member].id, call);
            }
        }
        methods
    }

    fn add_sign_ins(&mut self) {
        let cases = &self.unit.compiled.feature.sign_in_cases;
        let branches =
            Vec::from_iter(cases.iter().map(|(line, case)| code!("case {} -> {}();", line, self.case_name(case))));
        if !branches.is_empty() {
            let body =
                block("switch (line)", code!("{}\ndefault -> super.runSignIn(line);", Code::join(branches, "\n")));
            self.class
                .members
                .push(block(code!("@Override\nprotected void runSignIn(int line) throws Exception"), body));
        }
    }

    fn case_name(&mut self, case: &Arc<Case>) -> String {
        let names = &mut self.class.names;
        let entry = self.cases.entry(case.id).or_insert_with(|| {
            let is_planned = case.id > self.unit.compiled.feature.last_case_id;
            let wanted = match case.role {
                _ if case.guise == Guise::SigningIn => case.title.clone(),
                _ if case.request.follows.is_some() => format!("follow {}", case.operation),
                Role::Attempt if is_planned => format!("{} {}", case.operation, case.title),
                Role::Attempt => format!("try {}", case.operation),
                _ => case.operation.clone(),
            };
            (names.claim_for(&text::camel_case(&wanted, "call"), &Origin::of_variant(case, is_planned)), case.clone())
        });
        entry.0.clone()
    }

    fn statement(&mut self, step: &Move) -> Code {
        let on_last = |head: Code, call: Code| code!("{};", chain(&head, &[call]));
        match step {
            Move::Use(model, id) => {
                code!(
                    "use({}, {});",
                    self.writer.models[*model],
                    self.writer.values.short(&Value::Json(id.clone()), "id")
                )
            }
            Move::Call { case, .. } if self.whole_tests.contains(&case.id) => {
                self.shared_calls.remove(&case.id).unwrap_or_else(|| case::statement(case, self.writer))
            }
            Move::Call { case, actor } => {
                code!("{}{}();", actor.as_ref().map(|actor| code!("as({});\n", string(actor))), self.case_name(case))
            }
            Move::Check(check, 0) => on_last(code!("last()"), expect(check, "story", self.writer)),
            Move::Check(check, row) => on_last(code!("last().inRow({})", row), expect(check, "story", self.writer)),
            Move::Either { cases, refusal } => {
                let mut branch = |case: &Arc<Case>| {
                    let condition = case::is_allowed(case, self.writer);
                    block(code!("if ({})", condition), code!("{}();", self.case_name(case)))
                };
                let branches = Vec::from_iter(cases.iter().map(&mut branch));
                block(code!("{} else", Code::join(branches, " else ")), code!("{}();", self.case_name(refusal)))
            }
            Move::Vary(variation) => super::variation::variation(variation, self.writer),
            Move::StartOver => code!("startOver();"),
            Move::Remember(memory) => on_last(code!("last()"), remember(memory, self.writer)),
        }
    }

    fn add_test(&mut self, test: &Test, backgrounds: &[String]) {
        let mut lines = test.call_lines.iter();
        let statement = |step: &Move| match (self.statement(step), step) {
            (code, Move::Call { .. }) if test.kind == Kind::Story => {
                self.writer.quoted(*lines.next().unwrap_or(&0), code)
            }
            (code, _) => code,
        };
        let mut statements: Vec<Code> = test.moves.iter().map(statement).collect();
        let own = if test.kind == Kind::Varied { 2 } else { 1 };
        if test.kind != Kind::Story && statements.len() > LONG_CHAIN + own {
            let last = statements.split_off(statements.len() - own);
            statements = [code!("{}();", self.chain_name(statements, &test.moves))].into_iter().chain(last).collect();
        }
        if test.background > 0 {
            statements.insert(0, code!("startFrom({}Data.{}());", self.unit.name, backgrounds[test.background]));
        }
        let name = self.class.names.claim(&format!("test{}", text::pascal_case(&test.name)));
        let title = crate::emit::results::title(test);
        let own_case = only_call(test).filter(|case| self.whole_tests.contains(&case.id));
        let mut head = Vec::from_iter(own_case.map(|case| origin(self.unit, case)));
        head.push(code!("@`Test`\n@`DisplayName`({})", string(&title)));
        // JUnit drops a tag that has one of its operators in it.
        let is_unfit = |c: char| ",()&|!".contains(c) || c.is_control();
        let tag = |name: &String| name.chars().take(200).collect::<String>().replace(is_unfit, "_");
        head.extend(test.tags.names.iter().map(|name| code!("@`Tag`({})", string(&tag(name)))));
        head.extend(test.disabled.as_ref().map(|reason| code!("@`Disabled`({})", string(reason))));
        head.extend(test.tags.mock_only.then(|| code!("@`MockOnly`")));
        head.extend(test.tags.app_only.then(|| code!("@`AppOnly`")));
        head.extend(test.mock_gap.as_ref().map(|reason| code!("@`AppOnly`({})", string(reason))));
        if let Some(crate::emit::Server::Running { jdbc_url, .. }) = &self.unit.options.server {
            let obstacle = test.obstacle(&self.unit.compiled.feature, jdbc_url.is_some());
            head.extend(obstacle.map(|reason| code!("@`OutOfReach`({})", string(reason))));
        }
        head.push(code!("void {}() throws Exception", name));
        let methods = self.class.methods(Code::join(head, "\n"), &name, &statements);
        self.class.members.extend(methods);
    }

    fn chain_name(&mut self, statements: Vec<Code>, moves: &[Move]) -> String {
        if let Some(name) = self.chains.get(&statements) {
            return name.clone();
        }
        let mut calls = moves[..statements.len()].iter().filter_map(|step| match step {
            Move::Call { case, .. } => Some(case.operation.as_str()),
            _ => None,
        });
        let wanted = format!("upTo{}", text::pascal_case(calls.next_back().unwrap_or_default()));
        let name =
            self.class.names.claim_for(&wanted, &Origin::new(calls.rev().take(3).map(|call| format!("after {call}"))));
        self.chain_methods.extend(self.class.methods(step_method(&name), &name, &statements));
        self.chains.insert(statements, name.clone());
        name
    }
}
