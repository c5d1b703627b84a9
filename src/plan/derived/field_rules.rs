//! The tests of each row of `the request's fields are`: on the rule's edge, and just past it.

use serde_json::{Number, Value as Json};

use super::accepted;
use super::varied::Original;
use crate::diagnostic::{brief, counted};
use crate::model::{FieldRule, Value, is_date, text_of};
use crate::plan::datum::Datum;
use crate::plan::fields::{Field, Type};
use crate::plan::planner::Planner;
use crate::plan::texts;
use crate::plan::variation::Change;
use crate::syntax::function::folded;
use crate::syntax::path::Segment;

const LONGEST_TEXT: usize = 1_000_000;
const LONGEST_LIST: usize = 1_000;
const CONFIRMING: [&str; 6] = ["confirm", "repeat", "again", "retype", "verif", "matching"];

/// A request as a test's name has it, and how it is made or why it cannot be.
type Probe = (String, Result<Change, String>);

struct Row<'r, 'a> {
    original: &'r Original<'a>,
    field: &'r Field<'a>,
    rule: &'a FieldRule,
}

pub fn derive<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    for (field, rule) in original.fields.iter().filter_map(|field| Some((field, field.rule?))) {
        let row = Row { original, field, rule };
        for (is_valid, probes) in [(false, row.invalid()), (true, row.valid())] {
            for (request, change) in probes {
                match change {
                    Ok(change) if is_valid => accepted::add(planner, original, field, &request, change),
                    Ok(change) => original.add_refusal(planner, rule.position, &request, change),
                    Err(reason) => {
                        let hint = match field.kind {
                            Type::Unknown => "write the field out in the case's request",
                            _ => "check that this row's rules suit each other and the case's request",
                        };
                        original.warn(planner, rule.position, &format!("of {request}"), &reason, hint);
                    }
                }
            }
        }
    }
}

impl Row<'_, '_> {
    fn invalid(&self) -> Vec<Probe> {
        let Self { original, field, rule } = self;
        let mut probes = Vec::new();
        if rule.is_required {
            probes.extend(self.left_out());
            probes.extend((!original.is_form).then(|| (format!("a null {}", field.name()), Ok(self.set(Json::Null)))));
        }
        probes.extend(self.bounds(true));
        if let Some(pattern) = &rule.pattern {
            let length = |bound: &Option<Value>| length_of(bound.as_ref()?).filter(|_| field.kind == Type::Text);
            let lengths = (length(&rule.min).unwrap_or(0), length(&rule.max).unwrap_or(usize::MAX));
            let text = texts::off_pattern(self.example_text(), (lengths.0.min(LONGEST_TEXT), lengths.1), pattern);
            let change =
                text.map(|text| self.set_item(text.into())).ok_or("every text that was tried matches".to_owned());
            probes.push((format!("{} off its pattern", field.with_article()), change));
        }
        if let Some(other) = self.unlisted() {
            probes.push((format!("{} that is none of its values", field.with_article()), Ok(self.set_item(other))));
        }
        probes
    }

    fn valid(&self) -> Vec<Probe> {
        let Self { field, rule, .. } = self;
        let mut probes = Vec::from_iter(self.left_out().filter(|_| !rule.is_required && field.is_sent));
        probes.extend(self.bounds(false).filter(|_| rule.values.is_empty() || field.kind == Type::List));
        for value in &rule.values {
            let request = format!("{} of {}", field.with_article(), brief(&text_of(value)));
            probes.push((request, Ok(self.set_item(value.clone()))));
        }
        probes
    }

    /// An item of a list cannot be left out without shortening the list.
    fn left_out(&self) -> Option<Probe> {
        let change = Ok(Change::Remove(self.field.path.clone()));
        matches!(self.field.path.last()?, Segment::Key(_))
            .then(|| (format!("a request without {}", self.field.name()), change))
    }

    fn set(&self, value: Json) -> Change {
        match self.twin() {
            Some(twin) => Change::SetBoth([self.field.path.clone(), twin.path.clone()], value),
            None => Change::Set(self.field.path.clone(), value),
        }
    }

    /// The field that has to equal this one, as `confirmPassword` does `password`.
    fn twin(&self) -> Option<&Field<'_>> {
        let Self { original, field, .. } = self;
        let confirms = |field: &Field| CONFIRMING.iter().any(|word| folded(field.key()).contains(word));
        let holder = |field: &Field| field.path.split_last().map(|(_, holder)| holder.to_vec());
        original.fields.iter().find(|other| {
            field.kind == Type::Text
                && confirms(field) != confirms(other)
                && holder(other) == holder(field)
                && (other.value.is_known() || other.written == field.written)
                && other.value == field.value
        })
    }

    /// The pattern and the values of a list are those of its items.
    fn set_item(&self, value: Json) -> Change {
        if self.field.kind != Type::List {
            return self.set(value);
        }
        // The application may want no item twice, so one that is there already changes places with the first.
        let mut items = self.field.value.as_array().cloned().unwrap_or_default();
        match items.iter().position(|item| item.equals(&(&value).into())).filter(|_| items.iter().all(Datum::is_known))
        {
            Some(at @ 1..) => {
                items.swap(0, at);
                self.set(Datum::Array(items).to_json())
            }
            _ => Change::Set([&self.field.path[..], &[Segment::Index(0)]].concat(), value),
        }
    }

    fn example_text(&self) -> &str {
        let value = &self.field.value;
        value.as_array().and_then(|items| items.first()).unwrap_or(value).as_str().unwrap_or_default()
    }

    fn unlisted(&self) -> Option<Json> {
        let values = &self.rule.values;
        let mut others: Box<dyn Iterator<Item = Json>> = match values.first()? {
            Json::Bool(_) => Box::new([true, false].into_iter().map(Json::from)),
            Json::Number(first) => Box::new((first.as_i64().unwrap_or(0)..i64::MAX).map(Json::from)),
            _ => Box::new((1..).map(|nth| format!("UNKNOWN{}", "X".repeat(nth - 1)).into())),
        };
        let is_listed = |other: &Json| values.iter().any(|value| Datum::from(value).equals(&other.into()));
        others.find(|other| !is_listed(other))
    }

    fn bounds(&self, is_past: bool) -> impl Iterator<Item = Probe> {
        let is_repeated = !is_past && self.rule.min == self.rule.max;
        let sides = [(self.rule.min.as_ref(), false), (self.rule.max.as_ref().filter(|_| !is_repeated), true)];
        sides.into_iter().filter_map(move |(bound, is_upper)| self.bound(bound?, is_upper, is_past))
    }

    /// Nothing for a length below zero.
    fn bound(&self, bound: &Value, is_upper: bool, is_past: bool) -> Option<Probe> {
        let Self { original, field, rule } = self;
        let (subject, side) = (field.with_article(), if is_upper { "max" } else { "min" });
        let step = if is_upper { 1 } else { -1 } * isize::from(is_past);
        let vaguely = format!("{subject} {} its {side}", if is_past { "past" } else { "at" });
        Some(match (field.kind, bound.json(), length_of(bound)) {
            (Type::Date, ..) if bound.is_a_date() => {
                (vaguely, Ok(Change::Date { path: field.path.clone(), bound: bound.clone(), is_upper, is_past }))
            }
            (Type::Number, Some(Json::Number(number)), _) => match stepped(number, field.value.as_number(), step) {
                Some(number) => (format!("{subject} of {number}"), Ok(self.set(number.into()))),
                None => (vaguely, Err("write the bound without an exponent, in up to 36 digits".to_owned())),
            },
            (Type::Text, _, Some(length)) => {
                let length = length.checked_add_signed(step)?;
                // A form cannot tell an empty field from one that is left out.
                if length == 0 && original.is_form && rule.is_required != is_past {
                    return None;
                }
                let text = |pattern| texts::of_length(self.example_text(), length, pattern);
                let change = match length <= LONGEST_TEXT {
                    // No text at all is too short, whatever the pattern says.
                    true if length == 0 && is_past => Ok(String::new()),
                    true => {
                        text(rule.pattern.as_ref()).ok_or("no text of that length was found for its pattern".to_owned())
                    }
                    false => Err(format!("no text is made of more than {LONGEST_TEXT} characters")),
                };
                (format!("{subject} of {}", counted(length, "character")), change.map(|text| self.set(text.into())))
            }
            (Type::List, _, Some(length)) => {
                let length = length.checked_add_signed(step)?;
                (format!("{} in {}", counted(length, "item"), field.name()), self.list(length).map(|it| self.set(it)))
            }
            (Type::Unknown, ..) => (vaguely, Err("nothing shows whether it is a number, a text or a list".to_owned())),
            _ => (vaguely, Err("that bound does not suit the field's type".to_owned())),
        })
    }

    /// Plain items differ from each other, since the application may keep them in a set.
    fn list(&self, length: usize) -> Result<Json, String> {
        let Self { original, field, rule } = self;
        let mut items = field.value.as_array().cloned().unwrap_or_default();
        items.truncate(length);
        let first = items.first().cloned().unwrap_or(Datum::Unknown);
        if length > LONGEST_LIST {
            return Err(format!("no list is made of more than {LONGEST_LIST} items"));
        } else if length > 0 && (!first.is_known() || !items.iter().all(Datum::is_known)) {
            return Err("the request has no item that is written out".to_owned());
        }
        let of_an_item = [&field.path[..], &[Segment::Index(0)]].concat();
        let item_rule = original.fields.iter().find(|other| other.path == of_an_item).and_then(|other| other.rule);
        let listed = rule.values.iter().chain(item_rule.iter().flat_map(|it| &it.values)).map(Datum::from);
        let any_length = FieldRule { min: None, max: None, ..(*rule).clone() };
        for other in listed.chain((0..4 * LONGEST_LIST).flat_map(|nth| relatives(&first, nth))) {
            let is_alike = |item: &Datum| item.text().eq_ignore_ascii_case(&other.text());
            let is_new = first.is_object() || first.as_array().is_some() || !items.iter().any(is_alike);
            if items.len() == length {
                break;
            } else if is_new && any_length.admits(&other) && item_rule.is_none_or(|rule| rule.admits(&other)) {
                items.push(other);
            }
        }
        let list = (items.len() == length).then(|| Datum::Array(items).to_json());
        list.ok_or("its rules leave too few different items".to_owned())
    }
}

/// Values like this one, and others for each `nth`.
fn relatives(value: &Datum, nth: usize) -> Vec<Datum> {
    match value {
        Datum::Number(_) => vec![Datum::Number((nth + 1).into())],
        Datum::String(text) if is_date(text) => Vec::from_iter(later(text, nth + 1).map(Datum::String)),
        Datum::String(text) => {
            let letters: String = nth.to_string().bytes().map(|digit| char::from(digit - b'0' + b'a')).collect();
            let ending = |end: String| {
                text.chars().take(text.chars().count().saturating_sub(end.len())).chain(end.chars()).collect()
            };
            let is_a_uuid = text.len() == 36 && text.bytes().all(|it| it == b'-' || it.is_ascii_hexdigit());
            let ends = [letters.clone(), letters.to_uppercase(), nth.to_string()];
            ends.into_iter().skip(if is_a_uuid { 2 } else { 0 }).map(ending).map(Datum::String).collect()
        }
        other => vec![other.clone()],
    }
}

/// A date or a time some days later, on one of the 28 days that every month has.
fn later(date: &str, days: usize) -> Option<String> {
    let number = |digits: std::ops::Range<usize>| date.get(digits)?.parse::<usize>().ok();
    let day = ((number(0..4)? * 12 + number(5..7)?) * 28 + number(8..10)?.min(28) + days).checked_sub(29)?;
    Some(format!("{:04}-{:02}-{:02}{}", day / (12 * 28), day / 28 % 12 + 1, day % 28 + 1, date.get(10..)?))
}

fn length_of(bound: &Value) -> Option<usize> {
    bound.json()?.as_u64()?.try_into().ok()
}

/// A number some steps from a bound. A step is the last digit of the bound or of the example, whichever has more.
fn stepped(bound: &Number, example: Option<&Number>, steps: isize) -> Option<Number> {
    let scale_of = |number: &Number| number.as_str().split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let scale = example.map_or(0, scale_of).max(scale_of(bound));
    let digits = bound.as_str().replace('.', "") + &"0".repeat(scale - scale_of(bound));
    let units = digits.parse::<i128>().ok()?.checked_add(steps as i128)?;
    let digits = format!("{:0>1$}", units.unsigned_abs(), scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    let (sign, point) = (if units < 0 { "-" } else { "" }, if scale > 0 { "." } else { "" });
    format!("{sign}{whole}{point}{fraction}").parse().ok()
}
