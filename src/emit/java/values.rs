//! Values as Java expressions. Long ones become methods of the data class.

use std::collections::HashMap;

use serde_json::{Value as Json, json};

use super::alike::{Argument, hole};
use super::class::{invoke, method};
use super::text::{self, Names, string};
use crate::model::Value;

/// Up to this length a value stands where it is used.
const INLINE_CHARS: usize = 72;
/// Past this length a value is not code but data, which `Values.bulk` reads.
const CODE_CHARS: usize = 3_000;

pub struct Values {
    owner: String,
    pub names: Names,
    pub members: Vec<String>,
    /// While there is this list, each value goes into it and leaves a hole in the code.
    pub lifted: Option<Vec<Argument>>,
    known: HashMap<Value, String>,
}

fn fields<'v, T: 'v>(fields: impl Iterator<Item = (&'v String, &'v T)>, code: impl Fn(&T) -> String) -> String {
    let pairs: Vec<String> = fields.map(|(name, value)| format!("{}, {}", string(name), code(value))).collect();
    invoke("object", &pairs)
}

/// A lone `null` would be taken for the array of a method's arguments.
pub fn arguments(mut codes: Vec<String>) -> Vec<String> {
    if codes == ["null"] {
        codes[0] = "(Object) null".to_owned();
    }
    codes
}

pub fn literal(json: &Json) -> String {
    match json {
        Json::String(text) => string(text),
        Json::Number(number) if number.as_str().parse::<i32>().is_ok() => number.to_string(),
        Json::Number(number) => format!("number(\"{number}\")"),
        Json::Array(items) => invoke("array", &arguments(items.iter().map(literal).collect())),
        Json::Object(object) => fields(object.iter(), literal),
        Json::Null | Json::Bool(_) => json.to_string(),
    }
}

pub fn code(value: &Value) -> String {
    let all = |values: &[Value]| arguments(values.iter().map(code).collect());
    match value {
        Value::Absent => "ABSENT".to_owned(),
        Value::Json(json) => literal(json),
        Value::Text(parts) => invoke("text", &all(parts)),
        Value::Array(items) => invoke("array", &all(items)),
        Value::Object(object) => fields(object.iter().map(|(name, value)| (name, value)), code),
        Value::Name(name) => format!("name({})", string(name)),
        Value::Field(owner, path) => match &**owner {
            Value::Name(name) => format!("name({}, {})", string(name), string(path)),
            owner => invoke("fieldOf", &[code(owner), string(path)]),
        },
        Value::Expression(expression) => format!("expression({})", string(&expression.source)),
        Value::MergePatch(both) => invoke("mergePatch", &all(&both[..])),
        Value::Patch(both) => invoke("patch", &all(&both[..])),
    }
}

/// The form that `Values.bulk` reads: a scalar as it is, and anything else as its kind followed by its parts.
pub fn wire(value: &Value) -> Json {
    let tagged = |tag: &str, parts: &[Value]| [json!(tag)].into_iter().chain(parts.iter().map(wire)).collect();
    match value {
        Value::Absent => json!(["absent"]),
        Value::Json(json) if json.is_array() || json.is_object() => Json::Array(vec!["json".into(), json.clone()]),
        Value::Json(json) => json.clone(),
        Value::Text(parts) => tagged("text", parts),
        Value::Array(items) => tagged("array", items),
        Value::Object(fields) => [json!("object")]
            .into_iter()
            .chain(fields.iter().flat_map(|(name, value)| [json!(name), wire(value)]))
            .collect(),
        Value::Name(name) => json!(["name", name]),
        Value::Field(owner, path) => Json::Array(vec!["field".into(), wire(owner), path.as_str().into()]),
        Value::Expression(expression) => json!(["expression", expression.source]),
        Value::MergePatch(both) => tagged("mergePatch", &both[..]),
        Value::Patch(both) => tagged("patch", &both[..]),
    }
}

/// Whether these values are too much to be written as code.
pub fn is_bulk(wire: &str) -> bool {
    wire.len() > CODE_CHARS
}

impl Values {
    pub fn new(owner: String) -> Self {
        Self { owner, names: Names::default(), members: Vec::new(), lifted: None, known: HashMap::new() }
    }

    /// The value itself if it is short, else a call of a method named after `purpose`.
    pub fn short(&mut self, value: &Value, purpose: &str) -> String {
        self.labelled(value, purpose, purpose)
    }

    /// The same, with a name of its own for a parameter that takes the value's place.
    pub fn labelled(&mut self, value: &Value, purpose: &str, label: &str) -> String {
        let is_small =
            matches!(value, Value::Name(_)) || !self.known.contains_key(value) && !is_bulk(&wire(value).to_string());
        let inline = is_small.then(|| code(value)).filter(|code| code.len() <= INLINE_CHARS && !code.contains('\n'));
        let code = inline.unwrap_or_else(|| self.method_call(value, purpose));
        self.place(code, label)
    }

    /// A call of a method of the data class, which the tests and the mock share.
    pub fn shared(&mut self, value: &Value, purpose: &str, label: &str) -> String {
        let code = self.method_call(value, purpose);
        self.place(code, label)
    }

    fn place(&mut self, code: String, label: &str) -> String {
        let Some(lifted) = &mut self.lifted else { return code };
        lifted.push(Argument { java_type: "Object", label: label.to_owned(), code });
        hole(lifted.len() - 1)
    }

    fn method_call(&mut self, value: &Value, purpose: &str) -> String {
        if !self.known.contains_key(value) {
            let name = self.names.claim(&text::camel_case(purpose, "value"));
            let data = wire(value).to_string();
            let code = if is_bulk(&data) { invoke("bulk", &text::chunks(&data)) } else { code(value) };
            self.members.push(method(&format!("static Object {name}()"), &format!("return {code};")));
            self.known.insert(value.clone(), name);
        }
        format!("{}.{}()", self.owner, self.known[value])
    }

    /// A text as a `String`, however long.
    pub fn string(text: &str) -> String {
        match text::chunks(text).as_slice() {
            [] | [_] => string(text),
            chunks => format!("String.join(\"\", {})", chunks.join(", ")),
        }
    }
}
