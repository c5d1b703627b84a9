//! A whole feature, and the order in which its parts are checked.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use indexmap::IndexMap;

use super::background::{self, Background};
use super::case::{Case, ExampleRow, Role, Tags};
use super::reading::{Checked, ReadFile, Reading};
use super::resource;
use super::route::{self, Routes};
use super::scenario::{self, Group};
use super::scope::Scope;
use super::steps::{Parsed, Spoken};
use super::story::{Draft, DraftCall, Linker, Runnable, Story, StoryStep, Titles};
use super::value::text_of;
use crate::diagnostic::{Diagnostic, Position, brief, nearest};
use crate::limits;
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::{Document, Scenario, Section, Step};

#[derive(Debug, Clone, Default)]
pub struct Feature {
    pub title: String,
    pub description: String,
    pub models: Vec<Model>,
    /// The feature's own comes first.
    pub backgrounds: Vec<Background>,
    /// Those that a `calls … using …` step defines, in the order of the file.
    pub cases: Vec<Arc<Case>>,
    pub operations: Vec<Operation>,
    pub stories: Vec<Story>,
    /// The text of steps, by the step's line and the Examples row's (0 for any row).
    pub quotes: BTreeMap<(usize, usize), String>,
    /// No case has a larger id.
    pub last_case_id: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Model {
    pub name: String,
    pub plural: String,
    pub class: Option<String>,
    pub id_field: String,
}

#[derive(Debug, Clone)]
pub struct Operation {
    pub name: String,
    /// At least one.
    pub cases: Vec<Arc<Case>>,
}

impl Feature {
    /// Every case that a test may call, some more than once.
    fn all_cases(&self) -> impl Iterator<Item = &Arc<Case>> {
        let steps = self.stories.iter().flat_map(|story| &story.steps);
        self.cases
            .iter()
            .chain(steps.filter_map(|step| if let StoryStep::Call(_, case) = step { Some(case) } else { None }))
    }

    /// The classes that are mocked, for the whole feature.
    pub fn collaborators(&self) -> BTreeSet<&str> {
        let always = self.backgrounds.iter().flat_map(|background| &background.collaborations);
        always.chain(self.all_cases().flat_map(|case| &case.collaborations)).map(|step| step.class.as_str()).collect()
    }

    /// The first step that needs a browser.
    pub fn browses(&self) -> Option<Position> {
        self.all_cases().find(|case| case.request.browses.is_some()).map(|case| case.position)
    }
}

impl Operation {
    pub fn successful(&self) -> impl Iterator<Item = &Arc<Case>> {
        let on = |is_on_missing| self.cases.iter().filter(move |case| case.is_on_missing == is_on_missing);
        on(false).chain(on(true)).filter(|case| case.is_successful())
    }

    /// The case whose request stands for the operation.
    pub fn example(&self) -> &Arc<Case> {
        self.successful().next().unwrap_or(&self.cases[0])
    }

    pub fn link(&self) -> &str {
        self.cases.iter().find_map(|case| case.link.as_deref()).unwrap_or(&self.name)
    }
}

/// A scenario as one Examples row reads it.
struct Instance<'a> {
    scenario: &'a Scenario,
    row: Option<ExampleRow>,
    background: usize,
    tags: Tags,
    scope: Scope<'a>,
    /// Nothing where a step is unknown: what the others mean is then a guess.
    groups: Vec<Group<'a>>,
}

/// The feature is whole only if none of the diagnostics is an error.
pub fn check(document: &Document, read_file: ReadFile) -> (Feature, BTreeSet<Diagnostic>) {
    let reading = &mut Reading::new(read_file);
    let mut feature =
        Feature { title: document.title.text.clone(), description: document.description.clone(), ..Feature::default() };
    let sections: Vec<&Section> =
        [&document.body].into_iter().chain(document.rules.iter().map(|rule| &rule.body)).collect();
    let spoken: Vec<Vec<Spoken>> =
        sections.iter().map(|section| background_steps(&section.background, reading)).collect();
    background::declare_models(&spoken.iter().flatten().collect::<Vec<_>>(), reading);
    feature.backgrounds.push(Background::default().extended(None, &spoken[0], reading));

    let tags = Tags::default().with(&document.tags, reading);
    let mut instances = Vec::new();
    expand(&document.body, 0, &tags, &mut instances, reading);
    for (rule, steps) in document.rules.iter().zip(&spoken[1..]) {
        if !steps.is_empty() {
            feature.backgrounds.push(feature.backgrounds[0].extended(Some(rule.title.text.clone()), steps, reading));
        }
        let background = if steps.is_empty() { 0 } else { feature.backgrounds.len() - 1 };
        expand(&rule.body, background, &tags.with(&rule.tags, reading), &mut instances, reading);
    }

    let mut scenarios = Scenarios::new(&instances, &feature.backgrounds, reading);
    for instance in &instances {
        if !reading.is_exhausted() {
            scenarios.read(instance, reading);
        }
    }
    let Scenarios { mut cases, drafts, titles, .. } = scenarios;
    background::name_ids_by_use(&cases, &feature.backgrounds, reading);
    resource::resolve(&mut cases, &feature.backgrounds, reading);
    feature.cases = cases.into_iter().map(Arc::new).collect();
    feature.operations = operations(&feature.cases, reading);
    if !reading.is_exhausted() {
        let (next_id, linked) = (feature.cases.len(), HashMap::new());
        let mut linker = Linker { feature: &feature, titles: &titles, drafts: &drafts, reading, next_id, linked };
        let stories = linker.link_all();
        (feature.last_case_id, feature.stories) = (linker.next_id, stories);
    }
    check_actors(&feature, &drafts, reading);
    feature.models = std::mem::take(&mut reading.models);
    feature.quotes = std::mem::take(&mut reading.quotes);
    (feature, std::mem::take(&mut reading.diagnostics))
}

fn background_steps<'a>(steps: &'a [Step], reading: &mut Reading) -> Vec<Spoken<'a>> {
    if let Some(step) = steps.get(limits::CASE_STEPS) {
        let message = format!("this Background has more than {} steps", limits::CASE_STEPS);
        reading.error(step.text.position, message, "split the feature");
    }
    let parsed = Parsed::all(&steps[..steps.len().min(limits::CASE_STEPS)], reading);
    parsed.iter().filter_map(|step| reading.note(step.speak(&Scope::default()))).collect()
}

fn expand<'a>(
    section: &'a Section,
    background: usize,
    tags: &Tags,
    instances: &mut Vec<Instance<'a>>,
    reading: &mut Reading,
) {
    for scenario in &section.scenarios {
        let position = scenario.title.position;
        if scenario.steps.is_empty() {
            reading.warn(position, "this scenario has no steps, and so no test", "give it a call, or remove it");
        }
        if scenario.title.text.chars().count() > limits::NAME_CHARS {
            reading.error(position, "this title is too long", "move the details into a description under it");
        }
        let tags = tags.with(&scenario.tags, reading);
        let parsed = Parsed::all(&scenario.steps, reading);
        let mut rows = Vec::new();
        for examples in &scenario.examples {
            let Some(table) = examples.table.as_ref().filter(|table| table.rows.len() > 1) else {
                reading.error(
                    examples.position,
                    "these Examples have no rows",
                    "add a header, and a row for each case",
                );
                continue;
            };
            let (header, tags) = (&table.rows[0].cells, tags.with(&examples.tags, reading));
            background::check_header(header, reading);
            for row in table.rows[1..].iter().take(limits::SCENARIOS + 1) {
                let scope = Scope { header, cells: &row.cells, footnotes: &table.footnotes, ..Scope::default() };
                rows.push((Some(ExampleRow { number: rows.len() + 1, position: row.position }), tags.clone(), scope));
            }
        }
        rows.extend(scenario.examples.is_empty().then(|| (None, tags, Scope::default())));
        if instances.len() + rows.len() > limits::SCENARIOS {
            let message = format!("this feature has more than {} scenarios and rows", limits::SCENARIOS);
            return reading.error(position, message, "split it into several files");
        }
        for (row, tags, scope) in rows {
            let spent = reading.spend(parsed.len() * 32, position);
            if reading.note(spent).is_none() {
                return;
            }
            let steps: Vec<Spoken> = parsed.iter().filter_map(|step| reading.note(step.speak(&scope))).collect();
            let is_whole = steps.len() == parsed.len();
            let can_go_on = is_whole || steps.iter().any(|spoken| matches!(*spoken.phrase, Phrase::Call(_)));
            let groups = if can_go_on { scenario::group(steps, reading) } else { Vec::new() };
            instances.push(Instance { scenario, row, background, tags, scope, groups });
        }
    }
}

#[derive(Default)]
struct Scenarios {
    routes: Routes,
    /// Every name that some case binds, which a story that runs cases may therefore use.
    names: BTreeSet<String>,
    cases: Vec<Case>,
    drafts: Vec<(Story, Vec<Draft>)>,
    titles: Titles,
}

impl Scenarios {
    fn new(instances: &[Instance], backgrounds: &[Background], reading: &Reading) -> Self {
        let mut scenarios = Self::default();
        let rows = backgrounds.iter().flat_map(|background| &background.tables).flat_map(|table| &table.rows);
        scenarios.routes.ids = rows.map(|row| text_of(&row.id)).collect();
        // Faults are reported when the case itself is read.
        let no_files = |_: &str| Err(String::new());
        let mut quiet = Reading::new(&no_files);
        quiet.models.clone_from(&reading.models);
        for instance in instances {
            for spoken in instance.groups.iter().flat_map(|group| group.steps.iter().chain([&group.call])) {
                match &*spoken.phrase {
                    Phrase::Bind { name, .. } | Phrase::Remember { name, .. } => {
                        scenarios.names.insert(name.text.clone());
                    }
                    Phrase::Call(call) => {
                        let body = call.body.as_ref().and_then(|body| instance.scope.column_of(&body.value));
                        scenarios.names.extend(body.map(|(name, _)| name));
                        let (uri, operation) =
                            (route::parse(call, &instance.scope, &mut quiet), instance.scope.word(&call.operation));
                        if let (Ok(uri), Ok(operation)) = (uri, operation)
                            && !uri.variables.is_empty()
                        {
                            scenarios.names.extend(uri.variables.into_iter().map(|variable| variable.name));
                            scenarios.routes.templates.insert((operation.text, uri.path));
                        }
                    }
                    _ => {}
                }
            }
        }
        scenarios
    }

    fn read(&mut self, instance: &Instance, reading: &mut Reading) {
        let Instance { scenario, row, background, tags, groups, .. } = instance;
        let title = scenario.title.text.clone();
        let is_case = matches!(groups.as_slice(), [only] if matches!(*only.call.phrase, Phrase::Call(_)));
        let mut scope = instance.scope.clone();
        let mut drafts = Vec::new();
        for group in groups {
            if let Some(row) = row {
                group
                    .steps
                    .iter()
                    .chain([&group.call])
                    .for_each(|spoken| spoken.quote(&scope, row.position.line, reading));
            }
            if !matches!(*group.call.phrase, Phrase::Call(_) | Phrase::Follow { .. }) {
                scope.inherited.extend(self.names.iter().cloned());
            }
            let role = if is_case { Role::Own } else { Role::InStory };
            let (id, title, tags) = (self.cases.len(), title.clone(), tags.clone());
            let mut steps = Case { id, role, title, row: *row, background: *background, tags, ..Case::default() };
            group.read(&mut steps, &self.routes, &mut scope, reading);
            let call = draft_call(group, &scope, id);
            let Some(call) = reading.note(call) else { continue };
            if let DraftCall::Defined(_) = call {
                let stand_in = Case { position: steps.position, ..Case::default() };
                self.cases.push(std::mem::replace(&mut steps, stand_in));
            }
            drafts.push(Draft { call, steps, only_checks: group.only_checks() });
        }
        let runnable = if is_case {
            Runnable::Case(self.cases.len() - 1)
        } else {
            let position = row.map_or(scenario.title.position, |row| row.position);
            let story = Story {
                title: title.clone(),
                row: *row,
                position,
                background: *background,
                tags: tags.clone(),
                steps: Vec::new(),
            };
            self.drafts.push((story, drafts));
            Runnable::Story(self.drafts.len() - 1)
        };
        let namesakes = self.titles.entry(title).or_default();
        match namesakes.last_mut().filter(|_| row.is_some_and(|row| row.number > 1)) {
            Some(rows) => rows.push(runnable),
            None => namesakes.push(vec![runnable]),
        }
    }
}

fn draft_call(group: &Group, scope: &Scope, case: usize) -> Checked<DraftCall> {
    Ok(match &*group.call.phrase {
        Phrase::Run { operation, .. } => DraftCall::Run(scope.word(operation)?),
        Phrase::Try { operation, .. } => DraftCall::Try(scope.word(operation)?),
        Phrase::Include { title, row } => {
            DraftCall::Include(scope.word(title)?, row.as_ref().map(|row| scope.word(row)).transpose()?)
        }
        Phrase::Follow { .. } => DraftCall::Follow,
        Phrase::Browse { .. } => DraftCall::Browse,
        _ => DraftCall::Defined(case),
    })
}

fn operations(cases: &[Arc<Case>], reading: &mut Reading) -> Vec<Operation> {
    let mut operations: IndexMap<&str, Vec<Arc<Case>>> = IndexMap::new();
    let mut owners: HashMap<(&str, String), &Case> = HashMap::new();
    for case in cases {
        let request = &case.request;
        let owner = *owners.entry((&request.method, request.path.shape())).or_insert(case);
        if owner.operation != case.operation && !request.path.0.is_empty() && !request.method.is_empty() {
            let (theirs, line) = (brief(&owner.operation), owner.row.map_or(owner.position, |row| row.position).line);
            let message =
                format!("{} {} is `{theirs}` already, on line {line}", request.method, brief(&request.path.template()));
            let hint = format!("call it `{theirs}` here too: an operation may have many cases");
            reading.error(case.row.map_or(case.position, |row| row.position), message, hint);
        }
        operations.entry(&case.operation).or_default().push(case.clone());
    }
    operations.into_iter().map(|(name, cases)| Operation { name: name.to_owned(), cases }).collect()
}

/// An actor who does not sign in is anonymous, which makes a misspelt one hard to spot.
fn check_actors(feature: &Feature, drafts: &[(Story, Vec<Draft>)], reading: &mut Reading) {
    let in_stories = drafts.iter().flat_map(|(_, drafts)| drafts).map(|draft| &draft.steps);
    for case in feature.cases.iter().map(|case| &**case).chain(in_stories) {
        let background = &feature.backgrounds[case.background];
        let signed_in = background.sign_ins.iter().map(|sign_in| sign_in.actor.as_str());
        let known: Vec<&str> =
            signed_in.chain(background.actor_headers.iter().map(|(actor, _)| actor.as_str())).collect();
        if let Some(near) =
            nearest(&case.actor, known.iter().copied()).filter(|_| !known.contains(&case.actor.as_str()))
        {
            reading.warn(
                case.position,
                format!("`{}` is anonymous", brief(&case.actor)),
                format!("did you mean `{near}`?"),
            );
        }
    }
}
