//! What an actor does on a page.

use super::value::{Value, text_of};
use crate::diagnostic::brief;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum BrowserAction {
    Open(Value),
    /// Fields by their labels or names.
    Fill(Vec<(String, Value)>),
    Click(Value),
    Submit,
}

impl BrowserAction {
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
