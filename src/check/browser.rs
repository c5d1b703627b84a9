//! Reads what an actor does on a page.

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::brief;
use crate::model::{BrowserAction, Value, text_of};
use crate::syntax::phrase::Gesture;

impl BrowserAction {
    pub(super) fn new(gesture: &Gesture, filled: &FilledStep, scope: &Scope, checker: &mut Checker) -> Checked<Self> {
        Ok(match gesture {
            Gesture::Open(written) => match scope.value(written, checker)? {
                Value::Json(uri) if !text_of(&uri).starts_with('/') || text_of(&uri).starts_with("//") => {
                    let message = format!("`{}` is no path of the application", brief(&text_of(&uri)));
                    return fail(written.position, message, "write the path alone, such as `/orders`");
                }
                uri => Self::Open(uri),
            },
            Gesture::Fill { field, value } => {
                Self::Fill(vec![(scope.word(field)?.text, filled.value(value, scope, checker)?)])
            }
            Gesture::FillTable => {
                let rows = filled.pairs(scope, checker)?;
                Self::Fill(rows.into_iter().map(|(name, value)| (name.text, value)).collect())
            }
            Gesture::Click(written) => Self::Click(scope.value(written, checker)?),
            Gesture::Submit => Self::Submit,
        })
    }
}
