//! The rules for a request's fields, and the changes that derived tests make to it.

use serde_json::Value as Json;

use super::code::{Code, code, invoke};
use super::steps::Writer;
use super::text::{long_string, string};
use super::values;
use crate::model::{FieldRule, Value};
use crate::plan::{Change, Outcome, Variation};
use crate::syntax::path::{self, Segment};

pub fn variation(Variation { line, change, outcome }: &Variation, writer: &mut Writer) -> Code {
    let text = |text: &str| code!("{}", string(text));
    let place = |path: &[Segment]| code!("{}", long_string(&path::render(path)));
    let (method, arguments) = match change {
        Change::Set(path, json) => ("set", vec![place(path), value(json, writer)]),
        Change::SetBoth([path, twin], json) => ("setBoth", vec![place(path), place(twin), value(json, writer)]),
        Change::Remove(path) => ("without", vec![place(path)]),
        Change::Date { path, bound, is_upper, is_past } => {
            let method = [["atMin", "pastMin"], ["atMax", "pastMax"]][usize::from(*is_upper)][usize::from(*is_past)];
            (method, vec![place(path), writer.values.short(bound, "bound")])
        }
        Change::BrokenJson => ("brokenJson", Vec::new()),
        Change::ContentType(media) => ("contentType", vec![text(media)]),
        Change::Method(method) => ("method", vec![text(method)]),
        Change::Variable(name, json) => ("variable", vec![text(name), value(json, writer)]),
        Change::Query(name, json) => ("query", vec![text(name), value(json, writer)]),
        Change::Extra(path, all) => {
            ("extra", [place(path)].into_iter().chain(all.iter().map(|json| value(json, writer))).collect())
        }
        Change::Watch { plural, column } => ("watching", vec![text(plural), text(column)]),
    };
    let outcome = match outcome {
        Outcome::AsTheCaseSays => "",
        Outcome::AnyRefusal => ".isRefused()",
        Outcome::NoCrash => ".isNoCrash()",
        Outcome::CaseOrRefusal => ".mayBeRefused()",
    };
    let arguments = Code::join([code!("{}", line)].into_iter().chain(arguments), ", ");
    code!("vary(`Variation`.{}({}){});", method, arguments, outcome)
}

/// A long run of one character is not written out.
fn value(json: &Json, writer: &mut Writer) -> Code {
    const SHORTEST_RUN: usize = 16;
    let text = json.as_str().filter(|text| text.is_ascii()).unwrap_or_default();
    let mut end = 0;
    let runs = text.as_bytes().chunk_by(u8::eq).map(|run| {
        end += run.len();
        end - run.len()..end
    });
    match runs.max_by_key(ExactSizeIterator::len).filter(|run| run.len() >= SHORTEST_RUN) {
        Some(run) => {
            let repeated = format!("{}.repeat({})", string(&text[run.start..=run.start]), run.len());
            let around = |part: &str| (!part.is_empty()).then(|| long_string(part));
            Code::join(
                [around(&text[..run.start]), Some(repeated), around(&text[run.end..])].into_iter().flatten(),
                " + ",
            )
        }
        None => writer.values.short(&Value::Json(json.clone()), "varied"),
    }
}

/// The call that teaches the mock a row of the table.
pub fn field_rule(rule: &FieldRule, is_a_number: bool, writer: &mut Writer) -> Code {
    let mut bound = |method: &'static str, bound: &Option<Value>| {
        bound.as_ref().map(|bound| code!(".{}({})", method, writer.values.short(bound, method)))
    };
    let listed = Vec::from_iter(rule.values.iter().map(values::literal));
    let calls = [
        rule.is_required.then(|| code!(".required()")),
        is_a_number.then(|| code!(".numeric()")),
        bound("min", &rule.min),
        bound("max", &rule.max),
        rule.pattern.as_ref().map(|pattern| code!(".matching({})", long_string(&pattern.source))),
        (!listed.is_empty()).then(|| invoke(".oneOf", &listed)),
    ];
    code!("`FieldRule`.of({}){}", long_string(&path::render(&rule.path)), Code::join(calls.into_iter().flatten(), ""))
}
