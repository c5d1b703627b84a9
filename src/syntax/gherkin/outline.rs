//! The tree as it grows, and the part of it that the next line belongs to.

use super::dialect::Heading;
use crate::diagnostic::Position;
use crate::syntax::tree::{Document, Examples, Located, Rule, Scenario, Section, Step};

#[derive(Default)]
pub struct Outline {
    pub document: Document,
    has_feature: bool,
    /// The last heading; `None` at the top of the file.
    pub under: Option<Heading>,
    /// Whether the current feature or rule has had a Background or a scenario.
    pub section_has_begun: bool,
}

impl Outline {
    pub fn finish(mut self) -> Option<Document> {
        self.document.description = self.document.description.trim().to_owned();
        self.has_feature.then_some(self.document)
    }

    pub fn in_scenario(&self) -> bool {
        matches!(self.under, Some(Heading::Scenario | Heading::Examples))
    }

    pub fn open(&mut self, heading: Heading, position: Position, title: Located, tags: Vec<Located>) {
        match heading {
            Heading::Feature => {
                self.has_feature = true;
                (self.document.title, self.document.tags) = (title, tags);
            }
            Heading::Rule => self.document.rules.push(Rule { title, tags, body: Section::default() }),
            Heading::Background => {}
            Heading::Scenario => self.section().scenarios.push(Scenario { title, tags, ..Scenario::default() }),
            Heading::Examples => {
                if let Some(scenario) = self.section().scenarios.last_mut() {
                    scenario.examples.push(Examples { position, tags, table: None });
                }
            }
        }
        self.under = Some(heading);
        self.section_has_begun = !matches!(heading, Heading::Feature | Heading::Rule);
    }

    /// Only the feature's own description is kept.
    pub fn describe(&mut self, text: &str) {
        if self.under == Some(Heading::Feature) {
            self.document.description.push_str(text);
            self.document.description.push('\n');
        }
    }

    /// The current scenario's steps, or else the Background's.
    pub fn steps(&mut self) -> &mut Vec<Step> {
        let in_scenario = self.in_scenario();
        let section = self.section();
        match section.scenarios.last_mut() {
            Some(scenario) if in_scenario => &mut scenario.steps,
            _ => &mut section.background,
        }
    }

    pub fn examples(&mut self) -> Option<&mut Examples> {
        self.section().scenarios.last_mut()?.examples.last_mut()
    }

    fn section(&mut self) -> &mut Section {
        match self.document.rules.last_mut() {
            Some(rule) => &mut rule.body,
            None => &mut self.document.body,
        }
    }
}
