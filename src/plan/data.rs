//! The feature's documents: a Background's rows, and what calls have changed since.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::ids::{self, integer};
use super::json;
use crate::model::{Background, Model, is_blank_id, key_of};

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
    /// Each id with its document. Nothing stands for one that was removed.
    changes: IndexMap<(usize, String), Option<Rc<[Json; 2]>>>,
    /// The rows that were removed. A document that takes such an id later is a new one, and comes last.
    removed_rows: Vec<(usize, String)>,
    highest_id: Vec<i128>,
}

impl<'a> Data<'a> {
    /// Each row starts as its id alone, so that rows can refer to each other in any order.
    pub fn new(models: &'a [Model], background: &'a Background, references: &'a RefCell<References>) -> Self {
        let ids = |model| background.table(model).into_iter().flat_map(|table| &table.rows).map(|row| &row.id);
        let stubs = |model: usize| ids(model).map(|id| models[model].fields_of(id)).collect();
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
        let key = (model, key_of(id));
        match self.changes.get(&key) {
            Some(changed) => changed.as_deref().map(|[_, document]| document),
            None => Some(&self.rows[model][*self.background.table(model)?.index.get(&key.1)?]),
        }
    }

    pub fn find(&self, model: usize, id: &Json) -> Option<Json> {
        self.unfolded(model, id, &mut Vec::new())
    }

    pub fn id_of(&self, model: usize, document: &Json) -> Option<Json> {
        let Model { id_field, key_parts, is_flat, .. } = &self.models[model];
        if !is_flat {
            return [id_field, "_id", "id"]
                .into_iter()
                .find_map(|key| document.get(key))
                .filter(|id| !id.is_null())
                .cloned();
        }
        let part = |name: &String| {
            let part = document.get(name).filter(|part| !part.is_null())?;
            Some((name.clone(), json::model_of(part).map_or(Some(part.clone()), |other| self.id_of(other, part))?))
        };
        key_parts.iter().map(part).collect()
    }

    pub fn ids(&self, model: usize) -> impl Iterator<Item = &Json> {
        let table = self.background.table(model);
        let kept = table.into_iter().flat_map(|table| &table.rows).map(|row| &row.id);
        kept.filter(move |id| self.removed_rows.is_empty() || self.is_row(model, &key_of(id)))
            .chain(self.created(model))
    }

    fn is_row(&self, model: usize, id: &str) -> bool {
        let is_removed = self.removed_rows.iter().any(|(of, removed)| *of == model && removed == id);
        !is_removed && self.background.table(model).is_some_and(|table| table.index.contains_key(id))
    }

    pub fn created(&self, model: usize) -> impl Iterator<Item = &Json> {
        let is_new = move |(of, id): &(usize, String)| *of == model && !self.is_row(model, id);
        self.changes
            .iter()
            .filter(move |(key, _)| is_new(key))
            .filter_map(|(_, change)| change.as_deref().map(|[id, _]| id))
    }

    pub fn count(&self, model: usize) -> usize {
        let removed = self.removed_rows.iter().filter(|(of, _)| *of == model);
        self.rows[model].len() - removed.count() + self.created(model).count()
    }

    /// The id that the mock gives a new document: the one that it states if that is free, else the next.
    pub fn fresh_id(&mut self, model: usize, stated: Option<&Json>) -> Json {
        let is_free = |id: &&Json| json::is_known(id) && !is_blank_id(id) && self.stored(model, id).is_none();
        let id = stated.filter(is_free).cloned().unwrap_or_else(|| {
            let sample = self.sample_id(model);
            loop {
                self.highest_id[model] = self.highest_id[model].saturating_add(1);
                let id = ids::like(&self.models[model], sample, self.highest_id[model]);
                if self.stored(model, &id).is_none() || self.highest_id[model] == i128::MAX {
                    break id;
                }
            }
        });
        self.highest_id[model] = self.highest_id[model].max(integer(&id).unwrap_or(0));
        id
    }

    fn sample_id(&self, model: usize) -> Option<&'a Json> {
        let first = self.background.table(model).and_then(|table| table.rows.first());
        first.map(|row| &row.id).or(self.models[model].sample_id.as_ref())
    }

    /// An id in the style of the model's own that no row has.
    pub fn unused_id(&self, model: usize) -> Json {
        let mut ids =
            (0..).map(|nth| ids::unused(&self.models[model], self.sample_id(model), self.highest_id[model], nth));
        ids.find(|id| self.stored(model, id).is_none()).unwrap_or_default()
    }

    pub fn put(&mut self, model: usize, id: &Json, mut document: Json) {
        let Model { id_field, is_flat, .. } = &self.models[model];
        let mut whole = self.models[model].fields_of(id);
        let is_alias = |key: &str| ["id", "_id"].contains(&key) && ["id", "_id"].contains(&id_field.as_str());
        for (key, value) in document.as_object_mut().map(std::mem::take).into_iter().flatten() {
            // A key field may be a reference, which says more than the bare id.
            let is_id = whole.get(&key).is_some() && !(*is_flat && json::model_of(&value).is_some());
            if !is_id && !is_alias(&key) {
                whole[key] = value;
            }
        }
        let document = self.folded(model, whole);
        let key = (model, key_of(id));
        if self.stored(model, id).is_none() {
            self.changes.shift_remove(&key);
        }
        self.changes.insert(key, Some(Rc::new([id.clone(), document])));
    }

    pub fn remove(&mut self, model: usize, id: &Json) {
        let key = (model, key_of(id));
        if self.is_row(model, &key.1) {
            self.removed_rows.push(key.clone());
        }
        self.changes.insert(key, None);
    }

    /// Whether the two hold different documents, as far as that is known, but for some models.
    pub fn differs_from(&self, other: &Self, except: &[usize]) -> bool {
        self.changes.keys().chain(other.changes.keys()).filter(|(model, _)| !except.contains(model)).any(
            |(model, id)| {
                let id = Json::from(id.as_str());
                match (self.stored(*model, &id), other.stored(*model, &id)) {
                    (Some(ours), Some(theirs)) => {
                        json::is_known(ours) && json::is_known(theirs) && !json::equal(ours, theirs)
                    }
                    (ours, theirs) => ours.is_some() != theirs.is_some(),
                }
            },
        )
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
                    .map(|value| key_of(value) == key_of(target_id));
            }
            let names_it = |value: &Json| self.id_of(target, value).is_some_and(|id| key_of(&id) == key_of(target_id));
            Some(
                values
                    .flatten()
                    .any(|value| value.as_array().map_or(names_it(&value), |list| list.iter().any(names_it))),
            )
        };
        [refers(a, b), refers(b, a)].into_iter().flatten().reduce(|a, b| a || b)
    }

    /// Whether a stored value is like what a `must not contain` names; nothing if that is not known. Another model's
    /// document may be named by its id, and null stands for no value.
    pub fn fits(&self, stored: &Json, pattern: &Json) -> Option<bool> {
        if json::is_unknown(stored) || json::is_unknown(pattern) {
            return None;
        }
        let own_id = |value: &Json| self.id_of(json::model_of(value)?, value);
        let named_id = || json::model_of(stored).and_then(|model| self.id_of(model, pattern));
        if let Some(id) = own_id(pattern)
            .or_else(named_id)
            .or_else(|| own_id(stored).filter(|_| !pattern.is_object()).map(|_| pattern.clone()))
        {
            return json::is_known(&id)
                .then(|| key_of(&own_id(stored).unwrap_or_else(|| stored.clone())) == key_of(&id));
        }
        match (stored, pattern) {
            (Json::Object(_), Json::Object(_)) => {
                json::all(json::fields(pattern).map(|(name, field)| self.fits(&stored[name], field)))
            }
            (Json::Array(items), Json::Array(wanted)) if items.len() == wanted.len() => {
                json::all(items.iter().zip(wanted).map(|(item, wanted)| self.fits(item, wanted)))
            }
            (Json::Null, _) | (_, Json::Null) => Some(stored == pattern),
            _ => Some(json::equal(stored, pattern) || key_of(stored) == key_of(pattern)),
        }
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
        if let Some((target, id)) = target.and_then(|target| Some((target, self.id_of(target, value)?))) {
            self.references.borrow_mut().entry(key).or_insert(target);
            *value = self.models[target].fields_of(&id);
            json::set_model(value, Some(target));
        } else if let Json::Object(fields) = value {
            for (name, field) in fields.iter_mut().filter(|(_, field)| field.is_object() || field.is_array()) {
                self.fold(model, &if path.is_empty() { name.clone() } else { format!("{path}.{name}") }, field);
            }
        }
    }

    fn unfolded(&self, model: usize, id: &Json, open: &mut Vec<(usize, String)>) -> Option<Json> {
        let mut document = self.stored(model, id)?.clone();
        open.push((model, key_of(id)));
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
                let id = self.id_of(model, value).unwrap_or_default();
                if json::is_unknown(&id) {
                    *value = json::unknown();
                } else if open.len() < REFERENCE_DEPTH && !open.contains(&(model, key_of(&id))) {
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
