//! Makes values that fit a schema. The specification's own examples come first.

use serde_json::{Map, Value as Json};

use super::guess;
use super::spec::{Direction, Kind, Node, Schema};
use crate::diagnostic::{Position, brief};
use crate::model::{is_date, is_uuid};
use crate::plan::texts;

/// Below this depth, and after so many values, an object has only what it must.
const OPTIONAL_DEPTH: usize = 3;
const OPTIONAL_VALUES: usize = 120;
const MOST_DEPTH: usize = 10;
const MOST_VALUES: usize = 600;
const LONGEST_TEXT: usize = 2_000;

pub struct Sampler {
    direction: Direction,
    /// Which of several different values it makes. The first is the example.
    nth: usize,
    made: usize,
    /// The objects that it is inside.
    within: Vec<Vec<Position>>,
}

/// What a value is called, and what has it.
#[derive(Clone, Copy)]
pub struct Label<'l> {
    pub owner: &'l str,
    pub name: &'l str,
}

impl Sampler {
    pub fn new(direction: Direction, nth: usize) -> Self {
        Self { direction, nth, made: 0, within: Vec::new() }
    }

    /// `given` is what an example of something larger has in this place.
    pub fn value(&mut self, schema: &Schema, label: Label, given: Option<&Json>) -> Json {
        self.made += 1;
        let examples = given.cloned().into_iter().chain(schema.examples()).filter(|it| !it.is_null());
        let mut examples = Vec::from_iter(examples.map(|example| schema.coerced(example)));
        match schema.kind() {
            Kind::Object => self.object(schema, label, examples.iter().find_map(Json::as_object)),
            Kind::List => self.list(schema, label, examples.iter().find_map(Json::as_array)),
            _ => {
                examples.retain(|example| schema.admits(example) && has_the_format(schema, example));
                examples.dedup();
                self.plain(schema, label, &examples)
            }
        }
    }

    fn is_at_an_end(&self, schema: &Schema) -> bool {
        let identity = schema.identity();
        self.within.len() >= MOST_DEPTH
            || self.made > MOST_VALUES
            || !identity.is_empty() && self.within.contains(&identity)
    }

    fn object(&mut self, schema: &Schema, label: Label, example: Option<&Map<String, Json>>) -> Json {
        if self.is_at_an_end(schema) {
            return Map::new().into();
        }
        let properties = schema.properties(self.direction);
        if schema.get("properties").is_none() {
            return example.cloned().unwrap_or_default().into();
        }
        self.within.push(schema.identity());
        let mut fields = Map::new();
        for property in properties {
            let has_room = self.within.len() == 1 || self.within.len() < OPTIONAL_DEPTH && self.made < OPTIONAL_VALUES;
            if property.is_required || has_room && !self.is_at_an_end(&property.schema) {
                let label =
                    Label { owner: if label.name.is_empty() { label.owner } else { label.name }, name: property.name };
                let value = self.value(&property.schema, label, example.and_then(|it| it.get(property.name)));
                fields.insert(property.name.to_owned(), value);
            }
        }
        self.within.pop();
        if let Some((name, value)) = discriminator(schema).filter(|(name, _)| fields.contains_key(*name)) {
            fields.insert(name.to_owned(), value.into());
        }
        fields.into()
    }

    fn list(&mut self, schema: &Schema, label: Label, example: Option<&Vec<Json>>) -> Json {
        let (items, (least, most), nth) = (schema.items(), schema.lengths(), self.nth);
        let length = example.map_or(1, |it| it.len().clamp(1, 3)).max(least).min(most);
        let mut list = Vec::new();
        // A list of lists may be its own item.
        let is_nested = items.kind() == Kind::List;
        self.within.extend(is_nested.then(Vec::new));
        while list.len() < length && !self.is_at_an_end(&items) {
            let given = example.and_then(|it| it.get(list.len()));
            self.nth = if given.is_some() { nth } else { nth + list.len() };
            list.push(self.value(&items, label, given));
        }
        self.within.truncate(self.within.len() - usize::from(is_nested));
        self.nth = nth;
        list.into()
    }

    fn plain(&self, schema: &Schema, label: Label, examples: &[Json]) -> Json {
        let (nth, values) = (self.nth, schema.values());
        if !values.is_empty() {
            let first = examples.first().and_then(|example| values.iter().position(|it| it == example)).unwrap_or(0);
            return values[(first + nth) % values.len()].clone();
        } else if let Some(example) = examples.get(nth) {
            return example.clone();
        }
        let candidates = match (schema.kind(), examples.first()) {
            (_, Some(Json::Bool(first))) => vec![(first ^ (nth % 2 == 1)).into()],
            (Kind::Boolean, _) => vec![nth.is_multiple_of(2).into()],
            (Kind::Integer | Kind::Number, example) | (_, example @ Some(Json::Number(_))) => {
                self.numbers(schema, label.name, example)
            }
            (_, Some(other @ (Json::Object(_) | Json::Array(_)))) => vec![other.clone()],
            (_, example) => self.texts(schema, label, example.and_then(Json::as_str)),
        };
        let fitting = candidates.iter().chain(examples).find(|it| schema.admits(it)).cloned();
        fitting.or_else(|| self.by_pattern(schema)).unwrap_or_else(|| {
            let message = format!("no value was found that keeps the rules of `{}`", brief(label.name));
            schema.remark(message, "give it an `example`");
            candidates.into_iter().next().unwrap_or_default()
        })
    }

    fn numbers(&self, schema: &Schema, name: &str, example: Option<&Json>) -> Vec<Json> {
        let (is_whole, example) = (example.is_some_and(Json::is_i64), example.and_then(Json::as_f64));
        let (nth, step) = (self.nth as f64, schema.step().unwrap_or(1.0));
        let [least, most] = schema.bounds().map(|bound| {
            let bound = bound?;
            Some((bound.number.as_f64()?, if bound.is_exclusive { nth + 1.0 } else { nth }))
        });
        let numbers = [
            example.map(|example| example + nth * step),
            example.map(|example| example - nth * step),
            Some(guess::number(name, self.nth)),
            least.map(|(least, steps)| ((least / step).ceil() + steps) * step),
            most.map(|(most, steps)| ((most / step).floor() - steps) * step),
            least.zip(most).map(|((least, _), (most, _))| least + (most - least) / (nth + 2.0)),
            Some((nth + 1.0) * step),
        ];
        let written = |number: f64| {
            let digits = if schema.kind() == Kind::Integer || is_whole && number.fract() == 0.0 { 0 } else { 6 };
            let text = format!("{number:.digits$}");
            let short = if digits == 0 { &text } else { text.trim_end_matches('0') };
            // A decimal keeps a digit, which shows its type.
            serde_json::from_str(&if short.ends_with('.') { format!("{short}0") } else { short.to_owned() }).ok()
        };
        numbers.into_iter().flatten().filter(|number| number.abs() < 1e15).filter_map(written).collect()
    }

    fn texts(&self, schema: &Schema, label: Label, example: Option<&str>) -> Vec<Json> {
        let nth = self.nth;
        let mut texts = Vec::new();
        match example {
            Some(date) if is_date(date) => {
                texts.extend(
                    guess::known_text("date", nth).map(|day| format!("{}{}{}", &date[..4], &day[4..], &date[10..])),
                );
            }
            Some(uuid) if is_uuid(&uuid.into()) => texts.extend(guess::known_text("uuid", nth)),
            _ => {}
        }
        let by_name = guess::known_text(label.name, nth);
        let is_a_day = |text: &&String| schema.format() == "date" && is_date(text) && text.len() == 10;
        texts.extend(by_name.iter().find(is_a_day).cloned());
        texts.extend(guess::known_text(schema.format(), nth).into_iter().chain(by_name));
        let any = guess::any_text(label.owner, label.name, nth);
        let is_a_sentence = |text: &str| text.contains(' ') && text.ends_with(['.', '!', '?']);
        texts.extend(example.is_some_and(is_a_sentence).then(|| any.clone()));
        texts.extend(example.into_iter().flat_map(|example| guess::relatives(example, nth)));
        let word = any.split(' ').next().unwrap_or_default().to_owned();
        texts.extend([
            any.clone(),
            any.to_lowercase().replace(' ', "-"),
            word.to_lowercase(),
            word.to_uppercase(),
            word,
        ]);
        let (least, most) = schema.lengths();
        let length = any.len().max(least).min(most).min(LONGEST_TEXT);
        texts.extend(texts::of_length(
            &format!("{any} ").repeat(length.div_ceil(any.len()).max(1))[..length],
            length,
            None,
        ));
        texts.into_iter().map(Json::from).collect()
    }

    fn by_pattern(&self, schema: &Schema) -> Option<Json> {
        let (least, most) = schema.lengths();
        let text = schema.pattern()?.text(least, most.min(LONGEST_TEXT))?;
        let other =
            guess::relatives(&text, self.nth).filter(|_| self.nth > 0).map(Json::from).find(|it| schema.admits(it));
        Some(other.unwrap_or_else(|| text.into()))
    }
}

/// Examples are often sloppy in this, and the mock takes the style of its ids and dates from them.
fn has_the_format(schema: &Schema, example: &Json) -> bool {
    match (schema.format(), example.as_str()) {
        ("uuid", Some(_)) => is_uuid(example),
        ("date", Some(text)) => is_date(text) && !text.contains('T'),
        ("date-time", Some(text)) => is_date(text) && text.contains('T'),
        _ => true,
    }
}

/// The field that says which alternative an object is, and its value for the first.
fn discriminator<'s>(schema: &Schema<'s>) -> Option<(&'s str, &'s str)> {
    let discriminator = schema.get("discriminator")?;
    let first = schema.get("oneOf").or(schema.get("anyOf")).map(Node::items)?.first()?.text_of("$ref")?;
    let name = first.rsplit('/').next()?;
    let mut mapping = discriminator.entries_of("mapping");
    let mapped = mapping.find(|(_, target)| target.text().is_some_and(|it| it == first || it == name));
    Some((discriminator.text_of("propertyName")?, mapped.map_or(name, |(value, _)| value)))
}
