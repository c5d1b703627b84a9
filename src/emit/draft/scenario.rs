//! The scenario of one operation.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::effects::{Stateful, Steps};
use super::fields::Rule;
use super::request::{self, Request};
use super::resources::Resources;
use super::rows::Rows;
use super::sample::{Label, Sampler};
use super::spec::{Content, Direction, Kind, Operation, Spec};
use super::text::{self, Written};
use crate::diagnostic::Diagnostic;

#[derive(Default)]
pub struct Scenario {
    pub remarks: Vec<Diagnostic>,
    pub bindings: Vec<String>,
    pub rules: Vec<Rule>,
    pub parts: Vec<String>,
    pub call: String,
    pub outcomes: Vec<String>,
    pub examples: Vec<(String, String)>,
    /// Those that its steps name.
    pub models: BTreeSet<usize>,
    pub names_a_document: bool,
    pub is_stateful: bool,
}

/// What scenarios are made from.
pub struct Api<'a, 's> {
    pub spec: &'s Spec,
    pub resources: &'a Resources<'s>,
    pub rows: &'a [Rows],
}

impl<'s> Api<'_, 's> {
    pub fn scenario(&self, operation: &Operation<'s>, name: &str) -> Scenario {
        let Self { spec, resources, rows } = self;
        let mut request = Request::new(operation, resources);
        let role = resources.role(operation);
        let stateful = role.as_ref().and_then(|role| {
            let model = role.collection.model;
            let steps = Stateful { operation, role, models: &resources.models, rows: &rows[model] }.steps(&mut request);
            Some((model, steps?))
        });
        let (model, steps): (Option<usize>, Option<Steps>) = stateful.unzip();
        let Steps { bindings, effects, mut checks, has_an_answer } = steps.unwrap_or_default();
        let owner = role.as_ref().map_or("item", |role| &role.collection.noun);
        if let Some(body) = operation.body.as_ref().filter(|_| !request.has_a_body()) {
            if matches!(operation.method.as_str(), "GET" | "HEAD" | "TRACE") {
                let message = format!("the body of a {} is left out", operation.method);
                spec.remark(operation.position(), message, "add it with `with`, if the API reads it");
            } else {
                request.send_example(body, owner);
            }
        }
        let may_answer = operation.method != "HEAD" && ![204, 205, 304].contains(&operation.status);
        if let Some(answer) = operation.answer.as_ref().filter(|_| may_answer) {
            checks.extend(content_type(answer));
            checks.extend((!has_an_answer).then(|| example(answer, owner).after("the mock answers")));
        }
        spec.pass_over_calls(operation.node, "callbacks");
        // The first document that a case binds is its resource.
        let documents = request.documents.values().rev();
        Scenario {
            remarks: [operation.remarks.clone(), spec.take_remarks()].concat(),
            call: request.call(name, &operation.method),
            bindings: documents.clone().map(|it| it.step.clone()).chain(bindings).collect(),
            models: documents.map(|it| it.model).chain(model).collect(),
            names_a_document: !request.documents.is_empty(),
            is_stateful: model.is_some(),
            outcomes: [vec![format!("status code must be {}", operation.status)], effects, checks].concat(),
            rules: request.rules,
            parts: request.steps,
            examples: request.examples,
        }
    }
}

fn content_type(answer: &Content) -> Option<String> {
    let is_usual = answer.media_type == "application/json" || answer.media_type.contains('*');
    (!is_usual && answer.media_type.contains('/'))
        .then(|| format!("content type must be {}", text::string(&answer.media_type)))
}

fn example(answer: &Content, owner: &str) -> Written {
    if !answer.is_json() {
        return Written::Code(text::string(&request::other_text(answer)));
    }
    let made = || Sampler::new(Direction::Response, 0).value(&answer.schema, Label { owner, name: "" }, None);
    let is_unknown =
        answer.schema.kind() == Kind::Any && answer.schema.examples().is_empty() && answer.schema.values().is_empty();
    (&answer.example.clone().unwrap_or_else(|| if is_unknown { Json::Object(Default::default()) } else { made() }))
        .into()
}
