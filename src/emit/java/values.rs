//! Values as Java expressions. Long ones become methods of the data class.

use std::collections::HashMap;

use serde_json::{Value as Json, json};

use super::alike::hole;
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
    /// The calls of the methods that take parameters, by what they return.
    known_shapes: HashMap<String, String>,
}

/// What fills a hole.
pub struct Argument {
    /// The type of a parameter for it, and what that is named after.
    pub java_type: &'static str,
    pub label: String,
    pub value: Value,
    pub placement: Placement,
}

/// Where a value is written. A method of the data class is named after the text.
#[derive(Clone)]
pub enum Placement {
    Inline,
    /// Inline if it is short, else in a method.
    Short(String),
    Method(String),
}

impl Argument {
    /// A line or a title, which has a type of its own.
    pub fn plain(java_type: &'static str, label: &str, json: Json) -> Self {
        Self { java_type, label: label.to_owned(), value: Value::Json(json), placement: Placement::Inline }
    }

    /// Another value in the same place.
    pub fn with(&self, value: Value) -> Self {
        Self { java_type: self.java_type, label: self.label.clone(), value, placement: self.placement.clone() }
    }

    /// The place of a field or an item of this value.
    pub fn part(&self, field: Option<&String>) -> Self {
        let label = field.unwrap_or(&self.label).clone();
        Self { java_type: "Object", placement: Placement::Short(label.clone()), label, value: Value::Absent }
    }
}

fn is_short(code: &str) -> bool {
    code.len() <= INLINE_CHARS && !code.contains('\n')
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
        Value::Bytes(base64) => format!("bytes({})", string(base64)),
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
        Value::Bytes(base64) => json!(["bytes", base64]),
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
        let (known, known_shapes) = Default::default();
        Self { owner, names: Names::default(), members: Vec::new(), lifted: None, known, known_shapes }
    }

    /// The value itself if it is short, else a call of a method named after `purpose`.
    pub fn short(&mut self, value: &Value, purpose: &str) -> String {
        self.labelled(value, purpose, purpose)
    }

    /// The same, with a name of its own for a parameter that takes the value's place.
    pub fn labelled(&mut self, value: &Value, purpose: &str, label: &str) -> String {
        let hole = self.lift(value, label, || Placement::Short(purpose.to_owned()));
        hole.unwrap_or_else(|| self.inline_or_call(value, purpose))
    }

    /// A call of a method of the data class, which the tests and the mock share.
    pub fn shared(&mut self, value: &Value, purpose: &str, label: &str) -> String {
        let hole = self.lift(value, label, || Placement::Method(purpose.to_owned()));
        hole.unwrap_or_else(|| self.method_call(value, purpose))
    }

    /// The code that would have stood in the argument's hole.
    pub fn argument(&mut self, Argument { value, placement, .. }: &Argument) -> String {
        match placement {
            Placement::Inline => code(value),
            Placement::Short(purpose) => self.inline_or_call(value, purpose),
            Placement::Method(purpose) => self.method_call(value, purpose),
        }
    }

    /// Code with parameters in it, placed as the argument that it stands for.
    pub fn around(&mut self, code: &str, parameters: &[String], argument: &Argument) -> String {
        let purpose = match &argument.placement {
            Placement::Short(purpose) if !is_short(code) => purpose,
            Placement::Method(purpose) => purpose,
            Placement::Inline | Placement::Short(_) => return code.to_owned(),
        };
        let call = self.known_shapes.entry(code.to_owned()).or_insert_with(|| {
            let name = self.names.claim(&text::camel_case(purpose, "value"));
            let declarations: Vec<String> = parameters.iter().map(|name| format!("Object {name}")).collect();
            let head = invoke(&format!("static Object {name}"), &declarations);
            self.members.push(method(&head, &format!("return {code};")));
            format!("{}.{name}({})", self.owner, parameters.join(", "))
        });
        call.clone()
    }

    fn lift(&mut self, value: &Value, label: &str, placement: impl FnOnce() -> Placement) -> Option<String> {
        let lifted = self.lifted.as_mut()?;
        let (label, value) = (label.to_owned(), value.clone());
        lifted.push(Argument { java_type: "Object", label, value, placement: placement() });
        Some(hole(lifted.len() - 1))
    }

    fn inline_or_call(&mut self, value: &Value, purpose: &str) -> String {
        let is_small =
            matches!(value, Value::Name(_)) || !self.known.contains_key(value) && !is_bulk(&wire(value).to_string());
        let inline = is_small.then(|| code(value)).filter(|code| is_short(code));
        inline.unwrap_or_else(|| self.method_call(value, purpose))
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
