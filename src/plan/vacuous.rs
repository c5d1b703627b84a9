//! Finds the steps that hold whatever the application does: a removal that fits no document, and a field that is
//! read from an object which never has it.

use std::collections::BTreeMap;

use super::world::{Knowledge, World};
use crate::diagnostic::{Diagnostic, Position, brief, nearest, suggest};
use crate::model::{Case, Expression, Value};
use crate::syntax::expression::Term;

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
    }

    fn note_fields(&mut self, value: &Value, position: Position, must_be_there: bool, world: &World) {
        value.children().into_iter().for_each(|part| self.note_fields(part, position, must_be_there, world));
        let (owner, path) = match value {
            Value::Field(owner, path) => ((**owner).clone(), path),
            Value::Expression(Expression { term: Term::Field(owner, field), .. }) => match &**owner {
                Term::Name(name) => (Value::Name(name.clone()), field),
                _ => return,
            },
            _ => return,
        };
        let Ok(Some(object)) = world.evaluate(&owner, position) else { return };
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
        self.record(position, path.clone(), warning);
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
