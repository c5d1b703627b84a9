//! Works out which documents a case's path variables name, and which one the case is about.

use std::collections::HashMap;

use super::checker::Checker;
use super::natural_key::{self, Keys};
use super::{keys, sent_id};
use crate::model::{Background, Case, Expression, Model, Resource, Role, Value, Variable, model_named};
use crate::syntax::expression::Term;
use crate::syntax::function::folded;
use crate::syntax::path::Segment;

pub fn resolve(cases: &mut [Case], backgrounds: &[Background], checker: &mut Checker) {
    let models = checker.models.clone();
    let prefix = |case: &Case, variable: &Variable| case.path_through(variable).shape();
    let looked_up = |case: &Case, variable: &Variable| {
        let plural = case.values().flat_map(Value::expressions).find_map(|e| e.model_that_takes(&variable.name))?;
        model_named(&models, plural)
    };
    // A case that looks nothing up, such as a refusal, learns from its neighbours on the route.
    let mut by_prefix = HashMap::new();
    for case in cases.iter() {
        for variable in &case.variables {
            if let Some(model) = looked_up(case, variable) {
                by_prefix.entry(prefix(case, variable)).or_insert(model);
            }
        }
    }
    let natural_keys = Keys::new(cases, &models, backgrounds);
    for case in cases {
        let background = &backgrounds[case.background];
        let own = model_of(case, &models);
        inline_bindings(case);
        keys::join_parts(case, own, &models);
        for at in 0..case.variables.len() {
            let variable = &case.variables[at];
            let by_id = variable.model.or_else(|| looked_up(case, variable));
            let by_neighbours = by_prefix.get(&prefix(case, variable)).copied();
            let by_column = natural_keys
                .taken_by_a_look_up(case, variable)
                .map(|key| (key, false))
                .or_else(|| natural_keys.otherwise(case, variable).filter(|_| by_neighbours.is_none()));
            if let (None, Some(((model, column), keeps_value))) = (by_id, by_column) {
                let variable = &mut case.variables[at];
                (variable.model, variable.key, variable.keeps_value) = (Some(model), Some(column), keeps_value);
                continue;
            }
            let model = by_id.or(by_neighbours).or_else(|| guess(case, variable, own, &models, background));
            // One part of a composite id names no document.
            let is_a_part = |model: &Model| {
                let is_plain = variable.value.json().is_some_and(|value| !value.is_object());
                model.key_parts.len() > 1 && (is_plain || model.key_parts.contains(&variable.name))
            };
            case.variables[at].model = model.filter(|model| !is_a_part(&models[*model]));
        }
        spell_out_fixed_ids(case, &models, background);
        fix_namesakes(case, background);
        generalise_look_ups(case, &models);
        case.resource = resource(case, &models);
        if case.resource.is_none() && !(case.states.is_empty() && case.allowances.is_empty()) {
            sent_id::adopt(case, &models, background);
        }
        case.is_on_missing =
            case.variables.iter().any(|variable| is_unknown(variable, background)) && case.role == Role::Own;
        for variable in &mut case.variables {
            variable.is_fixed |= is_unknown(variable, background);
        }
        if case.is_on_missing && !case.is_successful() {
            forget_the_resource(case);
        }
        validate(case, background, checker);
    }
}

/// Variables are evaluated before bindings, so one that reads a bound name takes that name's value in its place.
fn inline_bindings(case: &mut Case) {
    for variable in &mut case.variables {
        let owner = if let Value::Field(owner, _) = &mut variable.value { &mut **owner } else { &mut variable.value };
        if let Some(binding) = case.bindings.iter().find(|binding| *owner == Value::Name(binding.name.clone())) {
            owner.clone_from(&binding.value);
            // `<id> should be 1` says what a column would.
            variable.is_fixed &= variable.value.json().is_none() || case.role != Role::Own;
        }
    }
    case.bindings.retain(|binding| case.variables.iter().all(|variable| variable.name != binding.name));
}

/// An outline's row with an unknown id shares its steps with the others, but has no document to bind or to be in a
/// state. A step that reads the name still fails in the dry run.
fn forget_the_resource(case: &mut Case) {
    let Some(name) = case.resource.as_ref().filter(|r| r.variable.is_some()).and_then(|r| r.binding.clone()) else {
        return;
    };
    case.allowances.clear();
    if !case.reads(&name) {
        case.bindings.retain(|binding| binding.name != name);
        case.states.clear();
        case.resource.iter_mut().for_each(|resource| resource.binding = None);
    }
}

/// An update whose effect starts from no look-up expects a second document, which is seldom what its writer means.
fn warn_of_updates_that_insert(case: &Case, background: &Background, checker: &mut Checker) {
    let is_update = matches!(case.request.method.as_str(), "PUT" | "PATCH") && !case.is_on_missing;
    for effect in case.stores().filter(|_| is_update) {
        let model = checker.models[effect.model].clone();
        let origin = effect.document.origin();
        let is_new = origin.fields().is_some() || matches!(origin, Value::Name(name) if case.request.is_its_body(name));
        let id = origin.at(&Segment::Key(model.id_field.clone()));
        let is_a_row = background.table(effect.model).zip(id.json()).is_some_and(|(table, id)| table.has(None, id));
        if is_new && (is_a_row || case.resource.as_ref().is_some_and(|resource| resource.model == effect.model)) {
            let hint = format!("to replace one, start from it: `$mergePatch(#{{${}.findOne(id)}}, …)`", model.plural);
            checker.warn(
                effect.position,
                format!("this expects a new {} beside the one that is there", model.name),
                hint,
            );
        }
    }
}

/// The first model that the steps name, else the one in the title.
fn model_of(case: &Case, models: &[Model]) -> Option<usize> {
    let named = |value: &Value| value.names().iter().find_map(|name| model_named(models, name.strip_prefix('$')?));
    let bound = case.bindings.iter().filter_map(|binding| Some((binding.position, named(&binding.value)?)));
    let effects = case.effects.iter().map(|effect| (effect.position, effect.model));
    let checks = case.checks.iter().filter_map(|check| Some((check.position, named(&check.value)?)));
    let title = folded(&case.title);
    let in_title = models.iter().enumerate().filter_map(|(index, model)| {
        let at = [&model.name, &model.plural].into_iter().filter_map(|name| title.find(&folded(name))).min()?;
        Some((at, usize::MAX - model.name.len(), index))
    });
    let in_steps = bound.chain(effects).chain(checks).min().map(|(_, model)| model);
    in_steps.or_else(|| in_title.min().map(|(_, _, model)| model))
}

/// The model of a variable that no `findOne` takes. `/orders/by-status/{status}` names no document.
fn guess(
    case: &Case,
    variable: &Variable,
    own: Option<usize>,
    models: &[Model],
    background: &Background,
) -> Option<usize> {
    let name = folded(&variable.name);
    let by_name = models.iter().position(|model| name == folded(&model.name) + "id");
    let by_segment = natural_key::model_before(case, variable, models);
    let model = by_name.or(by_segment).or(own)?;
    let table = background.table(model)?;
    let is_id = name.ends_with("id")
        && (name.len() <= 3 || variable.name.ends_with(['d', 'D']) && variable.name != name)
        || name == folded(&models[model].id_field)
        || by_name.is_some()
        || match &variable.value {
            Value::Json(json) => table.has(None, json) && by_segment.is_some(),
            value => *value == Value::Absent,
        };
    is_id.then_some(model)
}

/// In `/accounts/{from}/transfers/{to}` only the first variable can be the latest account.
fn fix_namesakes(case: &mut Case, background: &Background) {
    let mut seen = Vec::new();
    for variable in &mut case.variables {
        let Some(model) = variable.model else { continue };
        if seen.contains(&model) {
            let last_row = background.table(model).and_then(|table| table.rows.last());
            if let Some(row) = last_row.filter(|_| variable.value == Value::Absent) {
                let cell = |column| background.table(model)?.column(column).last().map(|(cell, _)| cell.clone());
                variable.value =
                    variable.key.as_deref().map_or(Some(Value::Json(row.id.clone())), cell).unwrap_or_default();
            }
            variable.is_fixed = variable.value != Value::Absent;
        }
        seen.push(model);
    }
}

/// With `<tap>` bound to `findOne(1)`, `/taps/<tap.id>` is `/taps/1`. The mock and the derived tests can then take the
/// case to any tap.
fn spell_out_fixed_ids(case: &mut Case, models: &[Model], background: &Background) {
    for variable in &mut case.variables {
        if let (Value::Field(owner, field), Some(model)) = (&variable.value, variable.model)
            && let Some((plural, Term::Literal(id))) = owner.look_up()
            && variable.key.is_none()
            && plural == models[model].plural
            && (*field == models[model].id_field || field == "id")
            && background.table(model).is_some_and(|table| table.has(None, id))
        {
            (variable.value, variable.was_literal) = (Value::Json(id.clone()), true);
        }
    }
}

/// Where `/pos/1` became `/pos/{id}`, `findOne(1)` has to follow it to whichever order is called.
fn generalise_look_ups(case: &mut Case, models: &[Model]) {
    for variable in case.variables.clone().iter().filter(|variable| variable.was_literal && variable.key.is_none()) {
        let (Some(model), Some(id)) = (variable.model, variable.value.json()) else { continue };
        let plural = &models[model].plural;
        let literal = Term::FindOne(plural.clone(), Box::new(Term::Literal(id.clone())));
        case.for_each_expression(&mut |expression| {
            if expression.term == literal && !variable.name.contains('-') {
                *expression = Expression::new(format!("${plural}.findOne({})", variable.name));
            }
        });
    }
}

fn resource(case: &Case, models: &[Model]) -> Option<Resource> {
    let bound = case.bindings.iter().filter(|binding| !binding.is_late && !binding.is_assumed).find_map(|binding| {
        let model = model_named(models, binding.value.found_in()?)?;
        let by_column = binding.value.query().map(|query| query.arguments.as_slice());
        let arguments = by_column.or(binding.value.look_up().map(|(_, id)| std::slice::from_ref(id)))?;
        let variable = case.variables.iter().find(|variable| arguments == [Term::Name(variable.name.clone())]);
        Some(Resource { model, variable: variable.map(|v| v.name.clone()), binding: Some(binding.name.clone()) })
    });
    bound.or_else(|| {
        let first = case.variables.iter().find(|variable| variable.model.is_some())?;
        Some(Resource { model: first.model?, variable: Some(first.name.clone()), binding: None })
    })
}

fn is_unknown(variable: &Variable, background: &Background) -> bool {
    let table = variable.model.and_then(|model| background.table(model));
    // The table does not show a key that is reached through a reference.
    let key = variable.key.as_ref();
    let table = table.filter(|table| table.rows.is_empty() || key.is_none_or(|column| table.columns.contains(column)));
    table.zip(variable.value.json()).is_some_and(|(table, value)| !table.has(key.map(String::as_str), value))
}

fn validate(case: &Case, background: &Background, checker: &mut Checker) {
    warn_of_updates_that_insert(case, background, checker);
    for variable in case.variables.iter().filter(|v| v.model.is_none() && v.value == Value::Absent) {
        let name = &variable.name;
        let hint =
            format!("add an Examples column `{name}`, or look a document up with `#{{$Models.findOne({name})}}`");
        checker.error(case.position, format!("nothing says what `{{{name}}}` is"), hint);
    }
    if let Some(state) = case.states.first().filter(|_| case.resource.is_none()) {
        let hint = "bind it first, as in `<order> should be '#{$Orders.findOne(id)}'`";
        checker.error(state.position, "this case has no document whose state this could be", hint);
    }
    if let Some(step) = case.allowances.first().filter(|_| case.is_on_missing && case.is_successful()) {
        let hint = "move the step to a case on a document that exists";
        checker.error(step.position, "this case is on an unknown id, and so says nothing of who may call", hint);
    }
    for effect in case.effects.iter().filter(|effect| background.table(effect.model).is_none()) {
        let plural = checker.models[effect.model].plural.clone();
        let hint = format!("add `Given the following ${plural}` to the feature's Background, or to this Rule's");
        checker.error(effect.position, format!("`${plural}` belongs to another Rule"), hint);
    }
}
