//! Whether a body keeps the rules for its fields. The mock's `FieldRule` and `Validation` decide the same.

use std::cmp::Ordering;

use serde_json::Value as Json;

use super::datum::Datum;
use super::sending::Sent;
use super::world::World;
use crate::model::{Case, FieldRule, Role, Value, is_date};
use crate::syntax::path::{self, Segment};
use crate::syntax::phrase::RuleKind;

impl World<'_> {
    /// Whether the mock is sure to take a story's request for an invalid one, unless it is a case's example.
    pub fn is_invalid(&self, sent_by: &Case, sent: &Sent) -> bool {
        if !matches!(sent_by.role, Role::Attempt | Role::Amended) {
            return false;
        }
        let Some((operation, body)) = self.stage.feature.operation(&sent_by.operation).zip(sent.body.as_ref()) else {
            return false;
        };
        let example = operation.example().example_body().json().map(Datum::from);
        let checks_types = self.data.background.rules.contains_key(&RuleKind::Invalid);
        operation.field_rules().iter().any(|rule| rule.is_broken_by(body))
            || checks_types && example.is_some_and(|it| misfits(&it, body))
    }
}

fn misfits(example: &Datum, sent: &Datum) -> bool {
    match (example, sent) {
        (Datum::Object(..), Datum::Object(..)) => {
            example.fields().any(|(name, value)| sent.get(name).is_some_and(|sent| misfits(value, sent)))
        }
        (Datum::Array(items), Datum::Array(sent)) => {
            items.first().is_some_and(|first| sent.iter().any(|item| misfits(first, item)))
        }
        (Datum::Number(_), Datum::String(text)) => text.parse::<serde_json::Number>().is_err(),
        (Datum::String(date), Datum::String(text)) => is_date(date) && !text.is_empty() && !is_date(text),
        (Datum::String(_) | Datum::Number(_), Datum::Object(..)) => true,
        (Datum::String(_) | Datum::Number(_) | Datum::Object(..), Datum::Array(_)) => true,
        _ => false,
    }
}

impl FieldRule {
    /// Its path in a body. A form's field has the dots in its name.
    pub(crate) fn path_in(&self, body: &Datum) -> Vec<Segment> {
        let whole = path::render(&self.path);
        if body.get(&whole).is_some() { vec![Segment::Key(whole)] } else { self.path.clone() }
    }

    /// False where only a test can tell.
    pub(crate) fn is_broken_by(&self, body: &Datum) -> bool {
        self.is_broken_at(Some(body), &self.path_in(body))
    }

    fn is_broken_at(&self, value: Option<&Datum>, rest: &[Segment]) -> bool {
        match (value.filter(|value| !value.is_null()), rest) {
            (Some(Datum::Unknown), _) => false,
            (None, _) => self.is_required && rest.is_empty(),
            (Some(value), []) => !self.admits(value),
            (Some(Datum::Array(items)), [Segment::Index(at), rest @ ..]) => self.is_broken_at(items.get(*at), rest),
            (Some(Datum::Array(items)), [Segment::Every, rest @ ..] | rest) => {
                items.iter().any(|item| self.is_broken_at(Some(item), rest))
            }
            (Some(value), [Segment::Key(key), rest @ ..]) => self.is_broken_at(value.get(key), rest),
            (Some(_), _) => false,
        }
    }

    /// Whether a value keeps the bounds that are written out, the pattern and the values.
    pub(crate) fn admits(&self, value: &Datum) -> bool {
        let is_listed = |value: &Datum| {
            let is_it = |known: &Json| value.equals(&known.into()) || value.text() == Datum::from(known).text();
            !value.is_known() || self.values.is_empty() || self.values.iter().any(is_it)
        };
        let fits = |value: &Datum| {
            let pattern = self.pattern.as_ref().filter(|_| value.is_known());
            is_listed(value) && pattern.is_none_or(|pattern| pattern.matches(&value.text()) != Some(false))
        };
        let is_beyond =
            |bound: &Option<Value>, side| bound.as_ref().and_then(|it| compare(value, it.json()?)) == Some(side);
        value.as_array().map_or_else(|| fits(value), |items| items.iter().all(fits))
            && !is_beyond(&self.min, Ordering::Less)
            && !is_beyond(&self.max, Ordering::Greater)
    }
}

fn compare(value: &Datum, bound: &Json) -> Option<Ordering> {
    let size = match (value, bound) {
        (Datum::String(text), Json::String(date)) => return (text.len() == date.len()).then(|| text.cmp(date)),
        (Datum::String(text), _) => text.encode_utf16().count() as f64,
        (Datum::Array(items), _) => items.len() as f64,
        _ => value.as_number()?.as_f64()?,
    };
    size.partial_cmp(&bound.as_f64()?)
}
