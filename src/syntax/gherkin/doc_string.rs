//! The text between two `"""` or two lines of three backticks.

use super::line::{Line, is_blank};
use crate::diagnostic::{Diagnostic, Position};
use crate::syntax::tree::{DocString, Located};

/// Reads the doc string that `opening` starts, and takes its lines off `rest`.
pub fn read(opening: &Line, delimiter: &str, rest: &mut &[Line], diagnostics: &mut Vec<Diagnostic>) -> DocString {
    let media_type = opening.tail(&opening.text[delimiter.len()..]);
    if let Some(text) = media_type.text.strip_suffix(delimiter).filter(|text| !text.is_empty()) {
        let hint = format!("put each {delimiter} on a line of its own, with the text between them");
        diagnostics.push(Diagnostic::error(opening.position, "a doc string cannot open and close on one line", hint));
        return DocString { media_type: None, content: Located { text: text.into(), position: media_type.position } };
    }

    let Position { line: number, column } = opening.position;
    let length = rest.iter().position(|line| line.text.starts_with(delimiter)).unwrap_or(rest.len());
    let lines: Vec<&str> = rest[..length].iter().map(|line| unindent(line.raw, column - 1)).collect();
    match rest.get(length).map(|closing| closing.tail(&closing.text[delimiter.len()..])) {
        None => diagnostics.push(Diagnostic::error(
            Position::new(number + length + 1, 1),
            format!("the file ends inside the doc string that opens on line {number}"),
            format!("close it with {delimiter} on a line of its own"),
        )),
        Some(surplus) if surplus.is_significant() => diagnostics.push(Diagnostic::warning(
            surplus.position,
            format!("text after the closing {delimiter} is ignored"),
            format!("remove it; if this line should open a doc string, close the one from line {number} first"),
        )),
        Some(_) => {}
    }
    *rest = rest.get(length + 1..).unwrap_or_default();

    let escaped: String = delimiter.chars().flat_map(|c| ['\\', c]).collect();
    let text = lines.join("\n").replace(&escaped, delimiter);
    DocString {
        media_type: Some(media_type.text.to_owned()).filter(|text| !text.is_empty()),
        content: Located { text, position: Position::new(number + 1, column) },
    }
}

fn unindent(raw: &str, indentation: usize) -> &str {
    let blanks = raw.chars().take(indentation).take_while(|c| is_blank(*c));
    &raw[blanks.map(char::len_utf8).sum()..]
}
