//! A model's part of the Background: its rows, and its form if the API shows other fields than it stores.

use serde_json::{Map, Value as Json};

use super::guess;
use super::names::is_plain;
use super::resources::Model;
use super::sample::{Label, Sampler};
use super::spec::{Direction, Kind, Node, Schema};
use super::text::{self, Written};
use crate::diagnostic::{Diagnostic, brief};
use crate::model::text_of;

/// The value after the last row's is for requests.
pub const ROWS: usize = 2;
const WIDEST_CELL: usize = 48;

pub type Row = Map<String, Json>;

#[derive(Default)]
pub struct Rows {
    pub rows: Vec<Row>,
    /// A document that is not stored yet.
    pub fresh: Row,
    pub form: Option<Written>,
    pub remarks: Vec<Diagnostic>,
}

/// One for each model, in their order.
pub fn of(models: &[Model]) -> Vec<Rows> {
    let mut all = Vec::from_iter(models.iter().map(own));
    for (index, model) in models.iter().enumerate() {
        for (parent, column) in &model.parents {
            let ids = Vec::from_iter(all[*parent].rows.iter().map(|row| row[&models[*parent].id].clone()));
            for (row, id) in all[index].rows.iter_mut().zip(ids.iter().cycle()) {
                row.insert(column.clone(), id.clone());
            }
        }
    }
    all
}

fn own(model: &Model) -> Rows {
    let (spec, name) = (model.schema.spec, model.name());
    let mut properties = model.schema.properties(Direction::Response);
    for odd in properties.extract_if(.., |it| !is_plain(it.name)) {
        let message = format!("`{}` cannot name a column of `${}`", brief(odd.name), model.plural);
        odd.schema.remark(message, "add the field to the model's form");
    }
    if model.schema.is_one_of_several {
        let message = format!("`${}` has alternatives, and its rows are of the first", model.plural);
        model.schema.remark(message, "add rows for the others");
    }
    let is_stored = |name: &str| model.is_in_paths(name) || model.sent.contains(&name);
    let constant = |name: &str, schema: &Schema| Some(schema.values()).filter(|it| it.len() == 1 && !is_stored(name));
    let own_id = properties.iter().find(|it| it.name == model.id).map(|it| &it.schema);
    let mut documents = Vec::from_iter((0..=ROWS).map(|nth| {
        let sampled =
            Sampler::new(Direction::Response, nth).value(&model.schema, Label { owner: &name, name: "" }, None);
        let mut row = Row::from_iter([(model.id.clone(), id(model, own_id, sampled.get(&model.id), nth))]);
        for property in properties.iter().filter(|it| it.name != model.id && constant(it.name, &it.schema).is_none()) {
            // A list that no request fills is usually of other documents, and invented ones would not be those.
            let is_of_others = property.schema.items().kind() == Kind::Object && !model.sent.contains(&property.name);
            let empty = Some(Json::Array(Vec::new())).filter(|it| is_of_others && property.schema.admits(it));
            row.extend(empty.or_else(|| sampled.get(property.name).cloned()).map(|it| (property.name.to_owned(), it)));
        }
        row
    }));
    let fresh = documents.pop().unwrap_or_default();
    documents.dedup_by(|one, other| one[&model.id] == other[&model.id]);
    let is_shown = |name: &str| properties.iter().any(|it| it.name == name);
    let mut stored = model.sent.iter().copied().chain(model.parents.values().chain([&model.id]).map(String::as_str));
    let has_a_form = !stored.all(is_shown) || properties.iter().any(|it| constant(it.name, &it.schema).is_some());
    let shown = properties.iter().map(|it| {
        let fixed = constant(it.name, &it.schema).map(|values| Written::from(&values[0]));
        (it.name.to_owned(), fixed.unwrap_or_else(|| Written::Code(format!("<it.{}>", it.name))))
    });
    let form = has_a_form.then(|| Written::Object(shown.collect()));
    Rows { rows: documents, fresh, form, remarks: spec.take_remarks() }
}

/// It has to stand in a URI, and the mock counts on from it.
fn id(model: &Model, own: Option<&Schema>, sampled: Option<&Json>, nth: usize) -> Json {
    let (counted, name) = (Json::from(nth + 1), model.name());
    let Some(schema) = own.or(model.id_schema.as_ref()) else { return counted };
    let is_open = schema.kind() == Kind::Any && schema.get("example").and_then(Node::text).is_none();
    if (is_open || matches!(schema.kind(), Kind::Integer | Kind::Number)) && schema.admits(&counted) {
        return counted;
    }
    let made = || Sampler::new(Direction::Response, nth).value(schema, Label { owner: &name, name: &model.id }, None);
    let fits_a_uri = |id: &Json| {
        (id.is_number() || id.is_string())
            && id != ""
            && text_of(id).chars().all(|c| c.is_alphanumeric() || "-_.:@".contains(c))
    };
    Some(sampled.cloned().unwrap_or_else(made))
        .filter(fits_a_uri)
        .unwrap_or_else(|| guess::any_text(&name, "id", nth).into())
}

impl Rows {
    pub fn steps(&self, model: &Model) -> Vec<String> {
        let header = Vec::from_iter(self.rows.iter().take(1).flat_map(Row::keys).cloned());
        let mut footnotes = Vec::new();
        let mut cell = |value: &Json| {
            let cell = text::value(value);
            if cell.len() <= WIDEST_CELL || value.is_string() || value.is_number() {
                return cell;
            }
            footnotes.push(format!("      # {}. {cell}", footnotes.len() + 1));
            format!("{}{}", if value.is_array() { "[…]" } else { "{…}" }, footnotes.len())
        };
        let mut table = vec![header.clone()];
        for row in &self.rows {
            table.push(header.iter().map(|column| row.get(column).map(&mut cell).unwrap_or_default()).collect());
        }
        let lines = [vec![format!("the following ${}", model.plural)], text::table(&table), footnotes].concat();
        let name = model.name();
        let article = if name.starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" };
        let form = self.form.iter().map(|form| form.after(&format!("{article} {name} is shown as")));
        [lines.join("\n")].into_iter().chain(form).collect()
    }
}
