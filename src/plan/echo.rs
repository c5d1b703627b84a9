//! An answer that a case spells out repeats its example. The mock must repeat whatever the client sent and it stored.

use std::collections::{HashMap, HashSet};

use super::datum::Datum;
use crate::model::{Case, Check, Effect, Feature, StoryStep, Value, key_of};
use crate::syntax::phrase::{SubjectKind, Verb};

/// The mock's name for the first document that a case stored, else its resource. No feature can bind it.
pub const STORED: &str = "(stored)";

/// What the mock states in place of a case's own checks, for the cases where that differs, by the case's id.
pub type Echoes = HashMap<usize, Vec<Check>>;

pub fn echoes(feature: &Feature) -> Echoes {
    let hides = |check: &Check| {
        let is_on_body = matches!(check.subject.kind, SubjectKind::Field | SubjectKind::Response);
        is_on_body && (check.negated || matches!(check.verb, Verb::Be { exactly: true, .. }))
    };
    // The operations whose answer, by some check, must not have more fields.
    let mut hiding = HashSet::new();
    for story in &feature.stories {
        let mut last = "";
        for step in &story.steps {
            let checks = match step {
                StoryStep::Call(_, case) => {
                    last = &case.operation;
                    case.checks.as_slice()
                }
                StoryStep::Run { operation, .. } => {
                    last = &feature.operations[*operation].name;
                    &[]
                }
                StoryStep::Check(check, _) => std::slice::from_ref(&**check),
                StoryStep::Remember(_) => &[],
            };
            hiding.extend(checks.iter().any(hides).then_some(last));
        }
    }
    let echo = |case: &Case| {
        let always = &feature.backgrounds[case.background].checks;
        let may_add = !hiding.contains(case.operation.as_str()) && !case.checks.iter().chain(always).any(hides);
        Some((case.id, Echo::of(feature, case)?.checks(may_add)?))
    };
    feature.cases.iter().filter(|case| case.is_successful()).filter_map(|case| echo(case)).collect()
}

struct Echo<'a> {
    case: &'a Case,
    sent: Value,
    /// The document that the case stores.
    document: &'a Value,
    columns: Vec<&'a str>,
    /// The cells of the rows that the case's example may have changed.
    cells: Vec<(&'a str, &'a Value)>,
}

impl<'a> Echo<'a> {
    fn of(feature: &'a Feature, case: &'a Case) -> Option<Self> {
        case.stated().find(|check| check.subject.kind == SubjectKind::Response)?;
        let Effect { model, ref document, .. } = *case.stores().next()?;
        let table = feature.backgrounds[case.background].table(model)?;
        let id = case.variables.iter().find(|variable| variable.model == Some(model)).and_then(|v| v.value.json());
        let rows = match id.and_then(|id| table.index.get(&key_of(id))) {
            _ if case.resource.as_ref().is_none_or(|resource| resource.model != model) => &[],
            Some(at) => &table.rows[*at..=*at],
            None => &table.rows[..table.rows.len().min(crate::limits::CASES_TRIED)],
        };
        let names = || table.columns.iter().map(String::as_str);
        let cells = rows.iter().flat_map(|row| names().zip(&row.cells)).collect();
        let columns = names().chain([feature.models[model].id_field.as_str()]).collect();
        Some(Self { case, document, sent: case.in_example(&case.example_body()), columns, cells })
    }

    /// Nothing if no field follows the request. An answer that is a part of the stored document gets the rest of it.
    fn checks(&self, may_add: bool) -> Option<Vec<Check>> {
        let mut checks: Vec<Check> = self.case.stated().cloned().collect();
        let is_body =
            |check: &&mut Check| check.subject.kind == SubjectKind::Response && matches!(check.verb, Verb::Be { .. });
        let check = checks.iter_mut().find(is_body)?;
        let fields = check.value.fields()?;
        let following = self.following(&check.value, check.verb == Verb::BE);
        if following == check.value {
            return None;
        }
        check.value = following;
        let rest = Check { verb: Verb::Contain, value: Value::Name(STORED.to_owned()), ..check.clone() };
        let is_stored =
            |name: &str| self.columns.contains(&name) || self.sent.field(name).is_some_and(|v| v != Value::Absent);
        checks.extend((may_add && fields.iter().all(|(name, _)| is_stored(name))).then_some(rest));
        Some(checks)
    }

    /// Whether the effect may leave a column with another value than this one.
    fn overwrites(&self, document: &Value, column: &str, stated: &Value) -> bool {
        match document {
            Value::MergePatch(both) => {
                let written = self.case.in_example(&both[1]).field(column).map(|value| self.case.in_example(&value));
                written.is_none_or(|value| value != Value::Absent && value != *stated)
                    || self.overwrites(&both[0], column, stated)
            }
            Value::Patch(both) => {
                let operations = both[1].json().and_then(|list| list.as_array());
                operations.is_none_or(|all| all.iter().any(|operation| operation["path"] == format!("/{column}")))
                    || self.overwrites(&both[0], column, stated)
            }
            _ => false,
        }
    }

    /// An object within the answer may be an envelope around the same fields.
    fn following(&self, stated: &Value, may_have_more: bool) -> Value {
        let Some(fields) = stated.fields() else { return stated.clone() };
        let follow = |(name, value): (String, Value)| {
            let is_it =
                |other: &Value| other.json().zip(value.json()).is_some_and(|(a, b)| Datum::from(a).equals(&b.into()));
            let (body, stored) = (Value::Name("body".to_owned()), Value::Name(STORED.to_owned()));
            let is_column = self.columns.contains(&name.as_str());
            let owner =
                match self.sent.field(&name).is_some_and(|sent| is_it(&sent)) {
                    _ if !name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)) => return (name, value),
                    true if self.columns.last() == Some(&name.as_str()) => stored,
                    true if is_column
                        && value.json().is_some_and(|json| !json.is_null() && (may_have_more || !json.is_object())) =>
                    {
                        Value::MergePatch(Box::new([stored, body]))
                    }
                    true => body,
                    false
                        if is_column
                            && self.case.request.parameters().iter().any(|(sent, value)| {
                                is_it(value) && self.document.names().contains(&sent.as_str())
                            }) =>
                    {
                        stored
                    }
                    false
                        if self.cells.iter().any(|(column, cell)| *column == name && is_it(cell))
                            && !self.overwrites(self.document, &name, &value) =>
                    {
                        stored
                    }
                    false if is_column => return (name, value),
                    false => return (name, self.following(&value, may_have_more)),
                };
            (name.clone(), Value::Field(Box::new(owner), name))
        };
        Value::object(fields.into_iter().map(follow).collect())
    }
}
