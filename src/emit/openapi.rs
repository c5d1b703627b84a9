//! OpenAPI 3.1 for all of a project's features.
//!
//! A feature shows examples, not constraints, so a schema gives types and requires no field.

use std::collections::HashMap;

use indexmap::IndexMap;
use serde_json::{Map, Value as Json, json};

use super::exchange::{self, Exchange};
use super::java::text::pascal_case;
use super::shape::{Format, Kind, Shape};
use crate::compile::Compiled;
use crate::emit::java::names::Names;
use crate::model::{Case, Operation, STANDARD_METHODS};
use crate::plan::{self, Datum, Verdict};
use crate::syntax::phrase::{PartKind, SubjectKind};

const PROBLEM: &str = "Problem";

struct Document<'a> {
    paths: Map<String, Json>,
    /// The first case on each route: OpenAPI allows a path only one spelling of its variables.
    spellings: HashMap<String, &'a Case>,
    ids: Names,
    /// The name of each model's schema, by its plural.
    schemas: IndexMap<&'a str, String>,
}

pub fn document(features: &[&Compiled], title: &str) -> String {
    let mut names = Names::default();
    names.unique(PROBLEM.to_owned());
    let mut document =
        Document { paths: Map::new(), spellings: HashMap::new(), ids: Names::default(), schemas: IndexMap::new() };
    for model in features.iter().flat_map(|compiled| &compiled.feature.models) {
        let name = Some(pascal_case(&model.name)).filter(|name| !name.is_empty()).unwrap_or_else(|| "Model".to_owned());
        document.schemas.entry(&model.plural).or_insert_with(|| names.unique(name));
    }
    features.iter().for_each(|compiled| document.add(compiled));
    let mut tags: Vec<Json> = Vec::new();
    for feature in features.iter().map(|compiled| &compiled.feature) {
        if tags.iter().all(|tag| tag["name"] != feature.title) {
            tags.push(json!({"name": feature.title, "description": feature.description.trim()}));
        }
    }
    let whole = json!({
        "openapi": "3.1.0",
        "info": {"title": title, "version": "1"},
        "tags": tags,
        "paths": document.paths,
        "components": {"schemas": document.components(features)},
    });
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
                let spelling = *self.spellings.entry(shape.clone()).or_insert(case);
                let path = spelling.request.path.template();
                let on_route =
                    |other: &Case| other.request.method == case.request.method && other.request.path.shape() == shape;
                let exchanges: Vec<Exchange> =
                    exchange::of(compiled, operation).into_iter().filter(|e| on_route(e.case)).collect();
                let cases: Vec<&Case> =
                    operation.cases.iter().map(|case| &**case).filter(|case| on_route(case)).collect();
                if self.paths.get(&path).is_none_or(|item| item.get(&method).is_none()) {
                    let id = self.ids.unique(operation.name.clone());
                    let description = self.operation(compiled, operation, &id, (spelling, &cases), &exchanges);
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
                    let variables = operation
                        .example()
                        .variables
                        .iter()
                        .zip(&spelling.variables)
                        .filter(|(own, _)| own.model == Some(model) && own.parts.is_empty());
                    let parameters: Map<_, _> = variables
                        .take(1)
                        .map(|(_, v)| (v.name.clone(), json!(format!("$response.body#/{pointer}"))))
                        .collect();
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

    fn operation(
        &self,
        compiled: &Compiled,
        operation: &Operation,
        id: &str,
        (spelling, cases): (&Case, &[&Case]),
        exchanges: &[Exchange],
    ) -> Json {
        let schema = |values: &[Datum]| self.schema(compiled, &Shape::of(values));
        let mut parameters = Vec::new();
        for (nth, (name, _)) in spelling.path_variables().into_iter().enumerate() {
            let values = exchanges.iter().filter_map(|Exchange { case, example, .. }| {
                let (own, at) = *case.path_variables().get(nth)?;
                let value = example.sent.variables.get(at).filter(|value| value.is_known())?;
                Some(case.variables[at].part(own, &value.to_json()).into())
            });
            let values: Vec<Datum> = values.collect();
            parameters.push(parameter(name, "path", values.first(), schema(&values)));
        }
        for (kind, place) in [(PartKind::Query, "query"), (PartKind::Header, "header"), (PartKind::Cookie, "cookie")] {
            let mut named: IndexMap<&str, Vec<Datum>> = IndexMap::new();
            for (name, value) in exchanges.iter().flat_map(|exchange| exchange.parts(kind)) {
                named.entry(name).or_default().extend(value);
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
                if alike.iter().any(|e| e.stated(SubjectKind::Location).or(e.stated(SubjectKind::Redirect)).is_some()) {
                    response["headers"] =
                        json!({"Location": {"schema": {"type": "string", "format": "uri-reference"}}});
                }
                if let Some(content) = self.content(compiled, bodies) {
                    response["content"] = content;
                }
                response
            });
        }
        let background = &compiled.feature.backgrounds[cases[0].background];
        let takes_json =
            exchanges.iter().any(|exchange| exchange.request_type().is_some_and(|media| media.contains("json")));
        let problems = [
            (takes_json, 400, "The body is not JSON of the kind that this call takes."),
            (
                cases[0].variables.iter().any(|v| v.model.is_some()),
                background.missing_status(),
                "There is no such resource.",
            ),
            (
                compiled.plan.protocol.guard(&operation.name).is_some(),
                background.wrong_state_status(),
                "The resource's state does not allow this call.",
            ),
        ];
        for (_, status, description) in problems.into_iter().filter(|(applies, ..)| *applies) {
            let response = responses.entry(status.to_string()).or_insert_with(|| json!({"description": description}));
            response["content"]["application/problem+json"] =
                json!({"schema": {"$ref": format!("#/components/schemas/{PROBLEM}")}});
        }
        responses.sort_keys();
        let mut description = json!({
            "operationId": id, "summary": operation.example().title, "tags": [compiled.feature.title],
            "parameters": parameters, "responses": responses,
        });
        // A request that is meant to be turned down says nothing about what the operation takes.
        let taken = exchanges.iter().filter(|exchange| exchange.case.is_successful());
        if let Some(content) = self.content(
            compiled,
            taken.filter_map(|e| Some((e.request_type()?, e.case.name(), e.example.sent.body.as_ref()))),
        ) {
            description["requestBody"] = json!({"content": content});
        }
        description
    }

    /// From each example's media type, name and body.
    fn content<'j>(
        &self,
        compiled: &Compiled,
        bodies: impl Iterator<Item = (String, String, Option<&'j Datum>)>,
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
            (
                media,
                json!({"schema": self.schema(compiled, &Shape::of(bodies.iter().map(|(_, body)| *body))), "examples": examples}),
            )
        };
        (!by_type.is_empty()).then(|| by_type.into_iter().map(describe).collect())
    }

    fn schema(&self, compiled: &Compiled, shape: &Shape) -> Json {
        let mut schema = match &shape.kind {
            Kind::Unknown | Kind::Any => return json!({}),
            Kind::Boolean => json!({"type": "boolean"}),
            Kind::Integer => json!({"type": "integer"}),
            Kind::Decimal(_) => json!({"type": "number"}),
            Kind::Text(Some(Format::Date), _) => json!({"type": "string", "format": "date"}),
            Kind::Text(Some(Format::OffsetDateTime), _) => json!({"type": "string", "format": "date-time"}),
            Kind::Text(Some(Format::Uuid), _) => json!({"type": "string", "format": "uuid"}),
            Kind::Text(..) => json!({"type": "string"}),
            Kind::List(item) => json!({"type": "array", "items": self.schema(compiled, item)}),
            Kind::Object(fields) => {
                let properties: Map<_, _> =
                    fields.iter().map(|(name, field)| (name.clone(), self.schema(compiled, field))).collect();
                json!({"type": "object", "properties": properties})
            }
            Kind::Document(model) => {
                json!({"$ref": format!("#/components/schemas/{}", self.schemas[compiled.feature.models[*model].plural.as_str()])})
            }
        };
        if shape.is_nullable {
            schema = json!({"anyOf": [schema, {"type": "null"}]});
        }
        schema
    }

    /// A model that several features have gets the fields of all, and any type where they disagree.
    fn components(&self, features: &[&Compiled]) -> Map<String, Json> {
        let mut components = Map::new();
        for compiled in features {
            for (index, (model, documents)) in compiled.feature.models.iter().zip(&compiled.plan.documents).enumerate()
            {
                let component = components
                    .entry(&self.schemas[model.plural.as_str()])
                    .or_insert(json!({"type": "object", "properties": {}}));
                for (name, shape) in Shape::fields(documents) {
                    let (schema, property) = (self.schema(compiled, &shape), &mut component["properties"][name]);
                    *property = if property.is_null() || *property == schema { schema } else { json!({}) };
                }
                if compiled.feature.backgrounds[0].hypermedia.is_some()
                    && compiled.plan.protocol.self_paths[index].is_some()
                {
                    let link = json!({"type": "object", "properties": {"href": {"type": "string", "format": "uri-reference"}}});
                    component["properties"]["_links"] = json!({"type": "object", "additionalProperties": link});
                }
            }
        }
        let text = json!({"type": "string"});
        let problem = json!({"type": "object", "properties": {"type": text, "title": text, "status": {"type": "integer"}, "detail": text}});
        components.insert(PROBLEM.to_owned(), problem);
        components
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
