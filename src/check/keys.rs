//! Ids that are more than one plain column: which columns make one, how a URI names it, and its style without rows.

use std::collections::{HashMap, HashSet};

use serde_json::Value as Json;

use super::steps::FilledStep;
use crate::model::{
    Background, Binding, Case, Expression, Model, PathPiece, Value, Variable, is_uuid, key_of, model_named, text_of,
};
use crate::syntax::expression::Term;
use crate::syntax::function::folded;
use crate::syntax::phrase::{JsonType, Phrase, SubjectKind, Verb};
use crate::syntax::tree::Table;

/// The name of a composite id whose parts are the variables of a URI.
pub const WHOLE_ID: &str = "id";

/// How many of its first columns make a model's id together, by its plural.
pub type FlatKeys = HashMap<String, usize>;

fn names_part(variable: &Variable, part: &str) -> bool {
    folded(&variable.name) == folded(part) || variable.name.ends_with(&format!("_{part}"))
}

/// The variable for each part of a model's composite id, if the case's URI has them all.
pub fn parts_in(case: &Case, model: &Model) -> Option<Vec<usize>> {
    let find = |part: &String| {
        let exact = case.variables.iter().position(|variable| folded(&variable.name) == folded(part));
        exact.or_else(|| case.variables.iter().position(|variable| names_part(variable, part)))
    };
    let found: Vec<usize> = model.key_parts.iter().map(find).collect::<Option<_>>()?;
    (found.len() > 1 && HashSet::<&usize>::from_iter(&found).len() == found.len()).then_some(found)
}

/// The models without an id column whose first column alone cannot be the id, as with `@IdClass`. That shows in a URI
/// with a variable for each column, or in documents that share the first.
pub fn infer_flat(steps: &[&FilledStep], cases: &[Case], models: &[Model]) -> FlatKeys {
    let mut keys = FlatKeys::new();
    for filled in steps {
        let (Phrase::Table { model, .. }, Some(table)) = (&*filled.phrase, &filled.step.table) else { continue };
        let Some(index) = model_named(models, &model.text) else { continue };
        let id_field = models[index].id_field.as_str();
        if !["id", "_id"].contains(&id_field) && table.rows[0].cells.first().is_some_and(|first| first.text == id_field)
        {
            keys.extend(flat_width(table, index, &model.text, cases).map(|width| (model.text.clone(), width)));
        }
    }
    keys
}

fn flat_width(table: &Table, model: usize, plural: &str, cases: &[Case]) -> Option<usize> {
    let columns: Vec<&str> =
        table.rows[0].cells.iter().map(|cell| cell.text.as_str()).take_while(|name| !name.contains('.')).collect();
    let in_uri =
        |case: &Case| columns.iter().take_while(|name| case.variables.iter().any(|v| names_part(v, name))).count();
    let rows: Vec<Vec<String>> =
        table.rows[1..].iter().map(|row| row.cells.iter().map(|cell| cell.without_quotes().text).collect()).collect();
    let creations = cases.iter().filter(|case| case.is_successful()).flat_map(|case| {
        case.stores().filter(|effect| effect.model == model).map(|effect| {
            let document = case.in_example(&effect.document);
            columns.iter().map_while(|name| case.in_example(&document.field(name)?).json().map(text_of)).collect()
        })
    });
    let created: Vec<Vec<String>> = creations.collect();
    let tells_apart = |width: &usize| {
        let known: HashSet<&[String]> = rows.iter().filter_map(|row| row.get(..*width)).collect();
        known.len() == rows.len() && created.iter().filter_map(|new| new.get(..*width)).all(|new| !known.contains(new))
    };
    let by_documents = (1..=columns.len()).find(tells_apart)?;
    // In `/users/{login}/roles/{role}`, a role that the user does not have yet shows that it is no part of the id.
    let gives_a_new_value = |case: &Case| {
        let value = |name: &&str| case.variables.iter().find(|v| names_part(v, name))?.value.json().map(text_of);
        let given: Vec<String> = columns.iter().map_while(value).collect();
        case.is_successful() && rows.iter().any(|row| row.first() == given.first() && !row.starts_with(&given))
    };
    if by_documents == 1 && cases.iter().any(gives_a_new_value) {
        return None;
    }
    let by_uri = cases.iter().map(in_uri).max().unwrap_or_default();
    let width = by_documents.max(by_uri);

    let takes_one_value = |expression: &Expression| {
        matches!(&expression.term, Term::FindOne(of, id) if of == plural
            && !matches!(&**id, Term::Parts(_)) && !(by_uri > 1 && **id == Term::Name(WHOLE_ID.to_owned())))
    };
    let is_looked_up_singly = cases.iter().flat_map(Case::values).flat_map(Value::expressions).any(takes_one_value);
    let is_named_singly = |case: &Case| in_uri(case) < width && case.variables.iter().any(|v| v.model == Some(model));
    let is_certain = by_uri > 1 && by_documents > 1;
    let is_filled = rows.iter().all(|row| row.iter().take(width).all(|cell| !cell.is_empty()));
    (width > 1 && is_filled && !is_looked_up_singly && (is_certain || !cases.iter().any(is_named_singly)))
        .then_some(width)
}

/// Makes one variable of those that hold the parts of a composite id. Their own names stay bound. `own` is the model
/// that the case speaks of, which wins over another with the same parts.
pub fn join_parts(case: &mut Case, own: Option<usize>, models: &[Model]) {
    let candidates = own.into_iter().chain(0..models.len());
    let Some((model, found)) = candidates.into_iter().find_map(|model| Some((model, parts_in(case, &models[model])?)))
    else {
        return;
    };
    let parts: Vec<(String, Variable)> =
        models[model].key_parts.iter().cloned().zip(found.iter().map(|at| case.variables[*at].clone())).collect();
    let value = whole_value(&parts);
    if value != Value::Absent && parts.iter().any(|(_, variable)| variable.value == Value::Absent) {
        return;
    }
    let is_taken = case.variables.iter().any(|variable| variable.name == WHOLE_ID)
        || case.bindings.iter().any(|binding| binding.name == WHOLE_ID && binding.value != value);
    let name = if is_taken { format!("{}Key", folded(&models[model].name)) } else { WHOLE_ID.to_owned() };
    follow_the_uri(case, &models[model].plural, &parts, &name);
    case.bindings.retain(|binding| binding.name != name);
    for (part, variable) in &parts {
        let pieces = case.request.path.0.iter_mut().flatten();
        for piece in pieces.filter(|piece| **piece == PathPiece::Variable(variable.name.clone())) {
            *piece = PathPiece::Variable(part.clone());
        }
        if case.reads(&variable.name) {
            let value = Value::Field(Box::new(Value::Name(name.clone())), part.clone());
            case.bindings.insert(0, Binding::new(case.position, &variable.name, value, false));
        }
    }
    let is_spelled_by_a_story = parts.iter().any(|(_, variable)| variable.is_fixed && variable.was_literal);
    let first = found.iter().copied().min().unwrap_or_default();
    case.variables.retain(|variable| parts.iter().all(|(_, part)| part.name != variable.name));
    let whole = Variable {
        name,
        model: Some(model),
        is_fixed: is_spelled_by_a_story || !matches!(value, Value::Json(_) | Value::Absent),
        value,
        parts: models[model].key_parts.clone(),
        ..Variable::default()
    };
    case.variables.insert(first, whole);
}

fn whole_value(parts: &[(String, Variable)]) -> Value {
    if parts.iter().all(|(_, variable)| variable.value == Value::Absent) {
        return Value::Absent;
    }
    let owner_of = |(part, variable): &(String, Variable)| match &variable.value {
        Value::Field(owner, path) => {
            Some(Value::Field(owner.clone(), path.strip_suffix(&format!(".{part}"))?.to_owned()))
        }
        _ => None,
    };
    let plain = |value: &Value| match value {
        Value::Field(owner, path) => owner.field(path).unwrap_or_else(|| value.clone()),
        _ => value.clone(),
    };
    let common = owner_of(&parts[0]).filter(|owner| parts.iter().all(|part| owner_of(part).as_ref() == Some(owner)));
    common.map_or_else(
        || Value::object(parts.iter().map(|(part, variable)| (part.clone(), plain(&variable.value))).collect()),
        |owner| plain(&owner),
    )
}

/// A look-up of the URI's own parts has to follow the URI to whichever document is called.
fn follow_the_uri(case: &mut Case, plural: &str, parts: &[(String, Variable)], name: &str) {
    let is_part = |(at, (label, term)): (usize, &(Option<String>, Term))| {
        let part = label.as_ref().map_or(parts.get(at), |label| parts.iter().find(|(part, _)| part == label));
        part.is_some_and(|(_, variable)| match term {
            Term::Name(name) => *name == variable.name,
            Term::Literal(json) => variable.value.json().is_some_and(|given| key_of(given) == key_of(json)),
            _ => false,
        })
    };
    case.for_each_expression(&mut |expression| {
        if let Term::FindOne(of, id) = &expression.term
            && let Term::Parts(written) = &**id
            && of == plural
            && written.len() == parts.len()
            && written.iter().enumerate().all(is_part)
        {
            *expression = Expression::new(format!("${plural}.findOne({name})"));
        }
    });
}

/// Gives a model without rows an id that shows the style, where its cases show one. A composite id always gets one,
/// which has its parts in the order that `findOne` takes them in.
pub fn sample_ids(cases: &[Case], backgrounds: &[Background], models: &mut [Model]) {
    for (index, model) in models.iter_mut().enumerate() {
        let is_composite = model.key_parts.len() > 1;
        if !is_composite
            && backgrounds.iter().filter_map(|background| background.table(index)).all(|table| !table.rows.is_empty())
        {
            continue;
        }
        let in_uris = cases.iter().flat_map(|case| &case.variables).filter(|variable| variable.model == Some(index));
        let sample = in_uris
            .filter_map(|variable| variable.value.json().filter(|id| id.is_object() || is_uuid(id)).cloned())
            .chain(cases.iter().filter_map(|case| sample_in(case, index, model)))
            .next();
        let part =
            |name: &String| (name.clone(), sample.as_ref().and_then(|id| id.get(name)).cloned().unwrap_or(0.into()));
        model.sample_id = if is_composite { Some(model.key_parts.iter().map(part).collect()) } else { sample };
    }
}

/// The id that a case gives a new document, else a UUID if a check says that the id is a text like one.
fn sample_in(case: &Case, index: usize, model: &Model) -> Option<Json> {
    let effect = case.stores().find(|effect| effect.model == index)?;
    let document = case.in_example(&effect.document);
    let field = |name: &String| case.in_example(&document.field(name)?).json().cloned();
    let stated = match model.is_flat {
        true => model.key_parts.iter().map(|part| Some((part.clone(), field(part)?))).collect(),
        false => field(&model.id_field).filter(|id| id.is_object() || is_uuid(id)),
    };
    let expects_uuid = case.checks.iter().filter(|check| !check.negated).any(|check| {
        let is_on_id = check.subject.kind == SubjectKind::Field
            && [&model.id_field, "id"].contains(&check.subject.name.trim_start_matches("$."));
        let pattern = check.value.json().and_then(Json::as_str).filter(|_| check.verb == Verb::Match);
        let counts_digits =
            pattern.is_some_and(|pattern| ["36}", "{12}", "a-f"].iter().any(|sign| pattern.contains(sign)));
        is_on_id && check.verb == Verb::BeA(JsonType::String)
            || counts_digits && (is_on_id || check.subject.kind == SubjectKind::Location)
    });
    stated.or_else(|| expects_uuid.then(|| "00000000-0000-4000-8000-000000000000".into()))
}
