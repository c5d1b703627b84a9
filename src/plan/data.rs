//! The feature's documents: a Background's rows, and what calls have changed since.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::json;
use crate::model::{Background, Model, text_of};

/// The model that a field refers to, by the field's model and dotted path. The dry run learns them as it stores.
pub type References = BTreeMap<(usize, String), usize>;

/// How far a look-up follows references; the mock stops at the same depth.
const REFERENCE_DEPTH: usize = 4;

/// Cheap to clone, however large the Background is.
#[derive(Clone)]
pub struct Data<'a> {
    pub models: &'a [Model],
    pub background: &'a Background,
    references: &'a RefCell<References>,
    /// By model, in the order of its table.
    rows: Rc<Vec<Vec<Json>>>,
    /// Nothing stands for a document that was removed.
    changes: IndexMap<(usize, String), Option<Rc<Json>>>,
    /// The rows that were removed. A document that takes such an id later is a new one, and comes last.
    removed_rows: Vec<(usize, String)>,
    highest_id: Vec<i128>,
}

fn integer(id: &Json) -> Option<i128> {
    id.as_number()?.as_str().parse().ok()
}

impl<'a> Data<'a> {
    /// Each row starts as its id alone, so that rows can refer to each other in any order.
    pub fn new(models: &'a [Model], background: &'a Background, references: &'a RefCell<References>) -> Self {
        let ids = |model| background.table(model).into_iter().flat_map(|table| &table.rows).map(|row| &row.id);
        let stubs = |model: usize| {
            ids(model).map(|id| Json::from_iter([(models[model].id_field.clone(), id.clone())])).collect()
        };
        let highest_id = (0..models.len()).map(|model| ids(model).filter_map(integer).max().unwrap_or(0)).collect();
        let rows = Rc::new((0..models.len()).map(stubs).collect());
        Self { models, background, references, rows, changes: IndexMap::new(), removed_rows: Vec::new(), highest_id }
    }

    pub fn fill_row(&mut self, model: usize, index: usize, document: Json) {
        let document = self.folded(model, document);
        Rc::make_mut(&mut self.rows)[model][index] = document;
    }

    /// The document as it is stored, with bare references.
    pub fn stored(&self, model: usize, id: &Json) -> Option<&Json> {
        let key = (model, text_of(id));
        match self.changes.get(&key) {
            Some(changed) => changed.as_deref(),
            None => Some(&self.rows[model][*self.background.table(model)?.index.get(&key.1)?]),
        }
    }

    pub fn find(&self, model: usize, id: &Json) -> Option<Json> {
        self.unfolded(model, id, &mut Vec::new())
    }

    pub fn id_of<'j>(&self, model: usize, document: &'j Json) -> Option<&'j Json> {
        [self.models[model].id_field.as_str(), "_id", "id"]
            .into_iter()
            .find_map(|key| document.get(key))
            .filter(|id| !id.is_null())
    }

    pub fn ids(&self, model: usize) -> impl Iterator<Item = &Json> {
        let table = self.background.table(model);
        let kept = table.into_iter().flat_map(|table| &table.rows).map(|row| &row.id);
        kept.filter(move |id| self.removed_rows.is_empty() || self.is_row(model, &text_of(id)))
            .chain(self.created(model))
    }

    fn is_row(&self, model: usize, id: &str) -> bool {
        let is_removed = self.removed_rows.iter().any(|(of, removed)| *of == model && removed == id);
        !is_removed && self.background.table(model).is_some_and(|table| table.index.contains_key(id))
    }

    pub fn created(&self, model: usize) -> impl Iterator<Item = &Json> {
        let is_new = move |(of, id): &(usize, String)| *of == model && !self.is_row(model, id);
        self.changes.iter().filter(move |(key, _)| is_new(key)).filter_map(move |(_, d)| self.id_of(model, d.as_ref()?))
    }

    pub fn count(&self, model: usize) -> usize {
        let removed = self.removed_rows.iter().filter(|(of, _)| *of == model);
        self.rows[model].len() - removed.count() + self.created(model).count()
    }

    /// The id that the mock gives a new document: the one that it states if that is free, else the next.
    pub fn fresh_id(&mut self, model: usize, stated: Option<&Json>) -> Json {
        let id =
            stated.filter(|id| json::is_known(id) && self.stored(model, id).is_none()).cloned().unwrap_or_else(|| {
                let sample = self.background.table(model).and_then(|table| table.rows.first()).map(|row| &row.id);
                loop {
                    self.highest_id[model] = self.highest_id[model].saturating_add(1);
                    let id = self.id_like(model, sample, self.highest_id[model]);
                    if self.stored(model, &id).is_none() || self.highest_id[model] == i128::MAX {
                        break id;
                    }
                }
            });
        self.highest_id[model] = self.highest_id[model].max(integer(&id).unwrap_or(0));
        id
    }

    fn id_like(&self, model: usize, sample: Option<&Json>, number: i128) -> Json {
        match sample.and_then(Json::as_str) {
            Some(text) if text.len() == 36 && text.matches('-').count() == 4 => {
                format!("00000000-0000-4000-8000-{number:012}").into()
            }
            Some(text) => {
                let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
                match text.len() - stem.len() {
                    0 => format!("{}-{number}", self.models[model].name.to_lowercase()).into(),
                    width => format!("{stem}{number:0width$}").into(),
                }
            }
            None => serde_json::from_str(&number.to_string()).unwrap_or_default(),
        }
    }

    /// An id in the style of the model's own that no row has.
    pub fn unused_id(&self, model: usize) -> Json {
        let sample = self.ids(model).next();
        let width = sample.and_then(Json::as_str).map(|text| text.bytes().rev().take_while(u8::is_ascii_digit).count());
        let first = match width {
            Some(width @ 1..=9) => 10_i128.pow(width as u32) - 1,
            _ => self.highest_id[model].saturating_add(1).max(999),
        };
        let ids = (0..).map(|step| self.id_like(model, sample, first.wrapping_add(step)));
        ids.into_iter().find(|id| self.stored(model, id).is_none()).unwrap_or_default()
    }

    pub fn put(&mut self, model: usize, id: &Json, mut document: Json) {
        let id_field = &self.models[model].id_field;
        let mut whole = serde_json::Map::from_iter([(id_field.clone(), id.clone())]);
        if let Json::Object(fields) = &mut document {
            let is_alias = |key: &str| ["id", "_id"].contains(&key) && ["id", "_id"].contains(&id_field.as_str());
            whole.extend(std::mem::take(fields).into_iter().filter(|(key, _)| key != id_field && !is_alias(key)));
        }
        let document = self.folded(model, Json::Object(whole));
        let key = (model, text_of(id));
        if self.stored(model, id).is_none() {
            self.changes.shift_remove(&key);
        }
        self.changes.insert(key, Some(Rc::new(document)));
    }

    pub fn remove(&mut self, model: usize, id: &Json) {
        let key = (model, text_of(id));
        if self.is_row(model, &key.1) {
            self.removed_rows.push(key.clone());
        }
        self.changes.insert(key, None);
    }

    /// Whether the two hold different documents, as far as that is known.
    pub fn differs_from(&self, other: &Self) -> bool {
        self.changes.keys().chain(other.changes.keys()).any(|(model, id)| {
            let id = Json::from(id.as_str());
            match (self.stored(*model, &id), other.stored(*model, &id)) {
                (Some(ours), Some(theirs)) => {
                    json::is_known(ours) && json::is_known(theirs) && !json::equal(ours, theirs)
                }
                (ours, theirs) => ours.is_some() != theirs.is_some(),
            }
        })
    }

    /// Whether one of the two documents refers to the other; nothing if their models never do.
    pub fn are_related(&self, a: (usize, &Json), b: (usize, &Json)) -> Option<bool> {
        let references = self.references.borrow();
        let refers = |(model, id): (usize, &Json), (target, target_id): (usize, &Json)| {
            let fields = references.iter().filter(|((of, _), to)| *of == model && **to == target);
            let mut values =
                fields.map(|((_, field), _)| self.stored(model, id).and_then(|d| json::at(d, field))).peekable();
            if values.peek().is_none() {
                // A plain column such as `projectId` ties them too.
                let key = format!("{}id", self.models[target].name.to_lowercase());
                let (_, value) = json::fields(self.stored(model, id)?)
                    .find(|(name, _)| name.to_lowercase().replace('_', "") == key)?;
                return Some(value)
                    .filter(|value| json::is_known(value) && !value.is_null())
                    .map(|value| text_of(value) == text_of(target_id));
            }
            let names_it = |value: &Json| self.id_of(target, value).is_some_and(|id| text_of(id) == text_of(target_id));
            Some(
                values
                    .flatten()
                    .any(|value| value.as_array().map_or(names_it(&value), |list| list.iter().any(names_it))),
            )
        };
        [refers(a, b), refers(b, a)].into_iter().flatten().reduce(|a, b| a || b)
    }

    fn folded(&self, model: usize, mut document: Json) -> Json {
        json::set_model(&mut document, None);
        self.fold(model, "", &mut document);
        document
    }

    fn fold(&self, model: usize, path: &str, value: &mut Json) {
        if let Json::Array(items) = value {
            return items.iter_mut().for_each(|item| self.fold(model, path, item));
        }
        if !value.is_object() {
            return;
        }
        let key = (model, path.to_owned());
        let target = json::model_of(value).or_else(|| self.references.borrow().get(&key).copied());
        if let Some((target, id)) = target.and_then(|target| Some((target, self.id_of(target, value)?.clone()))) {
            self.references.borrow_mut().entry(key).or_insert(target);
            *value = Json::from_iter([(self.models[target].id_field.clone(), id)]);
            json::set_model(value, Some(target));
        } else if let Json::Object(fields) = value {
            for (name, field) in fields.iter_mut().filter(|(_, field)| field.is_object() || field.is_array()) {
                self.fold(model, &if path.is_empty() { name.clone() } else { format!("{path}.{name}") }, field);
            }
        }
    }

    fn unfolded(&self, model: usize, id: &Json, open: &mut Vec<(usize, String)>) -> Option<Json> {
        let mut document = self.stored(model, id)?.clone();
        open.push((model, text_of(id)));
        self.unfold(&mut document, open);
        open.pop();
        json::set_model(&mut document, Some(model));
        Some(document)
    }

    fn unfold(&self, value: &mut Json, open: &mut Vec<(usize, String)>) {
        // Long lists of references that refer to long lists would take the dry run far too long.
        const LONGEST_LIST: usize = 12;
        match (json::model_of(value), value) {
            (Some(model), value) => {
                let id = self.id_of(model, value).cloned().unwrap_or_default();
                if json::is_unknown(&id) {
                    *value = json::unknown();
                } else if open.len() < REFERENCE_DEPTH && !open.contains(&(model, text_of(&id))) {
                    *value = self.unfolded(model, &id, open).unwrap_or_else(|| value.take());
                }
            }
            (None, Json::Array(items)) if open.len() > 1 && items.len() > LONGEST_LIST => items.fill(json::unknown()),
            (None, Json::Array(items)) => items.iter_mut().for_each(|item| self.unfold(item, open)),
            (None, Json::Object(fields)) => fields.values_mut().for_each(|field| self.unfold(field, open)),
            _ => {}
        }
    }
}
