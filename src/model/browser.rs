//! What an actor does on a page.

use super::reading::{Checked, Reading};
use super::scope::Scope;
use super::steps::Spoken;
use super::value::{Value, text_of};
use crate::diagnostic::{Diagnostic, brief};
use crate::syntax::phrase::Gesture;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum BrowserAction {
    Open(Value),
    /// Fields by their labels or names.
    Fill(Vec<(String, Value)>),
    Click(Value),
    Submit,
}

impl BrowserAction {
    pub fn new(gesture: &Gesture, spoken: &Spoken, scope: &Scope, reading: &mut Reading) -> Checked<Self> {
        Ok(match gesture {
            Gesture::Open(written) => match scope.value(written, reading)? {
                Value::Json(uri) if !text_of(&uri).starts_with('/') || text_of(&uri).starts_with("//") => {
                    let message = format!("`{}` is no path of the application", brief(&text_of(&uri)));
                    return Err(Diagnostic::error(
                        written.position,
                        message,
                        "write the path alone, such as `/orders`",
                    ));
                }
                uri => Self::Open(uri),
            },
            Gesture::Fill { field, value } => {
                Self::Fill(vec![(scope.word(field)?.text, spoken.value(value, scope, reading)?)])
            }
            Gesture::FillTable => {
                let rows = spoken.pairs(scope, reading)?;
                Self::Fill(rows.into_iter().map(|(name, value)| (name.text, value)).collect())
            }
            Gesture::Click(written) => Self::Click(scope.value(written, reading)?),
            Gesture::Submit => Self::Submit,
        })
    }

    /// What a failure's trail calls it.
    pub fn describe(&self) -> String {
        let text = |value: &Value| value.json().map(|json| format!(" {}", brief(&text_of(json)))).unwrap_or_default();
        match self {
            Self::Open(uri) => format!("open{}", text(uri)),
            Self::Fill(_) => "fill in".to_owned(),
            Self::Click(label) => format!("click{}", text(label)),
            Self::Submit => "submit".to_owned(),
        }
    }

    pub fn values(&self) -> Vec<&Value> {
        match self {
            Self::Open(value) | Self::Click(value) => vec![value],
            Self::Fill(fields) => fields.iter().map(|(_, value)| value).collect(),
            Self::Submit => Vec::new(),
        }
    }
}
