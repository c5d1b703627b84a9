//! A case's document that the query or the body names. That value becomes a variable like those of a path, so that
//! stories and derived tests can take the case to another document.

use super::natural_key;
use crate::model::{Background, Binding, Case, Model, Resource, Value, Variable, model_named};
use crate::syntax::expression::Term;
use crate::syntax::phrase::PartKind;

/// Makes the first document that the case looks up by what it sends its resource.
pub fn adopt(case: &mut Case, models: &[Model], background: &Background) {
    let Some(binding) = case.bindings.iter().find(|it| it.is_late && it.value.found_in().is_some()).cloned() else {
        return;
    };
    let Some(model) = binding.value.found_in().and_then(|plural| model_named(models, plural)) else {
        return;
    };
    let variable =
        variable(case, &binding, models, background).map(|variable| Variable { model: Some(model), ..variable });
    let name = variable.as_ref().map(|variable| variable.name.clone());
    case.variables.extend(variable);
    case.resource = Some(Resource { model, variable: name, binding: Some(binding.name) });
}

fn variable(case: &mut Case, binding: &Binding, models: &[Model], background: &Background) -> Option<Variable> {
    let (argument, key) = match (binding.value.look_up(), binding.value.query()) {
        (Some((_, id)), _) => (id, None),
        (_, Some(query)) if query.arguments.len() == 1 => {
            (&query.arguments[0], Some(natural_key::by_look_up(&query.plural, &query.columns, models, background)?.1))
        }
        _ => return None,
    };
    let (name, path) = (format!("id of {}", binding.name), path_of(argument)?);
    let (root, rest) = path.split_first()?;
    let is_body = case.request.is_its_body(root);
    let sent_as = match rest {
        [] => Value::Name((*root).to_owned()),
        _ => Value::Field(Box::new(Value::Name(if is_body { "body" } else { root }.to_owned())), rest.join(".")),
    };
    let (request, path) = (&mut case.request, if is_body { rest } else { &path[..] });
    let mut parameters =
        request.parts.iter_mut().filter(|part| matches!(part.kind, PartKind::Query | PartKind::FormField));
    let value = match parameters.find(|part| path == [part.name.as_str()]) {
        Some(part) => exchange(&mut part.value, &[], &name),
        None => exchange(&mut request.body.as_mut()?.value, path, &name),
    }?;
    Some(Variable { name, value, key, sent_as: Some(sent_as), ..Variable::default() })
}

fn path_of(term: &Term) -> Option<Vec<&str>> {
    match term {
        Term::Name(name) => Some(vec![name]),
        Term::Field(owner, field) => Some([path_of(owner)?, vec![field]].concat()),
        _ => None,
    }
}

/// Puts a name in place of the plain value at a path, and gives that value.
fn exchange(value: &mut Value, path: &[&str], name: &str) -> Option<Value> {
    let Some((first, rest)) = path.split_first() else {
        value.json().filter(|json| json.is_string() || json.is_number())?;
        return Some(std::mem::replace(value, Value::Name(name.to_owned())));
    };
    let mut fields = value.fields()?;
    let old = exchange(&mut fields.iter_mut().find(|(known, _)| known == first)?.1, rest, name)?;
    *value = Value::object(fields);
    Some(old)
}

/// A story or a derived test may have put a value of its own where the variable stood.
pub fn follow(case: &mut Case) {
    let Some(Variable { name, sent_as: Some(sent_as), .. }) = case.variables.last() else { return };
    if case.request.values().any(|value| value.names().contains(&name.as_str())) {
        return;
    }
    let parameter = case.request.parameters().into_iter().find(|(name, _)| *sent_as == Value::Name(name.clone()));
    let value = parameter.map_or_else(|| case.in_example(sent_as), |(_, value)| value);
    let variable =
        case.variables.pop().filter(|_| value.json().is_some_and(|json| json.is_string() || json.is_number()));
    case.variables.extend(variable.map(|variable| Variable { value, is_fixed: true, ..variable }));
}
