//! JSON as the dry run holds it: with unknown parts, and with documents that know their model.

use serde_json::Value as Json;

use crate::syntax::path::{self, Segment};

/// A noncharacter. As a value it is what only Java can evaluate; as a key it holds a document's model.
const MARK: &str = "\u{FDD0}";

pub fn unknown() -> Json {
    MARK.into()
}

pub fn is_unknown(json: &Json) -> bool {
    json.as_str() == Some(MARK)
}

pub fn is_known(json: &Json) -> bool {
    match json {
        Json::Array(items) => items.iter().all(is_known),
        Json::Object(fields) => fields.values().all(is_known),
        _ => !is_unknown(json),
    }
}

pub fn model_of(json: &Json) -> Option<usize> {
    usize::try_from(json.get(MARK)?.as_u64()?).ok()
}

pub fn set_model(json: &mut Json, model: Option<usize>) {
    match (json, model) {
        (Json::Object(fields), Some(model)) => drop(fields.insert(MARK.to_owned(), model.into())),
        (Json::Object(fields), None) => drop(fields.shift_remove(MARK)),
        _ => {}
    }
}

/// The value as a client would see it.
pub fn plain(json: &Json) -> Json {
    match json {
        Json::Array(items) => items.iter().map(plain).collect(),
        Json::Object(fields) => {
            fields.iter().filter(|(key, _)| *key != MARK).map(|(k, v)| (k.clone(), plain(v))).collect()
        }
        _ => json.clone(),
    }
}

/// An object's fields, without the mark of its model.
pub fn fields(json: &Json) -> impl Iterator<Item = (&String, &Json)> {
    json.as_object().into_iter().flatten().filter(|(key, _)| *key != MARK)
}

/// The value as a client would see it, with `…` for what is unknown.
pub fn with_gaps(json: &Json) -> Json {
    match json {
        Json::Array(items) => items.iter().map(with_gaps).collect(),
        Json::Object(_) => fields(json).map(|(key, value)| (key.clone(), with_gaps(value))).collect(),
        _ if is_unknown(json) => "…".into(),
        _ => json.clone(),
    }
}

/// The value with the models of another feature. A document of a model which that feature lacks becomes unknown.
pub fn renumbered(json: &Json, renumber: &impl Fn(usize) -> Option<usize>) -> Json {
    match (json, model_of(json).map(renumber)) {
        (_, Some(None)) => unknown(),
        (Json::Array(items), _) => items.iter().map(|item| renumbered(item, renumber)).collect(),
        (Json::Object(_), model) => {
            let mut object = fields(json).map(|(key, value)| (key.clone(), renumbered(value, renumber))).collect();
            set_model(&mut object, model.flatten());
            object
        }
        _ => json.clone(),
    }
}

/// A value for a message.
pub fn show(json: &Json) -> String {
    crate::diagnostic::brief(&with_gaps(json).to_string())
}

/// The size of a value, counted no further than `most`.
pub fn size(json: &Json, most: usize) -> usize {
    let add = |sum: usize, item: &Json| if sum > most { sum } else { sum + size(item, most - sum) };
    match json {
        Json::Array(items) => items.iter().fold(1, add),
        Json::Object(fields) => fields.values().fold(1, add),
        Json::String(text) => 1 + text.len() / 64,
        _ => 1,
    }
}

pub fn depth(json: &Json) -> usize {
    let deepest = match json {
        Json::Array(items) => items.iter().map(depth).max(),
        Json::Object(fields) => fields.values().map(depth).max(),
        _ => None,
    };
    1 + deepest.unwrap_or(0)
}

/// Sign, digits and exponent, alike for all spellings of one number.
fn canonical(number: &serde_json::Number) -> (bool, String, i64) {
    let text = number.as_str();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) =
        mantissa.trim_start_matches('-').split_once('.').unwrap_or((mantissa.trim_start_matches('-'), ""));
    let all = format!("{whole}{fraction}");
    let digits = all.trim_start_matches('0');
    if digits.is_empty() {
        return (false, String::new(), 0);
    }
    let magnitude = exponent.parse::<i64>().unwrap_or(0).saturating_add(digits.len() as i64 - fraction.len() as i64);
    (text.starts_with('-'), digits.trim_end_matches('0').to_owned(), magnitude)
}

/// Whether two values are the same JSON, numbers being compared by value.
pub fn equal(left: &Json, right: &Json) -> bool {
    match (left, right) {
        (Json::Number(a), Json::Number(b)) => a == b || canonical(a) == canonical(b),
        (Json::Array(a), Json::Array(b)) => a.len() == b.len() && a.iter().zip(b).all(|(a, b)| equal(a, b)),
        (Json::Object(a), Json::Object(b)) => {
            let within = |a: &serde_json::Map<String, Json>, b: &serde_json::Map<String, Json>| {
                a.keys().all(|key| key == MARK || b.contains_key(key))
            };
            within(b, a)
                && a.iter().all(|(key, value)| key == MARK || b.get(key).is_some_and(|other| equal(value, other)))
        }
        _ => left == right,
    }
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

/// The field at a path; unknown where the path is beyond this crate.
pub fn at(json: &Json, path: &str) -> Option<Json> {
    path::parse(path).map_or_else(|| Some(unknown()), |segments| select(json, &segments))
}

fn select(json: &Json, segments: &[Segment]) -> Option<Json> {
    let Some((first, rest)) = segments.split_first().filter(|_| !is_unknown(json)) else { return Some(json.clone()) };
    match first {
        // A document's id answers to both of its usual names.
        Segment::Key(key) if model_of(json).is_some() && (key == "id" || key == "_id") => {
            select([key.as_str(), "id", "_id"].into_iter().find_map(|key| json.get(key))?, rest)
        }
        Segment::Key(key) => select(json.get(key)?, rest),
        Segment::Index(index) => select(json.get(index)?, rest),
        Segment::Every => match json.as_array() {
            Some(items) if !rest.contains(&Segment::Every) => {
                Some(items.iter().filter_map(|i| select(i, rest)).collect())
            }
            _ => Some(unknown()),
        },
    }
}

/// Sets the field at a path, making the objects and lists on the way.
pub fn set(json: &mut Json, segments: &[Segment], value: Json) {
    const LONGEST_GAP: usize = 1_000;
    let Some((first, rest)) = segments.split_first() else { return *json = value };
    if json.is_null() {
        *json =
            if matches!(first, Segment::Key(_)) { Json::Object(Default::default()) } else { Json::Array(Vec::new()) };
    }
    match (first, json) {
        (Segment::Key(key), Json::Object(fields)) => set(fields.entry(key).or_insert(Json::Null), rest, value),
        (Segment::Index(index), Json::Array(items)) if *index < items.len() + LONGEST_GAP => {
            items.resize(items.len().max(index + 1), Json::Null);
            set(&mut items[*index], rest, value);
        }
        _ => {}
    }
}
