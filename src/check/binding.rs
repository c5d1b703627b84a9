//! Reads the names that a case binds, and works out which of them wait for its request.

use std::collections::BTreeSet;

use super::checker::Checker;
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::brief;
use crate::model::{Binding, Case, Value};
use crate::syntax::tree::Located;

/// `parameters` has those that any case of the operation names.
pub fn read<'s>(
    steps: impl Iterator<Item = (&'s FilledStep<'s>, &'s Located, &'s Located)>,
    parameters: &BTreeSet<String>,
    case: &mut Case,
    scope: &Scope,
    checker: &mut Checker,
) {
    let sent = case.request.parameters().into_iter().map(|(name, _)| name);
    let mut late: Vec<String> = sent.chain(parameters.iter().cloned()).collect();
    late.extend(case.request.body_names().map(str::to_owned));
    late.extend((!scope.names.contains("headers") && scope.cell("headers").is_none()).then(|| "headers".to_owned()));
    late.retain(|name| case.variables.iter().all(|variable| variable.name != *name));
    for (filled, name, written) in steps {
        let mut before = scope.clone();
        // `<id> should be <id>` reads the column, or what the name meant until now.
        if before.names.remove(&name.text) {
            before.inherited.insert(name.text.clone());
        }
        let value = filled.value(written, &before, checker);
        let Some(value) = checker.note(value) else { continue };
        let is_late = value.names().iter().any(|used| late.iter().any(|name| name == used));
        late.retain(|known| *known != name.text);
        late.extend(is_late.then(|| name.text.clone()));
        case.bindings.push(Binding::new(filled.position(), &name.text, value, is_late));
    }
    assume_what_the_request_reads(case, checker);
}

/// A header may be made of a name that reads the body. Such a name is bound twice: before the request, from the body as
/// it is written, and after it, from what was sent.
fn assume_what_the_request_reads(case: &mut Case, checker: &mut Checker) {
    let mut needed: Vec<&str> = case.request.values().flat_map(Value::names).collect();
    let mut assumed = Vec::new();
    for binding in case.bindings.iter().rev().filter(|binding| binding.is_late) {
        let name = binding.name.as_str();
        if case.variables.iter().any(|variable| variable.value.names().contains(&name)) {
            let message = format!("the URI cannot be made of `{}`, which reads the request", brief(name));
            checker.error(binding.position, message, "look the document up by a path variable, or by a column");
        }
        if needed.contains(&name) {
            needed.extend(binding.value.names());
            assumed.insert(0, Binding::assumed(binding.position, name, binding.value.clone()));
        }
    }
    let bodies = case.request.body_names().map(|name| (name.to_owned(), case.example_body()));
    for (name, value) in bodies.chain(case.request.parameters()) {
        let Some(reader) = assumed.iter().find(|binding| binding.value.names().contains(&name.as_str())) else {
            continue;
        };
        if let Some(circular) = assumed.iter().find(|binding| value.names().contains(&binding.name.as_str())) {
            let message = format!("`{}` reads `{name}`, which is made of it", brief(&circular.name));
            return checker.error(reader.position, message, "look it up by an Examples column instead");
        }
        assumed.insert(0, Binding::assumed(reader.position, &name, value));
    }
    case.bindings.append(&mut assumed);
}

/// An expression may read a column by its bare name, and any of the operation's parameters, which is null unless it is sent.
pub fn bind_bare_names(parameters: &BTreeSet<String>, case: &mut Case, scope: &Scope, checker: &mut Checker) {
    let sent = case.request.parameters();
    let names = case.values().flat_map(Value::expressions).flat_map(|expression| expression.names());
    let is_free = |name: &&str| !scope.names.contains(*name) && sent.iter().all(|(known, _)| known != name);
    let names: BTreeSet<String> = names.filter(is_free).map(str::to_owned).collect();
    for name in names {
        let is_named = case.request.named_parameters.contains(&name);
        match scope.cell(&name).filter(|cell| !(is_named || cell.text.is_empty() && parameters.contains(&name))) {
            Some(cell) => {
                let value = scope.value(cell, checker);
                let Some(value) = checker.note(value) else { continue };
                let is_late = !value.names().iter().all(|name| name.starts_with('$'));
                case.bindings.insert(0, Binding::new(case.position, &name, value, is_late));
            }
            None if parameters.contains(&name) => {
                case.bindings.insert(0, Binding::assumed(case.position, &name, Value::Absent))
            }
            None => {}
        }
    }
}
