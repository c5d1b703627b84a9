//! OpenAPI 3.1 for all of a project's features.
//!
//! A schema has the types that the examples show. Only a table of fields adds constraints.

mod constraints;
mod schemas;
mod security;

use std::collections::HashMap;

use indexmap::IndexMap;
use serde_json::{Map, Value as Json, json};

use self::schemas::{PROBLEM, Schemas};
use super::exchange::{self, Exchange};
use super::shape::Shape;
use crate::compile::Compiled;
use crate::emit::java::names::Names;
use crate::model::{Case, Operation, STANDARD_METHODS};
use crate::plan::{self, Datum, Verdict};
use crate::syntax::phrase::{PartKind, RuleKind};

struct Document<'a> {
    paths: Map<String, Json>,
    /// The first case on each route: OpenAPI allows a path only one spelling of its variables.
    spellings: HashMap<String, &'a Case>,
    ids: Names,
    schemas: Schemas<'a>,
    security_schemes: Map<String, Json>,
}

pub fn document(features: &[&Compiled], title: &str) -> String {
    let (paths, spellings, ids, security_schemes) = Default::default();
    let mut document = Document { paths, spellings, ids, schemas: Schemas::new(features), security_schemes };
    features.iter().for_each(|compiled| document.add(compiled));
    let mut tags: Vec<Json> = Vec::new();
    for feature in features.iter().map(|compiled| &compiled.feature) {
        if tags.iter().all(|tag| tag["name"] != feature.title) {
            tags.push(json!({"name": feature.title, "description": feature.description.trim()}));
        }
    }
    let mut whole = json!({
        "openapi": "3.1.0",
        "info": {"title": title, "version": "1"},
        "tags": tags,
        "paths": document.paths,
        "components": {"schemas": document.schemas.components(features)},
    });
    if !document.security_schemes.is_empty() {
        whole["components"]["securitySchemes"] = document.security_schemes.into();
    }
    format!("{whole:#}\n")
}

impl<'a> Document<'a> {
    fn add(&mut self, compiled: &'a Compiled) {
        let mut added = Vec::new();
        for (index, operation) in compiled.feature.operations.iter().enumerate() {
            let mut routes: IndexMap<(String, String), &Case> = IndexMap::new();
            for case in operation.successful().chain(&operation.cases) {
                routes.entry((case.request.method.to_lowercase(), case.request.path.shape())).or_insert(case);
            }
            for ((method, shape), case) in
                routes.into_iter().filter(|(_, case)| STANDARD_METHODS.contains(&case.request.method.as_str()))
            {
                let spelling = *self.spellings.entry(shape).or_insert(case);
                let path = spelling.request.path.template();
                let on_route = |other: &Case| other.request.route() == case.request.route();
                let exchanges: Vec<Exchange> =
                    exchange::of(compiled, operation).into_iter().filter(|e| on_route(e.case)).collect();
                let cases: Vec<&Case> =
                    operation.cases.iter().map(|case| &**case).filter(|case| on_route(case)).collect();
                if self.paths.get(&path).is_none_or(|item| item.get(&method).is_none()) {
                    let id = self.ids.unique(operation.name.clone());
                    let mut description = self.operation(compiled, operation, &id, (spelling, &cases), &exchanges);
                    if let Some(security) = self.security(compiled, &cases) {
                        description["security"] = security;
                    }
                    self.paths.entry(&path).or_insert(json!({}))[&method] = description;
                    added.push((index, id, path, method, spelling));
                }
            }
        }
        for (index, _, path, method, _) in &added {
            for exchange in
                exchange::of(compiled, &compiled.feature.operations[*index]).iter().filter(|e| e.case.is_successful())
            {
                let Some(model) = exchange.response_body().and_then(Datum::model) else { continue };
                let mut links = Map::new();
                for (next, id, _, _, spelling) in
                    added.iter().filter(|(next, ..)| may_follow(compiled, model, *index, *next))
                {
                    let operation = &compiled.feature.operations[*next];
                    let pointer = compiled.feature.models[model].id_field.replace('~', "~0").replace('/', "~1");
                    let mut variables = operation.example().variables.iter().zip(&spelling.variables);
                    let named = variables.find(|(own, _)| own.model == Some(model) && own.parts.is_empty());
                    let parameters = Map::from_iter(
                        named.map(|(_, it)| (it.name.clone(), json!(format!("$response.body#/{pointer}")))),
                    );
                    let name = operation.link().replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_");
                    links.insert(name, json!({"operationId": id, "parameters": parameters}));
                }
                let status = exchange.case.status().unwrap_or_default().to_string();
                if let Some(response) =
                    self.paths[path][method]["responses"].get_mut(status).filter(|_| !links.is_empty())
                {
                    response["links"] = links.into();
                }
            }
        }
    }

    /// Each way in which a successful case's actor proves who they are. Nothing if none does.
    fn security(&mut self, compiled: &Compiled, cases: &[&Case]) -> Option<Json> {
        let mut ways = Vec::new();
        for case in cases.iter().filter(|case| case.is_successful()) {
            let background = &compiled.feature.backgrounds[case.background];
            let mut schemes = security::of_actor(background, &case.actor);
            let headers =
                background.defaults.parts.iter().chain(&case.request.parts).filter(|it| it.kind == PartKind::Header);
            schemes.extend(headers.filter(|part| security::is_authorization(&part.name)).map(security::of_header));
            let way: Json = schemes.keys().map(|name| (name.clone(), json!([]))).collect();
            let is_unknown = schemes.is_empty() && background.is_signed_in(&case.actor);
            ways.extend((!ways.contains(&way) && !is_unknown).then_some(way));
            self.security_schemes.append(&mut schemes);
        }
        ways.iter().any(|way| *way != json!({})).then(|| ways.into())
    }

    fn operation(
        &self,
        compiled: &Compiled,
        operation: &Operation,
        id: &str,
        (spelling, cases): (&Case, &[&Case]),
        exchanges: &[Exchange],
    ) -> Json {
        let schema = |values: &[Datum]| self.schemas.of(compiled, &Shape::of(values), false);
        let mut parameters = Vec::new();
        for (nth, (name, _)) in spelling.path_variables().into_iter().enumerate() {
            let values =
                Vec::from_iter(exchanges.iter().filter_map(|it| it.variable(*it.case.path_variables().get(nth)?)));
            parameters.push(parameter(name, "path", values.first(), schema(&values)));
        }
        for (kind, place) in [(PartKind::Query, "query"), (PartKind::Header, "header"), (PartKind::Cookie, "cookie")] {
            let mut named: IndexMap<&str, Vec<Datum>> = IndexMap::new();
            for parts in exchanges.iter().map(|exchange| exchange.parts(kind)) {
                for (name, value) in
                    parts.iter().filter(|(name, _)| kind != PartKind::Header || !security::is_authorization(name))
                {
                    let all: Vec<Datum> =
                        parts.iter().filter(|(other, _)| other == name).filter_map(|it| it.1.clone()).collect();
                    named.entry(name).or_default().extend(if all.len() > 1 {
                        Some(Datum::Array(all))
                    } else {
                        value.clone()
                    });
                }
            }
            let unsent =
                cases.iter().flat_map(|case| &case.request.named_parameters).filter(|_| kind == PartKind::Query);
            for name in unsent {
                named.entry(name).or_default();
            }
            // A parameter that one example repeats is a list in all.
            for values in named.values_mut().filter(|values| values.iter().any(|value| value.as_array().is_some())) {
                let single = values.iter_mut().filter(|value| value.as_array().is_none());
                single.for_each(|value| *value = Datum::Array(vec![value.clone()]));
            }
            parameters.extend(
                named.into_iter().map(|(name, values)| parameter(name, place, values.first(), schema(&values))),
            );
        }
        let mut responses = Map::new();
        for case in cases {
            let status = case.status().unwrap_or_default();
            responses.entry(status.to_string()).or_insert_with(|| {
                let alike: Vec<&Exchange> =
                    exchanges.iter().filter(|exchange| exchange.example.status == Some(status)).collect();
                let bodies = alike.iter().filter_map(|e| Some((e.response_type()?, e.case.name(), e.response_body())));
                let mut response = json!({"description": case.title});
                if alike.iter().any(|e| e.location().is_some()) {
                    response["headers"] =
                        json!({"Location": {"schema": {"type": "string", "format": "uri-reference"}}});
                }
                if let Some(content) = self.content(compiled, bodies, true) {
                    response["content"] = content;
                }
                response
            });
        }
        let background = &compiled.feature.backgrounds[cases[0].background];
        let takes_json =
            exchanges.iter().any(|exchange| exchange.request_type().is_some_and(|media| media.contains("json")));
        let has_a_rule = |kind| background.rules.contains_key(&kind);
        let problems = [
            (takes_json, RuleKind::Invalid, "The body is not JSON of the kind that this call takes."),
            (operation.field_table().is_some(), RuleKind::Invalid, "A field breaks its rule."),
            (cases[0].variables.iter().any(|v| v.model.is_some()), RuleKind::Missing, "There is no such resource."),
            (
                compiled.plan.protocol.guard(&operation.name).is_some(),
                RuleKind::WrongState,
                "The resource's state does not allow this call.",
            ),
            (
                has_a_rule(RuleKind::Anonymous) && !compiled.feature.is_public(operation),
                RuleKind::Anonymous,
                "The caller is not signed in.",
            ),
            (operation.restricted().next().is_some(), RuleKind::Forbidden, "The caller may not make this call."),
        ];
        for (_, kind, description) in problems.into_iter().filter(|(applies, ..)| *applies) {
            let response = responses
                .entry(background.status(kind).to_string())
                .or_insert_with(|| json!({"description": description}));
            match background.rules.get(&kind).and_then(|rule| rule.body.as_ref()) {
                None => {
                    response["content"]["application/problem+json"] = json!({"schema": schemas::reference(PROBLEM)})
                }
                Some(body) if response["content"]["application/json"].is_null() => {
                    response["content"]["application/json"] =
                        json!({"schema": schema(&Vec::from_iter(body.json().map(Datum::from)))});
                }
                Some(_) => {}
            }
        }
        responses.sort_keys();
        let mut description = json!({
            "operationId": id, "summary": operation.example().title, "tags": [compiled.feature.title],
            "parameters": parameters, "responses": responses,
        });
        // A request that is meant to be turned down says nothing about what the operation takes.
        let taken = exchanges.iter().filter(|exchange| exchange.case.is_successful());
        let bodies =
            taken.clone().filter_map(|e| Some((e.request_type()?, e.case.name(), e.example.sent.body.as_ref())));
        if let Some(mut content) = self.content(compiled, bodies, false) {
            let file = json!({"type": "string", "format": "binary"});
            for exchange in taken {
                let (Some(media), uploads) = (exchange.request_type(), &exchange.case.request.uploads) else {
                    continue;
                };
                if exchange.sends_bytes() {
                    content[&media] = json!({"schema": file});
                }
                for upload in uploads {
                    let (schema, count) =
                        (&mut content[&media]["schema"], uploads.iter().filter(|it| it.part == upload.part).count());
                    schema["type"] = "object".into();
                    schema["properties"][&upload.part] =
                        if count > 1 { json!({"type": "array", "items": file}) } else { file.clone() };
                }
            }
            for rule in operation.field_rules() {
                let schemas = content.as_object_mut().into_iter().flat_map(Map::values_mut);
                schemas.for_each(|media| constraints::add(&mut media["schema"], rule));
            }
            description["requestBody"] = json!({"content": content});
            if operation.field_rules().iter().any(|rule| rule.is_required) {
                description["requestBody"]["required"] = true.into();
            }
        }
        description
    }

    /// From each example's media type, name and body.
    fn content<'j>(
        &self,
        compiled: &Compiled,
        bodies: impl Iterator<Item = (String, String, Option<&'j Datum>)>,
        is_shown: bool,
    ) -> Option<Json> {
        let mut by_type: IndexMap<String, Vec<(String, &Datum)>> = IndexMap::new();
        for (media, name, body) in bodies {
            by_type.entry(media).or_default().extend(body.map(|body| (name, body)));
        }
        let describe = |(media, bodies): (String, Vec<(String, &Datum)>)| {
            let known = bodies.iter().filter(|(_, body)| body.is_known()).enumerate();
            let example = |(at, (name, body)): (usize, &(String, &Datum))| {
                (format!("example{}", at + 1), json!({"summary": name, "value": body.to_json()}))
            };
            let examples: Map<_, _> = known.map(example).collect();
            let schema = self.schemas.of(compiled, &Shape::of(bodies.iter().map(|(_, body)| *body)), is_shown);
            (media, json!({"schema": schema, "examples": examples}))
        };
        (!by_type.is_empty()).then(|| by_type.into_iter().map(describe).collect())
    }
}

fn parameter(name: &str, place: &str, example: Option<&Datum>, schema: Json) -> Json {
    let mut parameter = json!({"name": name, "in": place, "required": place == "path", "schema": schema});
    if let Some(example) = example.filter(|example| example.is_known()) {
        parameter["example"] = example.to_json();
    }
    parameter
}

/// Whether `next` is allowed in a state that `operation` leaves a document in. One that sets no state leaves any.
fn may_follow(compiled: &Compiled, model: usize, operation: usize, next: usize) -> bool {
    compiled.plan.lifecycles.iter().filter(|lifecycle| lifecycle.model == model).any(|lifecycle| {
        let column = |operation: usize| lifecycle.operations.iter().position(|known| *known == operation);
        let name = &compiled.feature.operations[operation].name;
        let is_result = |state: &&plan::LifecycleState| {
            let leads_here = |at: usize| {
                lifecycle.states.iter().any(|from| from.verdicts[at] == Verdict::Allowed(Some(state.name.clone())))
            };
            state.created_by.contains(name) || column(operation).is_some_and(leads_here)
        };
        let results: Vec<_> = lifecycle.states.iter().filter(is_result).collect();
        let states =
            if results.is_empty() && column(operation).is_none() { lifecycle.states.iter().collect() } else { results };
        column(next).is_some_and(|at| states.iter().any(|state| state.verdicts[at].is_allowed()))
    })
}
