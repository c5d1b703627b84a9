//! Mistyped keywords, which Gherkin would read as description or refuse without a suggestion.

use std::cmp::Reverse;

use super::dialect::{Dialect, Heading};
use super::line::{Line, is_blank};
use crate::diagnostic::{Diagnostic, brief};

/// No keyword of any language has more words.
const MAX_WORDS: usize = 10;

pub struct Speller<'a> {
    pub dialect: &'a Dialect,
    pub is_step: &'a dyn Fn(&str) -> bool,
}

/// A line that was meant as a heading.
pub struct MistypedHeading<'a> {
    pub heading: Heading,
    pub title: Line<'a>,
    keyword: &'a str,
    written: &'a str,
    has_colon: bool,
}

/// A line that was meant as a step.
pub struct MistypedStep<'a> {
    pub keyword: &'a str,
    pub text: Line<'a>,
    pub error: Diagnostic,
}

impl<'a> Speller<'a> {
    /// The heading that this line is nearest to. `Exampls:` is `Examples:` above a table, and else `Example:`.
    pub fn heading(&self, line: &Line<'a>, above_table: bool) -> Option<MistypedHeading<'a>> {
        let with_colon = line.text.split_once([':', '：']).map(|(word, title)| (word.trim_end(), title, true));
        let without = splits(line.text).map(|(words, title)| (words, title, false));
        let mut candidates = Vec::new();
        for (written, title, has_colon) in with_colon.into_iter().chain(without) {
            for (keyword, heading) in &self.dialect.headings {
                if let Some(distance) = distance(written, keyword) {
                    let misplaced = above_table != (*heading == Heading::Examples);
                    let rank = (!has_colon, misplaced, Reverse(keyword.split(' ').count()), distance);
                    let title = line.tail(title);
                    candidates.push((rank, MistypedHeading { heading: *heading, title, keyword, written, has_colon }));
                }
            }
        }
        candidates.into_iter().min_by_key(|(rank, _)| *rank).map(|(_, mistyped)| mistyped)
    }

    /// The step that this line is, but for its keyword. Where prose may stand, its text must be one of Restory's.
    pub fn step(&self, line: &Line<'a>, may_be_prose: bool) -> Option<MistypedStep<'a>> {
        let mistyped = |keyword, text, message: String, hint: String| {
            Some(MistypedStep { keyword, text, error: Diagnostic::error(line.position, message, hint) })
        };
        let not_a_keyword = |written| format!("`{}` is not a step keyword", brief(written));
        let near = splits(line.text)
            .flat_map(|split| self.dialect.steps.iter().map(move |keyword| (split, keyword.trim_end())))
            .filter_map(|((written, text), keyword)| Some((distance(written, keyword)?, written, text, keyword)))
            .min_by_key(|(distance, _, text, _)| (*distance, text.len()));

        let lacks_keyword = (self.is_step)(line.text);
        if let Some((distance, written, text, keyword)) = near {
            // The `the` of `the following $Plants` is no mistyped `Then`.
            let is_first_word = lacks_keyword && distance > 0 && written.starts_with(char::is_lowercase);
            let text = line.tail(text);
            if !is_first_word && !text.text.is_empty() && (!may_be_prose || (self.is_step)(text.text)) {
                return mistyped(keyword, text, not_a_keyword(written), format!("did you mean `{keyword}`?"));
            }
        }
        if lacks_keyword {
            return mistyped("*", *line, "this step has no keyword".to_owned(), self.step_hint());
        }
        let (written, text) = splits(line.text).next()?;
        let text = line.tail(text);
        if (self.is_step)(text.text) { mistyped("*", text, not_a_keyword(written), self.step_hint()) } else { None }
    }

    pub fn step_hint(&self) -> String {
        let keywords: Vec<&str> = self.dialect.steps.iter().map(|keyword| keyword.trim_end()).collect();
        format!("a step starts with one of `{}`", keywords.join("`, `"))
    }
}

impl MistypedHeading<'_> {
    /// Whether the line is unlike prose, such as `Rules apply`, `Role: clerk` or a wrapped `example: …`.
    pub fn is_evident(&self) -> bool {
        let is_plural = self.written.strip_suffix('s') == Some(self.keyword);
        let is_lowered = self.written.starts_with(char::is_lowercase) && self.keyword.starts_with(char::is_uppercase);
        let letters = self.keyword.to_lowercase();
        let is_other_word =
            letters.chars().count() <= 4 && self.written.to_lowercase().contains(|c| !letters.contains(c));
        self.has_colon && !is_plural && !is_lowered && !is_other_word
    }

    pub fn error(&self, line: &Line) -> Diagnostic {
        let Self { keyword, written, .. } = self;
        let message = match (written == keyword, self.has_colon) {
            (true, _) => format!("`{keyword}` needs a `:` right after it"),
            (false, true) => format!("`{written}:` is not a keyword"),
            (false, false) => format!("`{written}` is not a keyword"),
        };
        Diagnostic::error(line.position, message, format!("did you mean `{keyword}:`?"))
    }
}

/// The first word and what follows it, then the first two words, and so on.
fn splits(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let ends = text.match_indices(is_blank).map(|(offset, _)| offset).chain([text.len()]);
    ends.map(|end| text.split_at(end)).filter(|(words, _)| !words.ends_with(is_blank)).take(MAX_WORDS)
}

/// How many slips turn `keyword` into `written`, if they are few for its length. Letter case is none.
fn distance(written: &str, keyword: &str) -> Option<usize> {
    let length = keyword.chars().count();
    let allowed = match length {
        0..=2 => 0,
        3..=7 => 1,
        _ => 2,
    };
    if written.chars().take(length + allowed + 1).count().abs_diff(length) > allowed {
        return None;
    }
    // Each letter that the keyword lacks is a slip. Counting those rules out most prose at little cost.
    let foreign =
        written.bytes().filter(|byte| byte.is_ascii() && !keyword.bytes().any(|k| k.eq_ignore_ascii_case(byte)));
    if foreign.count() > allowed {
        return None;
    }
    Some(strsim::osa_distance(&written.to_lowercase(), &keyword.to_lowercase())).filter(|distance| *distance <= allowed)
}
