//! `<Name>Data`: the Backgrounds, the request bodies, and the steps that failures quote.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::Unit;
use super::class::{Class, LINE_CHARS, chain, invoke, method};
use super::steps::{self, Writer};
use super::text::{self, string};
use super::values::{self, Values};
use crate::emit::File;
use crate::model::{Background, Credentials, Request, SignIn, Table, Value, text_of};
use crate::plan::Guard;

/// The name of each Background's method.
pub fn background_names(unit: &Unit, writer: &mut Writer) -> Vec<String> {
    let name = |background: &Background| match &background.rule {
        Some(rule) => writer.values.names.claim(&text::camel_case(&format!("{rule} background"), "rule")),
        None => "background".to_owned(),
    };
    unit.compiled.feature.backgrounds.iter().map(name).collect()
}

pub fn files(unit: &Unit, mut writer: Writer, backgrounds: &[String]) -> Vec<File> {
    let feature = &unit.compiled.feature;
    // A Rule's Background shares the tables that it does not replace.
    let mut tables: IndexMap<*const Table, (&Table, String)> = IndexMap::new();
    let mut members = Vec::new();
    for (index, (background, name)) in feature.backgrounds.iter().zip(backgrounds).enumerate() {
        let mut calls = Vec::new();
        for table in &background.tables {
            let (_, name) = tables.entry(Arc::as_ptr(table)).or_insert_with(|| {
                let wanted = text::camel_case(&format!("{} table", feature.models[table.model].plural), "model");
                (table, writer.values.names.claim(&wanted))
            });
            calls.push(format!(".with({name}())"));
        }
        calls.extend(rules(unit, background, &mut writer));
        let source = format!("new Source({}, {}Data::steps)", Values::string(&unit.compiled.name), unit.name);
        let head = format!("return new Background({index}, {source})");
        members.push(method(&format!("public static Background {name}()"), &chain(&head, &calls)));
    }
    members.extend(tables.values().map(|(table, name)| self::table(table, name, &writer)));

    let models = feature.models.iter().zip(&writer.models).map(|(model, constant)| {
        let class = model.class.as_deref().map_or("null".to_owned(), Values::string);
        let arguments = [string(&model.name), string(&model.plural), class, string(&model.id_field)];
        let declaration = format!("public static final Model {constant} =");
        let mut value = format!("new Model({})", arguments.join(", "));
        if model.is_flat {
            value += &format!(
                ".keyedBy({})",
                model.key_parts.iter().map(|part| string(part)).collect::<Vec<_>>().join(", ")
            );
        }
        value.extend(model.sample_id.as_ref().map(|id| format!(".withIdsLike({})", Values::string(&id.to_string()))));
        value.push(';');
        let separator = if declaration.len() + value.len() < LINE_CHARS - 4 { " " } else { "\n        " };
        format!("{declaration}{separator}{value}")
    });
    let mut class = Class {
        name: format!("{}Data", unit.name),
        purpose: "The data that the tests and the mock share.".to_owned(),
        modifiers: "public final",
        fields: Some(models.collect::<Vec<_>>().join("\n")).filter(|fields| !fields.is_empty()).into_iter().collect(),
        members,
        ..Class::default()
    };
    class.members.insert(0, format!("private {}() {{}}", class.name));
    let guards: Vec<String> =
        unit.compiled.plan.protocol.guards.iter().map(|guard| self::guard(unit, guard, &writer)).collect();
    class.names = std::mem::take(&mut writer.values.names);
    if !guards.is_empty() {
        class.add_list("stateRules", "StateRule", &guards);
    }
    class.members.append(&mut writer.values.members);
    class.members.push(quotes(unit));
    class.files(unit, &[])
}

fn rules(unit: &Unit, background: &Background, writer: &mut Writer) -> Vec<String> {
    let plan = &unit.compiled.plan;
    let models = writer.models.clone();
    let references = plan.references.iter().map(|((model, field), target)| {
        format!(".reference({}, {}, {})", models[*model], Values::string(field), models[*target])
    });
    let mut calls: Vec<String> = references.collect();
    calls.extend(background.may_change.iter().map(|model| format!(".mayChange({})", models[*model])));
    calls.extend(background.wrong_state.map(|(status, _)| format!(".wrongStateAnswers({status})")));
    calls.extend(background.missing.map(|(status, _)| format!(".missingResourceAnswers({status})")));
    calls.extend((!plan.protocol.guards.is_empty()).then(|| ".withStateRules(stateRules())".to_owned()));
    if let Some(position) = background.hypermedia {
        calls.push(format!(".linksToAllowedCalls({})", position.line));
        let paths =
            plan.protocol.self_paths.iter().zip(&models).filter_map(|(path, model)| Some((path.as_ref()?, model)));
        calls.extend(paths.map(|(path, model)| format!(".selfLink({model}, {})", Values::string(&path.template()))));
    }
    calls.extend(background.sign_ins.iter().map(sign_in));
    for (actor, part) in &background.actor_headers {
        calls.push(format!(".everyRequestOf({}, defaults(){})", string(actor), writer.part(part, actor)));
    }
    if background.defaults != Request::default() {
        calls.push(format!(".everyRequest({})", writer.request(&background.defaults, "default")));
    }
    for step in &background.collaborations {
        calls.push(format!(
            ".{}({})",
            if step.is_stub() { "given" } else { "alwaysVerify" },
            writer.collaboration(step)
        ));
    }
    for check in &background.checks {
        let method = if check.states_its_subject() { "everyResponseHas" } else { "everyResponse" };
        calls.push(format!(".{method}({}, {})", check.position.line, writer.check(check, "always")));
    }
    calls
}

fn sign_in(SignIn { position, actor, user, credentials }: &SignIn) -> String {
    let (method, rest) = match credentials {
        Credentials::Roles(roles) => ("signsInWithRoles", roles.iter().collect()),
        Credentials::Basic { password } => ("signsInWithPassword", vec![password]),
        Credentials::Form { password, uri } => ("signsInThroughForm", vec![password, uri]),
    };
    let texts: Vec<String> = [actor, user].into_iter().chain(rest).map(|text| Values::string(text)).collect();
    format!(".{method}({}, {})", position.line, texts.join(", "))
}

fn table(table: &Table, name: &str, writer: &Writer) -> String {
    let start = [table.position.line.to_string(), writer.models[table.model].clone()];
    let columns = start.into_iter().chain(table.columns.iter().map(|column| string(column)));
    let head = format!("return {}", invoke("rows", &columns.collect::<Vec<_>>()));
    let wire = |row: &crate::model::Row| {
        [row.position.line.into()].into_iter().chain(row.cells.iter().map(values::wire)).collect::<Json>()
    };
    let data = table.rows.iter().map(wire).collect::<Json>().to_string();
    let row = |row: &crate::model::Row| {
        let cells: Vec<String> = row.cells.iter().map(values::code).collect();
        format!(".row({}, {})", row.position.line, cells.join(", ").replace('\n', "\n        "))
    };
    let calls = match values::is_bulk(&data) || table.rows.len() > 100 {
        true => vec![invoke(".bulk", &text::chunks(&data))],
        false => table.rows.iter().map(row).collect(),
    };
    method(&format!("private static Rows {name}()"), &chain(&head, &calls))
}

fn guard(unit: &Unit, guard: &Guard, writer: &Writer) -> String {
    let operation = &unit.compiled.feature.operations[guard.operation];
    let mut code = format!("allow({}, {})", string(&operation.name), writer.models[guard.model]);
    for case in &guard.cases {
        for (index, state) in case.states.iter().enumerate() {
            code += &format!(".{}({})", if index == 0 { "when" } else { "and" }, steps::state(state));
        }
    }
    if unit.compiled.feature.backgrounds.iter().any(|background| background.hypermedia.is_some()) {
        let example = &guard.cases[0];
        let plain = |name: &str| {
            let variable =
                example.variables.iter().find(|variable| variable.name == name && variable.model.is_none())?;
            Some(if let Value::Json(json) = &variable.value { text_of(json) } else { name.to_owned() })
        };
        let start = [string(operation.link()), Values::string(&example.request.path.filled(plain).template())];
        let models = example
            .path_variables()
            .into_iter()
            .filter_map(|(_, at)| Some(writer.models[example.variables[at].model?].clone()));
        code += &format!("\n        .linkedAs({})", start.into_iter().chain(models).collect::<Vec<_>>().join(", "));
    }
    if guard.cases.iter().all(|case| case.tags.mock_only) {
        code += "\n        .onMockOnly()";
    }
    code
}

/// One line for each step: `52 When …`, or `52/59 When …` as the Examples row on line 59 reads it.
fn quotes(unit: &Unit) -> String {
    const READABLE_LINES: usize = 200;
    let line = |((line, row), text): (&(usize, usize), &String)| match row {
        0 => format!("{line} {text}\n"),
        row => format!("{line}/{row} {text}\n"),
    };
    let lines: Vec<String> = unit.compiled.feature.quotes.iter().map(line).collect();
    let literals = if lines.len() > READABLE_LINES {
        text::chunks(&lines.concat())
    } else {
        lines.iter().map(|line| string(line)).collect()
    };
    let body = format!("return {};", invoke("List.of", &literals));
    format!("/** The steps by line, for failures to quote. */\n{}", method("static List<String> steps()", &body))
}
