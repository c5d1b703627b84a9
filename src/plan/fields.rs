//! The fields of an example's body or form, each with its type and its rule.

use super::datum::Datum;
use crate::model::{FieldRule, Value, is_date};
use crate::syntax::function::folded;
use crate::syntax::path::{self, Segment};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Type {
    Text,
    Number,
    Date,
    Boolean,
    List,
    Object,
    Unknown,
}

#[derive(Debug, Clone)]
pub struct Field<'a> {
    /// In a list it goes through one item.
    pub path: Vec<Segment>,
    pub kind: Type,
    /// Unknown if the example lacks the field, or if only a test can evaluate it.
    pub value: Datum,
    /// Absent if the example does not write it out.
    pub written: Value,
    pub rule: Option<&'a FieldRule>,
    pub is_sent: bool,
}

impl Field<'_> {
    pub fn name(&self) -> String {
        match self.path.as_slice() {
            [] => "body".to_owned(),
            [Segment::Key(key)] => key.clone(),
            path => path::render(path),
        }
    }

    /// `a title`, `an email`
    pub fn with_article(&self) -> String {
        let name = self.name();
        let is_a_vowel = name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']);
        format!("{} {name}", if is_a_vowel { "an" } else { "a" })
    }

    /// The last name on its path.
    pub fn key(&self) -> &str {
        self.path.iter().rev().find_map(Segment::key).map_or("", String::as_str)
    }
}

fn type_of(value: &Datum, written: &Value) -> Type {
    match (value, written) {
        (Datum::String(text), _) if is_date(text) => Type::Date,
        (Datum::Unknown, _) if written.is_a_date() => Type::Date,
        (Datum::String(_), _) | (Datum::Unknown, Value::Text(_)) => Type::Text,
        (Datum::Number(_), _) => Type::Number,
        (Datum::Bool(_), _) => Type::Boolean,
        (Datum::Array(_), _) => Type::List,
        (Datum::Object(..), _) => Type::Object,

        (Datum::Unknown | Datum::Null, _) => Type::Unknown,
    }
}

/// Those that the example writes out. The rest are a stored document's, which an application need not read.
pub fn of_example<'a>(body: &Datum, written: &Value) -> Vec<Field<'a>> {
    let mut fields = Vec::new();
    add_below(&[], body, written, &mut fields);
    fields
}

fn add_below(path: &[Segment], value: &Datum, written: &Value, fields: &mut Vec<Field>) {
    let named = value.fields().map(|(key, value)| (Segment::Key(key.clone()), value));
    let first = value.as_array().and_then(|items| items.first()).map(|item| (Segment::Index(0), item));
    for (segment, value) in named.chain(first).filter(|(_, value)| !value.is_null()) {
        let written = written.at(&segment);
        if written != Value::Absent {
            let (path, kind) = ([path, &[segment]].concat(), type_of(value, &written));
            let (own, copy) = (value.clone(), written.clone());
            fields.push(Field { path: path.clone(), kind, value: own, written: copy, rule: None, is_sent: true });
            add_below(&path, value, &written, fields);
        }
    }
}

/// The field that a rule is about. Nothing if the example lacks the object or the list that would hold it.
/// `documents` may show the type of a field that the example lacks.
pub fn of_rule<'a, 'd>(
    rule: &'a FieldRule,
    (body, written): (&Datum, &Value),
    documents: impl Iterator<Item = &'d Datum>,
) -> Option<Field<'a>> {
    let (mut path, mut value, mut written) = (Vec::new(), Some(body), written.clone());
    for segment in rule.path_in(body) {
        let crosses_a_list = value?.as_array().is_some() && matches!(segment, Segment::Key(_));
        let segment = if segment == Segment::Every { Segment::Index(0) } else { segment };
        for step in crosses_a_list.then_some(Segment::Index(0)).into_iter().chain([segment]) {
            value = match &step {
                Segment::Key(key) => Some(value?).filter(|owner| owner.is_object())?.get(key),
                Segment::Index(at) => Some(value?.as_array()?.get(*at)?),
                Segment::Every => None,
            };
            written = written.at(&step);
            path.push(step);
        }
    }
    let value = value.filter(|value| !value.is_null());
    let kind = value.map_or(Type::Unknown, |value| type_of(value, &written));
    let (is_sent, value) = (value.is_some(), value.cloned().unwrap_or(Datum::Unknown));
    let mut field = Field { path, kind, value, written, rule: Some(rule), is_sent };
    if kind == Type::Unknown {
        let key = folded(field.key());
        let mut stored = documents.flat_map(Datum::fields).filter(|(name, it)| folded(name) == key && !it.is_null());
        field.kind = match (rule.values.first(), rule.min.iter().chain(&rule.max).any(Value::is_a_date)) {
            (_, true) => Type::Date,
            (Some(first), _) => type_of(&first.into(), &Value::Absent),
            _ if rule.pattern.is_some() => Type::Text,
            _ => stored.next().map_or(Type::Unknown, |(_, value)| type_of(value, &Value::Absent)),
        };
    }
    Some(field)
}
