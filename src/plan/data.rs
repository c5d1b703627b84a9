//! The feature's documents: a Background's rows, and what calls have changed since.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::datum::{Datum, Fields, all, any};
use super::ids::{self, integer};
use crate::model::{Background, Model, is_blank_id};
use crate::syntax::function::folded;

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
    /// Each id with its document, by model and in the order of its table.
    rows: Rc<Vec<Vec<[Datum; 2]>>>,
    /// Each id with its document. Nothing stands for one that was removed.
    changes: IndexMap<(usize, String), Option<Rc<[Datum; 2]>>>,
    /// The rows that were removed. A document that takes such an id later is a new one, and comes last.
    removed_rows: Vec<(usize, String)>,
    highest_id: Vec<i128>,
}

impl<'a> Data<'a> {
    /// Each row starts as its id alone, so that rows can refer to each other in any order.
    pub fn new(models: &'a [Model], background: &'a Background, references: &'a RefCell<References>) -> Self {
        let ids = |model| background.table(model).into_iter().flat_map(|table| &table.rows).map(|row| &row.id);
        let stubs =
            |model: usize| ids(model).map(|id| [id.into(), Datum::from(&models[model].fields_of(id))]).collect();
        let highest_id = (0..models.len()).map(|model| ids(model).filter_map(integer).max().unwrap_or(0)).collect();
        let rows = Rc::new((0..models.len()).map(stubs).collect());
        Self { models, background, references, rows, changes: IndexMap::new(), removed_rows: Vec::new(), highest_id }
    }

    pub fn fill_row(&mut self, model: usize, index: usize, document: Datum) {
        let document = self.folded(model, document);
        Rc::make_mut(&mut self.rows)[model][index][1] = document;
    }

    pub fn as_at_the_start(&self) -> Self {
        Self { changes: IndexMap::new(), removed_rows: Vec::new(), ..self.clone() }
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.changes == other.changes
    }

    /// The document as it is stored, with bare references.
    pub fn stored(&self, model: usize, id: &Datum) -> Option<&Datum> {
        let key = (model, id.key());
        match self.changes.get(&key) {
            Some(changed) => changed.as_deref().map(|[_, document]| document),
            None => Some(&self.rows[model][*self.background.table(model)?.index.get(&key.1)?][1]),
        }
    }

    pub fn find(&self, model: usize, id: &Datum) -> Option<Datum> {
        self.unfolded(model, id, &mut Vec::new())
    }

    /// A document as it is stored now, or as it was if it is gone.
    pub fn latest_version(&self, document: &Datum) -> Datum {
        let stored = document.model().and_then(|model| self.find(model, &self.id_of(model, document)?));
        stored.unwrap_or_else(|| document.clone())
    }

    /// A document that a look-up has reached as a bare reference, with its fields.
    pub fn completed(&self, document: &Datum) -> Datum {
        let is_bare = document
            .model()
            .is_some_and(|model| document.fields().count() <= self.models[model].key_parts.len().max(1));
        if is_bare { self.latest_version(document) } else { document.clone() }
    }

    /// A document in its stored form, with those that it refers to.
    pub fn with_references(&self, model: usize, stored: &Datum) -> Datum {
        let mut document = stored.clone().with_model(None);
        self.unfold(&mut document, &mut vec![(model, String::new())]);
        document.with_model(Some(model))
    }

    /// No answer shows a `$password`.
    pub fn without_secrets(&self, mut value: Datum) -> Datum {
        if self.models.iter().any(|model| !model.secrets.is_empty()) {
            self.remove_secrets(&mut value);
        }
        value
    }

    fn remove_secrets(&self, value: &mut Datum) {
        for path in value.model().into_iter().flat_map(|model| &self.models[model].secrets) {
            let removal =
                path.rsplit('.').fold(Datum::Null, |inner, name| Datum::from_iter([(name.to_owned(), inner)]));
            if value.at(path).is_some() {
                *value = std::mem::take(value).merged(&removal);
            }
        }
        match value {
            Datum::Array(items) => items.iter_mut().for_each(|item| self.remove_secrets(item)),
            Datum::Object(fields, _) => fields.values_mut().for_each(|field| self.remove_secrets(field)),
            _ => {}
        }
    }

    /// What a name such as `AuthorEmail` leads to, through objects, references and lists.
    pub fn values_of(&self, value: &Datum, property: &str) -> Vec<Datum> {
        self.reach(value, &folded(property)).unwrap_or_default()
    }

    fn reach(&self, value: &Datum, name: &str) -> Option<Vec<Datum>> {
        if let Datum::Array(items) = value {
            return items.iter().filter_map(|item| self.reach(item, name)).reduce(|a, b| [a, b].concat());
        } else if name.is_empty() || value.is_unknown() {
            return Some(vec![value.clone()]);
        }
        let owner = self.completed(value);
        let mut starts: Vec<_> =
            owner.fields().filter_map(|(key, field)| Some((name.strip_prefix(&folded(key))?, field))).collect();
        starts.sort_by_key(|(rest, _)| rest.len());
        let own_id = || self.id_of(owner.model().filter(|_| name == "id")?, &owner).map(|id| vec![id]);
        starts
            .into_iter()
            .filter(|(rest, _)| *rest != name)
            .find_map(|(rest, field)| self.reach(field, rest))
            .or_else(own_id)
    }

    /// Whether a look-up by this property finds the document; nothing if that is not known.
    pub fn has_value(&self, document: &Datum, property: &str, wanted: &Datum) -> Option<bool> {
        let bare = |value: &Datum| self.own_id(value).unwrap_or_else(|| value.clone());
        let (values, wanted) = (self.values_of(document, property), bare(wanted));
        let is_it = |value: &Datum| match bare(value) {
            value if !value.is_known() => None,
            value => {
                Some(value.equals(&wanted) || !value.is_null() && !wanted.is_null() && value.key() == wanted.key())
            }
        };
        if values.is_empty() || !wanted.is_known() {
            wanted.is_known().then(|| wanted.is_null())
        } else {
            any(values.iter().map(is_it))
        }
    }

    pub fn id_of(&self, model: usize, document: &Datum) -> Option<Datum> {
        let Model { id_field, key_parts, is_flat, .. } = &self.models[model];
        if !is_flat {
            return [id_field.as_str(), "_id", "id"]
                .into_iter()
                .find_map(|key: &str| document.get(key))
                .filter(|id| !id.is_null())
                .cloned();
        }
        let part = |name: &String| {
            let part = document.get(name).filter(|part| !part.is_null())?;
            Some((name.clone(), part.model().map_or(Some(part.clone()), |other| self.id_of(other, part))?))
        };
        key_parts.iter().map(part).collect()
    }

    /// Nothing for a value that is no stored document.
    pub fn own_id(&self, value: &Datum) -> Option<Datum> {
        self.id_of(value.model()?, value)
    }

    pub fn ids(&self, model: usize) -> impl Iterator<Item = &Datum> {
        let kept = self.rows[model].iter().map(|[id, _]| id);
        kept.filter(move |id| self.removed_rows.is_empty() || self.is_row(model, &id.key())).chain(self.created(model))
    }

    fn is_row(&self, model: usize, id: &str) -> bool {
        let is_removed = self.removed_rows.iter().any(|(of, removed)| *of == model && removed == id);
        !is_removed && self.background.table(model).is_some_and(|table| table.index.contains_key(id))
    }

    pub fn created(&self, model: usize) -> impl Iterator<Item = &Datum> {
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
    pub fn fresh_id(&mut self, model: usize, stated: Option<&Datum>) -> Datum {
        let is_free = |id: &&Datum| {
            id.is_known() && id.as_array().is_none() && !is_blank_id(&id.to_json()) && self.stored(model, id).is_none()
        };
        let id = stated.filter(is_free).cloned().unwrap_or_else(|| {
            let sample = self.sample_id(model);
            loop {
                self.highest_id[model] = self.highest_id[model].saturating_add(1);
                let id = Datum::from(&ids::like(&self.models[model], sample, self.highest_id[model]));
                if self.stored(model, &id).is_none() || self.highest_id[model] == i128::MAX {
                    break id;
                }
            }
        });
        self.highest_id[model] = self.highest_id[model].max(integer(&id.to_json()).unwrap_or(0));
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
        ids.find(|id| self.stored(model, &id.into()).is_none()).unwrap_or_default()
    }

    /// A value that no row has, in the style of a column's own or else of the ids.
    pub fn unused_key(&self, model: usize, column: Option<&str>) -> Json {
        let Some(column) = column else { return self.unused_id(model) };
        let values = |id| self.find(model, id).map(|document| self.values_of(&document, column)).unwrap_or_default();
        let taken: Vec<Json> =
            self.ids(model).flat_map(values).filter(Datum::is_known).map(|it| it.to_json()).collect();
        let sample = taken.first().cloned().unwrap_or_else(|| "".into());
        let mut keys = (0..).map(|nth| ids::unused(&self.models[model], Some(&sample), 0, nth));
        keys.find(|key| !taken.contains(key)).unwrap_or_default()
    }

    /// The fields that hold an id.
    fn id_fields(&self, model: usize, id: &Datum) -> Fields {
        match id.as_object().filter(|_| self.models[model].is_flat) {
            Some(parts) => parts.clone(),
            None => Fields::from([(self.models[model].id_field.clone(), id.clone())]),
        }
    }

    pub fn put(&mut self, model: usize, id: &Datum, document: &Datum) {
        let Model { id_field, is_flat, .. } = &self.models[model];
        let mut whole = self.id_fields(model, id);
        let is_alias = |key: &str| ["id", "_id"].contains(&key) && ["id", "_id"].contains(&id_field.as_str());
        for (key, value) in document.fields() {
            // A key field may be a reference, which says more than the bare id.
            let is_id = whole.contains_key(key) && !(*is_flat && value.model().is_some());
            if !is_id && !is_alias(key) {
                whole.insert(key.clone(), value.clone());
            }
        }
        let document = self.folded(model, Datum::from_iter(whole));
        let key = (model, id.key());
        if self.stored(model, id).is_none() {
            self.changes.shift_remove(&key);
        }
        self.changes.insert(key, Some(Rc::new([id.clone(), document])));
    }

    pub fn remove(&mut self, model: usize, id: &Datum) {
        let key = (model, id.key());
        if self.is_row(model, &key.1) {
            self.removed_rows.push(key.clone());
        }
        self.changes.insert(key, None);
    }

    /// Whether the two hold different documents, as far as that is known, but for some models.
    pub fn differs_from(&self, other: &Self, except: &[usize]) -> bool {
        self.changes.keys().chain(other.changes.keys()).filter(|(model, _)| !except.contains(model)).any(
            |(model, id)| {
                let id = Datum::String(id.clone());
                match (self.stored(*model, &id), other.stored(*model, &id)) {
                    (Some(ours), Some(theirs)) => ours.is_known() && theirs.is_known() && !ours.equals(theirs),
                    (ours, theirs) => ours.is_some() != theirs.is_some(),
                }
            },
        )
    }

    /// Whether documents of one model name a single one of another, by a reference or by a column such as `projectId`.
    pub fn is_parent_of(&self, parent: usize, child: usize) -> bool {
        let (references, column) = (self.references.borrow(), folded(&format!("{}id", self.models[parent].name)));
        let names_one = |(name, value): (&String, &Datum)| {
            value.as_array().is_none()
                && (references.get(&(child, name.clone())) == Some(&parent) || folded(name) == column)
        };
        self.ids(child).take(1).filter_map(|id| self.stored(child, id)).flat_map(Datum::fields).any(names_one)
    }

    /// Whether one of the two documents refers to the other; nothing if their models never do.
    pub fn are_related(&self, a: (usize, &Datum), b: (usize, &Datum)) -> Option<bool> {
        let references = self.references.borrow();
        let refers = |(model, id): (usize, &Datum), (target, target_id): (usize, &Datum)| {
            let fields = references.iter().filter(|((of, _), to)| *of == model && **to == target);
            let mut values = fields.map(|((_, field), _)| self.stored(model, id).and_then(|d| d.at(field))).peekable();
            if values.peek().is_none() {
                // A plain column such as `projectId` ties them too.
                let key = format!("{}id", self.models[target].name.to_lowercase());
                let (_, value) =
                    self.stored(model, id)?.fields().find(|(name, _)| name.to_lowercase().replace('_', "") == key)?;
                return Some(value)
                    .filter(|value| value.is_known() && !value.is_null())
                    .map(|value| value.key() == target_id.key());
            }
            let names_it = |value: &Datum| self.id_of(target, value).is_some_and(|id| id.key() == target_id.key());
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
    pub fn fits(&self, stored: &Datum, pattern: &Datum) -> Option<bool> {
        if stored.is_unknown() || pattern.is_unknown() {
            return None;
        }
        let named_id = || self.id_of(stored.model()?, pattern);
        let bare_id = || (self.own_id(stored).is_some() && !pattern.is_object()).then(|| pattern.clone());
        if let Some(id) = self.own_id(pattern).or_else(named_id).or_else(bare_id) {
            return id.is_known().then(|| self.own_id(stored).unwrap_or_else(|| stored.clone()).key() == id.key());
        }
        match (stored, pattern) {
            (Datum::Object(..), Datum::Object(..)) => {
                all(pattern.fields().map(|(name, field)| self.fits(&stored[name.as_str()], field)))
            }
            (Datum::Array(items), Datum::Array(wanted)) if items.len() == wanted.len() => {
                all(items.iter().zip(wanted).map(|(item, wanted)| self.fits(item, wanted)))
            }
            (Datum::Null, _) | (_, Datum::Null) => Some(stored == pattern),
            _ => Some(stored.equals(pattern) || stored.key() == pattern.key()),
        }
    }

    fn folded(&self, model: usize, document: Datum) -> Datum {
        let mut document = document.with_model(None);
        self.fold(model, "", &mut document);
        document
    }

    fn fold(&self, model: usize, path: &str, value: &mut Datum) {
        if let Datum::Array(items) = value {
            return items.iter_mut().for_each(|item| self.fold(model, path, item));
        }
        if !value.is_object() {
            return;
        }
        let key = (model, path.to_owned());
        let target = value.model().or_else(|| self.references.borrow().get(&key).copied());
        if let Some((target, id)) = target.and_then(|target| Some((target, self.id_of(target, value)?))) {
            self.references.borrow_mut().entry(key).or_insert(target);
            *value = Datum::from_iter(self.id_fields(target, &id)).with_model(Some(target));
        } else if let Datum::Object(fields, _) = value {
            for (name, field) in fields.iter_mut().filter(|(_, field)| field.is_object() || field.as_array().is_some())
            {
                self.fold(model, &if path.is_empty() { name.clone() } else { format!("{path}.{name}") }, field);
            }
        }
    }

    fn unfolded(&self, model: usize, id: &Datum, open: &mut Vec<(usize, String)>) -> Option<Datum> {
        let mut document = self.stored(model, id)?.clone();
        open.push((model, id.key()));
        self.unfold(&mut document, open);
        open.pop();
        Some(document.with_model(Some(model)))
    }

    fn unfold(&self, value: &mut Datum, open: &mut Vec<(usize, String)>) {
        // Long lists of references that refer to long lists would take the dry run far too long.
        const LONGEST_LIST: usize = 12;
        match (value.model(), value) {
            (Some(model), value) => {
                let id = self.id_of(model, value).unwrap_or_default();
                if id.is_unknown() {
                    *value = Datum::Unknown;
                } else if open.len() < REFERENCE_DEPTH && !open.contains(&(model, id.key())) {
                    *value = self.unfolded(model, &id, open).unwrap_or_else(|| std::mem::take(value));
                }
            }
            (None, Datum::Array(items)) if open.len() > 1 && items.len() > LONGEST_LIST => items.fill(Datum::Unknown),
            (None, Datum::Array(items)) => items.iter_mut().for_each(|item| self.unfold(item, open)),
            (None, Datum::Object(fields, _)) => fields.values_mut().for_each(|field| self.unfold(field, open)),
            _ => {}
        }
    }
}
