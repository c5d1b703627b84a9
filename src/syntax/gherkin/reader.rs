//! What each line is, and whether it may stand where it does. After a mistake, reading goes on as if it were mended.

use std::mem;

use super::dialect::{Dialect, Heading};
use super::line::Line;
use super::outline::Outline;
use super::spelling::{MistypedHeading, Speller};
use super::{doc_string, table, tags};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::syntax::tree::{Located, Step};

/// What was read last, which decides what a table, a doc string or free text means.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    /// A heading, or its description.
    Heading,
    Step,
    /// A line that was reported and left out. Its table or doc string is not a second mistake.
    Mistake,
    Other,
}

pub struct Reader<'a> {
    rest: &'a [Line<'a>],
    end: Position,
    dialect: &'a Dialect,
    speller: Speller<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    outline: Outline,
    after: After,
    /// The tags that wait for their heading.
    tags: Vec<Located>,
}

impl<'a> Reader<'a> {
    pub fn new(
        lines: &'a [Line<'a>],
        dialect: &'a Dialect,
        is_step: &'a dyn Fn(&str) -> bool,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            rest: lines,
            end: Position::new(lines.len() + 1, 1),
            dialect,
            speller: Speller { dialect, is_step },
            diagnostics,
            outline: Outline::default(),
            after: After::Other,
            tags: Vec::new(),
        }
    }

    pub fn read(mut self) -> Outline {
        while let Some((line, rest)) = self.rest.split_first() {
            self.rest = rest;
            if line.is_significant() {
                self.line(line);
            } else if line.text.is_empty() {
                self.outline.describe("");
            }
        }
        if let Some(tag) = self.tags.first() {
            let message = format!("the file ends after the tag on line {}", tag.position.line);
            self.error(self.end, message, "remove the tag, or write the scenario that it is for");
        }
        self.outline
    }

    fn line(&mut self, line: &Line<'a>) {
        if line.is_tags() {
            match tags::read(line) {
                Ok(tags) => {
                    self.tags.extend(tags);
                    self.after = After::Other;
                }
                Err(error) => self.diagnostics.push(error),
            }
        } else if line.is_row() {
            self.table(line);
        } else if let Some(delimiter) = line.delimiter().filter(|_| !self.in_introduction()) {
            self.doc_string(line, delimiter);
        } else if let Some((heading, title)) = self.dialect.heading(line) {
            self.heading(line, heading, &title);
        } else if let Some((keyword, text)) = self.dialect.step(line) {
            if self.in_introduction() && !(self.speller.is_step)(text.text) {
                self.outline.describe(line.text);
            } else {
                self.step(line, keyword, &text);
            }
        } else {
            self.free_text(line);
        }
    }

    /// In a description that no step may follow, so that prose may start like one.
    fn in_introduction(&self) -> bool {
        self.after == After::Heading && !matches!(self.outline.under, Some(Heading::Background | Heading::Scenario))
    }

    fn next_line(&self) -> Option<&'a Line<'a>> {
        self.rest.iter().find(|line| line.is_significant())
    }

    fn heading(&mut self, line: &Line, heading: Heading, title: &Line) {
        let name = |heading| self.dialect.name(heading);
        let (feature, scenario) = (name(Heading::Feature), name(Heading::Scenario));
        if !self.allows(heading) {
            if self.in_introduction() && heading != Heading::Background {
                return self.outline.describe(line.text);
            }
            let (message, hint) = match heading {
                Heading::Feature => {
                    ("a file holds one feature, at its top", "move this one to a file of its own".into())
                }
                Heading::Examples => {
                    ("these examples belong to no scenario", format!("put them under a `{scenario}:`"))
                }
                _ => (
                    "a feature or a rule has one background, before its scenarios",
                    format!("move these steps to a `{}:` above the first scenario", name(Heading::Background)),
                ),
            };
            self.error(line.position, message, hint);
            if heading != Heading::Background {
                self.tags.clear();
                self.after = After::Mistake;
                return;
            }
        } else if heading != Heading::Feature && self.outline.under.is_none() && self.after != After::Mistake {
            self.error(line.position, format!("`{feature}:` is missing above this line"), self.opening_hint());
        }
        if heading == Heading::Background {
            self.refuse_tags("a background");
        }
        self.outline.open(heading, line.position, title.located(), mem::take(&mut self.tags));
        self.after = After::Heading;
    }

    fn allows(&self, heading: Heading) -> bool {
        match heading {
            Heading::Feature => self.outline.under.is_none(),
            Heading::Background => !self.outline.section_has_begun,
            Heading::Examples => self.outline.in_scenario(),
            Heading::Rule | Heading::Scenario => true,
        }
    }

    fn step(&mut self, line: &Line, keyword: &str, text: &Line) {
        self.refuse_tags("a step");
        match self.outline.under {
            None => return self.unreadable(line),
            Some(Heading::Background | Heading::Scenario) => {}
            Some(Heading::Examples) => {
                self.error(line.position, "this step stands after its scenario's examples", "move it above them");
                self.outline.under = Some(Heading::Scenario);
            }
            Some(Heading::Feature | Heading::Rule) => {
                let [scenario, background] = [Heading::Scenario, Heading::Background].map(|h| self.dialect.name(h));
                let hint = format!("put `{scenario}:` or `{background}:` above it");
                self.error(line.position, "this step belongs to no scenario", hint);
                self.outline.open(Heading::Background, line.position, Located::default(), Vec::new());
            }
        }
        if text.text.is_empty() {
            self.error(line.position, format!("nothing follows `{keyword}`"), "write the step on the same line");
            self.after = After::Mistake;
        } else {
            self.outline.steps().push(Step { keyword: keyword.to_owned(), text: text.located(), ..Step::default() });
            self.after = After::Step;
        }
    }

    fn table(&mut self, line: &Line) {
        let (dialect, speller) = (self.dialect, &self.speller);
        let stands_alone = |line: &Line<'a>| {
            dialect.heading(line).is_some()
                || dialect.step(line).is_some()
                || line.text.starts_with(char::is_alphabetic) && speller.step(line, true).is_some()
        };
        let table = table::read(line, &mut self.rest, &stands_alone, self.diagnostics);
        let under_examples = self.outline.under == Some(Heading::Examples);
        let slot = match self.after {
            After::Mistake => return,
            After::Step => self.outline.steps().last_mut().map(|step| &mut step.table),
            After::Heading if under_examples => self.outline.examples().map(|examples| &mut examples.table),
            After::Heading | After::Other => None,
        };
        match slot {
            Some(slot @ None) => *slot = table,
            Some(Some(_)) => self.error(line.position, "this step already has a table", "join the two tables"),
            None => {
                let hint = format!("put it right under a step or under `{}:`", dialect.name(Heading::Examples));
                self.error(line.position, "this table belongs to no step", hint);
            }
        }
        if under_examples {
            self.after = After::Other;
        }
    }

    fn doc_string(&mut self, line: &Line, delimiter: &str) {
        let doc_string = doc_string::read(line, delimiter, &mut self.rest, self.diagnostics);
        match (self.after, self.outline.steps().last_mut().map(|step| &mut step.doc_string)) {
            (After::Mistake, _) => {}
            (After::Step, Some(slot @ None)) => *slot = Some(doc_string),
            (After::Step, _) => self.error(line.position, "this step already has a doc string", "join the two texts"),
            _ => self.error(line.position, "this doc string belongs to no step", "put it right under a step"),
        }
    }

    fn free_text(&mut self, line: &Line<'a>) {
        let may_be_prose = self.after == After::Heading;
        let heading = self.speller.heading(line, self.next_line().is_some_and(Line::is_row));
        if let Some(mistyped) = heading.filter(|mistyped| self.is_meant(mistyped, line)) {
            self.diagnostics.push(mistyped.error(line));
            self.after = After::Mistake;
            return self.heading(line, mistyped.heading, &mistyped.title);
        }
        let takes_steps = self.outline.under.is_some() && !self.in_introduction();
        if let Some(mistyped) = takes_steps.then(|| self.speller.step(line, may_be_prose)).flatten() {
            self.diagnostics.push(mistyped.error);
            self.step(line, mistyped.keyword, &mistyped.text);
        } else if may_be_prose {
            self.outline.describe(line.text);
        } else {
            self.unreadable(line);
        }
    }

    /// In a description, a doubtful heading counts only if the next line is what would follow it.
    fn is_meant(&self, mistyped: &MistypedHeading, line: &Line) -> bool {
        if !self.allows(mistyped.heading) {
            return false;
        }
        if mistyped.is_evident() {
            return true;
        }
        if self.after != After::Heading {
            return !(self.speller.is_step)(line.text);
        }
        self.next_line().is_some_and(|next| match mistyped.heading {
            Heading::Examples => next.is_row(),
            Heading::Background | Heading::Scenario if !self.outline.in_scenario() => {
                self.dialect.step(next).is_some_and(|(_, text)| (self.speller.is_step)(text.text))
            }
            _ => false,
        })
    }

    fn unreadable(&mut self, line: &Line) {
        let text = brief(line.text);
        if self.outline.under.is_none() {
            // A file in an undeclared language would otherwise get an error on every line.
            if self.after != After::Mistake {
                let message = format!("expected `{}:`, but found `{text}`", self.dialect.name(Heading::Feature));
                self.error(line.position, message, self.opening_hint());
            }
        } else if table::footnote_start(line).is_some() {
            self.error(
                line.position,
                "this footnote stands under no table",
                "put it right under the table that uses it",
            );
        } else {
            let hint = format!("{}; a comment with `#`; a long value goes in a doc string", self.speller.step_hint());
            self.error(line.position, format!("`{text}` is not a step, a table row or a heading"), hint);
        }
        self.after = After::Mistake;
    }

    fn opening_hint(&self) -> String {
        let feature = self.dialect.name(Heading::Feature);
        format!(
            "start the file with `{feature}:` and a title; for another language, put `# language: de` or the like first"
        )
    }

    fn refuse_tags(&mut self, what: &str) {
        if let Some(tag) = mem::take(&mut self.tags).first() {
            let hint = "put it above a feature, a rule, a scenario or its examples";
            self.error(tag.position, format!("{what} cannot have a tag"), hint);
        }
    }

    fn error(&mut self, position: Position, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(position, message, hint));
    }
}
