//! Users' text as Java: literals, comments and identifiers, all in ASCII.

use std::fmt::Write;

use deunicode::deunicode;

/// A constant holds 65,535 bytes, and a character takes up to six.
const CHUNK_CHARS: usize = 10_000;
const IDENTIFIER_CHARS: usize = 80;

/// The one escaper for string literals.
pub fn string(text: &str) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'"') => literal.push_str("\\\""),
            Ok(b'\\') => literal.push_str("\\\\"),
            Ok(b'\n') => literal.push_str("\\n"),
            Ok(b'\r') => literal.push_str("\\r"),
            Ok(b'\t') => literal.push_str("\\t"),
            Ok(printable @ b' '..=b'~') => literal.push(char::from(printable)),
            _ => drop(write!(literal, "\\u{unit:04x}")),
        }
    }
    literal.push('"');
    literal
}

/// A qualified name, with escapes for its letters beyond ASCII.
pub fn ascii(name: &str) -> String {
    string(name).trim_matches('"').to_owned()
}

/// A text of any length, as literals to be joined.
pub fn chunks(mut text: &str) -> Vec<String> {
    let mut literals = Vec::new();
    while !text.is_empty() {
        let (chunk, rest) = text.split_at(text.char_indices().nth(CHUNK_CHARS).map_or(text.len(), |(at, _)| at));
        literals.push(string(chunk));
        text = rest;
    }
    literals
}

/// A text as one `String`, however long.
pub fn long_string(text: &str) -> String {
    match chunks(text).as_slice() {
        [] | [_] => string(text),
        chunks => format!("String.join(\"\", {})", chunks.join(", ")),
    }
}

/// Java reads a `\u` even in a comment, but not after a doubled backslash.
pub fn line_comment(text: &str) -> String {
    format!("// {}", deunicode(text).replace(|c: char| c.is_control(), " ").replace('\\', "\\\\").trim_end())
}

/// Text that cannot end a comment, nor start an escape or a tag in it.
pub fn comment(text: &str) -> String {
    let plain = deunicode(&text.chars().take(200).collect::<String>()).replace(|c: char| c.is_control(), " ");
    let entities = [("&", "&amp;"), ("<", "&lt;"), (">", "&gt;"), ("\\", "&#92;"), ("@", "&#64;"), ("*/", "*&#47;")];
    entities.into_iter().fold(plain, |text, (symbol, entity)| text.replace(symbol, entity))
}

fn words(text: &str) -> Vec<String> {
    let plain = deunicode(&text.chars().take(2 * IDENTIFIER_CHARS).collect::<String>()).replace('\'', "");
    plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub fn pascal_case(text: &str) -> String {
    let capitalise = |word: String| {
        let is_shouted = word.len() > 2 && !word.bytes().any(|b| b.is_ascii_lowercase());
        word[..1].to_ascii_uppercase() + &if is_shouted { word[1..].to_ascii_lowercase() } else { word[1..].to_owned() }
    };
    words(text).into_iter().map(capitalise).collect::<String>().chars().take(IDENTIFIER_CHARS).collect()
}

/// `prefix` goes before a name that would be empty or start with a digit.
pub fn camel_case(text: &str, prefix: &str) -> String {
    let name = pascal_case(text);
    match name.chars().next().filter(char::is_ascii_alphabetic) {
        Some(first) => format!("{}{}", first.to_ascii_lowercase(), &name[1..]),
        None => format!("{prefix}{name}"),
    }
}

pub fn constant_case(text: &str) -> String {
    let name = camel_case(text, "model");
    let mut constant = String::new();
    for (at, c) in name.char_indices() {
        if c.is_ascii_uppercase() && !name[..at].ends_with(|before: char| before.is_ascii_uppercase()) {
            constant.push('_');
        }
        constant.push(c.to_ascii_uppercase());
    }
    constant
}
