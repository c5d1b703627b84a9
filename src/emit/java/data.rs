//! `<Name>Data`: the models, the tables, the request bodies, and the steps that failures quote.

use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::background;
use super::class::Class;
use super::code::{Code, LINE_CHARS, block, chain, code, invoke};
use super::names::Origin;
use super::steps::Writer;
use super::text::{self, long_string, string};
use super::unit::Unit;
use super::values;
use crate::emit::options::File;
use crate::model::{Background, Model, Row, Table};

/// The name of each Background's method.
pub fn background_names(unit: &Unit, writer: &mut Writer) -> Vec<String> {
    let name = |background: &Background| match &background.rule {
        Some(rule) => writer.values.names.claim(&text::camel_case(&format!("{rule} background"), "rule")),
        None => "background".to_owned(),
    };
    unit.compiled.feature.backgrounds.iter().map(name).collect()
}

pub fn files(unit: &Unit, mut writer: Writer, constants: &[String], backgrounds: &[String]) -> Vec<File> {
    let feature = &unit.compiled.feature;
    writer.models = constants.iter().map(|name| code!("{}", name)).collect();
    let mut class = Class {
        name: format!("{}Data", unit.name),
        purpose: "The data that the tests and the mock share.".to_owned(),
        modifiers: "public final ",
        members: vec![code!("private {}Data() {}", unit.name, "{}")],
        ..Class::default()
    };
    let models = feature.models.iter().zip(constants).map(|(model, constant)| self::model(model, constant));
    class.fields.extend((!constants.is_empty()).then(|| Code::join(models, "\n")));
    // A Rule's Background shares the tables that it does not replace.
    let mut tables: IndexMap<*const Table, (&Table, String)> = IndexMap::new();
    for (index, (background, name)) in feature.backgrounds.iter().zip(backgrounds).enumerate() {
        writer.values.origin = Origin::new(background.rule.iter().map(|rule| format!("of {rule}")));
        let mut calls = Vec::new();
        for table in &background.tables {
            let (_, name) = tables.entry(Arc::as_ptr(table)).or_insert_with(|| {
                let wanted = text::camel_case(&format!("{} table", feature.models[table.model].plural), "model");
                (table, writer.values.names.claim_for(&wanted, &writer.values.origin))
            });
            calls.push(writer.quoted(table.position.line, code!(".with({}())", name.as_str())));
        }
        calls.extend(background::rules(unit, background, &mut writer));
        let source = code!("new `Source`({}, {}Data::steps)", long_string(&unit.compiled.name), unit.name);
        let body = code!("{};", chain(&code!("return new Background({}, {})", index, source), &calls));
        class.members.push(block(code!("public static `Background` {}()", name), body));
    }
    class.members.extend(tables.values().map(|(table, name)| self::table(table, name, &writer)));
    let rules = unit.compiled.plan.protocol.guards.iter().map(|rule| background::state_rule(unit, rule, &writer));
    let rules = Vec::from_iter(rules);
    class.names = std::mem::take(&mut writer.values.names);
    if !rules.is_empty() {
        class.add_list("stateRules", &code!("`StateRule`"), &rules);
    }
    class.members.append(&mut writer.values.members);
    class.members.push(quotes(unit));
    class.files(unit)
}

fn model(model: &Model, constant: &str) -> Code {
    let class = model.class.as_deref().map_or("null".to_owned(), long_string);
    let arguments = [string(&model.name), string(&model.plural), class, string(&model.id_field)];
    let key =
        model.is_flat.then(|| code!(".keyedBy({})", Code::join(model.key_parts.iter().map(|it| string(it)), ", ")));
    let sample = model.sample_id.as_ref().map(|id| code!(".withIdsLike({})", long_string(&id.to_string())));
    let table = model.table.as_ref().map(|table| code!(".inTable({})", long_string(table)));
    let value = code!("new Model({}){}{}{};", arguments.join(", "), key, sample, table);
    let value =
        if value.fits((LINE_CHARS - 33).saturating_sub(constant.len())) { code!(" {}", value) } else { value.below(8) };
    code!("public static final `Model` {} ={}", constant, value)
}

fn table(table: &Table, name: &str, writer: &Writer) -> Code {
    let start = [code!("{}", table.position.line), writer.models[table.model].clone()];
    let columns = start.into_iter().chain(table.columns.iter().map(|column| code!("{}", string(column))));
    let head = code!("return {}", invoke(code!("`rows`"), &Vec::from_iter(columns)));
    let wire =
        |row: &Row| [row.position.line.into()].into_iter().chain(row.cells.iter().map(values::wire)).collect::<Json>();
    let data = table.rows.iter().map(wire).collect::<Json>().to_string();
    let row =
        |row: &Row| code!(".row({}, {})", row.position.line, Code::join(row.cells.iter().map(values::code), ", "));
    let calls = match values::is_bulk(&data) || table.rows.len() > 100 {
        true => vec![invoke(".bulk", &text::chunks(&data))],
        false => table.rows.iter().map(row).collect(),
    };
    block(code!("{}static `Rows` {}()", Code::private(), name), code!("{};", chain(&head, &calls)))
}

/// One line for each step: `52 When …`, or `52/59 When …` as the Examples row on line 59 reads it.
fn quotes(unit: &Unit) -> Code {
    const READABLE_LINES: usize = 200;
    let line = |((line, row), text): (&(usize, usize), &String)| match row {
        0 => format!("{line} {text}\n"),
        row => format!("{line}/{row} {text}\n"),
    };
    let lines: Vec<String> = unit.compiled.feature.quotes.iter().map(line).collect();
    let literals = match lines.len() > READABLE_LINES {
        true => text::chunks(&lines.concat()),
        false => lines.iter().map(|line| string(line)).collect(),
    };
    let head = code!("/** The steps by line, for failures to quote. */\nstatic `List`<String> steps()");
    block(head, code!("return {};", invoke("List.of", &literals)))
}
