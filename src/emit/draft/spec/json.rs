//! Reads JSON. `serde_json` judges it, but gives a value no place, and a YAML parser refuses some of its escapes.

use serde::de::IgnoredAny;

use super::tree::{Builder, Node};
use crate::diagnostic::{Diagnostic, Position};
use crate::syntax::cursor::advance;
use crate::syntax::template;

pub fn read(text: &str) -> Result<Option<Node>, Diagnostic> {
    if let Err(error) = serde_json::from_str::<IgnoredAny>(text) {
        let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or_default();
        let column = line.char_indices().take_while(|(at, _)| *at < error.column()).count();
        return Err(broken(Position::new(error.line().max(1), column.max(1)), &error));
    }
    let mut builder = Builder::default();
    let (mut rest, mut position) = (text, Position::new(1, 1));
    while let Some(first) = rest.bytes().next() {
        let length = match first {
            b'"' => string_length(rest),
            b'-' | b'0'..=b'9' | b'a'..=b'z' => rest.find([',', ']', '}', ' ', '\t', '\n']).unwrap_or(rest.len()),
            _ => 1,
        };
        let (token, after) = rest.split_at(length);
        match first {
            b'{' | b'[' => builder.open(position, first == b'{')?,
            b'}' | b']' => drop(builder.close()?),
            b',' | b':' | b' ' | b'\t' | b'\n' => {}
            b'"' => {
                let text = serde_json::from_str(token).map_err(|error| broken(position, &error))?;
                builder.add(Node::scalar(position, text))?;
            }
            _ => builder.add(Node::scalar(position, template::scalar(token).unwrap_or_else(|| token.into())))?,
        }
        (rest, position) = (after, advance(position, token));
    }
    Ok(builder.root)
}

fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    let end = text.bytes().skip(1).position(|byte| {
        let is_the_end = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_the_end
    });
    end.map_or(text.len(), |end| end + 2)
}

fn broken(position: Position, error: &serde_json::Error) -> Diagnostic {
    let reason = error.to_string();
    let reason = reason.split(" at line ").next().unwrap_or_default();
    let hint = match error.is_eof() {
        true => "the file ends too early: check that it is whole",
        false => "JSON has straight double quotes, no comments, and no comma after the last item",
    };
    Diagnostic::error(position, format!("broken JSON: {reason}"), hint)
}
