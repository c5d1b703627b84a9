//! Reads the table of `the request's fields are`.

use std::sync::Arc;

use serde_json::Value as Json;

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::{Diagnostic, Position, brief, suggest};
use crate::limits;
use crate::model::{Case, Feature, FieldRule, FieldTable, Pattern, Value};
use crate::syntax::cursor::Cursor;
use crate::syntax::path;
use crate::syntax::phrase::RuleKind;
use crate::syntax::tree::{Located, Row};

const COLUMNS: [&str; 6] = ["field", "required", "min", "max", "pattern", "values"];

/// The table is the operation's, so an outline's first row alone reads it.
pub fn read(filled: &FilledStep, case: &mut Case, checker: &mut Checker) -> Checked<()> {
    let position = filled.position();
    let Some((header, rows)) = filled.step.table.as_ref().and_then(|it| it.rows.split_first()) else {
        let hint = "give it a header such as `| field | required | min | max |`, and a row for each field";
        return fail(position, "this step needs a table", hint);
    };
    if case.row.is_some_and(|row| row.number > 1) {
        return Ok(());
    } else if let Some(earlier) = &case.fields {
        return Err(second_table(position, earlier));
    } else if let Some(row) = rows.get(limits::CASE_STEPS) {
        let message = format!("this table has more than {} rows", limits::CASE_STEPS);
        return fail(row.position, message, "list only the fields that have a rule");
    }
    let columns = columns(header)?;
    let mut rules: Vec<FieldRule> = Vec::new();
    for row in rows {
        let cells = Vec::from_iter(row.cells.iter().map(|cell| brief(&cell.text)));
        checker.quotes.insert((row.position.line, 0), format!("| {} |", cells.join(" | ").replace('\n', " ")));
        let rule = rule(&columns, row, checker).and_then(|rule| match rules.iter().find(|it| it.path == rule.path) {
            None => Ok(rule),
            Some(twin) => {
                let message = format!("`{}` has a row already, on line {}", brief(&rule.name), twin.position.line);
                fail(rule.position, message, "put all its rules in one row")
            }
        });
        rules.extend(checker.note(rule));
    }
    case.fields = Some(Arc::new(FieldTable { position, rules }));
    Ok(())
}

fn second_table(position: Position, first: &FieldTable) -> Diagnostic {
    let message = format!("this operation has a table of fields already, on line {}", first.position.line);
    Diagnostic::error(position, message, "keep one: it holds for all the operation's cases")
}

fn columns(header: &Row) -> Checked<Vec<String>> {
    let names = Vec::from_iter(header.cells.iter().map(|cell| cell.text.to_lowercase()));
    for (at, (name, cell)) in names.iter().zip(&header.cells).enumerate() {
        if !COLUMNS.contains(&name.as_str()) {
            let hint = suggest(name, COLUMNS, &format!("the columns are {}", COLUMNS.join(", ")));
            return fail(cell.position, format!("`{}` is no rule for a field", brief(name)), hint);
        } else if names[..at].contains(name) {
            return fail(cell.position, format!("there are two columns `{name}`"), "keep one");
        }
    }
    if !names.iter().any(|name| name == "field") {
        return fail(header.position, "this table has no column `field`", "add one, with the paths");
    }
    Ok(names)
}

fn rule(columns: &[String], row: &Row, checker: &mut Checker) -> Checked<FieldRule> {
    let mut rule = FieldRule { position: row.position, ..FieldRule::default() };
    for (column, cell) in columns.iter().zip(&row.cells).filter(|(_, cell)| !cell.text.is_empty()) {
        match column.as_str() {
            "field" => {
                rule.name = unquoted(&cell.text).to_owned();
                rule.path = path::parse(&rule.name.replace("[]", "[*]")).unwrap_or_default();
            }
            "required" => rule.is_required = truth(cell)?,
            "min" => rule.min = Some(bound(cell, checker)?),
            "max" => rule.max = Some(bound(cell, checker)?),
            "pattern" => rule.pattern = Some(pattern(cell)?),
            _ => rule.values = values(cell, checker)?,
        }
    }
    let number = |bound: &Option<Value>| bound.as_ref()?.json()?.as_f64();
    let date = |bound: &Option<Value>| Some(bound.as_ref()?.json()?.as_str()?.to_owned());
    let (message, hint) = if rule.name.is_empty() || rule.path.is_empty() && rule.name != "$" {
        ("this row names no field", "write a path such as `title`, `address.city` or `lines[*].sku`")
    } else if rule.min.iter().zip(&rule.max).any(|(min, max)| min.is_a_date() != max.is_a_date()) {
        ("one of these bounds is a date, and the other is not", "make them alike")
    } else if number(&rule.min).zip(number(&rule.max)).is_some_and(|(min, max)| min > max)
        || date(&rule.min).zip(date(&rule.max)).is_some_and(|(min, max)| min > max)
    {
        ("`min` is greater than `max`", "swap them")
    } else {
        return Ok(rule);
    };
    fail(row.position, message, hint)
}

fn unquoted(text: &str) -> &str {
    text.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(text)
}

fn truth(cell: &Located) -> Checked<bool> {
    match cell.text.to_lowercase().as_str() {
        "true" | "yes" => Ok(true),
        "false" | "no" => Ok(false),
        other => {
            let message = format!("`{}` does not say whether the field is required", brief(other));
            fail(cell.position, message, "write `true`, or leave the cell empty")
        }
    }
}

fn bound(cell: &Located, checker: &mut Checker) -> Checked<Value> {
    match Scope::default().value(cell, checker)? {
        number @ Value::Json(Json::Number(_)) => Ok(number),
        date if date.is_a_date() => Ok(date),
        _ => {
            let hint = "write a number, a date such as `2031-03-03`, or one such as `#{today.plusDays(1)}`";
            fail(cell.position, format!("`{}` is no bound", brief(&cell.text)), hint)
        }
    }
}

fn pattern(cell: &Located) -> Checked<Pattern> {
    Pattern::new(unquoted(&cell.text)).map_err(|reason| {
        let message = format!("this pattern cannot be read: {}", reason.lines().last().unwrap_or_default());
        Diagnostic::error(cell.position, message, r"write a Java pattern; in a table, `|` is written `\|`")
    })
}

fn values(cell: &Located, checker: &mut Checker) -> Checked<Vec<Json>> {
    let written = if cell.text.starts_with('[') { vec![cell.clone()] } else { Cursor::new(cell).list("or") };
    let mut values = Vec::new();
    for item in &written {
        match Scope::default().value(item, checker)? {
            Value::Json(Json::Array(items)) => values.extend(items),
            value => values.push(value.json().cloned().unwrap_or_default()),
        }
    }
    let is_plain = |value: &Json| value.is_string() || value.is_number() || value.is_boolean();
    if values.is_empty() || values.len() > limits::CASE_STEPS || !values.iter().all(is_plain) {
        let hint = format!("list up to {} texts, numbers or booleans: `LOW, HIGH`", limits::CASE_STEPS);
        return fail(cell.position, "these are not the values of a field", hint);
    }
    Ok(values)
}

/// Reports the tables that would not do what they seem to. `in_stories` are the steps that stories add to cases.
pub fn check_use<'c>(feature: &Feature, in_stories: impl Iterator<Item = &'c Case>, checker: &mut Checker) {
    let tables = Vec::from_iter(feature.cases.iter().filter_map(|case| Some(case.fields.as_ref()?.position)));
    for table in in_stories.filter_map(|case| case.fields.as_ref()).filter(|it| !tables.contains(&it.position)) {
        let hint = "move it to the scenario with the operation's `calls … using … on …`";
        checker.error(table.position, "a story cannot change the rules for an operation's fields", hint);
    }
    for operation in &feature.operations {
        let mut tables = operation.cases.iter().filter_map(|case| case.fields.as_deref());
        let Some(first) = tables.next() else { continue };
        if let Some(second) = tables.next() {
            checker.note::<()>(Err(second_table(second.position, first)));
        }
        let example = operation.example();
        if example.example_body() == Value::Absent {
            let message =
                format!("`{}` sends no body and no form on line {}", brief(&operation.name), example.position.line);
            checker.error(first.position, message, "give its first successful case one: the table is about that");
        } else if !feature.backgrounds[example.background].rules.contains_key(&RuleKind::Invalid) {
            let hint = "add `an invalid request answers 400` to the Background";
            checker.warn(first.position, "the mock keeps these rules, but no test checks them", hint);
        }
    }
}
