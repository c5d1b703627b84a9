//! Finds the steps that hold whatever the application does: a removal that fits no document, a field that is read
//! from an object which never has it, and a list that is sorted by such a field.

use std::cell::Cell;
use std::collections::BTreeMap;

use indexmap::IndexSet;

use super::datum::Datum;
use super::functions::sort_order;

use super::world::{Knowledge, World};
use crate::diagnostic::{Diagnostic, Position, brief, nearest, suggest};
use crate::model::{Case, Value};
use crate::syntax::expression::Term;
use crate::syntax::function::Function;

/// By step and by what it reads, the warning for it, or nothing once some row has shown it to have a point.
#[derive(Default)]
pub struct Vacuous(BTreeMap<(Position, String), Option<Diagnostic>>);

impl Vacuous {
    /// Looks at a case that has just been played on its own example.
    pub fn note(&mut self, case: &Case, world: &World) {
        if case.tags.disabled || world.knowledge == Knowledge::Nothing {
            return;
        }
        for effect in case.effects.iter().filter(|_| case.is_successful() && !case.is_on_missing) {
            let warning = world.idle_removals.contains(&effect.position).then(|| {
                let message =
                    format!("this removes nothing: no {} is like it here", world.data.models[effect.model].name);
                Diagnostic::warning(
                    effect.position,
                    message,
                    "add such a row to the Background, or correct the field or its value",
                )
            });
            self.record(effect.position, String::new(), warning);
        }
        for check in &case.checks {
            self.note_fields(&check.value, check.position, true, world);
        }
        // An effect may pass on a field that only some clients send.
        for effect in &case.effects {
            self.note_fields(&effect.document, effect.position, false, world);
        }
        case.placed_values().for_each(|(position, value)| self.note_orders(value, position, world));
    }

    /// A misspelt field may be just why the case could not be played, so this looks at any.
    pub fn note_permissions(&mut self, case: &Case, world: &World) {
        for allowance in case.allowances.iter().filter(|_| !case.tags.disabled) {
            let expressions = allowance.condition().into_iter().flat_map(Value::expressions);
            for term in expressions.flat_map(|expression| expression.term.all()) {
                if let Some((owner, field)) = field_of_a_name(term) {
                    self.note_field(&owner, field, allowance.position, false, world);
                }
            }
        }
    }

    fn note_orders(&mut self, value: &Value, position: Position, world: &World) {
        value.children().into_iter().for_each(|part| self.note_orders(part, position, world));
        let work = Cell::new(0);
        let evaluation = world.evaluation(position, &work);
        let calls = match value {
            Value::Call(Function::Sorted, arguments) => {
                vec![Vec::from_iter(arguments.iter().map(|it| evaluation.value(it)))]
            }
            Value::Expression(expression) => Vec::from_iter(expression.term.all().into_iter().filter_map(|term| {
                let Term::Call(Function::Sorted, arguments) = term else { return None };
                Some(arguments.iter().map(|it| evaluation.term(it)).collect())
            })),
            _ => return,
        };
        for arguments in calls {
            let [Ok(Some(Datum::Array(items))), Ok(Some(Datum::String(by)))] = &arguments[..] else { continue };
            let known =
                || IndexSet::<_>::from_iter(items.iter().flat_map(Datum::fields).map(|(name, _)| name.as_str()));
            for path in sort_order(by).0.into_iter().filter(|_| !items.is_empty()) {
                let warning = items.iter().all(|item| item.at(path).is_none()).then(|| {
                    let message = format!("no item has a field `{}`, so this sorts nothing by it", brief(path));
                    Diagnostic::warning(
                        position,
                        message,
                        suggest(path, known(), "sort by a field that the items have"),
                    )
                });
                self.record(position, format!("$sorted {path}"), warning);
            }
        }
    }

    fn note_fields(&mut self, value: &Value, position: Position, must_be_there: bool, world: &World) {
        value.children().into_iter().for_each(|part| self.note_fields(part, position, must_be_there, world));
        if let Value::Field(owner, path) = value {
            self.note_field(owner, path, position, must_be_there, world);
        } else if let Value::Expression(expression) = value
            && let Some((owner, field)) = field_of_a_name(&expression.term)
        {
            self.note_field(&owner, field, position, must_be_there, world);
        }
    }

    fn note_field(&mut self, owner: &Value, path: &str, position: Position, must_be_there: bool, world: &World) {
        let Ok(Some(object)) = world.evaluate(owner, position) else { return };
        let known = || object.fields().map(|(name, _)| name.as_str());
        let is_a_slip =
            object.is_object() && (must_be_there || nearest(path, known()).is_some_and(|near| near != path));
        let warning = (is_a_slip && object.at(path).is_none()).then(|| {
            let message = format!("there is no field `{}` to read here, so this step says nothing of it", brief(path));
            Diagnostic::warning(
                position,
                message,
                suggest(path, known(), "name a field that is there, or write `must not exist`"),
            )
        });
        self.record(position, path.to_owned(), warning);
    }

    fn record(&mut self, position: Position, path: String, warning: Option<Diagnostic>) {
        let has_a_point = warning.is_none();
        let known = self.0.entry((position, path)).or_insert(warning);
        known.take_if(|_| has_a_point);
    }

    pub fn warnings(self) -> impl Iterator<Item = Diagnostic> {
        self.0.into_values().flatten()
    }
}

fn field_of_a_name(term: &Term) -> Option<(Value, &str)> {
    let Term::Field(owner, field) = term else { return None };
    if let Term::Name(name) = &**owner { Some((Value::Name(name.clone()), field)) } else { None }
}
