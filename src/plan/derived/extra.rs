//! The test that a body cannot set a column that the operation does not take, such as a role or the id.

use indexmap::IndexSet;
use serde_json::Value as Json;

use super::varied::Original;
use crate::diagnostic::brief;
use crate::plan::datum::Datum;
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::variation::{Change, Outcome, Variation};
use crate::syntax::function::{Function, folded};
use crate::syntax::path::{self, Segment};

pub fn derive<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    let Original { case, operation, rule, .. } = original;
    let Some((model, id)) = original.stored.first().filter(|_| original.sends_json() || original.is_form) else {
        return;
    };
    let Some(stored) = original.after.data.stored(*model, id) else { return };
    let documents = planner.plan.documents[*model].clone();
    let columns = IndexSet::<&String>::from_iter(documents.iter().flat_map(Datum::fields).map(|(name, _)| name));
    let Some((holder, object)) = holder(original.body(), &columns) else { return };
    let taken = taken(original, planner, (&holder, object));
    let chosen = Vec::from_iter(case.effects.iter().flat_map(|it| it.document.fields_set_by(Function::Chosen)));
    for column in columns.into_iter().filter(|column| !taken.contains(&folded(column))) {
        let (own, path) = (stored.get(column), [&holder[..], &[Segment::Key(column.clone())]].concat());
        original.validation(planner).ignored.push(path::render(&path));
        let Some(value) = another_value(original, &documents, (*model, column), own) else {
            if own.is_none_or(|own| own.as_object().is_none() && own.as_array().is_none()) {
                let test = format!("whether `{}` takes `{}` from the body", brief(&operation.name), brief(column));
                planner.warn_of_no_test(
                    case,
                    &test,
                    "no row has another value for it",
                    "add such a row to the Background",
                );
            }
            continue;
        };
        let variation = |change, outcome| Variation { line: rule.position.line, change, outcome };
        let claim = format!("does not take {column} from the body");
        let test = original.add(planner, &claim, variation(Change::Extra(path, value), Outcome::CaseOrRefusal), case);
        // Where the effect does not say what is stored, a run of the unchanged case does.
        if (own.is_none() || chosen.contains(column)) && case.collaborations.is_empty() {
            let watch = Move::Vary(Box::new(variation(Change::Watch(column.clone()), Outcome::AsTheCaseSays)));
            let control = original.ready.moves.iter().cloned().chain([watch, Move::call(case), Move::StartOver]);
            test.moves.splice(0..0, control);
        }
    }
}

/// The object that has the model's fields: the body, the one that it wraps, or its first item.
fn holder<'d>(body: &'d Datum, columns: &IndexSet<&String>) -> Option<(Vec<Segment>, &'d Datum)> {
    let is_a_column = |name: &String| columns.iter().any(|column| folded(column) == folded(name));
    match (body.as_array(), Vec::from_iter(body.fields()).as_slice()) {
        (Some(items), _) => items.first().filter(|it| it.is_object()).map(|item| (vec![Segment::Index(0)], item)),
        (_, [(name, inner)]) if inner.is_object() && !is_a_column(name) => {
            Some((vec![Segment::Key((*name).clone())], inner))
        }
        _ => body.is_object().then(|| (Vec::new(), body)),
    }
}

/// The folded names of what the feature lets a client send: in any successful case, or by the table.
fn taken(original: &Original, planner: &Planner, (holder, object): (&[Segment], &Datum)) -> Vec<String> {
    let Original { operation, .. } = original;
    let written = operation.successful().filter_map(|case| {
        let body = case.in_example(&case.example_body());
        holder.iter().fold(body, |body, step| crate::plan::fields::written_at(&body, step)).fields()
    });
    let played = planner.plan.examples.get(&operation.name).into_iter().flatten();
    let played = played.filter(|example| operation.successful().any(|case| case.id == example.case));
    let played = Vec::from_iter(played.filter_map(|example| example.sent.body.as_ref()?.at(&path::render(holder))));
    let rules = operation.field_table().into_iter().flat_map(|table| &table.rules);
    let listed =
        rules.flat_map(|rule| &rule.path).filter_map(|it| if let Segment::Key(key) = it { Some(key) } else { None });
    let sent = played.iter().chain([object]).flat_map(Datum::fields).map(|(name, _)| name);
    let parameters = original.sent.parameters.iter().map(|(name, _)| name);
    let names = sent.chain(listed).chain(parameters).cloned().chain(written.flatten().map(|(name, _)| name));
    // A form's `address.city` sets the column `address`.
    names.flat_map(|name| [folded(name.split(['.', '[']).next().unwrap_or_default()), folded(&name)]).collect()
}

/// Another document's value, as a client would write it. A number or a boolean needs no other document.
fn another_value(
    original: &Original,
    documents: &[Datum],
    (model, column): (usize, &String),
    own: Option<&Datum>,
) -> Option<Json> {
    let differs = |value: &&Datum| value.is_known() && !value.is_null() && own.is_none_or(|own| !own.equals(value));
    let (data, references) = (&original.ready.world.data, original.after.stage.references.borrow());
    let target = references.get(&(model, column.clone()));
    let is_an_id = *column == data.models[model].id_field || target.is_some();
    let value = match (documents.iter().filter_map(|document| document.get(column)).find(differs), own) {
        (Some(value), _) => value.clone(),
        (_, Some(Datum::Bool(truth))) => Datum::Bool(!truth),
        (_, Some(Datum::Number(number))) if !is_an_id || target.is_none() => {
            Datum::Number((number.as_f64()? as i64).checked_add(1)?.into())
        }
        _ if *column == data.models[model].id_field => return Some(data.unused_id(model)),
        _ => return None,
    };
    let id = target.and_then(|target| data.id_of(*target, &value).filter(|_| original.is_form));
    Some(id.unwrap_or(value).to_json())
}
