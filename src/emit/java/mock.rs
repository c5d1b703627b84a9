//! `<Name>MockController`: a handler for each route, and what each case does.

use indexmap::{IndexMap, IndexSet};

use super::alike::{self, Form};
use super::class::Class;
use super::code::{Code, LINE_CHARS, block, chain, code, invoke};
use super::names::{Names, Origin};
use super::steps::{self, Writer};
use super::text::{self, long_string, string};
use super::unit::Unit;
use super::values::Argument;
use super::variation;
use crate::compile::Compiled;
use crate::emit::options::File;
use crate::model::{Allowance, Case, FieldRule, Path, PathPiece, Permission, STANDARD_METHODS, Value};
use crate::plan::recipe;
use crate::plan::turns::{Trigger, Turn};
use crate::syntax::phrase::{EffectKind, RuleKind};

/// Two methods read no worse than one with two calls.
const FEWEST_ALIKE: usize = 3;

pub fn files(unit: &Unit, writer: &mut Writer) -> Vec<File> {
    let feature = &unit.compiled.feature;
    let mut class = Class {
        name: format!("{}MockController", unit.name),
        purpose: format!("A stateful mock of \"{}\".", text::comment(&feature.title)),
        annotations: vec![code!("@`RestController`\n@`NeverScanned`")],
        modifiers: "public ",
        extends: Some(code!("`MockController`")),
        ..Class::default()
    };
    let mut repository_names = Names::default();
    let repositories: Vec<String> = feature
        .models
        .iter()
        .map(|model| repository_names.claim(&format!("Mock{}Repository", text::pascal_case(&model.name))))
        .collect();
    let start = [format!("{}Data.background()", unit.name), "cases()".to_owned()];
    let arguments: Vec<String> =
        start.into_iter().chain(repositories.iter().map(|name| format!("new {name}()"))).collect();
    class.members.push(code!("private final `Mock` mock = new Mock({});", invoke(code!("new `MockApi`"), &arguments)));
    class.members.push(block(code!("@Override\npublic `Mock` mock()"), code!("return mock;")));

    let cases: Vec<&Case> =
        feature.cases.iter().map(|case| &**case).filter(|case| case.is_taught_to_the_mock()).collect();
    add_handlers(&mut class, &cases);
    add_cases(&mut class, unit.compiled, &cases, writer);
    for (name, model) in repositories.iter().zip(&writer.models) {
        let constructor = block(code!("{}()", name), code!("super({});", model));
        class.members.push(block(code!("static final class {} extends `Repository`", name), constructor));
    }
    class.files(unit)
}

/// A Spring pattern. A segment that patterns cannot spell is `*`, and the mock itself compares it.
pub fn pattern(path: &Path, shows_names: bool) -> String {
    let is_plain = |text: &str| text.bytes().all(|b| b.is_ascii_alphanumeric() || b"._~:@-".contains(&b));
    let mut names = Names::default();
    let segment = |pieces: &Vec<PathPiece>| match pieces.as_slice() {
        [] => String::new(),
        [PathPiece::Literal(text)] if is_plain(text) => text.clone(),
        [PathPiece::Variable(name)] if shows_names => format!("{{{}}}", names.claim_own(&text::camel_case(name, "id"))),
        _ => "*".to_owned(),
    };
    path.0.iter().map(segment).fold(String::new(), |pattern, segment| pattern + "/" + &segment)
}

fn add_handlers(class: &mut Class, cases: &[&Case]) {
    let mut routes: IndexMap<_, (&Path, IndexSet<&str>)> = IndexMap::new();
    for case in cases {
        let method = STANDARD_METHODS.into_iter().find(|known| *known == case.request.method);
        let route =
            routes.entry((method, pattern(&case.request.path, false))).or_insert((&case.request.path, IndexSet::new()));
        route.1.insert(&case.operation);
    }
    for ((http_method, shape), (path, operations)) in &routes {
        let own = pattern(path, true);
        let has_alias = own != "/initialize" && !routes.contains_key(&(*http_method, format!("/generated{shape}")));
        let paths = if has_alias {
            format!("{{{}, {}}}", string(&own), string(&format!("/generated{own}")))
        } else {
            string(&own)
        };
        let method = http_method.map(|name| code!("method = `RequestMethod`.{}", name));
        let attributes = Vec::from_iter(method.into_iter().chain([code!("path = {}", paths)]));
        let mapping = Some(code!("@`RequestMapping`({})", Code::join(&attributes, ", ")))
            .filter(|line| line.fits(LINE_CHARS - 4));
        let mapping = mapping.unwrap_or_else(|| invoke(code!("@`RequestMapping`"), &attributes));
        let name = class.names.claim(&text::camel_case(operations[0], "call"));
        let arguments: Vec<String> =
            ["request".to_owned()].into_iter().chain(operations.iter().map(|name| long_string(name))).collect();
        let head = code!("{}\npublic `ResponseEntity`<byte[]> {}(`HttpServletRequest` request)", mapping, name);
        class.members.push(block(head, code!("return mock().answer({});", arguments.join(", "))));
    }
}

/// Cases with the same steps and status, which differ only in a few values, share a method.
fn add_cases(class: &mut Class, compiled: &Compiled, cases: &[&Case], writer: &mut Writer) {
    let forms: Vec<Form> = cases.iter().map(|case| form(compiled, case, writer)).collect();
    let mut items = vec![Code::EMPTY; cases.len()];
    let mut methods = Vec::new();
    for group in alike::groups(&forms, FEWEST_ALIKE) {
        let case = cases[group.members[0]];
        let wanted = if group.members.len() == 1 { case.name() } else { format!("{} case", case.operation) };
        let name = class.names.claim_for(&text::camel_case(&wanted, "case"), &Origin::of(case));
        for (nth, member) in group.members.iter().enumerate() {
            items[*member] = invoke(&name, &group.arguments(nth, &mut writer.values));
        }
        methods.push(block(group.head("static `MockCase`", &name), group.code(&mut writer.values)));
    }
    class.add_list("cases", &code!("`MockCase`"), &items);
    class.members.extend(methods);
}

fn form(compiled: &Compiled, case: &Case, writer: &mut Writer) -> Form {
    let head = code!("return `mockCase`({}, {})", string(&case.operation), Code::hole(0));
    writer.values.origin = Origin::of(case);
    let title = Argument::plain("String", "title", case.name().into());
    writer.form(title, |writer| {
        let calls = [reception, admission, work].map(|part| part(compiled, case, writer));
        code!("{};", chain(&head, &calls.concat()))
    })
}

fn turn(turn: &Turn) -> Code {
    let trigger = match turn.trigger {
        Trigger::ExampleAndCondition => "byExampleAndCondition",
        Trigger::Example => "byExample",
        Trigger::Condition => "byCondition",
        Trigger::NewCondition => "byNewCondition",
        Trigger::OwnExample => "byOwnExample",
        Trigger::Nearest => "ifNearest",
        Trigger::Otherwise => "otherwise",
    };
    let (marks, rule) =
        (turn.needs_marks.then_some(".withJustItsMarks()"), turn.rule.map(|rule| code!(".inRule({})", rule)));
    code!("`Turn`.{}({}){}{}", trigger, turn.rank, marks, rule)
}

/// Who may call, and what tells the case from the others on its route.
fn admission(Compiled { feature, plan, .. }: &Compiled, case: &Case, writer: &mut Writer) -> Vec<Code> {
    let (background, profile) = (&feature.backgrounds[case.background], &plan.profiles[&case.id]);
    let texts = |method: &'static str, texts: &mut dyn Iterator<Item = &String>| {
        let literals = Vec::from_iter(texts.map(|text| string(text)));
        (!literals.is_empty()).then(|| invoke(method, &literals))
    };
    let mut calls = Vec::from_iter(background.is_signed_in(&case.actor).then(|| code!(".by({})", string(&case.actor))));
    let is_guarded = feature.backgrounds.iter().any(|it| it.rules.contains_key(&RuleKind::Anonymous));
    calls.extend((is_guarded && plan.protocol.private.contains(&case.operation)).then(|| code!(".needsSignIn()")));
    for Allowance { position, permission } in case.allowances.iter().filter(|_| case.is_successful()) {
        calls.extend(match permission {
            Permission::For(actors) => {
                texts(".allowedFor", &mut actors.iter()).map(|code| writer.quoted(position.line, code))
            }
            Permission::If(condition) => {
                let condition = writer.values.labelled(condition, &format!("{} rule", case.operation), "rule");
                Some(writer.step("allowedIf", position.line, Some(condition)))
            }
        });
    }
    let validation = plan.validations.get(&case.operation);
    let operation = feature.operation(&case.operation).filter(|operation| operation.example().id == case.id);
    if let Some(operation) = operation.filter(|_| case.is_successful()) {
        let rules = operation.field_rules().iter();
        let is_a_number = |rule: &FieldRule| validation.is_some_and(|it| it.numbers.contains(&rule.position));
        let rules = Vec::from_iter(rules.map(|rule| variation::field_rule(rule, is_a_number(rule), writer)));
        let is_checked = !rules.is_empty() || background.rules.contains_key(&RuleKind::Invalid);
        calls.extend(is_checked.then(|| invoke(".validates", &rules)));
    }
    calls.extend(validation.filter(|_| case.is_successful()).and_then(|it| texts(".ignores", &mut it.ignored.iter())));
    calls.extend(validation.filter(|it| it.is_nested).map(|_| code!(".nested()")));
    calls.extend(texts(".marked", &mut profile.marks.iter()));
    calls.extend(texts(".declines", &mut profile.declines.iter()));
    let is_unsent = |name: &&String| case.request.parts.iter().all(|part| part.name != **name);
    calls.extend(texts(".takes", &mut case.request.named_parameters.iter().filter(is_unsent)));
    calls
}

/// Which requests the case takes, and the names that it binds.
fn reception(compiled: &Compiled, case: &Case, writer: &mut Writer) -> Vec<Code> {
    let example = code!(".example({})", writer.request(&case.request, &case.operation));
    let mut calls = vec![writer.call_steps(case, example)];
    for variable in &case.variables {
        // The mock knows nothing of the story that a test is in.
        let example = variable.value.json().map_or(Value::Absent, |json| Value::Json(json.clone()));
        calls.push(match variable.model.filter(|_| !variable.parts.is_empty()) {
            Some(model) => {
                let parts: Vec<String> = variable.parts.iter().map(|part| string(part)).collect();
                let example = writer.values.short(&example, &variable.name);
                code!(".id({}, {}, {}, {})", string(&variable.name), writer.models[model], example, parts.join(", "))
            }
            None => writer.variable(&crate::model::Variable {
                is_fixed: false,
                keeps_value: false,
                value: example,
                ..variable.clone()
            }),
        });
        calls.extend(variable.sent_as.as_ref().map(|place| code!(".sentAs({})", super::values::code(place))));
    }
    calls.push(invoke(".tried", &Vec::from_iter(compiled.plan.turns[&case.id].iter().map(turn))));
    calls.extend(case.is_on_missing.then(|| code!(".onMissingResource()")));
    let of_the_example = case.request_bindings();
    for binding in &case.bindings {
        let is_early = of_the_example.iter().any(|needed| std::ptr::eq(*needed, binding));
        let method = match (binding.is_assumed, is_early) {
            (true, true) => "assume",
            (true, false) => continue,
            (false, true) => "bindForExample",
            (false, false) => "bind",
        };
        let value = writer.values.short(&binding.value, &binding.name);
        calls.push(writer.quoted(binding.position.line, code!(".{}({}, {})", method, string(&binding.name), value)));
    }
    let resource = case.resource.as_ref().and_then(|resource| resource.binding.as_ref());
    calls.extend(resource.map(|name| code!(".about({})", string(name))));
    calls.extend(
        case.states.iter().map(|state| writer.quoted(state.position.line, code!(".when({})", steps::state(state)))),
    );
    for (line, condition) in case.condition_lines.iter().zip(&case.conditions) {
        let condition = writer.values.labelled(condition, &format!("{} condition", case.operation), "condition");
        calls.push(writer.step("that", *line, Some(condition)));
    }
    calls
}

/// What the case stores and answers.
fn work(compiled: &Compiled, case: &Case, writer: &mut Writer) -> Vec<Code> {
    let (purpose, mut calls) = (&case.operation, Vec::new());
    for effect in &case.effects {
        let method = match effect.kind {
            EffectKind::Store if case.states_the_id(effect, &compiled.feature.models[effect.model]) => "storeWithId",
            EffectKind::Store => "store",
            EffectKind::Remove => "remove",
            EffectKind::Unchanged | EffectKind::MayChange => continue,
        };
        let document = writer.values.labelled(&effect.document, &format!("{purpose} document"), "document");
        let each = effect.is_each.then_some(".forEach()");
        calls.push(
            writer.quoted(
                effect.position.line,
                code!(".{}({}, {}){}", method, writer.models[effect.model], document, each),
            ),
        );
    }
    let status_line = case.checks.iter().find(|check| check.is_on_status()).map_or(0, |check| check.position.line);
    calls.push(writer.quoted(status_line, code!(".status({})", case.status().unwrap_or_default())));
    let kept = if writer.is_served { recipe::of_session(case).collect() } else { Vec::new() };
    for step in recipe::of_case(case, &compiled.feature, &compiled.plan.echoes).into_iter().chain(kept) {
        let code = code!(".answer({})", writer.answer_step(&step, purpose));
        calls.push(if step.position == case.position { code } else { writer.quoted(step.position.line, code) });
    }
    calls
}
