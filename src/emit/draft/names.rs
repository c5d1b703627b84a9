//! Names for a feature, made of a specification's words.

use std::collections::HashSet;

use crate::syntax::function::{capitalized, folded};

const MOST_WORDS: usize = 12;
const LONGEST_WORD: usize = 40;
/// What means something else in an expression.
const RESERVED: &str = "body caller headers instant it now today true false null and or not new div mod eq ne lt le gt \
                        ge between matches instanceof t";

/// In lower case ASCII. `petTypeID` and `pet_type-id` have the same.
pub fn words(text: &str) -> Vec<String> {
    let start: String = text.chars().take(MOST_WORDS * LONGEST_WORD).filter(|c| !"'’".contains(*c)).collect();
    let (mut spaced, mut last) = (String::new(), ' ');
    for c in deunicode::deunicode(&start).chars() {
        if c.is_ascii_uppercase() && (last.is_ascii_lowercase() || last.is_ascii_digit()) {
            spaced.push(' ');
        }
        spaced.push(if c.is_ascii_alphanumeric() { c.to_ascii_lowercase() } else { ' ' });
        last = c;
    }
    spaced.split_whitespace().take(MOST_WORDS).map(|word| word[..word.len().min(LONGEST_WORD)].to_owned()).collect()
}

pub fn pascal(text: &str) -> String {
    words(text).iter().map(|word| capitalized(word)).collect()
}

pub fn camel(text: &str) -> String {
    let words = words(text).into_iter().enumerate();
    words.map(|(at, word)| if at == 0 { word } else { capitalized(&word) }).collect()
}

pub fn plural(name: &str) -> String {
    match name.strip_suffix('y') {
        Some(stem) if !stem.ends_with(['a', 'e', 'o', 'u']) => format!("{stem}ies"),
        _ if crate::check::singular(name) != name => name.to_owned(),
        _ if name.ends_with(['s', 'x']) || name.ends_with("ch") || name.ends_with("sh") => format!("{name}es"),
        _ => format!("{name}s"),
    }
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

/// A name that an expression can read.
pub fn variable(wanted: &str) -> String {
    let name = if is_identifier(wanted) { wanted.to_owned() } else { camel(wanted) };
    let is_reserved = RESERVED.split(' ').any(|word| name.eq_ignore_ascii_case(word));
    if is_identifier(&name) && !is_reserved { name } else { format!("the{}", capitalized(&name)) }
}

/// Whether a field's name can stand in a path and in a placeholder as it is.
pub fn is_plain(name: &str) -> bool {
    !name.is_empty()
        && name.len() <= 200
        && !name.starts_with('$')
        && name.chars().all(|c| c.is_alphanumeric() || "_-@:".contains(c))
}

/// Names that differ in more than their letter case and punctuation.
#[derive(Default)]
pub struct Taken(HashSet<String>);

impl<S: AsRef<str>> FromIterator<S> for Taken {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        Self(names.into_iter().map(|name| folded(name.as_ref())).collect())
    }
}

impl Taken {
    pub fn add(&mut self, name: &str) -> bool {
        self.0.insert(folded(name))
    }

    /// The wanted name, or else that name with the separator and a number.
    pub fn claim(&mut self, wanted: &str, separator: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}{separator}{number}"));
        std::iter::once(wanted.to_owned()).chain(numbered).find(|name| self.add(name)).unwrap_or_default()
    }
}
