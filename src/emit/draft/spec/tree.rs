//! A JSON or YAML document, with the place of each value.

use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::{Number, Value as Json};

use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;
use crate::model::text_of;
use crate::syntax::template;

/// So many characters count as one value.
const CHARS_PER_VALUE: usize = 32;

#[derive(Debug, Clone)]
pub struct Node {
    pub position: Position,
    pub content: Content,
    /// The values in it, with every alias expanded.
    weight: usize,
    height: usize,
}

/// An alias shares its anchor's content.
#[derive(Debug, Clone)]
pub enum Content {
    Scalar(Rc<Json>),
    List(Rc<Vec<Node>>),
    Map(Rc<IndexMap<String, Node>>),
}

impl Node {
    pub fn scalar(position: Position, json: Json) -> Self {
        let weight = 1 + json.as_str().map_or(0, str::len) / CHARS_PER_VALUE;
        Self { position, content: Content::Scalar(Rc::new(json)), weight, height: 0 }
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        if let Content::Map(map) = &self.content { map.get(key) } else { None }
    }

    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &Node)> {
        let map = if let Content::Map(map) = &self.content { Some(map) } else { None };
        map.into_iter().flat_map(|map| map.iter()).map(|(key, node)| (key.as_str(), node))
    }

    pub fn entries_of(&self, key: &str) -> impl Iterator<Item = (&str, &Node)> + use<'_> {
        self.get(key).into_iter().flat_map(Node::entries)
    }

    pub fn items(&self) -> &[Node] {
        if let Content::List(items) = &self.content { items } else { &[] }
    }

    pub fn items_of(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    pub fn plain(&self) -> Option<&Json> {
        if let Content::Scalar(json) = &self.content { Some(json) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        self.plain()?.as_str()
    }

    pub fn text_of(&self, key: &str) -> Option<&str> {
        self.get(key)?.text()
    }

    /// People also write a number in quotes, and programs a whole one as `3.0`.
    pub fn number(&self) -> Option<Number> {
        let text = text_of(self.plain()?);
        template::scalar(text.strip_suffix(".0").unwrap_or(&text))?.as_number().cloned()
    }

    pub fn is_true(&self) -> bool {
        self.plain() == Some(&Json::Bool(true))
    }

    /// Nothing if it is too large to stand in a feature.
    pub fn example(&self) -> Option<Json> {
        (self.weight <= limits::EXAMPLE_VALUES && self.height < limits::NESTING / 2).then(|| self.json())
    }

    fn json(&self) -> Json {
        match &self.content {
            Content::Scalar(json) => (**json).clone(),
            Content::List(items) => items.iter().map(Node::json).collect(),
            Content::Map(map) => Json::Object(map.iter().map(|(key, node)| (key.clone(), node.json())).collect()),
        }
    }
}

/// Builds the tree from what either reader finds, within the limits.
#[derive(Default)]
pub struct Builder {
    open: Vec<Open>,
    weight: usize,
    pub root: Option<Node>,
}

struct Open {
    position: Position,
    is_map: bool,
    /// In a map, keys and values take turns.
    children: Vec<Node>,
}

impl Builder {
    pub fn open(&mut self, position: Position, is_map: bool) -> Result<(), Diagnostic> {
        self.open.push(Open { position, is_map, children: Vec::new() });
        self.check_depth(position, 0)
    }

    pub fn wants_a_key(&self) -> bool {
        self.open.last().is_some_and(|open| open.is_map && open.children.len().is_multiple_of(2))
    }

    pub fn add(&mut self, node: Node) -> Result<(), Diagnostic> {
        self.weight += node.weight;
        if self.weight > limits::SPECIFICATION_VALUES {
            let message = format!(
                "this specification has more than {} values, with its aliases expanded",
                limits::SPECIFICATION_VALUES
            );
            return Err(Diagnostic::error(node.position, message, "split it, or use `$ref` in place of aliases"));
        }
        self.check_depth(node.position, node.height)?;
        match self.open.last_mut() {
            Some(open) => open.children.push(node),
            None => self.root = Some(node),
        }
        Ok(())
    }

    /// Gives the list or the map that it closes.
    pub fn close(&mut self) -> Result<Option<Node>, Diagnostic> {
        let Some(Open { position, is_map, children }) = self.open.pop() else { return Ok(None) };
        let inside: usize = children.iter().map(|child| child.weight).sum();
        let height = 1 + children.iter().map(|child| child.height).max().unwrap_or(0);
        let content = if is_map { Content::Map(Rc::new(map(&children)?)) } else { Content::List(Rc::new(children)) };
        let node = Node { position, content, weight: inside + 1, height };
        self.weight -= inside;
        self.add(node.clone())?;
        Ok(Some(node))
    }

    fn check_depth(&self, position: Position, below: usize) -> Result<(), Diagnostic> {
        if self.open.len() + below <= limits::SPECIFICATION_NESTING {
            return Ok(());
        }
        let message = format!("this specification nests more than {} levels deep", limits::SPECIFICATION_NESTING);
        Err(Diagnostic::error(position, message, "move inner schemas to `components`, and name them with `$ref`"))
    }
}

fn map(children: &[Node]) -> Result<IndexMap<String, Node>, Diagnostic> {
    let (mut map, mut merged) = (IndexMap::<String, Node>::new(), Vec::new());
    for [key, value] in children.as_chunks().0 {
        let Some(name) = key.text() else {
            let hint = "put it in quotes if it starts with `{` or `[`";
            return Err(Diagnostic::error(key.position, "this key is not a text", hint));
        };
        if name == "<<" && value.plain().is_none() {
            merged.extend(value.items().iter().chain([value]).flat_map(Node::entries));
        } else if map.insert(name.to_owned(), value.clone()).is_some() {
            let message = format!("the key `{}` is here twice", brief(name));
            return Err(Diagnostic::error(key.position, message, "join the two, or check the indentation"));
        }
    }
    for (name, value) in merged {
        map.entry(name.to_owned()).or_insert_with(|| value.clone());
    }
    Ok(map)
}
