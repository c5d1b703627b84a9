//! What a client may ask about an open feature.

use lsp_server::ErrorCode;
use lsp_types::{CompletionList, Position};
use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::index::{self, Index};
use super::ownership::Owner;
use super::text::Text;
use super::{completion, definition, format, hover};

pub type Refusal = (ErrorCode, String);

/// The answer to `initialize`.
pub fn introduction() -> Json {
    json!({
        "serverInfo": {"name": "restory", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "positionEncoding": "utf-16",
            "textDocumentSync": {"openClose": true, "change": lsp_types::TextDocumentSyncKind::FULL, "save": true},
            "completionProvider": {"triggerCharacters": ["$", "<", "'", "\"", "."]},
            "hoverProvider": true,
            "definitionProvider": true,
            "documentFormattingProvider": true,
        },
    })
}

pub enum Question {
    Completion { at: Position, takes_snippets: bool },
    Hover(Position),
    Definition(Position),
    Formatting,
}

impl Question {
    /// The question, and the URI of the file that it is about.
    pub fn read<'a>(method: &str, params: &'a Json, takes_snippets: bool) -> Result<(&'a str, Self), Refusal> {
        let missing = |name: &str| (ErrorCode::InvalidParams, format!("`{method}` needs a valid `{name}`"));
        let position = || Position::deserialize(&params["position"]).map_err(|_| missing("position"));
        let question = match method {
            "textDocument/completion" => Self::Completion { at: position()?, takes_snippets },
            "textDocument/hover" => Self::Hover(position()?),
            "textDocument/definition" => Self::Definition(position()?),
            "textDocument/formatting" => Self::Formatting,
            _ => return Err((ErrorCode::MethodNotFound, format!("there is no method `{method}`"))),
        };
        Ok((params["textDocument"]["uri"].as_str().ok_or_else(|| missing("textDocument"))?, question))
    }

    pub fn answer(&self, uri: &str, text: &Text) -> Json {
        let sketch = index::sketch(text);
        let index = Index::new(text, &sketch);
        let typed_line = match self {
            Self::Completion { at, .. } => Some(text.caret(*at)).filter(|it| it.ends_its_line()).map(|it| it.number),
            _ => None,
        };
        match (Owner::of(&index, typed_line), self) {
            (Owner::Cucumber, _) | (Owner::Undecided, Self::Formatting) => Json::Null,
            (_, Self::Completion { at, takes_snippets }) => {
                // Which steps fit depends on whole words, so a client cannot narrow an earlier list by itself.
                let items = completion::at(&index, text.caret(*at), *takes_snippets);
                json!(CompletionList { is_incomplete: true, items })
            }
            (_, Self::Hover(at)) => json!(hover::at(&index, text.caret(*at))),
            (_, Self::Definition(at)) => {
                let places = definition::at(&index, text.caret(*at));
                places.iter().map(|place| json!({"uri": uri, "range": text.range_of(place)})).collect()
            }
            (_, Self::Formatting) => json!(format::edits(&index)),
        }
    }
}
