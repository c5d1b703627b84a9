//! A value once its Examples row, footnotes and files are filled in.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use crate::syntax::expression::{self, Query, Term, Token};
use crate::syntax::function::{Finding, Function};
use crate::syntax::path::Segment;

#[derive(Debug, Clone, PartialEq, Eq, Hash, Default)]
pub enum Value {
    /// An empty cell.
    #[default]
    Absent,
    Json(Json),
    /// A binary file, in Base64.
    Bytes(String),
    /// The parts as text, one after the other.
    Text(Vec<Value>),
    Object(Vec<(String, Value)>),
    Array(Vec<Value>),
    Name(String),
    /// The field at a path of another value.
    Field(Box<Value>, String),
    Expression(Expression),
    MergePatch(Box<[Value; 2]>),
    Patch(Box<[Value; 2]>),
    Call(Function, Vec<Value>),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Expression {
    pub source: String,
    pub term: Term,
}

/// A string as it is, and anything else as JSON.
pub fn text_of(json: &Json) -> String {
    json.as_str().map_or_else(|| json.to_string(), str::to_owned)
}

/// What tells ids apart: `7` in a table is the `7` of a URI, a wrapper is the value in it, and parts have no order.
pub fn key_of(id: &Json) -> String {
    match id.as_object() {
        Some(parts) if parts.len() == 1 => parts.values().map(key_of).collect(),
        Some(parts) => {
            let sorted: BTreeMap<&String, String> = parts.iter().map(|(name, part)| (name, key_of(part))).collect();
            serde_json::json!(sorted).to_string()
        }
        None => text_of(id),
    }
}

impl Expression {
    pub fn new(source: String) -> Self {
        let term = expression::parse(&expression::tokens(&source));
        Self { source, term }
    }

    /// The words that are neither a member nor a call: names, `$Models`, and SpEL's own keywords.
    pub fn roots(&self) -> Vec<&str> {
        let tokens = expression::tokens(&self.source);
        let is_root = |at: usize| {
            let is_member = at > 0 && matches!(tokens[at - 1], Token::Symbol('.' | '#' | '@'));
            let is_key = at > 0
                && matches!(tokens[at - 1], Token::Symbol('{' | ','))
                && tokens.get(at + 1) == Some(&Token::Symbol(':'));
            !is_member && !is_key && tokens.get(at + 1) != Some(&Token::Symbol('('))
        };
        let word = |at: usize| if let Token::Word(word) = tokens[at] { is_root(at).then_some(word) } else { None };
        (0..tokens.len()).filter_map(word).collect()
    }

    /// Whether it reads the documents of a model, as `$Orders.count()` does.
    pub(crate) fn reads_a_model(&self) -> bool {
        self.roots().iter().any(|root| root.strip_prefix('$').is_some_and(|name| name.starts_with(char::is_uppercase)))
    }

    /// Its roots, and the names that it writes as `#name`.
    pub fn names(&self) -> Vec<&str> {
        let tokens = expression::tokens(&self.source);
        let marked = tokens.windows(2).filter_map(|pair| match *pair {
            [Token::Symbol('#'), Token::Word(name)] if name != "this" && name != "root" => Some(name),
            _ => None,
        });
        self.roots().into_iter().chain(marked).collect()
    }

    /// The model's plural and the column of a `findBy…` that takes just this name.
    pub(crate) fn column_that_takes(&self, name: &str) -> Option<(&str, &str)> {
        self.term.all().into_iter().find_map(|term| match term {
            Term::FindBy(query)
                if query.finding == Finding::First && query.arguments == [Term::Name(name.to_owned())] =>
            {
                Some((query.plural.as_str(), query.columns.as_str()))
            }
            _ => None,
        })
    }

    /// The plural of the model whose `findOne` takes just this name.
    pub fn model_that_takes(&self, name: &str) -> Option<&str> {
        use Token::{Symbol, Word};
        expression::tokens(&self.source).windows(6).find_map(|window| match *window {
            [Word(model), Symbol('.'), Word("findOne" | "findById"), Symbol('('), Word(taken), Symbol(')')]
                if taken == name =>
            {
                model.strip_prefix('$')
            }
            _ => None,
        })
    }
}

impl Value {
    pub fn string(text: impl Into<String>) -> Self {
        Self::Json(Json::String(text.into()))
    }

    pub fn text(parts: Vec<Value>) -> Self {
        let mut merged: Vec<Value> = Vec::new();
        for part in parts {
            match (part, merged.last_mut()) {
                (Self::Absent, _) => {}
                (Self::Json(json), Some(Self::Json(Json::String(last)))) => last.push_str(&text_of(&json)),
                (Self::Json(json), _) => merged.push(Self::string(text_of(&json))),
                (other, _) => merged.push(other),
            }
        }
        match merged.as_slice() {
            [] => Self::string(""),
            [Self::Json(_)] => merged.remove(0),
            _ => Self::Text(merged),
        }
    }

    pub fn object(mut fields: Vec<(String, Value)>) -> Self {
        fields.retain(|(_, value)| *value != Self::Absent);
        if !fields.iter().all(|(_, value)| value.json().is_some()) {
            return Self::Object(fields);
        }
        Self::Json(fields.into_iter().filter_map(|(name, value)| Some((name, value.into_json()?))).collect())
    }

    pub fn array(mut items: Vec<Value>) -> Self {
        items.retain(|item| *item != Self::Absent);
        if !items.iter().all(|item| item.json().is_some()) {
            return Self::Array(items);
        }
        Self::Json(items.into_iter().filter_map(Self::into_json).collect())
    }

    /// The value, if it is the same in every test.
    pub fn json(&self) -> Option<&Json> {
        if let Self::Json(json) = self { Some(json) } else { None }
    }

    fn into_json(self) -> Option<Json> {
        if let Self::Json(json) = self { Some(json) } else { None }
    }

    /// The fields of an object that is written out.
    pub fn fields(&self) -> Option<Vec<(String, Value)>> {
        match self {
            Self::Object(fields) => Some(fields.clone()),
            Self::Json(Json::Object(fields)) => {
                Some(fields.iter().map(|(name, json)| (name.clone(), Self::Json(json.clone()))).collect())
            }
            _ => None,
        }
    }

    /// The field at a dotted path of an object that is written out, which is absent if the object lacks it.
    pub fn field(&self, path: &str) -> Option<Value> {
        let (first, rest) = path.split_once('.').map_or((path, None), |(first, rest)| (first, Some(rest)));
        let field = self.fields().filter(|_| !first.contains('['))?.into_iter().find(|(name, _)| name == first);
        match (field, rest) {
            (Some((_, value)), Some(rest)) => value.field(rest),
            (field, _) => Some(field.map_or(Self::Absent, |(_, value)| value)),
        }
    }

    /// What it writes out at one step of a path.
    pub(crate) fn at(&self, segment: &Segment) -> Value {
        let found = match (self, segment) {
            (Self::MergePatch(both), _) => both.iter().rev().map(|it| it.at(segment)).find(|it| *it != Self::Absent),
            (Self::Array(items), Segment::Index(at)) => items.get(*at).cloned(),
            (Self::Json(json), Segment::Index(at)) => json.get(at).cloned().map(Self::Json),
            (Self::Json(json), Segment::Key(key)) => json.get(key).cloned().map(Self::Json),
            (Self::Object(fields), Segment::Key(key)) => fields.iter().find(|it| it.0 == *key).map(|it| it.1.clone()),
            _ => None,
        };
        found.unwrap_or_default()
    }

    pub(crate) fn origin_mut(&mut self) -> &mut Value {
        match self {
            Self::MergePatch(arguments) | Self::Patch(arguments) => arguments[0].origin_mut(),
            _ => self,
        }
    }

    /// What the patches start from.
    pub fn origin(&self) -> &Value {
        match self {
            Self::MergePatch(arguments) | Self::Patch(arguments) => arguments[0].origin(),
            _ => self,
        }
    }

    /// The model's plural and the id, if the whole value is a `findOne`.
    pub fn look_up(&self) -> Option<(&str, &Term)> {
        match self {
            Self::Expression(Expression { term: Term::FindOne(model, id), .. }) => Some((model, id)),
            _ => None,
        }
    }

    /// The look-up, if the whole value is a `findBy…`.
    pub(crate) fn query(&self) -> Option<&Query> {
        match self {
            Self::Expression(Expression { term: Term::FindBy(query), .. }) if query.finding == Finding::First => {
                Some(query)
            }
            _ => None,
        }
    }

    /// The plural of the model, if the whole value looks one document up.
    pub(crate) fn found_in(&self) -> Option<&str> {
        self.look_up().map(|(plural, _)| plural).or(self.query().map(|query| query.plural.as_str()))
    }

    /// Whether the whole value is a call of this function.
    pub(crate) fn is_call_of(&self, function: Function) -> bool {
        matches!(self, Self::Call(called, _) | Self::Expression(Expression { term: Term::Call(called, _), .. }) if *called == function)
    }

    /// Whether it calls this function anywhere.
    pub(crate) fn calls(&self, function: Function) -> bool {
        let in_source = matches!(self, Self::Expression(it) if expression::tokens(&it.source).contains(&Token::Word(function.name())));
        self.is_call_of(function) || in_source || self.children().iter().any(|part| part.calls(function))
    }

    /// The dotted paths of the fields that a document, or a patch in it, sets to a call of this function.
    pub(crate) fn fields_set_by(&self, function: Function) -> Vec<String> {
        let below = |(name, value): &(String, Value)| match value.is_call_of(function) {
            true => vec![name.clone()],
            false => value.fields_set_by(function).iter().map(|rest| format!("{name}.{rest}")).collect(),
        };
        match self {
            Self::MergePatch(both) => both.iter().flat_map(|part| part.fields_set_by(function)).collect(),
            Self::Object(fields) => fields.iter().flat_map(below).collect(),
            _ => Vec::new(),
        }
    }

    pub(crate) fn children(&self) -> Vec<&Value> {
        match self {
            Self::Text(items) | Self::Array(items) | Self::Call(_, items) => items.iter().collect(),
            Self::Object(fields) => fields.iter().map(|(_, value)| value).collect(),
            Self::Field(owner, _) => vec![owner],
            Self::MergePatch(arguments) | Self::Patch(arguments) => arguments.iter().collect(),
            Self::Absent | Self::Json(_) | Self::Bytes(_) | Self::Name(_) | Self::Expression(_) => Vec::new(),
        }
    }

    pub fn expressions(&self) -> Vec<&Expression> {
        match self {
            Self::Expression(expression) => vec![expression],
            _ => self.children().into_iter().flat_map(Self::expressions).collect(),
        }
    }

    /// The names that it may read.
    pub fn names(&self) -> Vec<&str> {
        match self {
            Self::Name(name) => vec![name],
            Self::Expression(expression) => expression.names(),
            _ => self.children().into_iter().flat_map(Self::names).collect(),
        }
    }

    pub fn for_each_expression(&mut self, change: &mut impl FnMut(&mut Expression)) {
        match self {
            Self::Expression(expression) => change(expression),
            Self::Text(items) | Self::Array(items) | Self::Call(_, items) => {
                items.iter_mut().for_each(|v| v.for_each_expression(change))
            }
            Self::Object(fields) => fields.iter_mut().for_each(|(_, value)| value.for_each_expression(change)),
            Self::Field(owner, _) => owner.for_each_expression(change),
            Self::MergePatch(both) | Self::Patch(both) => both.iter_mut().for_each(|v| v.for_each_expression(change)),
            Self::Absent | Self::Json(_) | Self::Bytes(_) | Self::Name(_) => {}
        }
    }
}
