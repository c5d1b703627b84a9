//! Values as Java expressions. Long ones become methods of the data class.

use std::collections::HashMap;

use serde_json::{Value as Json, json};

use super::code::{Code, block, code, invoke};
use super::names::{Names, Origin};
use super::text::{self, string};
use crate::model::Value;

/// Up to this length a value stands where it is used.
const INLINE_CHARS: usize = 72;
/// Past this length a value is not code but data, which `Values.bulk` reads.
const CODE_CHARS: usize = 3_000;

#[derive(Default)]
pub struct Values {
    owner: String,
    pub names: Names,
    pub members: Vec<Code>,
    /// While there is this list, each value goes into it and leaves a hole in the code.
    pub lifted: Option<Vec<Argument>>,
    /// The scenario that is being written. A method is named after it where its purpose alone is taken.
    pub origin: Origin,
    known: HashMap<Value, String>,
    /// The calls of the methods that take parameters, by what they return.
    known_shapes: HashMap<Code, Code>,
}

/// What fills a hole.
#[derive(Clone)]
pub struct Argument {
    /// The type of a parameter for it, and what that is named after.
    pub java_type: &'static str,
    pub label: String,
    pub value: Value,
    pub placement: Placement,
    pub origin: Origin,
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
        let (label, origin) = (label.to_owned(), Origin::default());
        Self { java_type, label, value: Value::Json(json), placement: Placement::Inline, origin }
    }

    /// A field or an item of this value.
    pub fn part(&self, field: Option<&String>, value: &Value) -> Self {
        let (label, origin) = (field.unwrap_or(&self.label).clone(), self.origin.clone());
        Self { java_type: "Object", placement: Placement::Short(label.clone()), label, value: value.clone(), origin }
    }
}

fn fields<'v, T: 'v>(fields: impl Iterator<Item = (&'v String, &'v T)>, code: impl Fn(&T) -> Code) -> Code {
    invoke(code!("`object`"), &Vec::from_iter(fields.map(|(name, value)| code!("{}, {}", string(name), code(value)))))
}

/// A lone `null` would be taken for the array of a method's arguments.
pub fn arguments(codes: Vec<Code>) -> Vec<Code> {
    if codes.len() == 1 && codes[0] == code!("null") { vec![code!("(Object) null")] } else { codes }
}

pub fn literal(json: &Json) -> Code {
    match json {
        Json::String(text) => code!("{}", string(text)),
        Json::Number(number) if number.as_str().parse::<i32>().is_err() => code!("`number`(\"{}\")", number.as_str()),
        Json::Array(items) => invoke(code!("`array`"), &arguments(items.iter().map(literal).collect())),
        Json::Object(object) => fields(object.iter(), literal),
        Json::Null | Json::Bool(_) | Json::Number(_) => code!("{}", json.to_string()),
    }
}

pub fn code(value: &Value) -> Code {
    let all = |values: &[Value]| arguments(values.iter().map(code).collect());
    let call = |callee, values: &[Value]| invoke(Code::imported(callee), &all(values));
    match value {
        Value::Absent => code!("`ABSENT`"),
        Value::Json(json) => literal(json),
        Value::Bytes(base64) => code!("`bytes`({})", string(base64)),
        Value::Text(parts) => call("text", parts),
        Value::Array(items) => call("array", items),
        Value::Object(object) => fields(object.iter().map(|(name, value)| (name, value)), code),
        Value::Name(name) => code!("`name`({})", string(name)),
        Value::Field(owner, path) => match &**owner {
            Value::Name(name) => code!("`name`({}, {})", string(name), string(path)),
            owner => call("fieldOf", &[owner.clone(), Value::string(path)]),
        },
        Value::Expression(expression) => code!("`expression`({})", string(&expression.source)),
        Value::MergePatch(both) => call("mergePatch", &both[..]),
        Value::Patch(both) => call("patch", &both[..]),
        Value::Call(function, values) => invoke(code!("`Functions`.{}", &function.name()[1..]), &all(values)),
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
        Value::Call(function, values) => tagged(function.name(), values),
    }
}

/// Whether these values are too much to be written as code.
pub fn is_bulk(wire: &str) -> bool {
    wire.len() > CODE_CHARS
}

impl Values {
    pub fn new(owner: String) -> Self {
        Self { owner, ..Self::default() }
    }

    /// The value itself if it is short, else a call of a method named after `purpose`.
    pub fn short(&mut self, value: &Value, purpose: &str) -> Code {
        self.labelled(value, purpose, purpose)
    }

    /// The same, with a name of its own for a parameter that takes the value's place.
    pub fn labelled(&mut self, value: &Value, purpose: &str, label: &str) -> Code {
        self.place(value, label, Placement::Short(purpose.to_owned()))
    }

    /// A call of a method of the data class, which the tests and the mock share.
    pub fn shared(&mut self, value: &Value, purpose: &str, label: &str) -> Code {
        self.place(value, label, Placement::Method(purpose.to_owned()))
    }

    fn place(&mut self, value: &Value, label: &str, placement: Placement) -> Code {
        let (label, value, origin) = (label.to_owned(), value.clone(), self.origin.clone());
        let argument = Argument { java_type: "Object", label, value, placement, origin };
        let Some(lifted) = &mut self.lifted else { return self.argument(&argument) };
        lifted.push(argument);
        Code::hole(lifted.len() - 1)
    }

    /// The code that would have stood in the argument's hole.
    pub fn argument(&mut self, Argument { value, placement, origin, .. }: &Argument) -> Code {
        let (Placement::Short(purpose) | Placement::Method(purpose)) = placement else { return code(value) };
        if matches!(value, Value::Name(_)) || !self.known.contains_key(value) {
            let data = wire(value).to_string();
            let code = if is_bulk(&data) { invoke(code!("`bulk`"), &text::chunks(&data)) } else { code(value) };
            if matches!(placement, Placement::Short(_)) && code.fits(INLINE_CHARS) {
                return code;
            }
            let name = self.names.claim_for(&text::camel_case(purpose, "value"), origin);
            self.members.push(block(code!("static Object {}()", name), code!("return {};", code)));
            self.known.insert(value.clone(), name);
        }
        code!("{}.{}()", self.owner, self.known[value])
    }

    /// Code with parameters in it, placed as the argument that it stands for.
    pub fn around(&mut self, code: &Code, parameters: &[String], argument: &Argument) -> Code {
        let purpose = match &argument.placement {
            Placement::Short(purpose) if !code.fits(INLINE_CHARS) => purpose,
            Placement::Method(purpose) => purpose,
            Placement::Inline | Placement::Short(_) => return code.clone(),
        };
        let call = self.known_shapes.entry(code.clone()).or_insert_with(|| {
            let name = self.names.claim_for(&text::camel_case(purpose, "value"), &argument.origin);
            let declarations: Vec<String> = parameters.iter().map(|name| format!("Object {name}")).collect();
            self.members.push(block(invoke(format!("static Object {name}"), &declarations), code!("return {};", code)));
            code!("{}.{}({})", self.owner, name, parameters.join(", "))
        });
        call.clone()
    }
}
