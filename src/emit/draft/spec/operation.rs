//! The operations of a specification.

use percent_encoding::percent_decode_str;
use serde_json::Value as Json;

use super::document::Spec;
use super::schema::{Kind, Schema};
use super::tree::Node;
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;
use crate::model::{Path, PathPiece, STANDARD_METHODS, text_of};

const OTHER_KEYS: [&str; 5] = ["summary", "description", "servers", "parameters", "$ref"];
const MOST_SEGMENTS: usize = 32;

pub struct Operation<'s> {
    pub node: &'s Node,
    pub method: String,
    /// With the server's base path.
    pub path: Path,
    /// How many of its segments are that base path.
    pub base: usize,
    pub parameters: Vec<Parameter<'s>>,
    pub body: Option<Content<'s>>,
    /// That of the response which its case describes.
    pub status: u16,
    pub response: Option<&'s Node>,
    pub answer: Option<Content<'s>>,
    pub other_statuses: Vec<u16>,
    pub remarks: Vec<Diagnostic>,
}

pub struct Parameter<'s> {
    pub name: &'s str,
    /// `path`, `query`, `header` or `cookie`.
    pub place: &'s str,
    pub node: &'s Node,
    pub content: Content<'s>,
}

pub struct Content<'s> {
    /// In lower case, without parameters.
    pub media_type: String,
    pub schema: Schema<'s>,
    pub example: Option<Json>,
}

impl<'s> Content<'s> {
    fn new(spec: &'s Spec, media_type: &str, node: &'s Node) -> Self {
        let named = || spec.resolve(node.entries_of("examples").next()?.1)?.get("value");
        let example = node.get("example").or_else(named).and_then(|written| {
            let example = written.example();
            if example.is_none() {
                spec.remark(written.position, "an example is too large, so one is made up", "put it in a `$file`");
            }
            example
        });
        let media_type = media_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
        let mut content = Self { media_type, schema: Schema::of(spec, node.get("schema")), example };
        if content.is_json() && content.schema.kind() != Kind::Text {
            let quoted = content.example.as_ref().and_then(|it| serde_json::from_str::<Json>(it.as_str()?).ok());
            content.example = quoted.filter(|it| it.is_object() || it.is_array()).or(content.example);
        }
        content
    }

    /// The media type that a feature describes best.
    fn best(spec: &'s Spec, owner: &'s Node) -> Option<Self> {
        let rank = |name: &str| {
            ["application/json", "merge-patch", "json", "*/*", "form", ""].iter().position(|it| name.contains(it))
        };
        let (media_type, node) = owner.entries_of("content").min_by_key(|(name, _)| rank(name))?;
        Some(Self::new(spec, media_type, node))
    }

    pub fn is_json(&self) -> bool {
        self.media_type.ends_with("/json")
            || self.media_type.ends_with("+json")
            || self.media_type == "*/*" && self.schema.kind() != Kind::Text
    }
}

impl Operation<'_> {
    pub fn position(&self) -> Position {
        self.node.position
    }

    /// Such as `GET /orders/{id}`.
    pub fn route(&self) -> String {
        format!("{} {}", self.method, self.path.template())
    }
}

pub fn operations(spec: &Spec) -> Result<Vec<Operation<'_>>, Diagnostic> {
    let (mut operations, mut remarks) = (Vec::new(), Vec::new());
    for (written, node) in spec.root.entries_of("paths").filter(|(path, _)| !path.starts_with("x-")) {
        let Some(item) = spec.resolve(node) else { continue };
        let Some(path) = path(written).filter(|_| item.is_map()) else {
            let message = format!("`{}` is no path with operations, and is left out", brief(written));
            spec.remark(node.position, message, "write a path such as `/orders/{id}`, with its methods under it");
            continue;
        };
        for (key, node) in item.entries().filter(|(key, _)| !OTHER_KEYS.contains(key) && !key.starts_with("x-")) {
            if !STANDARD_METHODS.contains(&key.to_ascii_uppercase().as_str()) || !node.is_map() {
                let message = format!("`{}` of `{}` is no operation, and is left out", brief(key), brief(written));
                spec.remark(node.position, message, "write a method such as `get`, with its `responses` under it");
            } else if operations.len() == limits::SPECIFICATION_OPERATIONS {
                let message = format!("this specification has more than {} operations", operations.len());
                return Err(Diagnostic::error(node.position, message, "split it"));
            } else {
                remarks.extend(spec.take_remarks());
                operations.push(operation(spec, (key, &path), item, node));
            }
        }
    }
    remarks.into_iter().for_each(|it| spec.remark(it.position, it.message, &it.hint));
    Ok(operations)
}

fn operation<'s>(spec: &'s Spec, (method, path): (&str, &Path), item: &'s Node, node: &'s Node) -> Operation<'s> {
    let mut parameters: Vec<Parameter> = Vec::new();
    let written = node.items_of("parameters").iter().chain(item.items_of("parameters"));
    if let Some(surplus) = written.clone().nth(limits::SCHEMA_PROPERTIES) {
        let message = format!("only the first {} parameters are read", limits::SCHEMA_PROPERTIES);
        spec.remark(surplus.position, message, "add the others that matter");
    }
    for node in written.take(limits::SCHEMA_PROPERTIES).filter_map(|it| spec.resolve(it)) {
        let Some((name, place)) = node.text_of("name").zip(node.text_of("in")) else {
            spec.remark(node.position, "a parameter lacks its `name` or its `in`, and is left out", "give it both");
            continue;
        };
        if !parameters.iter().any(|it| (it.name, it.place) == (name, place)) {
            let content = Content::best(spec, node).unwrap_or_else(|| Content::new(spec, "", node));
            parameters.push(Parameter { name, place, node, content });
        }
    }
    let mut responses = Vec::from_iter(node.entries_of("responses").filter_map(|(key, it)| Some((status(key)?, it))));
    responses.sort_by_key(|(status, _)| *status);
    if responses.first().is_none_or(|(status, _)| *status >= 400) {
        let usual = node.get("responses").and_then(|it| it.get("default"));
        responses.splice(0..0, usual.map(|usual| (200, usual)));
    }
    // One that takes nothing may be there only to fail. Any other just leaves its success unsaid.
    let takes_something = node.get("requestBody").is_some() || path.variables().next().is_some();
    let success = responses.first().copied().filter(|(status, _)| *status < 400 || !takes_something);
    if success.is_none() {
        spec.remark(node.position, "no response is a success, so 200 is assumed", "add the successful response");
    }
    let response = success.and_then(|(_, response)| spec.resolve(response));
    let server = [node, item, &spec.root].into_iter().find_map(|it| it.items_of("servers").first());
    let base = server.and_then(base_path).unwrap_or_default().0;
    Operation {
        node,
        method: method.to_ascii_uppercase(),
        base: base.len(),
        path: Path([base, path.0.clone()].concat()),
        parameters,
        body: node.get("requestBody").and_then(|body| Content::best(spec, spec.resolve(body)?)),
        status: success.map_or(200, |(status, _)| status),
        response,
        answer: response.and_then(|response| Content::best(spec, response)),
        other_statuses: responses.iter().skip(usize::from(success.is_some())).map(|(status, _)| *status).collect(),
        remarks: spec.take_remarks(),
    }
}

fn status(key: &str) -> Option<u16> {
    key.to_ascii_uppercase().replace("XX", "00").parse().ok().filter(|status| (200..600).contains(status))
}

fn path(written: &str) -> Option<Path> {
    let is_usable = written.len() <= limits::NAME_CHARS / 4 && !written.contains(['?', '#']);
    let segments = written.strip_prefix('/').filter(|_| is_usable)?.split('/').map(|mut rest| {
        let mut pieces = Vec::new();
        while !rest.is_empty() {
            if let Some(inside) = rest.strip_prefix('{') {
                let (name, after) = inside.split_once('}')?;
                pieces.push(PathPiece::Variable(name.to_owned()));
                rest = after;
            } else {
                let (text, after) = rest.split_at(rest.find('{').unwrap_or(rest.len()));
                pieces.push(PathPiece::Literal(percent_decode_str(text).decode_utf8_lossy().into_owned()));
                rest = after;
            }
        }
        Some(pieces)
    });
    segments.collect::<Option<Vec<_>>>().filter(|segments| segments.len() <= MOST_SEGMENTS).map(Path)
}

fn base_path(server: &Node) -> Option<Path> {
    let is_short = |url: &String| url.len() <= limits::NAME_CHARS / 4;
    let mut url = server.text_of("url").map(str::to_owned).filter(is_short)?;
    for (name, variable) in server.entries_of("variables").take(MOST_SEGMENTS) {
        let usual = variable.get("default").and_then(Node::plain).map(text_of).filter(is_short).unwrap_or_default();
        url = Some(url.replace(&format!("{{{name}}}"), &usual)).filter(is_short)?;
    }
    let rest = url.split_once("//").map_or(url.as_str(), |(_, rest)| rest);
    let mut base = path(&rest[rest.find('/')?..])?;
    base.0.retain(|segment| !segment.is_empty());
    Some(base)
}
