//! An Examples column whose object an effect stores. `<rack.id>` then reads what the stored document has gained.

use super::checker::Checker;
use super::scope::Scope;
use super::steps::FilledStep;
use crate::model::{Binding, Case, Value};
use crate::syntax::phrase::{EffectKind, Phrase};

/// The column that this step stores, if one of the scenario's `steps` reads a field that its cell lacks.
pub fn stored_by(filled: &FilledStep, steps: &[&str], scope: &Scope) -> Option<String> {
    let Phrase::Effect { kind: EffectKind::Store, document, .. } = &*filled.phrase else { return None };
    let text = filled.step.doc_string.as_ref().map_or(&document.text, |doc| &doc.content.text);
    let (before, rest) = text.split_once('<')?;
    let column = rest.split_once('>').filter(|_| !before.contains(['{', '[', ',']))?.0;
    let (cell, prefix) = (scope.cell(column)?, format!("{column}."));
    let mut fields = steps.iter().flat_map(|step| step.split(&prefix).skip(1));
    let is_lacking = |rest: &str| {
        let field = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default();
        !cell.text.contains(&format!("\"{field}\""))
    };
    fields.any(is_lacking).then(|| column.to_owned())
}

/// Binds the column's name, and lets the effect start from that name, which then means the stored version.
pub fn bind(case: &mut Case, column: &str, scope: &Scope, checker: &mut Checker) {
    let Some(value) = scope.cell(column).and_then(|cell| scope.value(cell, checker).ok()) else { return };
    let mut stores = case.effects.iter_mut().filter(|effect| effect.kind == EffectKind::Store);
    let Some(effect) = stores.find(|effect| *effect.document.origin() == value) else { return };
    *effect.document.origin_mut() = Value::Name(column.to_owned());
    if case.bindings.iter().all(|binding| binding.name != column) {
        let is_late = !value.names().iter().all(|name| name.starts_with('$'));
        case.bindings.push(Binding::new(effect.position, column, value, is_late));
    }
}
