//! A feature file as Gherkin sees it, with the position of every part.

use crate::diagnostic::Position;

/// Text and the position of its first character.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Located {
    pub text: String,
    pub position: Position,
}

#[derive(Debug, Clone, Default)]
pub struct Document {
    pub title: Located,
    pub description: String,
    /// Without the `@`.
    pub tags: Vec<Located>,
    /// What stands before the first `Rule`.
    pub body: Section,
    pub rules: Vec<Rule>,
}

impl Document {
    pub(crate) fn sections(&self) -> impl Iterator<Item = &Section> {
        [&self.body].into_iter().chain(self.rules.iter().map(|rule| &rule.body))
    }
}

#[derive(Debug, Clone, Default)]
pub struct Rule {
    pub title: Located,
    pub tags: Vec<Located>,
    pub body: Section,
}

#[derive(Debug, Clone, Default)]
pub struct Section {
    pub background: Vec<Step>,
    pub scenarios: Vec<Scenario>,
}

#[derive(Debug, Clone, Default)]
pub struct Scenario {
    pub title: Located,
    pub tags: Vec<Located>,
    pub steps: Vec<Step>,
    pub examples: Vec<Examples>,
}

#[derive(Debug, Clone, Default)]
pub struct Examples {
    pub position: Position,
    pub tags: Vec<Located>,
    pub table: Option<Table>,
}

#[derive(Debug, Clone, Default)]
pub struct Step {
    /// As written, without the space after it.
    pub keyword: String,
    /// What follows the keyword, trimmed.
    pub text: Located,
    pub table: Option<Table>,
    pub doc_string: Option<DocString>,
}

#[derive(Debug, Clone, Default)]
pub struct DocString {
    pub media_type: Option<String>,
    /// Without the indentation of its delimiter; positioned at its first line, in the delimiter's column.
    pub content: Located,
}

/// At least one row, all of one length.
#[derive(Debug, Clone, Default)]
pub struct Table {
    pub rows: Vec<Row>,
    pub footnotes: Vec<Footnote>,
}

#[derive(Debug, Clone, Default)]
pub struct Row {
    pub position: Position,
    /// Trimmed, with Gherkin's three escapes resolved.
    pub cells: Vec<Located>,
}

/// A line `1. …` or `# 1. …` under a table.
#[derive(Debug, Clone, Default)]
pub struct Footnote {
    pub number: usize,
    /// Further lines follow a `\n` and keep their columns: a leading `#` has become a space.
    pub value: Located,
}
