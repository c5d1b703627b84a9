//! What a case sends: its URI, its required parameters and its body.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use super::fields::{self, Rule};
use super::names::{self, Taken};
use super::resources::Resources;
use super::sample::{Label, Sampler};
use super::spec::{Content, Direction, Kind, Node, Operation, Parameter, Schema};
use super::text::{self, Written};
use crate::diagnostic::brief;
use crate::model::{Path, PathPiece, text_of};
use crate::syntax::function::folded;

/// OpenAPI says that parameters of these names are ignored.
const IGNORED_HEADERS: [&str; 3] = ["accept", "content-type", "authorization"];

/// A document that the URI names.
pub struct Bound {
    pub model: usize,
    pub name: String,
    pub step: String,
}

#[derive(Default)]
pub struct Request {
    pub path: Path,
    query: Vec<String>,
    /// By their segments.
    pub documents: BTreeMap<usize, Bound>,
    /// The other path variables, with their cells.
    pub examples: Vec<(String, String)>,
    pub steps: Vec<String>,
    /// With the words before it.
    body: Option<(&'static str, Written)>,
    pub rules: Vec<Rule>,
    pub names: Taken,
}

impl Request {
    pub fn new(operation: &Operation, resources: &Resources) -> Self {
        let mut request = Self { path: operation.path.clone(), ..Self::default() };
        let is_required = |it: &&Parameter| it.node.get("required").is_some_and(Node::is_true);
        for parameter in operation.parameters.iter().filter(|it| it.place != "path").filter(is_required) {
            request.add_parameter(parameter);
        }
        for (at, segment) in operation.path.0.iter().enumerate() {
            for (index, piece) in segment.iter().enumerate() {
                if let PathPiece::Variable(written) = piece {
                    request.path.0[at][index] =
                        PathPiece::Variable(request.variable(operation, resources, at, written));
                }
            }
        }
        request
    }

    fn variable(&mut self, operation: &Operation, resources: &Resources, at: usize, written: &str) -> String {
        let Some(collection) = resources.named_at(&operation.path.0, at) else {
            let parameter = operation.parameters.iter().find(|it| it.place == "path" && it.name == written);
            let sampled = parameter
                .map(|it| joined(&sample(it)))
                .filter(|it| !it.is_empty() && !it.contains(['/', '?', ';', '%']));
            let value = sampled.map_or(Json::from(1), |text| text.parse::<i64>().map_or(text.into(), Json::from));
            let name = self.names.claim(&names::variable(&unlike_an_id(written, resources)), "");
            self.examples.push((name.clone(), text::value(&value)));
            return name;
        };
        let model = &resources.models[collection.model];
        let variable = self.names.claim(&names::variable(written), "");
        let name = self.names.claim(&names::variable(&names::camel(&model.name())), "");
        let key = collection.key.as_ref().filter(|key| **key != model.id);
        let look_up = key.map_or("findOne".to_owned(), |key| format!("findBy{}", names::pascal(key)));
        let step = format!("<{name}> should be '#{{${}.{look_up}({variable})}}'", model.plural);
        self.documents.insert(at, Bound { model: collection.model, name, step });
        variable
    }

    fn add_parameter(&mut self, parameter: &Parameter) {
        let (name, value) = (parameter.name, sample(parameter));
        let is_a_token = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c));
        match parameter.place {
            "query" => {
                self.names.add(name);
                let pair =
                    |name: &str, value: &Json| format!("{}={}", Path::encode(name), Path::encode(&joined(value)));
                let is_exploded =
                    parameter.node.get("explode").is_none_or(Node::is_true) && !parameter.content.is_json();
                let is_deep = parameter.node.text_of("style") == Some("deepObject");
                match &value {
                    Json::Array(items) if is_exploded => self.query.extend(items.iter().map(|it| pair(name, it))),
                    Json::Object(fields) if is_deep => {
                        self.query.extend(fields.iter().map(|(key, it)| pair(&format!("{name}[{key}]"), it)));
                    }
                    Json::Object(fields) if is_exploded => {
                        self.query.extend(fields.iter().map(|(key, it)| pair(key, it)))
                    }
                    value => self.query.push(pair(name, value)),
                }
            }
            "header" if IGNORED_HEADERS.contains(&name.to_ascii_lowercase().as_str()) => {}
            place @ ("header" | "cookie") if is_a_token => {
                let value = text::one_line(&deunicode::deunicode(&joined(&value)));
                let value = if place == "cookie" { Path::encode(&value) } else { value };
                self.steps.push(format!("the request has {place} '{name}' {}", text::string(&value)));
            }
            _ => {
                let message = format!("the parameter `{}` cannot be sent", brief(name));
                parameter.content.schema.spec.remark(parameter.node.position, message, "check its `name` and its `in`");
            }
        }
    }

    /// Sends the example of a body, or one that is made up.
    pub fn send_example(&mut self, content: &Content, owner: &str) {
        let Content { media_type, schema, example } = content;
        let mut value = Sampler::new(Direction::Request, 0).value(schema, Label { owner, name: "" }, example.as_ref());
        let is_multipart = media_type == "multipart/form-data";
        if content.is_json() {
            let is_unknown = schema.kind() == Kind::Any && example.is_none() && value.is_string();
            self.send_json(content, &if is_unknown { Json::Object(Default::default()) } else { value });
        } else if is_multipart || media_type == "application/x-www-form-urlencoded" {
            let files = if is_multipart { self.attach_files(schema, &mut value) } else { 0 };
            self.steps.extend((is_multipart && files == 0).then(|| content_type(media_type)));
            if let Some(fields) = value.as_object().filter(|fields| !fields.is_empty()) {
                // A form has only texts, so its lists and objects have no rules that a test could break.
                let plain = fields.iter().filter(|(_, it)| !it.is_object() && !it.is_array());
                self.rules =
                    fields::rules(schema, &Json::Object(plain.map(|(name, it)| (name.clone(), it.clone())).collect()));
                self.body = Some((" with form", (&value).into()));
            }
        } else {
            self.steps.extend((!media_type.contains('*')).then(|| content_type(media_type)));
            self.body = Some((" with", Written::Code(text::string(&other_text(content)))));
        }
    }

    pub fn send_json(&mut self, content: &Content, value: &Json) {
        let media_type = &content.media_type;
        let is_usual = (media_type == "application/json" || media_type.contains('*')) && !value.is_string();
        self.steps.extend(
            (!is_usual).then(|| content_type(if media_type.contains('*') { "application/json" } else { media_type })),
        );
        self.rules = fields::rules(&content.schema, value);
        // A text is sent as it is, so JSON's own quotes have to be in it.
        let quoted = value.is_string().then(|| Json::from(value.to_string()));
        self.body = Some((" with", quoted.as_ref().unwrap_or(value).into()));
    }

    fn attach_files(&mut self, schema: &Schema, form: &mut Json) -> usize {
        let mut files = schema.properties(Direction::Request);
        files.retain(|it| it.schema.is_a_file() && it.name.chars().all(|c| c.is_alphanumeric() || "-_.[]".contains(c)));
        for file in &files {
            form.as_object_mut().map(|fields| fields.shift_remove(file.name));
            self.steps.push(format!("the request has file '{}' named 'sample.txt' containing \"Sample\"", file.name));
        }
        files.len()
    }

    pub fn has_a_body(&self) -> bool {
        self.body.is_some()
    }

    pub fn call(&self, name: &str, method: &str) -> String {
        let query = if self.query.is_empty() { String::new() } else { format!("?{}", self.query.join("&")) };
        let call = format!("client calls '{name}' using {method} on '{}{query}'", self.path.template());
        self.body.as_ref().map_or_else(|| call.clone(), |(words, body)| body.after(&format!("{call}{words}")))
    }
}

fn content_type(media_type: &str) -> String {
    format!("the request has content type {}", text::string(media_type))
}

/// A body that is neither JSON nor a form.
pub fn other_text(content: &Content) -> String {
    let mut examples = content.example.clone().into_iter().chain(content.schema.examples());
    examples.find_map(|it| it.as_str().filter(|it| !it.is_empty()).map(str::to_owned)).unwrap_or_else(|| {
        if matches!(content.schema.kind(), Kind::Object | Kind::List) {
            let message =
                format!("the `{}` body has no example as text, so it is a stand-in", brief(&content.media_type));
            content.schema.remark(message, "write the body out");
        }
        if content.media_type.ends_with("xml") { "<sample />" } else { "Sample" }.to_owned()
    })
}

fn sample(parameter: &Parameter) -> Json {
    let Content { schema, example, .. } = &parameter.content;
    Sampler::new(Direction::Request, 0).value(schema, Label { owner: "item", name: parameter.name }, example.as_ref())
}

fn joined(value: &Json) -> String {
    value.as_array().map_or_else(|| text_of(value), |items| Vec::from_iter(items.iter().map(text_of)).join(","))
}

/// A feature takes a variable that is named like an id for one of its own models'.
fn unlike_an_id(written: &str, resources: &Resources) -> String {
    let is_like_one =
        folded(written).ends_with("id") || resources.models.iter().any(|it| folded(&it.id) == folded(written));
    if is_like_one && !resources.models.is_empty() {
        format!("{}Value", names::camel(written))
    } else {
        written.to_owned()
    }
}
