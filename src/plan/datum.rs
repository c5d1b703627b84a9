//! JSON as the dry run holds it: with unknown parts, and with documents that know their model.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Index;

use indexmap::IndexMap;
use serde_json::{Number, Value as Json};

use crate::diagnostic::brief;
use crate::model::{key_of, text_of};
use crate::syntax::path::{self, Segment};

pub type Fields = IndexMap<String, Datum>;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Datum {
    /// What only a test can evaluate.
    Unknown,
    #[default]
    Null,
    Bool(bool),
    Number(Number),
    String(String),
    Array(Vec<Datum>),
    /// With its model, if it is a stored document.
    Object(Box<Fields>, Option<usize>),
}

impl Datum {
    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::Unknown)
    }

    /// Whether no part of it is unknown.
    pub fn is_known(&self) -> bool {
        !self.is_unknown() && self.parts().all(Self::is_known)
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn is_object(&self) -> bool {
        matches!(self, Self::Object(..))
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(truth) = self { Some(*truth) } else { None }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    pub fn as_number(&self) -> Option<&Number> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    pub fn as_array(&self) -> Option<&Vec<Self>> {
        if let Self::Array(items) = self { Some(items) } else { None }
    }

    pub fn as_object(&self) -> Option<&Fields> {
        if let Self::Object(fields, _) = self { Some(fields) } else { None }
    }

    pub fn get(&self, field: &str) -> Option<&Self> {
        self.as_object()?.get(field)
    }

    /// None for anything but an object.
    pub fn fields(&self) -> impl Iterator<Item = (&String, &Self)> {
        self.as_object().into_iter().flatten()
    }

    fn parts(&self) -> impl Iterator<Item = &Self> {
        self.as_array().into_iter().flatten().chain(self.fields().map(|(_, field)| field))
    }

    pub fn model(&self) -> Option<usize> {
        if let Self::Object(_, model) = self { *model } else { None }
    }

    pub fn with_model(self, model: Option<usize>) -> Self {
        if let Self::Object(fields, _) = self { Self::Object(fields, model) } else { self }
    }

    /// As a client would see it, with `…` for what is unknown.
    pub fn to_json(&self) -> Json {
        match self {
            Self::Unknown => "…".into(),
            Self::Null => Json::Null,
            Self::Bool(truth) => (*truth).into(),
            Self::Number(number) => number.clone().into(),
            Self::String(text) => text.as_str().into(),
            Self::Array(items) => items.iter().map(Self::to_json).collect(),
            Self::Object(fields, _) => fields.iter().map(|(name, field)| (name.clone(), field.to_json())).collect(),
        }
    }

    pub fn text(&self) -> String {
        text_of(&self.to_json())
    }

    /// As a header or a parameter holds it.
    pub(super) fn as_text(&self) -> Self {
        if self.is_known() { Self::String(self.text()) } else { Self::Unknown }
    }

    /// What tells it from other ids.
    pub fn key(&self) -> String {
        match self {
            Self::Number(number) => number.as_str().to_owned(),
            _ => key_of(&self.to_json()),
        }
    }

    /// For a message.
    pub fn show(&self) -> String {
        brief(&self.to_string())
    }

    /// With the models of another feature. A document of a model which that feature lacks becomes unknown.
    pub fn renumbered(&self, renumber: &impl Fn(usize) -> Option<usize>) -> Self {
        match (self, self.model().map(renumber)) {
            (_, Some(None)) => Self::Unknown,
            (Self::Array(items), _) => items.iter().map(|item| item.renumbered(renumber)).collect(),
            (Self::Object(..), model) => {
                let fields = self.fields().map(|(name, field)| (name.clone(), field.renumbered(renumber)));
                fields.collect::<Self>().with_model(model.flatten())
            }
            _ => self.clone(),
        }
    }

    /// Counted no further than `most`.
    pub fn size(&self, most: usize) -> usize {
        let own = 1 + self.as_str().map_or(0, |text| text.len() / 64);
        self.parts().fold(own, |sum, part| if sum > most { sum } else { sum + part.size(most - sum) })
    }

    pub fn depth(&self) -> usize {
        1 + self.parts().map(Self::depth).max().unwrap_or(0)
    }

    /// Whether the two are the same JSON, numbers being compared by value.
    pub fn equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b || canonical(a) == canonical(b),
            (Self::Array(a), Self::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b)),
            (Self::Object(a, _), Self::Object(b, _)) => {
                a.len() == b.len() && a.iter().all(|(name, field)| b.get(name).is_some_and(|b| field.equals(b)))
            }
            _ => self == other,
        }
    }

    /// The same, but nothing if that depends on what is unknown.
    pub fn is_same(&self, other: &Self) -> Option<bool> {
        match (self, other) {
            (Self::Unknown, _) | (_, Self::Unknown) => None,
            (Self::Array(a), Self::Array(b)) if a.len() == b.len() => all(a.iter().zip(b).map(|(a, b)| a.is_same(b))),
            (Self::Object(a, _), Self::Object(b, _)) if a.len() == b.len() => {
                all(a.iter().map(|(name, field)| b.get(name).map_or(Some(false), |b| field.is_same(b))))
            }
            _ => Some(self.equals(other)),
        }
    }

    /// Nothing unless both are numbers, and `f64` can tell which is greater.
    pub(super) fn order(&self, other: &Self) -> Option<Ordering> {
        let by_value = self.as_number()?.as_f64()?.partial_cmp(&other.as_number()?.as_f64()?);
        by_value.filter(|order| order.is_ne() || self.equals(other))
    }

    /// The field at a path; unknown where the path is beyond this crate.
    pub fn at(&self, path: &str) -> Option<Self> {
        path::parse(path).map_or(Some(Self::Unknown), |segments| self.select(&segments))
    }

    fn select(&self, segments: &[Segment]) -> Option<Self> {
        let Some((first, rest)) = segments.split_first().filter(|_| !self.is_unknown()) else {
            return Some(self.clone());
        };
        match first {
            // A document's id answers to both of its usual names.
            Segment::Key(key) if self.model().is_some() && (key == "id" || key == "_id") => {
                [key.as_str(), "id", "_id"].into_iter().find_map(|key| self.get(key))?.select(rest)
            }
            Segment::Key(key) => self.get(key)?.select(rest),
            Segment::Index(index) => self.as_array()?.get(*index)?.select(rest),
            Segment::Every => match self.as_array().filter(|_| !rest.contains(&Segment::Every)) {
                Some(items) => Some(items.iter().filter_map(|item| item.select(rest)).collect()),
                None => Some(Self::Unknown),
            },
        }
    }

    /// Sets the field at a path, making the objects and lists on the way.
    pub fn set(&mut self, segments: &[Segment], value: Self) {
        const LONGEST_GAP: usize = 1_000;
        let Some((first, rest)) = segments.split_first() else { return *self = value };
        if self.is_null() {
            let is_key = matches!(first, Segment::Key(_));
            *self = if is_key { Self::Object(Box::default(), None) } else { Self::Array(Vec::new()) };
        }
        match (first, self) {
            (Segment::Key(key), Self::Object(fields, _)) => fields.entry(key.clone()).or_default().set(rest, value),
            (Segment::Index(index), Self::Array(items)) if *index < items.len() + LONGEST_GAP => {
                items.resize(items.len().max(index + 1), Self::Null);
                items[*index].set(rest, value);
            }
            _ => {}
        }
    }
}

/// Sign, digits and exponent, alike for all spellings of one number.
fn canonical(number: &Number) -> (bool, String, i64) {
    let text = number.as_str();
    let (mantissa, exponent) = text.trim_start_matches('-').split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all = format!("{whole}{fraction}");
    let digits = all.trim_start_matches(['-', '0']);
    if digits.is_empty() {
        return (false, String::new(), 0);
    }
    let magnitude = exponent.parse::<i64>().unwrap_or(0).saturating_add(digits.len() as i64 - fraction.len() as i64);
    (text.starts_with('-'), digits.trim_end_matches('0').to_owned(), magnitude)
}

/// Whether all hold; nothing if none fails and one is not known.
pub fn all(mut results: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut is_known = true;
    let fails = results.any(|result| {
        is_known &= result.is_some();
        result == Some(false)
    });
    if fails { Some(false) } else { is_known.then_some(true) }
}

/// Whether one holds; nothing if none does and one is not known.
pub fn any(results: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    all(results.map(|result| result.map(|holds| !holds))).map(|none| !none)
}

impl From<&Json> for Datum {
    fn from(json: &Json) -> Self {
        match json {
            Json::Null => Self::Null,
            Json::Bool(truth) => Self::Bool(*truth),
            Json::Number(number) => Self::Number(number.clone()),
            Json::String(text) => Self::String(text.clone()),
            Json::Array(items) => items.iter().map(Self::from).collect(),
            Json::Object(fields) => fields.iter().map(|(name, field)| (name.clone(), field.into())).collect(),
        }
    }
}

impl FromIterator<Datum> for Datum {
    fn from_iter<I: IntoIterator<Item = Self>>(items: I) -> Self {
        Self::Array(Vec::from_iter(items))
    }
}

impl FromIterator<(String, Datum)> for Datum {
    fn from_iter<I: IntoIterator<Item = (String, Self)>>(fields: I) -> Self {
        Self::Object(Box::new(Fields::from_iter(fields)), None)
    }
}

/// Null for a field that is not there.
impl Index<&str> for Datum {
    type Output = Self;

    fn index(&self, field: &str) -> &Self {
        self.get(field).unwrap_or(&Self::Null)
    }
}

/// Values that `equals` takes for the same have one hash.
impl Hash for Datum {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.as_str(), self.as_number().map(canonical), self.as_array()).hash(state);
        self.fields().collect::<std::collections::BTreeMap<_, _>>().hash(state);
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.to_json().fmt(formatter)
    }
}
