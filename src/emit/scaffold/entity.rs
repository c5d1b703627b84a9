//! A JPA entity for a model, with types inferred from its documents.

use indexmap::IndexMap;

use super::source::Source;
use crate::emit::java::code::{Code, block, code};
use crate::emit::java::names::is_unfit_for_members;
use crate::emit::java::text::{camel_case, constant_case, pascal_case, string};
use crate::emit::shape::{Format, Kind, Shape};
use crate::model::Model;

type Fields = IndexMap<String, Shape>;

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

pub fn id_type(id: Option<&Shape>) -> &'static str {
    match id.map(|shape| &shape.kind) {
        Some(Kind::Text(Some(Format::Uuid), _)) => "UUID",
        Some(Kind::Text(..)) => "String",
        _ => "Long",
    }
}

pub fn write(source: &mut Source, model: &Model, fields: &Fields, models: &[Model]) -> Code {
    let class = class_name(model);
    let mut writer = Writer { source, models, owner: &class, nested: Vec::new() };
    let members = writer.members(Some(&model.id_field), fields, "", "");
    let body = Code::join([members].into_iter().chain(writer.nested), "\n\n");
    let table = source.annotation("Table", &format!("name = {}", string(&sql_name(&model.plural).0)));
    block(code!("@{}\n{}\npublic class {}", source.name("Entity"), table, class), code!("\n{}", body))
}

struct Writer<'w> {
    source: &'w mut Source,
    models: &'w [Model],
    owner: &'w str,
    nested: Vec<Code>,
}

impl Writer<'_> {
    /// The fields and accessors of an entity, which has an `id`, or of an embeddable. `path` leads to it from the
    /// model, and `prefix` keeps an embeddable's columns apart from its owner's.
    fn members(&mut self, id: Option<&str>, fields: &Fields, path: &str, prefix: &str) -> Code {
        let mut members = Vec::new();
        if let Some(id) = id {
            let java_type = id_type(fields.get(id));
            let mut annotations = vec![self.source.annotation("Id", "")];
            // A text id means something, so the application or its client chooses it.
            if java_type != "String" {
                let strategy = if java_type == "Long" { "IDENTITY" } else { "UUID" };
                let strategy = format!("strategy = {}.{strategy}", self.source.name("GenerationType"));
                annotations.push(self.source.annotation("GeneratedValue", &strategy));
            }
            if !path.is_empty() && !fields.contains_key(id) {
                annotations.push(self.source.annotation("JsonIgnore", ""));
            }
            let java_type = self.source.name(java_type);
            let name = if id == "_id" && !fields.contains_key("id") { "id".to_owned() } else { java_name(id) };
            members.push(self.member(id, name, java_type, annotations, false));
        }
        for (field, shape) in fields.iter().filter(|(field, _)| Some(field.as_str()) != id) {
            let name = java_name(field);
            let (item, is_list) = if let Kind::List(item) = &shape.kind { (&**item, true) } else { (shape, false) };
            let (java_type, annotations) = self.mapping(&name, &item.kind, is_list, path, prefix);
            members.push(self.member(field, name, java_type, annotations, is_list));
        }
        let (declarations, accessors): (Vec<Code>, Vec<Code>) = members.into_iter().unzip();
        Code::join(declarations.into_iter().chain(accessors), "\n\n")
    }

    /// A field's declaration, and its accessors.
    fn member(
        &mut self,
        field: &str,
        name: String,
        item: String,
        mut annotations: Vec<String>,
        is_list: bool,
    ) -> (Code, Code) {
        if name != field {
            annotations.push(self.source.annotation("JsonProperty", &string(field)));
        }
        let (java_type, initial) = if is_list {
            (format!("{}<{item}>", self.source.name("List")), format!(" = new {}<>()", self.source.name("ArrayList")))
        } else {
            (item, String::new())
        };
        // Jackson reads `geteMail` as `eMail`, and `getEMail` as `email`.
        let keeps_case = name[1..].starts_with(|c: char| c.is_ascii_uppercase());
        let property = if keeps_case { name.clone() } else { name[..1].to_ascii_uppercase() + &name[1..] };
        annotations.push(format!("private {java_type} {name}{initial};"));
        let getter = block(format!("public {java_type} get{property}()"), code!("return {};", name));
        let setter =
            block(format!("public void set{property}({java_type} {name})"), code!("this.{} = {};", name, name));
        (Code::join(annotations, "\n"), code!("{}\n\n{}", getter, setter))
    }

    /// The type of a field, or of a list's items, and the field's JPA annotations.
    fn mapping(&mut self, name: &str, kind: &Kind, is_list: bool, path: &str, prefix: &str) -> (String, Vec<String>) {
        let (path, column) = (format!("{path} {name}"), format!("{prefix} {name}"));
        let named = |words: &str| format!("name = {}", string(&sql_name(words).0));
        let table = named(&format!("{} {path}", self.owner));
        let eager = if is_list { format!("fetch = {}.EAGER", self.source.name("FetchType")) } else { String::new() };
        let is_embedded = !prefix.is_empty();
        let mut wanted: Vec<(&str, String)> = Vec::new();
        let java_type = match kind {
            Kind::Document(model) => {
                wanted.push((if is_list { "ManyToMany" } else { "ManyToOne" }, eager));
                let join =
                    if is_list { ("JoinTable", table.clone()) } else { ("JoinColumn", named(&format!("{column} id"))) };
                wanted.extend(is_embedded.then_some(join));
                self.source.model(&class_name(&self.models[*model]))
            }
            // JPA allows no collection within an element collection, so such children are entities.
            Kind::Object(fields) if is_list && has_list(fields) => {
                let cascade = self.source.name("CascadeType");
                wanted.push(("OneToMany", format!("{eager}, cascade = {cascade}.ALL, orphanRemoval = true")));
                wanted.push(("JoinColumn", named("owning row id")));
                let head =
                    code!("{}\n{}", self.source.annotation("Entity", ""), self.source.annotation("Table", &table));
                self.nest(&head, Some("id"), fields, &path, "")
            }
            Kind::Object(fields) if !fields.is_empty() => {
                wanted.push((if is_list { "ElementCollection" } else { "Embedded" }, eager));
                let head = code!("{}", self.source.annotation("Embeddable", ""));
                self.nest(&head, None, fields, &path, &column)
            }
            kind => {
                wanted.extend(is_list.then_some(("ElementCollection", eager)));
                let name = (is_embedded || sql_name(&column).1).then(|| named(&column));
                let attributes: Vec<String> = name.into_iter().chain(size(kind)).collect();
                wanted.extend((!attributes.is_empty()).then(|| ("Column", attributes.join(", "))));
                self.source.name(plain_type(kind))
            }
        };
        if is_embedded && wanted.iter().any(|(name, _)| *name == "ElementCollection") {
            wanted.push(("CollectionTable", table));
        }
        wanted.extend(is_list.then_some(("OrderColumn", String::new())));
        (java_type, wanted.iter().map(|(name, arguments)| self.source.annotation(name, arguments)).collect())
    }

    fn nest(&mut self, head: &Code, id: Option<&str>, fields: &Fields, path: &str, prefix: &str) -> String {
        let name = format!("{}{}", pascal_case(path), if id.is_some() { "Item" } else { "Value" });
        let body = code!("\n{}", self.members(id, fields, path, prefix));
        self.nested.push(block(code!("{}\npublic static class {}", head, name), body));
        name
    }
}

/// Seeding finds a field by its Java name, so that is the feature's own wherever Java allows.
fn java_name(field: &str) -> String {
    let is_identifier = field.starts_with(|c: char| !c.is_ascii_digit())
        && field.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    let name = if is_identifier && field != "_" { field.to_owned() } else { camel_case(field, "field") };
    if is_unfit_for_members(&name) { format!("{name}_") } else { name }
}

fn has_list(fields: &Fields) -> bool {
    fields.values().any(|shape| match &shape.kind {
        Kind::Object(fields) => has_list(fields),
        kind => matches!(kind, Kind::List(_)),
    })
}

/// The size of a column whose default would round or cut the feature's values.
fn size(kind: &Kind) -> Option<String> {
    match kind {
        Kind::Decimal(scale) => Some(format!("precision = 38, scale = {}", (*scale).clamp(2, 18))),
        Kind::Text(None, length @ 256..) => Some(format!("length = {}", length.next_power_of_two())),
        _ => None,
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
