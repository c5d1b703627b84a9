//! Users' text as Java: literals, comments and identifiers, all in ASCII.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::sync::LazyLock;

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

const KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const continue default do double \
    else enum extends false final finally float for goto if implements import instanceof int interface long native \
    new null package private protected public return short static strictfp super switch synchronized this throw \
    throws transient true try void volatile while";

/// Words that a package may have in its name, but not every member: the restricted ones, and the methods of `Object`.
const UNFIT_FOR_MEMBERS: &str =
    "record var yield clone equals finalize getClass hashCode notify notifyAll toString wait";

/// What the generated classes inherit or always have.
const INHERITED: &str = "printsExchanges background target call use as last startFrom mock initialize unknown cases stateRules steps BACKGROUND";

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|word| word == name)
}

pub fn is_unfit_for_members(name: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> =
        LazyLock::new(|| KEYWORDS.split(' ').chain(UNFIT_FOR_MEMBERS.split(' ')).collect());
    WORDS.contains(name)
}

/// The names of one class's members.
#[derive(Default)]
pub struct Names {
    /// The last number given to each name. Names are kept in lower case, as some file systems would.
    taken: HashMap<String, usize>,
}

impl Names {
    /// The wanted name, or the nearest that is legal and free.
    pub fn claim(&mut self, wanted: &str) -> String {
        let is_reserved = is_unfit_for_members(wanted)
            || INHERITED.split(' ').any(|word| word == wanted)
            || super::imports::is_imported(wanted);
        self.unique(match is_reserved {
            true if wanted.starts_with(|c: char| c.is_ascii_uppercase()) => format!("THE_{wanted}"),
            true => format!("call{}", pascal_case(wanted)),
            false => wanted.to_owned(),
        })
    }

    /// The same in a class that inherits and imports nothing of ours.
    pub fn claim_own(&mut self, wanted: &str) -> String {
        self.unique(if is_unfit_for_members(wanted) { format!("{wanted}_") } else { wanted.to_owned() })
    }

    pub fn unique(&mut self, base: String) -> String {
        let mut name = base.clone();
        while self.taken.contains_key(&name.to_ascii_lowercase()) {
            let number = self.taken.entry(base.to_ascii_lowercase()).or_insert(1);
            *number += 1;
            let separator = if base.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
            name = format!("{base}{separator}{number}");
        }
        self.taken.insert(name.to_ascii_lowercase(), 1);
        name
    }
}
