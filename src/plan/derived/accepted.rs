//! The test that a case succeeds, with its effects, when one field has another valid value.

use std::sync::Arc;

use super::varied::Original;
use crate::diagnostic::brief;
use crate::model::{Case, Check, Value, text_of};
use crate::plan::datum::{Datum, all};
use crate::plan::fields::{Field, Type};
use crate::plan::planner::Planner;
use crate::plan::sending::Sent;
use crate::plan::variation::{Change, Outcome, Variation};
use crate::syntax::function::{Function, folded};
use crate::syntax::path::{self, Segment};

pub fn add<'a>(planner: &mut Planner<'a>, original: &Original<'a>, field: &Field, request: &str, change: Change) {
    let position = field.rule.map_or(original.rule.position, |rule| rule.position);
    if let Some(reason) = dependence(original, field).or_else(|| rival(original, field, &change)) {
        let test = format!("that `{}` accepts each valid `{}`", brief(&original.operation.name), brief(&field.name()));
        return original.warn(
            planner,
            position,
            &test,
            &reason,
            "describe the values that matter in cases of their own",
        );
    }
    let (case, is_restated) = following(planner, original, field);
    let variation = Variation { line: position.line, change, outcome: Outcome::AsTheCaseSays };
    let test = original.add(planner, &format!("accepts {request}"), variation, &case);
    if is_restated {
        test.mock_gap.get_or_insert_with(|| format!("the mock stores the {} that the effect writes out", field.name()));
    }
}

/// The step that cannot hold for just any value.
fn dependence(original: &Original, field: &Field) -> Option<String> {
    let case = original.case;
    let looks_up = |value: &Value| {
        let by_field = |it: &&crate::model::Expression| original.is_read_by(&Value::Expression((*it).clone()), field);
        value.expressions().iter().filter(|it| it.reads_a_model()).any(by_field)
    };
    let bindings = case.bindings.iter().map(|it| (it.position, &it.value));
    let mut values = bindings.chain(case.effects.iter().map(|it| (it.position, &it.document)));
    let is_an_id = case.variables.iter().filter_map(|it| it.sent_as.as_ref()).any(|it| original.is_read_by(it, field));
    if let Some(position) = values.find(|it| looks_up(it.1)).map(|it| it.0).or(is_an_id.then_some(case.position)) {
        return Some(format!("line {} looks a document up by it", position.line));
    }
    let permissions =
        case.allowances.iter().filter(|it| it.condition().is_some_and(|it| original.is_read_by(it, field)));
    let stubs = case.collaborations.iter().filter(|it| it.values().into_iter().any(|it| holds(it, &field.written)));
    let position = permissions.map(|it| it.position).chain(stubs.map(|it| it.position)).next()?;
    Some(format!("line {} depends on its value", position.line))
}

fn holds(value: &Value, part: &Value) -> bool {
    value == part || steps_into(value).iter().any(|step| holds(&value.at(step), part))
}

fn steps_into(value: &Value) -> Vec<Segment> {
    let is_a_list = matches!(value, Value::Array(_)) || value.json().is_some_and(|json| json.is_array());
    let keys = value.fields().into_iter().flatten().map(|(key, _)| Segment::Key(key));
    keys.chain(is_a_list.then_some(Segment::Index(0))).collect()
}

/// The `that` by which the changed request may belong to another case.
fn rival(original: &Original, field: &Field, change: &Change) -> Option<String> {
    let reads_it = |case: &&Arc<Case>| {
        let bound = case.bindings.iter().map(|binding| &binding.value);
        !case.conditions.is_empty() && case.conditions.iter().chain(bound).any(|it| original.is_read_by(it, field))
    };
    let rival = original.operation.cases.iter().filter(reads_it).find(|case| {
        let world = original.ready.world.receiving(case, &changed(original, field, change)).ok();
        let verdict = world.and_then(|world| all(case.conditions.iter().map(|it| world.holds(it, case))));
        verdict != Some(case.id == original.case.id)
    })?;
    Some(format!("the `that` on line {} may send such a request to another case", rival.condition_lines[0]))
}

fn changed(original: &Original, field: &Field, change: &Change) -> Sent {
    let (path, value) = match change {
        Change::Set(path, json) | Change::SetBoth([path, _], json) => (path, json.into()),
        Change::Remove(path) => (path, Datum::Null),
        _ => (&field.path, Datum::Unknown),
    };
    let mut sent = original.sent.clone();
    if original.is_form {
        sent.parameters.retain(|(name, _)| name != field.key());
        sent.parameters.push((field.key().to_owned(), Some(value.clone())));
    }
    if let Change::SetBoth([_, twin], _) = change {
        sent.body.get_or_insert_default().set(twin, value.clone());
    }
    sent.body.get_or_insert_default().set(path, value);
    sent
}

/// The case without the checks on its example's answer, and with effects that follow the field. Also says whether an
/// effect had the example's value written out.
fn following(planner: &mut Planner, original: &Original, field: &Field) -> (Arc<Case>, bool) {
    let success = original.ready.world.data.background.success.as_ref().map(|check| check.position);
    let tells_success = |check: &Check| check.is_on_status() || Some(check.position) == success;
    let mut follower = Follower { field, others: &original.fields, keys: Vec::new(), is_restated: false };
    let effects = original.case.effects.iter();
    let documents = Vec::from_iter(effects.clone().map(|effect| follower.follow(&effect.document, None)));
    let is_alike = effects.map(|effect| &effect.document).eq(&documents);
    let difference = if is_alike { "varied".to_owned() } else { format!("with another {}", field.name()) };
    let case = planner.stage.variant(original.case, difference, |case| {
        case.checks.retain(tells_success);
        case.effects.iter_mut().zip(documents).for_each(|(effect, document)| effect.document = document);
    });
    (case, follower.is_restated)
}

/// Rewrites what an effect writes out, where that holds for the example's value of a field alone.
struct Follower<'f> {
    field: &'f Field<'f>,
    others: &'f [Field<'f>],
    /// The way to the part of the effect that it is at.
    keys: Vec<String>,
    is_restated: bool,
}

impl Follower<'_> {
    /// `key` is the name under which the value stands.
    fn follow(&mut self, value: &Value, key: Option<&str>) -> Value {
        let is_the_field = key.is_some_and(|key| folded(key) == folded(self.field.key()));
        if is_the_field && *value == self.field.written && !self.is_at_a_namesake() {
            self.is_restated = true;
            return Value::Field(Box::new(Value::Name("body".to_owned())), path::render(&self.field.path));
        }
        let mut first_item = |mut items: Vec<Value>| {
            items.iter_mut().take(1).for_each(|item| *item = self.follow(item, key));
            Value::array(items)
        };
        match value {
            Value::Array(items) => first_item(items.clone()),
            Value::Json(serde_json::Value::Array(items)) => {
                first_item(items.iter().cloned().map(Value::Json).collect())
            }
            Value::MergePatch(both) => Value::MergePatch(Box::new(both.each_ref().map(|it| self.follow(it, None)))),
            Value::Call(Function::Password, arguments) => {
                let follow = |argument| self.follow(argument, Some(self.field.key()));
                Value::Call(Function::Password, arguments.iter().map(follow).collect())
            }
            _ => match value.fields() {
                Some(fields) => {
                    Value::object(fields.iter().map(|(key, it)| (key.clone(), self.entry(key, it))).collect())
                }
                None => value.clone(),
            },
        }
    }

    /// As `shipping.city` is to `billing.city`, where the request has both.
    fn is_at_a_namesake(&self) -> bool {
        let is_here = |field: &Field| {
            Vec::from_iter(field.path.iter().filter_map(Segment::key).map(|key| folded(key))).ends_with(&self.keys)
        };
        !is_here(self.field) && self.others.iter().any(|other| other.key() == self.field.key() && is_here(other))
    }

    /// A value that may have been worked out from the field, as a slug or a total is, only has to be there.
    fn entry(&mut self, key: &str, value: &Value) -> Value {
        self.keys.push(folded(key));
        let (followed, is_a_namesake) = (self.follow(value, Some(key)), self.is_at_a_namesake());
        self.keys.pop();
        let example = self.field.value.as_str().map(folded).filter(|text| !text.is_empty());
        let may_be_derived = match (self.field.kind, value.json()) {
            (Type::Date, _) if value.is_a_date() => true,
            (Type::Number | Type::Date | Type::List, Some(json)) => json.is_number(),
            (_, Some(json)) => json.is_string() && example.is_some_and(|it| folded(&text_of(json)).contains(&it)),
            _ => false,
        };
        let is_an_id = folded(key) == "id";
        if may_be_derived && followed == *value && !is_an_id && !is_a_namesake {
            Value::Call(Function::Chosen, vec![followed])
        } else {
            followed
        }
    }
}
