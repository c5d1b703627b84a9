//! A schema with its references followed and its `allOf` joined. Its parts are read only when asked for, so a cycle
//! does no harm.

use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::{Number, Value as Json};

use super::document::Spec;
use super::pattern::TextPattern;
use super::tree::Node;
use crate::diagnostic::Position;
use crate::limits;

const MOST_PARTS: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Object,
    List,
    Text,
    Integer,
    Number,
    Boolean,
    Any,
}

#[derive(Clone)]
pub struct Schema<'s> {
    pub spec: &'s Spec,
    /// All of these hold. Of two that have one keyword, the earlier counts.
    parts: Vec<&'s Node>,
    /// Whether it is only the first of several alternatives, so that a value which breaks it may still be valid.
    pub is_one_of_several: bool,
    has_a_null_alternative: bool,
}

pub struct Property<'s> {
    pub name: &'s str,
    pub schema: Schema<'s>,
    pub is_required: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Request,
    Response,
}

pub struct Bound {
    pub number: Number,
    pub is_exclusive: bool,
}

impl<'s> Schema<'s> {
    pub fn of(spec: &'s Spec, nodes: impl IntoIterator<Item = &'s Node>) -> Self {
        let mut schema = Self { spec, parts: Vec::new(), is_one_of_several: false, has_a_null_alternative: false };
        nodes.into_iter().for_each(|node| schema.add(node));
        schema
    }

    fn add(&mut self, node: &'s Node) {
        if self.parts.len() >= MOST_PARTS || self.parts.iter().any(|part| std::ptr::eq(*part, node)) {
            return;
        }
        self.parts.push(node);
        self.spec.target(node).into_iter().chain(node.items_of("allOf")).take(MOST_PARTS).for_each(|it| self.add(it));
        for keyword in ["oneOf", "anyOf"] {
            let is_null = |it: &&Node| it.get("type").is_some_and(is_the_null_type);
            let (nulls, others): (Vec<_>, Vec<_>) = node.items_of(keyword).iter().take(MOST_PARTS).partition(is_null);
            self.has_a_null_alternative |= !nulls.is_empty();
            self.is_one_of_several |= others.len() > 1;
            others.into_iter().take(1).for_each(|first| self.add(first));
        }
        self.is_one_of_several |= node.items_of("type").iter().filter(|it| !is_the_null_type(it)).count() > 1;
    }

    pub fn get(&self, keyword: &str) -> Option<&'s Node> {
        self.parts.iter().find_map(|part| part.get(keyword))
    }

    pub fn position(&self) -> Position {
        self.parts.first().map_or(self.spec.root.position, |part| part.position)
    }

    pub fn remark(&self, message: String, hint: &str) {
        self.spec.remark(self.position(), message, hint);
    }

    /// The places of its lists of properties, by which two uses of one definition are known.
    pub fn identity(&self) -> Vec<Position> {
        self.parts.iter().filter_map(|part| Some(part.get("properties")?.position)).collect()
    }

    pub fn format(&self) -> &'s str {
        self.get("format").and_then(Node::text).unwrap_or_default()
    }

    pub fn kind(&self) -> Kind {
        let mut names = self.get("type").into_iter().flat_map(|it| it.items().iter().chain([it]));
        match names.find(|name| !is_the_null_type(name)).and_then(Node::text) {
            Some("object") => Kind::Object,
            Some("array") => Kind::List,
            Some("string") => Kind::Text,
            Some("integer") => Kind::Integer,
            Some("number") => Kind::Number,
            Some("boolean") => Kind::Boolean,
            _ if self.get("properties").or(self.get("additionalProperties")).is_some() => Kind::Object,
            _ if self.get("items").is_some() => Kind::List,
            _ => Kind::Any,
        }
    }

    pub fn is_nullable(&self) -> bool {
        self.has_a_null_alternative
            || self.get("nullable").is_some_and(Node::is_true)
            || self.get("type").is_some_and(|types| types.items().iter().any(is_the_null_type))
    }

    pub fn is_a_file(&self) -> bool {
        self.format() == "binary"
            || self.get("contentMediaType").is_some() && self.get("contentEncoding").is_none()
            || self.kind() == Kind::List && self.items().format() == "binary"
    }

    pub fn items(&self) -> Self {
        Self::of(self.spec, self.parts.iter().filter_map(|part| part.get("items")))
    }

    /// Those that travel in this direction. A schema that builds on another has the other's first.
    pub fn properties(&self, direction: Direction) -> Vec<Property<'s>> {
        const MOST: usize = limits::SCHEMA_PROPERTIES;
        let mut nodes: IndexMap<&str, Vec<&Node>> = IndexMap::new();
        let (builders, bases): (Vec<&Node>, Vec<&Node>) = self.parts.iter().partition(|it| it.get("allOf").is_some());
        for (name, node) in bases.iter().chain(&builders).flat_map(|part| part.entries_of("properties").take(MOST + 1))
        {
            nodes.entry(name).or_default().insert(0, node);
        }
        if nodes.len() > MOST {
            let message = format!("only the first {MOST} properties of a schema are read");
            self.remark(message, "add the others that matter");
        }
        let required = self.parts.iter().flat_map(|part| part.items_of("required").iter().take(MOST));
        let required = Vec::from_iter(required.filter_map(Node::text));
        let hidden = if direction == Direction::Request { "readOnly" } else { "writeOnly" };
        let properties = nodes.into_iter().take(MOST).map(|(name, nodes)| Property {
            name,
            schema: Self::of(self.spec, nodes),
            is_required: required.contains(&name),
        });
        properties.filter(|it| !it.schema.get(hidden).is_some_and(Node::is_true)).collect()
    }

    /// What `enum` or `const` allows, but for null. It has one more than a table takes, if there are that many.
    pub fn values(&self) -> Vec<Json> {
        let listed = self.get("const").map(std::slice::from_ref).or_else(|| self.get("enum").map(Node::items));
        let values = listed.unwrap_or_default().iter().take(limits::CASE_STEPS + 2).filter_map(Node::example);
        values.filter(|value| !value.is_null()).map(|value| self.coerced(value)).collect()
    }

    pub fn examples(&self) -> Vec<Json> {
        let of = |part: &&'s Node| part.get("example").into_iter().chain(part.items_of("examples").iter().take(3));
        self.parts.iter().flat_map(of).chain(self.get("default")).filter_map(Node::example).collect()
    }

    /// YAML makes a number of a postcode that has no quotes.
    pub fn coerced(&self, value: Json) -> Json {
        match value {
            Json::Number(_) | Json::Bool(_) if self.kind() == Kind::Text => value.to_string().into(),
            Json::Number(_) | Json::String(_) if self.kind() == Kind::Integer => {
                Node::scalar(self.position(), value.clone()).number().map_or(value, Json::Number)
            }
            value => value,
        }
    }

    pub fn pattern(&self) -> Option<Rc<TextPattern>> {
        self.spec.pattern(self.get("pattern")?)
    }

    /// The least and the most characters of a text, or items of a list.
    pub fn lengths(&self) -> (usize, usize) {
        let [least, most] =
            if self.kind() == Kind::List { ["minItems", "maxItems"] } else { ["minLength", "maxLength"] };
        let all =
            |keyword| self.parts.iter().filter_map(move |it| it.get(keyword)?.number()?.as_u64()?.try_into().ok());
        (all(least).max().unwrap_or(0), all(most).min().unwrap_or(usize::MAX))
    }

    /// The lower and the upper bound of a number. 3.0 has a flag for an exclusive one, and 3.1 a number.
    pub fn bounds(&self) -> [Option<Bound>; 2] {
        let number = |keyword| self.get(keyword)?.number();
        [("minimum", "exclusiveMinimum"), ("maximum", "exclusiveMaximum")].map(|(inclusive, exclusive)| {
            let is_exclusive = number(exclusive).is_some() || self.get(exclusive).is_some_and(Node::is_true);
            Some(Bound { number: number(exclusive).or_else(|| number(inclusive))?, is_exclusive })
        })
    }

    /// Whether a value has the type and keeps the rules, apart from those for what is inside it.
    pub fn admits(&self, value: &Json) -> bool {
        let is_long_enough = |length: usize| {
            let (least, most) = self.lengths();
            (least..=most).contains(&length)
        };
        let fits = match (value, self.kind()) {
            (Json::String(text), Kind::Text | Kind::Any) => {
                is_long_enough(text.encode_utf16().count()) && self.pattern().is_none_or(|it| it.admits(text))
            }
            (Json::Number(number), Kind::Integer) => number.is_i64() && self.is_within_bounds(number),
            (Json::Number(number), Kind::Number | Kind::Any) => self.is_within_bounds(number),
            (Json::Array(items), Kind::List | Kind::Any) => is_long_enough(items.len()),
            (Json::Bool(_), Kind::Boolean | Kind::Any) | (Json::Object(_), Kind::Object | Kind::Any) => true,
            _ => false,
        };
        let values = self.values();
        fits && (values.is_empty() || values.contains(value))
    }

    pub fn step(&self) -> Option<f64> {
        self.get("multipleOf")?.number()?.as_f64().filter(|step| *step > 0.0)
    }

    fn is_within_bounds(&self, number: &Number) -> bool {
        let Some(value) = number.as_f64() else { return false };
        let keeps = |bound: Option<Bound>, side: f64| {
            let Some((limit, bound)) = bound.and_then(|it| Some((it.number.as_f64()?, it))) else { return true };
            (value - limit) * side > 0.0 || value == limit && !bound.is_exclusive
        };
        let [least, most] = self.bounds();
        let is_a_multiple = |step: f64| (value / step - (value / step).round()).abs() < 1e-9;
        keeps(least, 1.0) && keeps(most, -1.0) && self.step().is_none_or(is_a_multiple)
    }
}

fn is_the_null_type(name: &Node) -> bool {
    name.plain().is_some_and(|name| name.is_null() || name == "null")
}
