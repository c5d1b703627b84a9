//! Finds the documents in a body, which may stand inside a wrapper.

use super::spec::{Content, Direction, Kind, Property, Schema};
use crate::check::singular;
use crate::syntax::function::folded;

const WRAPPERS: [&str; 9] = ["data", "result", "item", "content", "payload", "value", "record", "embedded", "element"];

pub struct Shape<'s> {
    /// The fields that lead to the document or the list.
    pub way: Vec<&'s str>,
    /// Of one document.
    pub schema: Schema<'s>,
}

fn has_fields(schema: &Schema) -> bool {
    schema.kind() == Kind::Object && !schema.identity().is_empty()
}

/// `noun` is what the path calls such documents.
fn is_a_wrapper(property: &Property, noun: &str) -> bool {
    let name = singular(&folded(property.name));
    WRAPPERS.contains(&name.as_str()) || name == singular(&folded(noun))
}

fn has_an_id(properties: &[Property]) -> bool {
    properties.iter().any(|it| folded(it.name) == "id")
}

pub fn document<'s>(content: Option<&Content<'s>>, direction: Direction, noun: &str) -> Option<Shape<'s>> {
    let schema = &content.filter(|it| it.is_json() && has_fields(&it.schema))?.schema;
    let properties = schema.properties(direction);
    let most = if direction == Direction::Request { 1 } else { 5 };
    let may_wrap = !has_an_id(&properties) && properties.len() <= most;
    Some(match properties.into_iter().find(|it| may_wrap && is_a_wrapper(it, noun) && has_fields(&it.schema)) {
        Some(inner) => Shape { way: vec![inner.name], schema: inner.schema },
        None => Shape { way: Vec::new(), schema: schema.clone() },
    })
}

pub fn list<'s>(content: Option<&Content<'s>>, noun: &str) -> Option<Shape<'s>> {
    list_in(&content.filter(|it| it.is_json())?.schema, noun, 2)
}

fn list_in<'s>(schema: &Schema<'s>, noun: &str, depth: usize) -> Option<Shape<'s>> {
    if schema.kind() == Kind::List {
        return Some(Shape { way: Vec::new(), schema: schema.items() }).filter(|it| has_fields(&it.schema));
    }
    let properties = Some(schema.properties(Direction::Response)).filter(|it| depth > 0 && !has_an_id(it))?;
    let inside = |property: &Property<'s>| {
        let inner = list_in(&property.schema, noun, depth - 1)?;
        Some(Shape { way: [vec![property.name], inner.way].concat(), ..inner })
    };
    let lists = Vec::from_iter(properties.iter().filter(|it| it.schema.kind() == Kind::List));
    let named = properties.iter().filter(|it| is_a_wrapper(it, noun));
    named.chain(lists.first().copied().filter(|_| lists.len() == 1)).find_map(inside)
}

/// Whether most of the fields of one schema are also the other's.
pub fn is_like(one: &Schema, direction: Direction, other: &Schema) -> bool {
    let (own, others) = (one.properties(direction), other.properties(Direction::Response));
    let shared = own.iter().filter(|it| others.iter().any(|other| other.name == it.name)).count();
    match direction {
        Direction::Request => shared > 0,
        Direction::Response => shared * 4 >= own.len().max(1) * 3,
    }
}
