//! Lays a feature out, and remembers what each line came from.

use std::collections::BTreeSet;

use super::fields::Rule;
use super::scenario::{Api, Scenario};
use super::spec::Operation;
use super::text;
use crate::diagnostic::Diagnostic;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    Enabled,
    Disabled,
    /// Only a comment is left of it.
    LeftOut,
}

pub struct Entry<'a, 's> {
    pub operation: &'a Operation<'s>,
    pub name: String,
    pub title: String,
    pub scenario: Scenario,
    pub state: State,
}

pub struct Feature<'a, 's> {
    pub title: String,
    pub heading: Vec<String>,
    pub entries: Vec<Entry<'a, 's>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    /// By its entry and its row.
    Rule(usize, usize),
    Entry(usize),
    Model(usize),
    Frame,
}

#[derive(Default)]
pub struct Page {
    pub text: String,
    /// One for each line.
    pub origins: Vec<Origin>,
}

impl Page {
    fn add(&mut self, origin: Origin, lines: &str) {
        self.origins.extend(lines.split('\n').map(|_| origin));
        self.text.extend([lines, "\n"]);
    }

    fn comments<'r>(&mut self, origin: Origin, margin: &str, remarks: impl IntoIterator<Item = &'r Diagnostic>) {
        for remark in remarks {
            self.add(origin, &format!("{margin}# Note: {}.", text::one_line(&remark.message)));
        }
    }

    /// `first` is the keyword of the next step, and is `And` from then on.
    fn step(&mut self, origin: Origin, first: &mut &str, step: &str) {
        self.add(origin, &format!("    {} {step}", std::mem::replace(first, "And")));
    }
}

impl Feature<'_, '_> {
    fn scenarios(&self) -> impl Iterator<Item = (&Operation<'_>, &Scenario)> {
        self.entries.iter().filter(|it| it.state != State::LeftOut).map(|it| (it.operation, &it.scenario))
    }

    pub fn models(&self) -> BTreeSet<usize> {
        self.scenarios().flat_map(|(_, scenario)| scenario.models.iter().copied()).collect()
    }

    fn missing_status(&self) -> Option<u16> {
        self.scenarios()
            .any(|(operation, it)| it.names_a_document && operation.other_statuses.contains(&404))
            .then_some(404)
    }

    fn invalid_status(&self) -> Option<u16> {
        let count = |status: &u16| self.scenarios().filter(|(it, _)| it.other_statuses.contains(status)).count();
        [422, 400].into_iter().filter(|status| count(status) > 0).max_by_key(count)
    }

    /// The statuses of an operation that neither its case nor a rule gives. A server's own faults need none.
    pub fn statuses_left(&self, entry: &Entry) -> Vec<u16> {
        let ruled = [self.missing_status().filter(|_| entry.scenario.names_a_document), self.invalid_status()];
        let is_left = |status: &u16| *status < 500 && ![401, 403].contains(status) && !ruled.contains(&Some(*status));
        entry.operation.other_statuses.iter().copied().filter(is_left).collect()
    }

    pub fn page(&self, api: &Api) -> Page {
        let mut page = Page::default();
        self.heading.iter().for_each(|line| page.add(Origin::Frame, &format!("# {line}")));
        page.add(Origin::Frame, &format!("Feature: {}", self.title));
        self.background(api, &mut page);
        for (index, entry) in self.entries.iter().enumerate() {
            self.entry(index, entry, &mut page);
        }
        page
    }

    fn background(&self, api: &Api, page: &mut Page) {
        let models = self.models();
        let mut rules =
            Vec::from_iter(self.missing_status().map(|it| format!("a call on a missing resource answers {it}")));
        let has_tables = self.scenarios().any(|(_, it)| it.rules.iter().any(|rule| !rule.is_empty()));
        match self.invalid_status() {
            Some(status) => rules.push(format!("an invalid request answers {status}")),
            None => rules.extend(has_tables.then(|| "an invalid request answers 400 in the mock".to_owned())),
        }
        if !models.is_empty() || !rules.is_empty() {
            page.add(Origin::Frame, "\n  Background:");
        }
        let mut keyword = "Given";
        for model in models {
            let rows = &api.rows[model];
            page.comments(Origin::Model(model), "    ", &rows.remarks);
            rows.steps(&api.resources.models[model])
                .iter()
                .for_each(|it| page.step(Origin::Model(model), &mut keyword, it));
        }
        rules.iter().for_each(|rule| page.step(Origin::Frame, &mut keyword, rule));
    }

    fn entry(&self, index: usize, entry: &Entry, page: &mut Page) {
        let (origin, scenario) = (Origin::Entry(index), &entry.scenario);
        page.add(origin, "");
        page.comments(origin, "  ", &scenario.remarks);
        match entry.state {
            State::LeftOut => return,
            State::Disabled => page.add(origin, "  @disabled"),
            State::Enabled => {}
        }
        let statuses = Vec::from_iter(self.statuses_left(entry).iter().map(u16::to_string));
        if !statuses.is_empty() {
            page.add(origin, &format!("  # No case yet for {}.", statuses.join(", ")));
        }
        let kind = if scenario.examples.is_empty() { "Scenario" } else { "Scenario Outline" };
        page.add(origin, &format!("  {kind}: {}", entry.title));
        let mut keyword = "Given";
        scenario.bindings.iter().chain(&scenario.parts).for_each(|step| page.step(origin, &mut keyword, step));
        let rules = Vec::from_iter(scenario.rules.iter().enumerate().filter(|(_, rule)| !rule.is_empty()));
        if !rules.is_empty() {
            page.step(origin, &mut keyword, "the request's fields are");
            let rows = Vec::from_iter([Rule::header()].into_iter().chain(rules.iter().map(|(_, rule)| rule.cells())));
            let origins = [origin].into_iter().chain(rules.iter().map(|(row, _)| Origin::Rule(index, *row)));
            origins.zip(text::table(&rows)).for_each(|(origin, line)| page.add(origin, &line));
        }
        page.step(origin, &mut "When", &scenario.call);
        keyword = "Then";
        scenario.outcomes.iter().for_each(|step| page.step(origin, &mut keyword, step));
        if !scenario.examples.is_empty() {
            let (names, cells) = scenario.examples.iter().cloned().unzip();
            page.add(origin, &format!("\n    Examples:\n{}", text::table(&[names, cells]).join("\n")));
        }
    }
}
