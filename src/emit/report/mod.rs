//! The report: one page, with nothing to load.

mod access;
pub mod diagram;

use std::collections::HashMap;

use handlebars::Handlebars;
use serde_json::{Value as Json, json};

use super::exchange::{self, Exchange};
use super::results::{feature_key, place};
use crate::compile::Compiled;
use crate::model::{FieldRule, Operation, Value, text_of};
use crate::plan::{self, Datum, Kind, Move, Test, Verdict};
use crate::syntax::phrase::PartKind;

const ORIGIN: &str = "http://127.0.0.1:8080";
const LONGEST_BODY: usize = 4_000;

pub fn page(features: &[&Compiled], title: &str) -> String {
    let mut templates = Handlebars::new();
    templates.set_strict_mode(true);
    let values =
        json!({"title": title, "features": features.iter().map(|compiled| feature(compiled)).collect::<Json>()});
    templates.render_template(include_str!("index.html.hbs"), &values).expect("the template is given its values")
}

fn feature(compiled: &Compiled) -> Json {
    let Compiled { name, feature, plan, warnings } = compiled;
    let stories = plan.tests.iter().filter(|test| test.kind == Kind::Story);
    let owner = &feature_key(compiled);
    let mut by_operation: HashMap<&str, Vec<&Test>> = HashMap::new();
    for test in plan.tests.iter().filter(|test| test.kind != Kind::Story) {
        by_operation.entry(test.last_case().map_or("", |case| &case.operation)).or_default().push(test);
    }
    let tests_of = |operation: &Operation| by_operation.get(operation.name.as_str()).map_or(&[][..], Vec::as_slice);
    let lifecycle = |at: usize| {
        lifecycle(compiled, at, |operation, state| {
            let tests = tests_of(&feature.operations[operation]).iter().copied();
            place(owner, "mark", tests.filter(|test| test.state == Some((at, state))))
        })
    };
    let access = |at| {
        access::table(compiled, at, |operation, wanted| {
            place(owner, "mark", tests_of(operation).iter().copied().filter(|test| wanted(test)))
        })
    };
    let with_results = |mut values: Json, tests: &[&Test]| {
        values["results"] = place(owner, "list", tests.iter().copied()).into();
        values
    };
    // A job or a page is no operation of the API, and its tests have no other place.
    let others =
        by_operation.iter().filter(|(name, _)| feature.operation(name).is_none()).flat_map(|it| it.1.iter().copied());
    let mut others = Vec::from_iter(others);
    others.sort_by_key(|test| (test.position, &test.name));
    json!({
        "file": name, "title": feature.title, "tests": plan.tests.len(), "warnings": warnings,
        "description": feature.description.split_whitespace().collect::<Vec<_>>().join(" "),
        "results": place(owner, "total", []),
        "others": (!others.is_empty()).then(|| json!({
            "names": others.iter().map(|test| test.name.as_str()).collect::<Json>(), "results": place(owner, "list", others.iter().copied()),
        })),
        "lifecycles": (0..plan.lifecycles.len()).map(lifecycle).collect::<Json>(),
        "access": (0..feature.backgrounds.len()).filter_map(access).collect::<Json>(),
        "operations": feature.operations.iter().map(|it| with_results(operation(compiled, it), tests_of(it))).collect::<Json>(),
        "stories": stories.map(|test| with_results(story(compiled, test), &[test])).collect::<Json>(),
    })
}

/// `results` gives the place for those of an operation in a state.
fn lifecycle(
    Compiled { feature, plan, .. }: &Compiled,
    index: usize,
    results: impl Fn(usize, usize) -> String,
) -> Json {
    let lifecycle = &plan.lifecycles[index];
    let cell = |verdict: &Verdict| match verdict {
        Verdict::Allowed(next) => json!({"class": "allowed", "text": "allowed", "next": next}),
        Verdict::Removes => json!({"class": "allowed", "text": "allowed", "next": "(removed)"}),
        Verdict::Refused => json!({"class": "refused", "text": "refused", "next": null}),
        Verdict::NotTestable { .. } => json!({"class": "untestable", "text": "not testable", "next": null}),
    };
    let row = |(at, state): (usize, &plan::LifecycleState)| {
        let cells = state.verdicts.iter().map(cell).zip(&lifecycle.operations).map(|(mut cell, operation)| {
            cell["results"] = results(*operation, at).into();
            cell
        });
        json!({"name": state.name, "cells": cells.collect::<Json>()})
    };
    json!({
        "model": feature.models[lifecycle.model].name, "rule": feature.backgrounds[lifecycle.background].rule,
        "diagram": diagram::draw(feature, lifecycle),
        "operations": lifecycle.operations.iter().map(|index| feature.operations[*index].name.as_str()).collect::<Json>(),
        "states": lifecycle.states.iter().enumerate().map(row).collect::<Json>(),
    })
}

fn operation(compiled: &Compiled, operation: &Operation) -> Json {
    let example = operation.example();
    let guard = compiled.plan.protocol.guard(&operation.name);
    let states = guard.into_iter().flat_map(|guard| &guard.cases).map(|case| {
        let state = |state: &crate::model::State| {
            format!("{} is {}", state.field, state.allowed.iter().map(text_of).collect::<Vec<_>>().join(" or "))
        };
        case.states.iter().map(state).collect::<Vec<_>>().join(" and ")
    });
    json!({
        "name": operation.name, "method": example.request.method, "uri": example.request.path.template(),
        "states": states.collect::<Vec<_>>().join(", or "),
        "fields": operation.field_rules().iter().map(field).collect::<Json>(),
        "examples": exchange::of(compiled, operation).iter().map(self::example).collect::<Json>(),
    })
}

fn field(rule: &FieldRule) -> Json {
    let bound = |bound: &Option<Value>| match bound {
        Some(Value::Expression(expression)) => Some(expression.source.clone()),
        other => other.as_ref()?.json().map(text_of),
    };
    json!({
        "name": rule.name, "required": rule.is_required, "min": bound(&rule.min), "max": bound(&rule.max),
        "pattern": rule.pattern.as_ref().map(|pattern| &pattern.source),
        "values": Vec::from_iter(rule.values.iter().map(text_of)).join(", "),
    })
}

/// A body, with `…` for what only a test can evaluate.
fn body(json: &Datum, is_pretty: bool) -> String {
    match json.to_json() {
        Json::String(text) => text,
        shown if is_pretty => format!("{shown:#}"),
        shown => shown.to_string(),
    }
}

fn message(head: Vec<String>, content: Option<&Datum>) -> String {
    let mut text = head.join("\n");
    if let Some(content) = content.map(|content| body(content, true)) {
        let shown = &content[..content.floor_char_boundary(LONGEST_BODY)];
        text += &format!("\n\n{shown}{}", if shown.len() < content.len() { "\n…" } else { "" });
    }
    text
}

fn example(exchange: &Exchange) -> Json {
    let Exchange { case, example, .. } = exchange;
    let shown = |value: Option<&Datum>| value.map_or("…".to_owned(), |value| body(value, false));
    let parts = |kind| exchange.parts(kind).into_iter().map(|(name, value)| (name, shown(value.as_ref())));
    let mut headers = Vec::from_iter(parts(PartKind::Header).map(|(name, value)| format!("{name}: {value}")));
    headers.extend(parts(PartKind::Cookie).map(|(name, value)| format!("Cookie: {name}={value}")));
    headers.extend(exchange.credentials.clone());
    headers.extend(exchange.part_text(PartKind::Accept).map(|media| format!("Accept: {media}")));
    let is_multipart = !case.request.uploads.is_empty();
    headers.extend(exchange.request_type().filter(|_| !is_multipart).map(|media| format!("Content-Type: {media}")));

    let quoted = |words: &str, text: &str| format!("{words} '{}'", text.replace('\'', r"'\''"));
    let method =
        if case.request.method == "HEAD" { "--head".to_owned() } else { format!("-X {}", case.request.method) };
    let mut curl = vec![quoted(&format!("curl -i {method}"), &format!("{ORIGIN}{}", exchange.uri()))];
    curl.extend(headers.iter().map(|header| quoted("-H", header)));
    match &example.sent.body {
        Some(form) if exchange.is_form() => {
            let option = if is_multipart { "--form-string" } else { "--data-urlencode" };
            curl.extend(form.fields().map(|(name, value)| quoted(option, &format!("{name}={}", body(value, false)))));
        }
        Some(_) if exchange.sends_bytes() => curl.push("--data-binary @file".to_owned()),
        Some(content) => {
            let text = Some(body(content, false)).filter(|text| text.len() <= LONGEST_BODY);
            curl.push(text.map_or("--data-binary @body.json".to_owned(), |text| quoted("--data-raw", &text)));
        }
        None => {}
    }
    curl.extend(case.request.uploads.iter().map(|it| quoted("-F", &format!("{}=@{}", it.part, it.file_name))));

    let status = case.status().unwrap_or_default();
    let answer = [
        Some(status.to_string()),
        exchange.location().map(|uri| format!("Location: {}", shown(Some(uri)))),
        exchange.response_type().map(|media| format!("Content-Type: {media}")),
    ];
    json!({
        "name": case.name(), "status": status, "curl": curl.join(" "),
        "request": message([format!("{} {}", case.request.method, exchange.uri())].into_iter().chain(headers).collect(), example.sent.body.as_ref()),
        "response": message(answer.into_iter().flatten().collect(), exchange.response_body()),
    })
}

fn story(Compiled { feature, .. }: &Compiled, test: &Test) -> Json {
    let step = |step: &Move| match step {
        Move::Call { case, actor } => Some(match &case.request.browses {
            Some(_) => format!("{}: {}", case.actor, case.operation),
            None if case.request.job.is_some() => format!("the job {} runs", case.operation),
            None => {
                let status = case.exact_status().map(|status| format!(" ({status})")).unwrap_or_default();
                format!("{} calls {}{status}", actor.as_ref().unwrap_or(&case.actor), case.operation)
            }
        }),
        Move::Check(check, row) => {
            [*row, 0].iter().find_map(|row| feature.quotes.get(&(check.position.line, *row))).cloned()
        }
        Move::Use(..) | Move::Remember(_) | Move::Either { .. } | Move::Vary(_) | Move::StartOver => None,
    };
    json!({"name": test.name, "steps": test.moves.iter().filter_map(step).collect::<Json>()})
}
