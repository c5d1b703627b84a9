//! The keywords of one Gherkin language.

use std::cmp::Reverse;

use gherkin::GherkinEnv;

use super::line::{Line, is_blank};
use crate::diagnostic::{Diagnostic, brief};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Heading {
    Feature,
    Rule,
    Background,
    Scenario,
    Examples,
}

#[derive(Debug)]
pub struct Dialect {
    pub headings: Vec<(String, Heading)>,
    /// Longest first, since one may begin another. Those that need a space after them end in one.
    pub steps: Vec<String>,
}

impl Dialect {
    /// The language that a `# language:` comment at the top names, else English.
    pub fn declared_in(lines: &[Line], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let top = lines.iter().take_while(|line| !line.is_significant());
        let Some((line, code)) = top.filter_map(|line| Some((line, language_code(line)?))).next() else {
            return Self::of(&GherkinEnv::default());
        };
        if let Ok(environment) = GherkinEnv::new(code) {
            return Self::of(&environment);
        }
        let (language, region) = code.split_once(['-', '_']).unwrap_or((code, ""));
        let language = language.to_lowercase();
        let meant = [format!("{language}-{}", region.to_uppercase()), code.to_lowercase(), language]
            .into_iter()
            .filter_map(|code| Some((Self::of(&GherkinEnv::new(&code).ok()?), code)))
            .find(|(dialect, _)| lines.iter().any(|line| matches!(dialect.heading(line), Some((Heading::Feature, _)))));
        let (dialect, hint) = match meant {
            Some((dialect, code)) => (dialect, format!("did you mean `{code}`?")),
            None => (Self::of(&GherkinEnv::default()), "use a code such as `en`, `de`, `fr` or `zh-CN`".to_owned()),
        };
        diagnostics.push(Diagnostic::error(line.position, format!("Gherkin has no language `{}`", brief(code)), hint));
        dialect
    }

    /// The crate shows its keywords only through `Debug`. Its parser cannot be asked instead: it offers no spellings
    /// to suggest, and takes the shorter of two keywords that begin alike (`Regla`, `Regla de negocio`).
    fn of(environment: &GherkinEnv) -> Self {
        let listing = format!("{environment:?}");
        let headings = [
            ("feature", Heading::Feature),
            ("rule", Heading::Rule),
            ("background", Heading::Background),
            ("scenario", Heading::Scenario),
            ("scenario_outline", Heading::Scenario),
            ("examples", Heading::Examples),
        ]
        .into_iter()
        .flat_map(|(field, heading)| listed(&listing, field).map(move |keyword| (keyword, heading)))
        .collect();
        let mut steps: Vec<String> =
            ["given", "when", "then", "and", "but"].into_iter().flat_map(|field| listed(&listing, field)).collect();
        steps.sort_by_key(|keyword| Reverse(keyword.len()));
        steps.dedup();
        Self { headings, steps }
    }

    /// The heading that this line is, and its title.
    pub fn heading<'a>(&self, line: &Line<'a>) -> Option<(Heading, Line<'a>)> {
        self.headings.iter().find_map(|(keyword, heading)| {
            Some((*heading, line.tail(strip_keyword(line.text, keyword)?.strip_prefix(':')?)))
        })
    }

    /// The keyword of the step that this line is, and its text.
    pub fn step<'a>(&self, line: &Line<'a>) -> Option<(&str, Line<'a>)> {
        self.steps.iter().find_map(|keyword| Some((keyword.trim_end(), line.tail(strip_keyword(line.text, keyword)?))))
    }

    /// The keyword that messages use for a heading.
    pub fn name(&self, heading: Heading) -> &str {
        let keywords = || self.headings.iter().filter(|(_, kind)| *kind == heading).map(|(keyword, _)| keyword);
        // Most languages list their word for `Example` before the one for `Scenario`.
        let usual = keywords().nth(usize::from(heading == Heading::Scenario && keywords().count() > 2));
        usual.map_or("", String::as_str)
    }
}

fn language_code<'a>(line: &Line<'a>) -> Option<&'a str> {
    let (name, code) = line.comment()?.text.split_once(':')?;
    let (name, code) = (name.trim_end(), code.trim_start());
    let is_code = !code.is_empty() && code.chars().all(|c| c.is_ascii_alphabetic() || matches!(c, '-' | '_'));
    // `# Language: Java` is only a comment.
    let is_header = name == "language" || name.eq_ignore_ascii_case("language") && gherkin::is_language_supported(code);
    (is_code && is_header).then_some(code)
}

/// The strings of `field: ["…", "…"]` in a `Debug` listing.
fn listed<'a>(listing: &'a str, field: &str) -> impl Iterator<Item = String> + use<'a> {
    let list = listing.split_once(&format!(" {field}: [")).and_then(|(_, rest)| rest.split_once(']'));
    list.map_or("", |(list, _)| list).split('"').skip(1).step_by(2).map(|literal| {
        let mut parts = literal.split("\\u{");
        let mut keyword = parts.next().unwrap_or_default().to_owned();
        for (digits, rest) in parts.filter_map(|part| part.split_once('}')) {
            keyword.extend(u32::from_str_radix(digits, 16).ok().and_then(char::from_u32));
            keyword.push_str(rest);
        }
        // A Tamil keyword is listed with two spaces after it.
        keyword.replace("  ", " ")
    })
}

/// What follows `keyword` at the start of `text`. Any blanks will do for a space, and a curly apostrophe for a plain one.
fn strip_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    keyword.chars().try_fold(text, |rest, expected| match expected {
        ' ' if rest.is_empty() => Some(rest),
        ' ' => Some(rest.strip_prefix(is_blank)?.trim_start_matches(is_blank)),
        '\'' => rest.strip_prefix(['\'', '’']),
        _ => rest.strip_prefix(expected),
    })
}
