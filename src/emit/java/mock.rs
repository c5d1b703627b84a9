//! `<Name>MockController`: a handler for each route, and what each case does.

use indexmap::{IndexMap, IndexSet};

use super::Unit;
use super::alike::{self, Form, hole};
use super::class::{Class, LINE_CHARS, chain, invoke, method};
use super::steps::{self, Writer};
use super::text::{self, Names, string};
use super::values::{Argument, Values};
use crate::compile::Compiled;
use crate::emit::File;
use crate::model::{Case, Path, PathPiece, STANDARD_METHODS, Value};
use crate::syntax::phrase::EffectKind;

/// Two methods read no worse than one with two calls.
const FEWEST_ALIKE: usize = 3;

pub fn files(unit: &Unit, writer: &mut Writer) -> Vec<File> {
    let feature = &unit.compiled.feature;
    let mut class = Class {
        name: format!("{}MockController", unit.name),
        purpose: format!("A stateful mock of \"{}\".", text::comment(&feature.title)),
        annotations: vec!["@RestController".to_owned(), "@NeverScanned".to_owned()],
        modifiers: "public",
        extends: Some("MockController".to_owned()),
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
    class.members.push(format!("private final Mock mock = new Mock({});", invoke("new MockApi", &arguments)));
    class.members.push(method("@Override\npublic Mock mock()", "return mock;"));

    let cases: Vec<&Case> =
        feature.cases.iter().map(|case| &**case).filter(|case| case.is_taught_to_the_mock()).collect();
    add_handlers(&mut class, &cases);
    add_cases(&mut class, unit.compiled, &cases, writer);
    for (name, model) in repositories.iter().zip(&writer.models) {
        let constructor = method(&format!("{name}()"), &format!("super({model});"));
        class.members.push(method(&format!("static final class {name} extends Repository"), &constructor));
    }
    class.files(unit, &writer.models)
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
        let attributes: Vec<String> = http_method
            .map(|name| format!("method = RequestMethod.{name}"))
            .into_iter()
            .chain([format!("path = {paths}")])
            .collect();
        let mapping =
            Some(format!("@RequestMapping({})", attributes.join(", "))).filter(|line| line.len() <= LINE_CHARS - 4);
        let mapping = mapping.unwrap_or_else(|| invoke("@RequestMapping", &attributes));
        let name = class.names.claim(&text::camel_case(operations[0], "call"));
        let arguments: Vec<String> =
            ["request".to_owned()].into_iter().chain(operations.iter().map(|name| Values::string(name))).collect();
        let head = format!("{mapping}\npublic ResponseEntity<byte[]> {name}(HttpServletRequest request)");
        class.members.push(method(&head, &format!("return mock().answer({});", arguments.join(", "))));
    }
}

/// Cases with the same steps and status, which differ only in a few values, share a method.
fn add_cases(class: &mut Class, compiled: &Compiled, cases: &[&Case], writer: &mut Writer) {
    let forms: Vec<Form> = cases.iter().map(|case| form(compiled, case, writer)).collect();
    let mut items = vec![String::new(); cases.len()];
    let mut methods = Vec::new();
    for group in alike::groups(&forms, FEWEST_ALIKE) {
        let case = cases[group.members[0]];
        let wanted = if group.members.len() == 1 { case.name() } else { format!("{} case", case.operation) };
        let name = class.names.claim(&text::camel_case(&wanted, "case"));
        for (nth, member) in group.members.iter().enumerate() {
            items[*member] = invoke(&name, &group.arguments(nth, &mut writer.values));
        }
        let head = invoke(&format!("private static MockCase {name}"), &group.declarations());
        let code = group.code(&mut writer.values);
        methods.push(method(&head, &chain(&code[0], &code[1..])));
    }
    class.add_list("cases", "MockCase", &items);
    class.members.extend(methods);
}

fn form(compiled: &Compiled, case: &Case, writer: &mut Writer) -> Form {
    let head = format!("return mockCase({}, {})", string(&case.operation), hole(0));
    let title = Argument::plain("String", "title", case.name().into());
    writer.form(title, |writer| [head].into_iter().chain(calls(compiled, case, writer)).collect())
}

fn calls(compiled: &Compiled, case: &Case, writer: &mut Writer) -> Vec<String> {
    let purpose = &case.operation;
    let mut calls = vec![format!(".example({})", writer.request(&case.request, purpose))];
    for variable in &case.variables {
        // The mock knows nothing of the story that a test is in.
        let example = variable.value.json().map_or(Value::Absent, |json| Value::Json(json.clone()));
        calls.push(match variable.model.filter(|_| !variable.parts.is_empty()) {
            Some(model) => {
                let parts: Vec<String> = variable.parts.iter().map(|part| string(part)).collect();
                let example = writer.values.short(&example, &variable.name);
                format!(".id({}, {}, {example}, {})", string(&variable.name), writer.models[model], parts.join(", "))
            }
            None => writer.variable(&crate::model::Variable { is_fixed: false, value: example, ..variable.clone() }),
        });
    }
    calls.extend((case.background > 0).then(|| format!(".inRule({})", case.background)));
    calls.extend(case.is_on_missing.then(|| ".onMissingResource()".to_owned()));
    for binding in &case.bindings {
        let is_resource =
            case.resource.as_ref().is_some_and(|resource| resource.binding.as_ref() == Some(&binding.name));
        let value = writer.values.short(&binding.value, &binding.name);
        calls.push(format!(".{}({}, {value})", if is_resource { "resource" } else { "bind" }, string(&binding.name)));
    }
    calls.extend(case.states.iter().map(|state| format!(".when({})", steps::state(state))));
    let mut value = |value: &Value, label: &str| writer.values.labelled(value, &format!("{purpose} {label}"), label);
    let conditions = case.condition_lines.iter().zip(&case.conditions);
    calls.extend(conditions.map(|(line, condition)| format!(".that({line}, {})", value(condition, "condition"))));
    for effect in &case.effects {
        let method = match effect.kind {
            EffectKind::Store if case.states_the_id(effect, &compiled.feature.models[effect.model]) => "storeWithId",
            EffectKind::Store => "store",
            EffectKind::Remove => "remove",
            EffectKind::Unchanged | EffectKind::MayChange => continue,
        };
        calls.push(format!(".{method}({}, {})", writer.models[effect.model], value(&effect.document, "document")));
    }
    calls.push(format!(
        ".{}({})",
        if case.is_successful() { "succeedWith" } else { "failWith" },
        case.status().unwrap_or_default()
    ));
    calls.extend(case.denies_a_body().then(|| ".withoutBody()".to_owned()));
    calls.extend(case.mock_answer.as_ref().map(|body| format!(".body({})", value(body, "answer"))));
    let stated = compiled.plan.echoes.get(&case.id).map_or_else(|| case.stated().collect(), Vec::from_iter);
    calls.extend(stated.into_iter().map(|check| format!(".meet({})", writer.check(check, purpose))));
    calls
}
