//! The schemas of values, and the named ones: a model's documents, its forms, and the mock's problems.

use std::cell::RefCell;
use std::collections::HashSet;

use indexmap::IndexMap;
use serde_json::{Map, Value as Json, json};

use crate::compile::Compiled;
use crate::emit::java::names::Names;
use crate::emit::java::text::pascal_case;
use crate::emit::shape::{Format, Kind, Shape};
use crate::model::Form;

pub const PROBLEM: &str = "Problem";

pub fn reference(name: &str) -> Json {
    json!({"$ref": format!("#/components/schemas/{name}")})
}

pub struct Schemas<'a> {
    /// By the model's plural, and by the form's name unless it is the stored document.
    names: IndexMap<(&'a str, Option<&'a str>), String>,
    referred_to: RefCell<HashSet<String>>,
}

fn forms(compiled: &Compiled) -> impl Iterator<Item = &Form> {
    compiled.feature.backgrounds.iter().flat_map(|background| &background.forms)
}

impl<'a> Schemas<'a> {
    /// A model's usual form gets its name, since that is what clients see.
    pub fn new(features: &[&'a Compiled]) -> Self {
        let (mut taken, mut names) = (Names::default(), IndexMap::new());
        taken.unique(PROBLEM.to_owned());
        let mut claim = |key, wanted: String| {
            let name = Some(pascal_case(&wanted)).filter(|name| !name.is_empty()).unwrap_or_else(|| "Model".to_owned());
            names.entry(key).or_insert_with(|| taken.unique(name));
        };
        let mut with_a_form = HashSet::new();
        for (compiled, form) in features.iter().flat_map(|compiled| forms(compiled).map(move |form| (compiled, form))) {
            let model = &compiled.feature.models[form.model];
            with_a_form.extend(form.name.is_empty().then_some(&model.plural));
            claim((model.plural.as_str(), Some(form.name.as_str())), format!("{} {}", model.name, form.name));
        }
        for model in features.iter().flat_map(|compiled| &compiled.feature.models) {
            let prefix = if with_a_form.contains(&model.plural) { "stored " } else { "" };
            claim((&model.plural, None), format!("{prefix}{}", model.name));
        }
        Self { names, referred_to: RefCell::default() }
    }

    fn named(&self, compiled: &Compiled, model: usize, form: Option<&str>) -> &str {
        let plural = compiled.feature.models[model].plural.as_str();
        self.names.iter().find(|(key, _)| **key == (plural, form)).map_or("", |(_, name)| name)
    }

    /// In a response, an object with just the fields of a form is that form.
    pub fn of(&self, compiled: &Compiled, shape: &Shape, is_shown: bool) -> Json {
        let schema = match &shape.kind {
            Kind::Unknown | Kind::Any => return json!({}),
            Kind::Boolean => json!({"type": "boolean"}),
            Kind::Integer => json!({"type": "integer"}),
            Kind::Decimal(_) => json!({"type": "number"}),
            Kind::Text(Some(Format::Date), _) => json!({"type": "string", "format": "date"}),
            Kind::Text(Some(Format::OffsetDateTime), _) => json!({"type": "string", "format": "date-time"}),
            Kind::Text(Some(Format::Uuid), _) => json!({"type": "string", "format": "uuid"}),
            Kind::Text(..) => json!({"type": "string"}),
            Kind::List(item) => json!({"type": "array", "items": self.of(compiled, item, is_shown)}),
            Kind::Object(fields) => {
                let has_them = |own: Vec<(String, _)>| {
                    own.len() == fields.len() && own.iter().all(|(name, _)| fields.contains_key(name))
                };
                match forms(compiled).find(|form| is_shown && form.value.fields().is_some_and(has_them)) {
                    Some(form) => reference(self.named(compiled, form.model, Some(&form.name))),
                    None => self.object(compiled, fields, is_shown),
                }
            }
            Kind::Document(model) => {
                let name = self.named(compiled, *model, None);
                self.referred_to.borrow_mut().insert(name.to_owned());
                reference(name)
            }
        };
        if shape.is_nullable { json!({"anyOf": [schema, {"type": "null"}]}) } else { schema }
    }

    fn object(&self, compiled: &Compiled, fields: &IndexMap<String, Shape>, is_shown: bool) -> Json {
        let properties: Map<_, _> =
            fields.iter().map(|(name, field)| (name.clone(), self.of(compiled, field, is_shown))).collect();
        json!({"type": "object", "properties": properties})
    }

    /// A model that several features have gets the fields of all, and any type where they disagree.
    pub fn components(&self, features: &[&Compiled]) -> Map<String, Json> {
        let (mut components, in_paths) = (Map::new(), self.referred_to.take());
        for compiled in features {
            for ((model, name), documents) in &compiled.plan.shown {
                let schema = match Shape::of(documents) {
                    Shape { kind: Kind::Object(fields), .. } => self.object(compiled, &fields, true),
                    other => self.of(compiled, &other, true),
                };
                components.entry(self.named(compiled, *model, Some(name))).or_insert(schema);
            }
            for (index, (model, documents)) in compiled.feature.models.iter().zip(&compiled.plan.documents).enumerate()
            {
                let component = components
                    .entry(self.named(compiled, index, None))
                    .or_insert(json!({"type": "object", "properties": {}}));
                for (name, shape) in
                    Shape::fields(documents).into_iter().filter(|(name, _)| !model.secrets.contains(name))
                {
                    let (schema, property) = (self.of(compiled, &shape, false), &mut component["properties"][name]);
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
        self.without_hidden(components, &in_paths)
    }

    /// Drops the stored documents that a form stands for, unless something that is kept refers to them.
    fn without_hidden(&self, mut components: Map<String, Json>, shown: &HashSet<String>) -> Map<String, Json> {
        let has_a_form = |plural| self.names.contains_key(&(plural, Some("")));
        let hidden = self.names.iter().filter(|((plural, form), _)| form.is_none() && has_a_form(*plural));
        let mut hidden: Vec<&String> = hidden.map(|(_, name)| name).filter(|name| !shown.contains(*name)).collect();
        loop {
            let kept = components.iter().filter(|(name, _)| !hidden.contains(name));
            let text = Json::from_iter(kept.map(|(_, schema)| schema.clone())).to_string();
            let before = hidden.len();
            hidden.retain(|name| !text.contains(&reference(name).to_string()));
            if hidden.len() == before {
                components.retain(|name, _| !hidden.contains(&name));
                return components;
            }
        }
    }
}
