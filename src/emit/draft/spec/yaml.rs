//! Reads YAML 1.2, with the merge key `<<` of 1.1.

use std::collections::HashMap;

use saphyr_parser::{Event, Marker, Parser, ScalarStyle};
use serde_json::Value as Json;

use super::tree::{Builder, Node};
use crate::diagnostic::{Diagnostic, Position};
use crate::syntax::template;

pub fn read(text: &str) -> Result<Option<Node>, Diagnostic> {
    let mut builder = Builder::default();
    let (mut anchors, mut open) = (HashMap::<usize, Node>::new(), Vec::new());
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            let position = place(error.marker());
            Diagnostic::error(position, format!("broken YAML: {}", error.info()), hint(text, position))
        })?;
        let position = place(&span.start);
        let is_empty = matches!(&event, Event::Scalar(text, ..) if text.is_empty() || text == "~");
        if builder.root.is_some() {
            if is_empty || matches!(event, Event::DocumentStart(_) | Event::DocumentEnd | Event::StreamEnd) {
                continue;
            }
            let hint = "keep the specification alone in its file";
            return Err(Diagnostic::error(position, "a second YAML document starts here", hint));
        }
        match event {
            Event::Scalar(text, style, anchor, tag) => {
                let is_text =
                    style != ScalarStyle::Plain || builder.wants_a_key() || tag.is_some_and(|tag| tag.suffix == "str");
                let node = Node::scalar(position, if is_text { text.as_ref().into() } else { typed(&text) });
                anchors.insert(anchor, node.clone());
                builder.add(node)?;
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push(anchor);
                builder.open(position, matches!(event, Event::MappingStart(..)))?;
            }
            Event::SequenceEnd | Event::MappingEnd => anchors.extend(open.pop().zip(builder.close()?)),
            Event::Alias(anchor) => {
                let mut node = anchors.get(&anchor).cloned().ok_or_else(|| {
                    Diagnostic::error(position, "this alias stands inside its own anchor", "use `$ref` for a cycle")
                })?;
                node.position = position;
                builder.add(node)?;
            }
            _ => {}
        }
    }
    Ok(builder.root)
}

fn hint(text: &str, position: Position) -> String {
    let mut near = text.lines().zip(1..).take(position.line).skip(position.line.saturating_sub(2));
    if text.trim_start().starts_with("```") {
        "remove the Markdown fence around the specification".to_owned()
    } else if let Some((_, line)) = near.find(|(line, _)| line.contains('\u{A0}')) {
        format!("line {line} has a no-break space: replace it with a plain one")
    } else {
        "indent with spaces, close each quote and bracket, and quote a text that has `: ` in it".to_owned()
    }
}

fn place(marker: &Marker) -> Position {
    Position::new(marker.line().max(1), marker.col() + 1)
}

fn typed(text: &str) -> Json {
    match text {
        "" | "~" | "null" | "Null" | "NULL" => Json::Null,
        "true" | "True" | "TRUE" => true.into(),
        "false" | "False" | "FALSE" => false.into(),
        _ if text.ends_with(['L', 'l']) => text.into(),
        _ if text.starts_with('.') => template::scalar(&format!("0{text}")).unwrap_or_else(|| text.into()),
        _ => template::scalar(text).unwrap_or_else(|| text.into()),
    }
}
