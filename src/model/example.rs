//! What a case's values are for its own example, as far as that is written out.

use serde_json::Value as Json;

use super::case::{Case, Effect};
use super::feature::Model;
use super::value::{Value, key_of};
use crate::limits;
use crate::syntax::expression::Term;
use crate::syntax::phrase::PartKind;

/// Whether an id is what a form sends for a document that has none yet.
pub fn is_blank_id(id: &Json) -> bool {
    id.is_null() || ["", "0", "-1"].contains(&key_of(id).as_str())
}

impl Case {
    /// The body or the form that it sends.
    pub fn example_body(&self) -> Value {
        let fields = self.request.parts.iter().filter(|part| part.kind == PartKind::FormField);
        let mut fields: Vec<(String, Value)> = fields.map(|part| (part.name.clone(), part.value.clone())).collect();
        let body = self.request.body.as_ref().map_or(Value::Absent, |body| body.value.clone());
        if fields.is_empty() {
            return body;
        }
        fields.extend(body.fields().into_iter().flatten());
        Value::object(fields)
    }

    /// The value with the body and the bindings in place of their names.
    pub fn in_example(&self, value: &Value) -> Value {
        self.resolved(value, 0)
    }

    fn resolved(&self, value: &Value, depth: usize) -> Value {
        let next = match value {
            _ if depth > limits::NESTING => None,
            Value::Name(name) if self.request.is_its_body(name) => Some(self.example_body()),
            Value::Name(name) => self.bindings.iter().find(|binding| binding.name == *name).map(|b| b.value.clone()),
            Value::Field(owner, path) => self.resolved(owner, depth + 1).field(path),
            Value::Expression(expression) => as_value(&expression.term),
            _ => None,
        };
        next.map_or_else(|| value.clone(), |next| self.resolved(&next, depth + 1))
    }

    /// Whether the document that an effect stores has an id of its own in the example. Only then does the mock leave
    /// the id of a new document to the client.
    pub fn states_the_id(&self, effect: &Effect, model: &Model) -> bool {
        let is_a_change = self.in_example(effect.document.origin()).found_in() == Some(&model.plural);
        let usual = ["id", "_id"].into_iter().filter(|_| !model.is_flat);
        !is_a_change && usual.chain([model.id_field.as_str()]).any(|name| self.may_have(&effect.document, name, 0))
    }

    fn may_have(&self, document: &Value, name: &str, depth: usize) -> bool {
        match self.in_example(document) {
            Value::MergePatch(both) if depth < 4 => both.iter().any(|part| self.may_have(part, name, depth + 1)),
            Value::Array(items) if depth < 4 => items.iter().any(|item| self.may_have(item, name, depth + 1)),
            Value::Json(Json::Array(items)) => {
                items.iter().any(|item| item.get(name).is_some_and(|id| !is_blank_id(id)))
            }
            Value::Absent => false,
            document => document.field(name).is_none_or(|id| match self.in_example(&id) {
                Value::Absent => false,
                id => !id.json().is_some_and(is_blank_id),
            }),
        }
    }
}

fn as_value(term: &Term) -> Option<Value> {
    match term {
        Term::Name(name) => Some(Value::Name(name.clone())),
        Term::Field(owner, field) => Some(Value::Field(Box::new(as_value(owner)?), field.clone())),
        _ => None,
    }
}

pub fn is_uuid(id: &Json) -> bool {
    id.as_str().is_some_and(|text| text.len() == 36 && text.matches('-').count() == 4)
}
