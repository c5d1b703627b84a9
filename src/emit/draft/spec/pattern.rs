//! A schema's pattern as a feature needs it: in Java's spelling, and for the whole text.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::model::Pattern;
use crate::plan::texts;

const LONGEST_SOURCE: usize = 1_000;
/// The lengths that are tried above the least.
const LENGTHS: usize = 64;
const USUAL_LENGTH: usize = 6;

pub struct TextPattern {
    pub whole: Pattern,
    /// By the bounds of their length. Each takes long to find.
    texts: RefCell<HashMap<(usize, usize), Option<String>>>,
}

impl TextPattern {
    pub fn new(source: &str) -> Option<Self> {
        let (java, has_alternatives) = spelled(Some(source).filter(|it| it.len() <= LONGEST_SOURCE)?)?;
        let whole = if has_alternatives {
            let is_anchored = java.split('|').all(|it| it.starts_with('^') && it.ends_with('$'));
            if is_anchored { java } else { format!(".*(?:{java}).*") }
        } else {
            let open = java.strip_prefix('^').map_or_else(|| format!(".*{java}"), str::to_owned);
            let closed = open.strip_suffix('$').filter(|rest| !rest.ends_with('\\'));
            closed.map_or_else(|| format!("{open}.*"), str::to_owned)
        };
        Some(Self { whole: Pattern::new(&whole).ok()?, texts: RefCell::default() })
    }

    pub fn admits(&self, text: &str) -> bool {
        self.whole.matches(text) == Some(true)
    }

    /// A text that matches, with a length within these bounds.
    pub fn text(&self, least: usize, most: usize) -> Option<String> {
        let find = || {
            let mut lengths = Vec::from_iter(least.max(1)..=most.min(least.saturating_add(LENGTHS)));
            lengths.sort_by_key(|length| length.abs_diff(USUAL_LENGTH));
            let seeds = ["Sample", "sample", "SAMPLE", "123456", "Sample-12!"];
            let seed = seeds.into_iter().find(|seed| self.admits(seed)).unwrap_or("1a");
            lengths.into_iter().find_map(|length| texts::of_length(seed, length, Some(&self.whole)))
        };
        self.texts.borrow_mut().entry((least, most)).or_insert_with(find).clone()
    }
}

/// Escapes what is plain text to ECMAScript and syntax to Java. Also says whether a `|` stands outside all groups.
fn spelled(source: &str) -> Option<(String, bool)> {
    let (mut java, mut depth, mut is_in_class, mut has_alternatives) = (String::new(), 0, false, false);
    let mut chars = source.char_indices();
    while let Some((at, c)) = chars.next() {
        let rest = &source[at + c.len_utf8()..];
        let braced = || rest.split_once('}').map(|(inside, _)| inside);
        match c {
            _ if c.is_control() => return None,
            '\\' => {
                let (_, escaped) = chars.next().filter(|(_, c)| !c.is_control())?;
                java.extend([c, escaped]);
                if matches!(escaped, 'p' | 'P') {
                    // Java names a script in another way than a category.
                    let category = braced()?.get(2..).filter(|name| name.len() <= 2)?;
                    java.extend(chars.by_ref().take(category.len() + 2).map(|(_, c)| c));
                }
                continue;
            }
            '[' if is_in_class => java.push('\\'),
            '&' if is_in_class && rest.starts_with('&') => java.push('\\'),
            '[' | ']' => is_in_class = c == '[',
            _ if is_in_class => {}
            '{' if !braced().is_some_and(is_a_count) => java.push('\\'),
            '(' => depth += 1,
            ')' => depth -= 1,
            '|' => has_alternatives |= depth == 0,
            _ => {}
        }
        java.push(c);
    }
    Some((java, has_alternatives))
}

fn is_a_count(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && text.bytes().all(|b| b.is_ascii_digit() || b == b',')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_is_for_the_whole_text_and_in_javas_spelling() {
        let whole = |source| TextPattern::new(source).map(|it| it.whole.source);
        let pairs = [
            ("^[a-z]{2,}$", "[a-z]{2,}"),
            (r"\d", r".*\d.*"),
            ("^a|b$", ".*(?:^a|b$).*"),
            (r"^(a|b)\$", r"(a|b)\$.*"),
            (r"^[[\p{L}]{x}$", r"[\[\p{L}]\{x}"),
        ];
        for (source, expected) in pairs {
            assert_eq!(whole(source).as_deref(), Some(expected));
        }
        assert_eq!([whole("("), whole(r"\p{Greek}")], [None, None]);
    }
}
