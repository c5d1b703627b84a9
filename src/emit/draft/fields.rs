//! The rows of `the request's fields are`, from a schema's constraints.

use serde_json::Value as Json;

use super::names::is_plain;
use super::spec::{Bound, Direction, Kind, Schema};
use super::text::{self, Written};
use crate::diagnostic::brief;
use crate::limits;
use crate::model::is_date;

const ADD_A_CASE: &str = "describe it in a case of its own";

#[derive(Clone, Default, PartialEq)]
pub struct Rule {
    pub field: String,
    is_required: bool,
    min: String,
    max: String,
    pattern: String,
    values: String,
}

impl Rule {
    pub fn header() -> Vec<String> {
        ["field", "required", "min", "max", "pattern", "values"].map(str::to_owned).into()
    }

    pub fn cells(&self) -> Vec<String> {
        let Self { field, is_required, min, max, pattern, values } = self.clone();
        vec![field, if is_required { "true" } else { "" }.to_owned(), min, max, pattern, values]
    }

    pub fn is_empty(&self) -> bool {
        *self == Self { field: self.field.clone(), ..Self::default() }
    }

    /// Gives up the part that a message is most likely about, and says which.
    pub fn weaken(&mut self, message: &str) -> String {
        let is_on_the_pattern = message.contains("off its pattern") || message.contains("this pattern");
        let parts = [
            ("max", &mut self.max),
            ("min", &mut self.min),
            ("pattern", &mut self.pattern),
            ("values", &mut self.values),
        ];
        let is_suspect = |name: &str| name == "pattern" || !is_on_the_pattern;
        if let Some((name, cell)) = parts.into_iter().find(|(name, cell)| !cell.is_empty() && is_suspect(name)) {
            return format!("the {name} `{}`", brief(&std::mem::take(cell)));
        }
        *self = Self { field: self.field.clone(), ..Self::default() };
        "the row".to_owned()
    }
}

/// The rules for the fields that `sent` has, since the table takes a field's type from the request.
pub fn rules(schema: &Schema, sent: &Json) -> Vec<Rule> {
    let mut rules = Vec::new();
    add_inner(schema, sent, "", &mut rules);
    if rules.len() > limits::CASE_STEPS {
        let message = format!("only the first {} fields have their rules in the table", limits::CASE_STEPS);
        schema.remark(message, "keep the rows that matter most");
        rules.truncate(limits::CASE_STEPS);
    }
    rules
}

fn add_inner(schema: &Schema, sent: &Json, path: &str, rules: &mut Vec<Rule>) {
    if schema.is_one_of_several {
        let what = if path.is_empty() { "the body".to_owned() } else { format!("`{}`", brief(path)) };
        let message = format!("{what} has alternatives: the first is sent, and the table has no rules for it");
        return schema.remark(message, "add a case for each of the others");
    }
    if let Some(item) = sent.as_array().and_then(|items| items.first()) {
        add(&schema.items(), item, (format!("{path}[*]"), false), rules);
    }
    for property in schema.properties(Direction::Request) {
        let Some(value) = sent.get(property.name) else {
            if path.contains(['.', '[']) {
                let message = format!("`{}` is sent without its optional fields, so they have no rules", brief(path));
                schema.remark(message, "add those that matter to the request and the table");
            }
            continue;
        };
        if is_plain(property.name) {
            let path = if path.is_empty() { property.name.to_owned() } else { format!("{path}.{}", property.name) };
            add(&property.schema, value, (path, property.is_required && !property.schema.is_nullable()), rules);
        } else {
            let message = format!("the table of fields cannot name `{}`", brief(property.name));
            property.schema.remark(message, ADD_A_CASE);
        }
    }
}

fn add(schema: &Schema, sent: &Json, (field, is_required): (String, bool), rules: &mut Vec<Rule>) {
    let mut rule = Rule { field: field.clone(), is_required, ..Rule::default() };
    if !schema.is_one_of_several && schema.admits(sent) {
        constrain(&mut rule, schema, sent);
    }
    rules.extend(Some(rule).filter(|rule| !rule.is_empty()));
    add_inner(schema, sent, &field, rules);
}

fn constrain(rule: &mut Rule, schema: &Schema, sent: &Json) {
    let field = brief(&rule.field);
    let leave_out = |what: &str| schema.remark(format!("the table cannot state {what} of `{field}`"), ADD_A_CASE);
    let values = schema.values();
    if values.len() > limits::CASE_STEPS || values.iter().any(|it| it.is_object() || it.is_array()) {
        leave_out("the values");
    } else if !values.is_empty() {
        let words = Vec::from_iter(values.iter().map(text::value));
        let is_a_word = |it: &String| it != "or" && it.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
        rule.values = if words.iter().all(is_a_word) { words.join(", ") } else { Written::from(&values.into()).line() };
    } else if sent.is_number() {
        let [least, most] = schema.bounds();
        let cell = |bound: Option<Bound>, inwards: i64| match bound {
            Some(Bound { number, is_exclusive: false }) => number.to_string(),
            Some(Bound { number, .. }) => match number.as_i64().filter(|_| schema.kind() == Kind::Integer) {
                Some(whole) => whole.saturating_add(inwards).to_string(),
                None => {
                    leave_out("an exclusive bound");
                    String::new()
                }
            },
            None => String::new(),
        };
        (rule.min, rule.max) = (cell(least, 1), cell(most, -1));
    } else if sent.is_array() || sent.as_str().is_some_and(|text| !is_date(text)) {
        let (least, most) = schema.lengths();
        let cell = |length: usize, is_a_bound| if is_a_bound { length.to_string() } else { String::new() };
        // Generators write Java's largest `int` where there is no bound.
        (rule.min, rule.max) = (cell(least, least > 0), cell(most, most < i32::MAX as usize));
        if let Some(pattern) = schema.pattern().filter(|_| sent.is_string()) {
            let source = &pattern.whole.source;
            let needs_quotes = source.trim() != source || source.starts_with('\'');
            rule.pattern = if needs_quotes { format!("'{source}'") } else { source.clone() };
        }
    }
    let stated = |keyword: &&str| schema.get(keyword).is_some_and(|it| it.plain() != Some(&false.into()));
    ["multipleOf", "uniqueItems"].into_iter().filter(stated).for_each(|it| leave_out(&format!("the `{it}`")));
}
