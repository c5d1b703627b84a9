//! A JPA entity for a model, with types inferred from its documents.

use indexmap::IndexMap;
use serde_json::{Value as Json, json};

use super::Source;
use crate::emit::java::class::{indent, render};
use crate::emit::java::text::{camel_case, constant_case, is_keyword, pascal_case, string};
use crate::emit::shape::{Format, Kind, Shape};
use crate::model::Model;

/// Words that a field or a plural may well be, and that some database keeps for itself.
const SQL_WORDS: &str = "all and any array as between both by case check column constraint cross current_date day default \
    desc distinct else end except false fetch for foreign from full grant group groups having hour in index inner interval \
    is join key keys leading left like limit minute month natural not null offset on or order over partition primary range \
    references right row rows second select set some table to top true union unique user using value values when where \
    window with year";

pub fn class_name(model: &Model) -> String {
    let name = pascal_case(model.class.as_deref().and_then(|class| class.rsplit('.').next()).unwrap_or(&model.name));
    if name.starts_with(|c: char| c.is_ascii_alphabetic()) { name } else { format!("Model{name}") }
}

/// Hibernate quotes a name in backticks in the database's own way.
fn sql_name(name: &str) -> (String, bool) {
    let name = constant_case(name).to_lowercase();
    let is_reserved = SQL_WORDS.split_whitespace().any(|word| word == name);
    (if is_reserved { format!("`{name}`") } else { name }, is_reserved)
}

pub fn id_type(model: &Model, fields: &IndexMap<String, Shape>) -> &'static str {
    match fields.get(&model.id_field).map(|shape| &shape.kind) {
        Some(Kind::Text(Some(Format::Uuid), _)) => "UUID",
        Some(Kind::Text(..)) => "String",
        _ => "Long",
    }
}

pub fn write(source: &mut Source, model: &Model, fields: &IndexMap<String, Shape>, models: &[Model]) -> String {
    let mut writer = Writer { source, models, nested: Vec::new() };
    let id_type = id_type(model, fields);
    let strategy = if id_type == "Long" { "IDENTITY" } else { "UUID" };
    let generated = format!(
        "@{}(strategy = {}.{strategy})",
        writer.source.name("GeneratedValue"),
        writer.source.name("GenerationType")
    );
    let annotations = vec![format!("@{}", writer.source.name("Id")), generated];
    let id_type = writer.source.name(id_type);
    let mut members = vec![writer.member(&model.id_field, id_type, annotations, "")];
    members.extend(
        fields.iter().filter(|(name, _)| **name != model.id_field).map(|(name, shape)| writer.field(name, shape, "")),
    );
    let body = render("entity", &json!({"members": members})) + &writer.nested.join("\n\n");
    let table = format!("@{}(name = {})", source.name("Table"), string(&sql_name(&model.plural).0));
    format!(
        "@{}\n{table}\npublic class {} {{\n\n{}\n}}",
        source.name("Entity"),
        class_name(model),
        indent(body.trim_end(), 4)
    )
}

struct Writer<'w> {
    source: &'w mut Source,
    models: &'w [Model],
    nested: Vec<String>,
}

impl Writer<'_> {
    fn member(&mut self, field: &str, java_type: String, mut annotations: Vec<String>, initial: &str) -> Json {
        let is_identifier = field.starts_with(|c: char| c.is_ascii_alphabetic())
            && field.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        let name = if is_identifier { field.to_owned() } else { camel_case(field, "field") };
        let name = if is_keyword(&name) { format!("{name}_") } else { name };
        if name != field {
            annotations.push(format!("@{}({})", self.source.name("JsonProperty"), string(field)));
        }
        let property = name[..1].to_ascii_uppercase() + &name[1..];
        json!({"name": name, "property": property, "type": java_type, "annotations": annotations, "initial": initial})
    }

    /// `prefix` keeps the columns of an embedded object apart from its owner's.
    fn field(&mut self, name: &str, shape: &Shape, prefix: &str) -> Json {
        let path = format!("{prefix} {name}");
        let (column, is_reserved) = sql_name(&path);
        let mut attributes: Vec<String> =
            (is_reserved || !prefix.is_empty()).then(|| format!("name = {}", string(&column))).into_iter().collect();
        let (item, is_list) = if let Kind::List(item) = &shape.kind { (&**item, true) } else { (shape, false) };
        let eager = if is_list { format!("(fetch = {}.EAGER)", self.source.name("FetchType")) } else { String::new() };
        let (java_type, mapping) = match &item.kind {
            Kind::Document(model) => {
                (class_name(&self.models[*model]), Some(if is_list { "ManyToMany" } else { "ManyToOne" }))
            }
            Kind::Object(fields) if !fields.is_empty() => {
                (self.embeddable(&path, fields), Some(if is_list { "ElementCollection" } else { "Embedded" }))
            }
            kind => {
                match kind {
                    Kind::Decimal(scale) => {
                        attributes.push(format!("precision = 38, scale = {}", (*scale).clamp(2, 18)))
                    }
                    Kind::Text(None, length @ 256..) => {
                        attributes.push(format!("length = {}", length.next_power_of_two()))
                    }
                    _ => {}
                }
                (self.source.name(plain_type(kind)), is_list.then_some("ElementCollection"))
            }
        };
        let mut annotations: Vec<String> =
            mapping.map(|mapping| format!("@{}{eager}", self.source.name(mapping))).into_iter().collect();
        if !attributes.is_empty() && !matches!(item.kind, Kind::Document(_) | Kind::Object(_)) {
            annotations.push(format!("@{}({})", self.source.name("Column"), attributes.join(", ")));
        }
        if !is_list {
            return self.member(name, java_type, annotations, "");
        }
        annotations.push(format!("@{}", self.source.name("OrderColumn")));
        let (list, initial) = (
            format!("{}<{java_type}>", self.source.name("List")),
            format!(" = new {}<>()", self.source.name("ArrayList")),
        );
        self.member(name, list, annotations, &initial)
    }

    fn embeddable(&mut self, path: &str, fields: &IndexMap<String, Shape>) -> String {
        let name = format!("{}Value", pascal_case(&camel_case(path, "field")));
        let members: Vec<Json> = fields.iter().map(|(field, shape)| self.field(field, shape, path)).collect();
        let body = indent(render("entity", &json!({"members": members})).trim_end(), 4);
        self.nested.push(format!("@{}\npublic static class {name} {{\n\n{body}\n}}", self.source.name("Embeddable")));
        name
    }
}

fn plain_type(kind: &Kind) -> &'static str {
    match kind {
        Kind::Boolean => "Boolean",
        Kind::Integer => "Long",
        Kind::Decimal(_) => "BigDecimal",
        Kind::Text(Some(Format::Date), _) => "LocalDate",
        Kind::Text(Some(Format::LocalDateTime), _) => "LocalDateTime",
        Kind::Text(Some(Format::OffsetDateTime), _) => "OffsetDateTime",
        Kind::Text(Some(Format::Uuid), _) => "UUID",
        _ => "String",
    }
}
