//! The test that a body cannot set a column that the operation does not take, such as a role or the id.

use std::cmp::Reverse;

use indexmap::IndexSet;
use serde_json::Value as Json;

use super::varied::Original;
use crate::diagnostic::brief;
use crate::plan::datum::Datum;
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::variation::{Change, Outcome, Variation};
use crate::plan::world::Handle;
use crate::syntax::function::{Function, folded};
use crate::syntax::path::{self, Segment};

/// A document that the case stores, and the object of the body that has its fields.
struct Aim<'o> {
    document: &'o Handle,
    columns: IndexSet<String>,
    holder: Vec<Segment>,
    object: &'o Datum,
    /// How many of the object's fields are columns.
    shared: usize,
}

pub fn derive<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    let mut models = IndexSet::new();
    let stored = original.stored.iter().filter(|_| original.sends_json() || original.is_form);
    let first_of_each = stored.filter(|(model, _)| models.insert(*model));
    let mut aims = Vec::from_iter(first_of_each.filter_map(|document| aim(planner, original.body(), document)));
    if aims.iter().any(|aim| aim.shared > 0) {
        aims.retain(|aim| aim.shared > 0);
    } else {
        aims.truncate(1);
    }
    let (mut tried, mut names) = (IndexSet::new(), IndexSet::new());
    for aim in &aims {
        let taken = taken(original, planner, (&aim.holder, aim.object));
        for column in aim.columns.iter().filter(|column| !taken.contains(&folded(column))) {
            let path = [&aim.holder[..], &[Segment::Key(column.clone())]].concat();
            let place = path::render(&path);
            if tried.insert(place.clone()) {
                let name = if names.insert(column) { column } else { &place };
                add(planner, original, (aim.document, column), path, name);
            }
        }
    }
}

fn add<'a>(
    planner: &mut Planner<'a>,
    original: &Original<'a>,
    ((model, id), column): (&Handle, &String),
    path: Vec<Segment>,
    name: &str,
) {
    let Original { case, operation, rule, .. } = original;
    let Some(stored) = original.after.data.stored(*model, id) else { return };
    let own = stored.get(column);
    original.validation(planner).ignored.push(path::render(&path));
    // Where the effect does not say what is stored, a run of the unchanged case does.
    let is_chosen = case.effects.iter().any(|it| it.document.fields_set_by(Function::Chosen).contains(column));
    let needs_control = own.is_none() || is_chosen;
    let mut values = other_values(original, &planner.plan.documents[*model], (*model, column), own);
    values.truncate(if needs_control { 2 } else { 1 });
    let test = format!("whether `{}` takes `{}` from the body", brief(&operation.name), brief(name));
    if values.is_empty() {
        if own.is_none_or(|own| own.as_object().is_none() && own.as_array().is_none()) {
            planner.warn_of_no_test(case, &test, "no row has another value for it", "add such a row to the Background");
        }
        return;
    } else if needs_control && !case.collaborations.is_empty() {
        let reason = "a case with a mocked collaborator cannot run twice, to show what it stores there";
        return planner.warn_of_no_test(case, &test, reason, "state that column's value in the case's effect");
    }
    let variation = |change, outcome| Variation { line: rule.position.line, change, outcome };
    let watch = Change::Watch { plural: planner.stage.feature.models[*model].plural.clone(), column: column.clone() };
    let claim = format!("does not take {name} from the body");
    let test = original.add(planner, &claim, variation(Change::Extra(path, values), Outcome::CaseOrRefusal), case);
    if needs_control {
        let watch = Move::Vary(Box::new(variation(watch, Outcome::AsTheCaseSays)));
        let control = original.ready.moves.iter().cloned().chain([watch, Move::call(case), Move::StartOver]);
        test.moves.splice(0..0, control);
    }
}

/// Of the body and the objects directly in it, the one with most of the model's columns. A list stands for its first item.
fn aim<'o>(planner: &Planner, body: &'o Datum, document: &'o Handle) -> Option<Aim<'o>> {
    let fields = planner.plan.documents[document.0].iter().flat_map(Datum::fields);
    let columns = IndexSet::<String>::from_iter(fields.map(|(name, _)| name.clone()));
    let names = IndexSet::<String>::from_iter(columns.iter().map(|column| folded(column)));
    let object_at = |mut path: Vec<Segment>, value: &'o Datum| {
        path.extend(value.as_array().map(|_| Segment::Index(0)));
        value.as_array().map_or(Some(value), |items| items.first()).filter(|it| it.is_object()).map(|it| (path, it))
    };
    let inner = body.fields().filter(|(name, _)| !names.contains(&folded(name)));
    let mut places = Vec::from_iter(inner.filter_map(|(name, it)| object_at(vec![Segment::Key(name.clone())], it)));
    let is_a_wrapper = body.fields().count() == 1 && body.fields().all(|(_, inner)| inner.is_object());
    places.insert(if is_a_wrapper { places.len() } else { 0 }, object_at(Vec::new(), body)?);
    let shared = |object: &Datum| object.fields().filter(|(name, _)| names.contains(&folded(name))).count();
    let (holder, object) = places.into_iter().min_by_key(|(_, object)| Reverse(shared(object)))?;
    Some(Aim { document, holder, object, shared: shared(object), columns })
}

fn keys(path: &[Segment]) -> Vec<&String> {
    path.iter().filter_map(Segment::key).collect()
}

/// The folded names of what the feature lets a client send: in any successful case, or by the table.
fn taken(original: &Original, planner: &Planner, (holder, object): (&[Segment], &Datum)) -> Vec<String> {
    let Original { operation, .. } = original;
    let written = operation.successful().filter_map(|case| {
        let body = case.in_example(&case.example_body());
        holder.iter().fold(body, |body, step| body.at(step)).fields()
    });
    let played = planner.plan.examples.get(&operation.name).into_iter().flatten();
    let played = played.filter(|example| operation.successful().any(|case| case.id == example.case));
    let played = Vec::from_iter(played.filter_map(|example| example.sent.body.as_ref()?.at(&path::render(holder))));
    let rules = operation.field_rules().iter();
    let listed = rules.filter_map(|rule| keys(&rule.path).strip_prefix(keys(holder).as_slice())?.first().copied());
    let sent = played.iter().chain([object]).flat_map(Datum::fields).map(|(name, _)| name);
    let parameters = original.sent.parameters.iter().map(|(name, _)| name);
    let names = sent.chain(listed).chain(parameters).cloned().chain(written.flatten().map(|(name, _)| name));
    // A form's `address.city` sets the column `address`.
    names.flat_map(|name| [folded(name.split(['.', '[']).next().unwrap_or_default()), folded(&name)]).collect()
}

/// Other documents' values, as a client would write them. A number or a boolean needs no other document.
fn other_values(
    original: &Original,
    documents: &[Datum],
    (model, column): (usize, &String),
    own: Option<&Datum>,
) -> Vec<Json> {
    let (data, references) = (&original.ready.world.data, original.after.stage.references.borrow());
    let target = references.get(&(model, column.clone()));
    let seen = documents.iter().filter_map(|document| document.get(column));
    let seen = Vec::from_iter(seen.filter(|value| value.is_known() && !value.is_null()));
    let made = match own.or(seen.first().copied()) {
        Some(Datum::Bool(truth)) => Some(Datum::Bool(!truth)),
        Some(Datum::Number(number)) if target.is_none() => {
            number.as_f64().and_then(|it| (it as i64).checked_add(1)).map(|next| Datum::Number(next.into()))
        }
        _ => None,
    };
    let others = seen.into_iter().cloned().chain(made).filter(|value| own.is_none_or(|own| !own.equals(value)));
    let as_sent = |value: Datum| {
        target.and_then(|target| data.id_of(*target, &value).filter(|_| original.is_form)).unwrap_or(value).to_json()
    };
    let mut values = Vec::from_iter(others.map(as_sent));
    values.dedup();
    if values.is_empty() && *column == data.models[model].id_field {
        values.push(data.unused_id(model));
    }
    values
}
