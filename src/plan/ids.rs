//! Ids in the style of a model's own.

use serde_json::{Map, Value as Json};

use crate::model::{Model, is_uuid};

pub fn integer(id: &Json) -> Option<i128> {
    id.as_number()?.as_str().parse().ok()
}

/// A composite id with one part changed: the first number, else the last that is free, else the last.
fn with_a_part(parts: &Map<String, Json>, is_free: fn(&Json) -> bool, change: impl Fn(&Json) -> Json) -> Json {
    let number = parts.iter().find(|(_, part)| part.is_number());
    let counted = number.or(parts.iter().rfind(|(_, part)| is_free(part))).or(parts.iter().next_back());
    let mut id = parts.clone();
    id.extend(counted.map(|(name, part)| (name.clone(), change(part))));
    id.into()
}

/// The mock's id with this number.
pub fn like(model: &Model, sample: Option<&Json>, number: i128) -> Json {
    match sample {
        Some(sample) if is_uuid(sample) => format!("00000000-0000-4000-8000-{number:012}").into(),
        Some(Json::String(text)) => {
            let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
            match text.len() - stem.len() {
                0 => format!("{}-{number}", model.name.to_lowercase()).into(),
                width => format!("{stem}{}{number}", "0".repeat(width.saturating_sub(number.to_string().len()))).into(),
            }
        }
        Some(Json::Object(parts)) if !parts.is_empty() => {
            with_a_part(parts, |_| true, |part| like(model, Some(part), number))
        }
        _ => serde_json::from_str(&number.to_string()).unwrap_or_default(),
    }
}

/// The nth id to try for a document that does not exist. It must still be one that the application can read.
pub fn unused(model: &Model, sample: Option<&Json>, highest: i128, nth: i128) -> Json {
    let is_date = |text: &str| text.len() == 10 && text.split('-').map(str::len).eq([4, 2, 2]);
    match sample {
        Some(Json::Object(parts)) if !parts.is_empty() => {
            // A word in capitals may be an enum's constant, of which there is no other.
            let is_free =
                |part: &Json| part.as_str().is_none_or(|text| text.chars().any(|c| !c.is_uppercase() && c != '_'));
            with_a_part(parts, is_free, |part| unused(model, Some(part), 0, nth))
        }
        Some(Json::String(text)) if is_date(text) => format!("{}-09-09", 1999 + nth).into(),
        _ => {
            let width =
                sample.and_then(Json::as_str).map(|text| text.bytes().rev().take_while(u8::is_ascii_digit).count());
            let first = match width {
                Some(width @ 1..=9) => 10_i128.pow(width as u32) - 1,
                _ => highest.saturating_add(1).max(999),
            };
            like(model, sample, first.wrapping_add(nth))
        }
    }
}
