//! The tests that need no table: a request of the wrong shape is refused, and an extreme one is no crash.

use indexmap::IndexSet;
use serde_json::{Value as Json, json};

use super::varied::Original;
use crate::diagnostic::brief;
use crate::model::{Case, Path, PathPiece, Value};
use crate::plan::datum::Datum;
use crate::plan::fields::{Field, Type};
use crate::plan::planner::Planner;
use crate::plan::texts;
use crate::plan::variation::{Change, Outcome};
use crate::syntax::phrase::PartKind;

const WORD: &str = "word";
const LONG_TEXT: usize = 10_000;
const PAST_64_BITS: u128 = 100_000_000_000_000_000_000;

/// Spring Data takes its defaults for these where it cannot read them.
const LENIENT_PARAMETERS: [&str; 2] = ["page", "size"];

pub fn derive<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    if original.sends_json() {
        of_the_body(planner, original);
    } else if original.body().is_unknown() {
        let test = format!("`{}` with an invalid body", brief(&original.operation.name));
        planner.warn_of_no_test(
            original.case,
            &test,
            "only a test can evaluate its body",
            "write the body out as JSON",
        );
    }
    original.fields.iter().for_each(|field| of_a_field(planner, original, field));
    of_the_uri(planner, original);
}

fn of_the_body<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    let Original { operation, rule, .. } = original;
    if operation.successful().all(|case| case.request.body.is_some()) {
        original.add_refusal(planner, rule.position, "a request without a body", Change::Remove(Vec::new()));
    }
    original.add_refusal(planner, rule.position, "broken JSON", Change::BrokenJson);
    let sends_a_list = |case: &Case| matches!(case.example_body(), Value::Array(_) | Value::Json(Json::Array(_)));
    if original.body().is_object() && !operation.successful().any(|case| sends_a_list(case)) {
        original.add_refusal(planner, rule.position, "a list for its body", Change::Set(Vec::new(), json!([1, 2])));
    }
    let uses_text = |case: &Case| {
        matches!(case.example_body(), Value::Text(_) | Value::Json(Json::String(_)))
            || original.content_types(case).any(|media| media.starts_with("text/"))
    };
    let media = if operation.cases.iter().any(|case| uses_text(case)) { "application/x-unknown" } else { "text/plain" };
    let claim = format!("refuses the content type {media}");
    original.add_attempt(planner, &claim, Change::ContentType(media), Outcome::AnyRefusal);
}

fn of_a_field<'a>(planner: &mut Planner<'a>, original: &Original<'a>, field: &Field) {
    let (set, position) = (|json| Change::Set(field.path.clone(), json), original.rule.position);
    let (name, subject) = (field.name(), field.with_article());
    let wrong = match field.kind {
        Type::Number | Type::Date => Some(("a word", json!(WORD))),
        Type::Text if !original.is_form => Some(("an object", json!({"a": 1}))),
        Type::Object if !original.is_form => Some(("a list", json!([1, 2]))),
        _ => None,
    };
    if let Some((what, json)) = wrong {
        original.add_refusal(planner, position, &format!("{what} for {name}"), set(json));
    }
    let mut survives =
        |what: String, json| original.add_attempt(planner, &format!("survives {what}"), set(json), Outcome::NoCrash);
    match field.kind {
        Type::Text if field.rule.is_none_or(|rule| rule.max.is_none()) => {
            let (example, pattern) =
                (field.value.as_str().unwrap_or_default(), field.rule.and_then(|it| it.pattern.as_ref()));
            let text = texts::of_length(example, LONG_TEXT, pattern).filter(|_| pattern.is_some());
            survives(
                format!("{subject} of {LONG_TEXT} characters"),
                text.unwrap_or_else(|| "a".repeat(LONG_TEXT)).into(),
            );
        }
        Type::Number => {
            survives(format!("{subject} past 64 bits"), json!(PAST_64_BITS));
            if field.rule.is_none_or(|rule| rule.min.is_none()) {
                survives(format!("a negative {name}"), json!(-1));
            }
        }
        Type::Unknown if field.is_sent => {
            let test = format!("`{}` with a wrong type for `{}`", brief(&original.operation.name), brief(&name));
            planner.warn_of_no_test(original.case, &test, "only a test can evaluate that field", "write its value out");
        }
        _ => {}
    }
}

fn of_the_uri<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    let Original { case, sent, operation, .. } = original;
    for (name, at) in case.path_variables() {
        if sent.variables.get(at).is_some_and(|value| case.variables[at].part(name, &value.to_json()).is_number()) {
            let change = Change::Variable(name.to_owned(), json!(WORD));
            original.add_attempt(planner, &format!("refuses a word for {{{name}}}"), change, Outcome::AnyRefusal);
        }
    }
    let parameters =
        operation.successful().flat_map(|case| &case.request.parts).filter(|it| it.kind == PartKind::Query);
    let is_a_number = |value: &Value| {
        original.after.evaluate(value, case.position).is_ok_and(|it| it.as_ref().and_then(Datum::as_number).is_some())
    };
    let (numbers, others): (Vec<_>, Vec<_>) = parameters.partition(|part| is_a_number(&part.value));
    let numeric = IndexSet::<&String>::from_iter(numbers.iter().map(|part| &part.name));
    for name in numeric.into_iter().filter(|name| others.iter().all(|other| other.name != **name)) {
        let (verb, outcome) = match LENIENT_PARAMETERS.contains(&name.as_str()) {
            true => ("survives", Outcome::NoCrash),
            false => ("refuses", Outcome::AnyRefusal),
        };
        let change = Change::Query(name.clone(), json!(WORD));
        original.add_attempt(planner, &format!("{verb} a word for the parameter {name}"), change, outcome);
    }
    let requests = planner.stage.feature.cases.iter().map(|case| &case.request);
    let taken =
        Vec::from_iter(requests.filter(|it| overlap(&it.path, &case.request.path)).map(|it| it.method.as_str()));
    if let Some(method) = ["PATCH", "PUT", "DELETE", "POST", "GET"].into_iter().find(|method| !taken.contains(method)) {
        original.add_attempt(
            planner,
            &format!("refuses the method {method}"),
            Change::Method(method),
            Outcome::AnyRefusal,
        );
    }
}

/// Whether some URI may fit both.
fn overlap(a: &Path, b: &Path) -> bool {
    let is_open = |segment: &Vec<PathPiece>| segment.iter().any(|piece| matches!(piece, PathPiece::Variable(_)));
    a.0.len() == b.0.len() && a.0.iter().zip(&b.0).all(|(a, b)| a == b || is_open(a) || is_open(b))
}
