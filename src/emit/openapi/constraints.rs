//! The table of an operation's fields, as keywords in the schema of its body.

use serde_json::{Value as Json, json};

use crate::model::{FieldRule, Value};
use crate::syntax::path::{self, Segment};

pub fn add(schema: &mut Json, rule: &FieldRule) {
    let whole = path::render(&rule.path);
    let is_flat = schema.get("properties").is_some_and(|fields| fields.get(&whole).is_some());
    add_at(schema, &if is_flat { vec![Segment::Key(whole)] } else { rule.path.clone() }, rule);
}

fn add_at(schema: &mut Json, path: &[Segment], rule: &FieldRule) {
    if !schema.is_object() {
        *schema = json!({});
    }
    match path {
        _ if schema["anyOf"].is_array() => add_at(&mut schema["anyOf"][0], path, rule),
        [] => describe(schema, rule),
        [Segment::Every | Segment::Index(_), rest @ ..] => add_at(&mut schema["items"], rest, rule),
        _ if schema.get("items").is_some() => add_at(&mut schema["items"], path, rule),
        [Segment::Key(key), rest @ ..] => {
            if rule.is_required && rest.is_empty() {
                let known = schema.get("required").and_then(Json::as_array).into_iter().flatten().cloned();
                schema["required"] = known.chain([key.as_str().into()]).collect();
            }
            add_at(&mut schema["properties"][key], rest, rule);
        }
    }
}

fn describe(schema: &mut Json, rule: &FieldRule) {
    let kind = schema.get("type").and_then(Json::as_str).unwrap_or_default().to_owned();
    let mut notes = Vec::new();
    for (bound, side, words) in [(&rule.min, "min", "Not before"), (&rule.max, "max", "Not after")] {
        match bound {
            Some(Value::Json(number @ Json::Number(_))) => {
                // Each keyword holds for its own type alone, so a field of no known type gets all three.
                let keywords = [("string", "Length"), ("array", "Items"), ("number integer", "imum")].into_iter();
                let fits =
                    |(types, ending): &(&str, &str)| types.contains(&kind) && (number.is_u64() || *ending == "imum");
                keywords.filter(fits).for_each(|(_, ending)| schema[format!("{side}{ending}")] = number.clone());
            }
            Some(Value::Json(Json::String(date))) => notes.push(format!("{words} {date}.")),
            Some(Value::Expression(date)) => notes.push(format!("{words} {}.", date.source)),
            _ => {}
        }
    }
    if !notes.is_empty() {
        schema["description"] = notes.join(" ").into();
    }
    let item = if kind == "array" { &mut schema["items"] } else { schema };
    if let Some(pattern) = &rule.pattern {
        item["pattern"] = format!("^(?:{})$", pattern.source).into();
    }
    if !rule.values.is_empty() {
        item["enum"] = rule.values.clone().into();
    }
}
