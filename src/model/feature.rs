//! A whole feature, and the order in which its parts are checked.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use indexmap::IndexMap;
use serde_json::Value as Json;

use super::background::{self, Background};
use super::case::Case;
use super::collection::Collection;
use super::keys::{self, FlatKeys};
use super::outline::expand;
use super::reading::{ReadFile, Reading};
use super::resource;
use super::scope::Scope;
use super::steps::{Parsed, Spoken};
use super::story::{Draft, Linker, Story, StoryStep};
use super::tags::Tags;
use crate::diagnostic::{Diagnostic, Position, brief, nearest};
use crate::limits;
use crate::syntax::tree::{Document, Section, Step};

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

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Model {
    pub name: String,
    pub plural: String,
    pub class: Option<String>,
    pub id_field: String,
    /// The names of a composite id's parts.
    pub key_parts: Vec<String>,
    /// Whether those are fields of the document itself, of which `id_field` is the first.
    pub is_flat: bool,
    /// An id in its style, for a Background that has no row to show one, and for the order of a composite id's parts.
    pub sample_id: Option<Json>,
}

impl Model {
    /// The fields that hold this id.
    pub fn fields_of(&self, id: &Json) -> Json {
        if self.is_flat && id.is_object() { id.clone() } else { Json::from_iter([(self.id_field.clone(), id.clone())]) }
    }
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

/// The feature is whole only if none of the diagnostics is an error.
pub fn check(document: &Document, read_file: ReadFile) -> (Feature, BTreeSet<Diagnostic>) {
    // Only the cases show that an id has several columns, and the tables have to be read before them.
    check_with(document, read_file, &FlatKeys::new())
}

fn check_with(document: &Document, read_file: ReadFile, flat_keys: &FlatKeys) -> (Feature, BTreeSet<Diagnostic>) {
    let reading = &mut Reading::new(read_file);
    let mut feature =
        Feature { title: document.title.text.clone(), description: document.description.clone(), ..Feature::default() };
    let sections: Vec<&Section> =
        [&document.body].into_iter().chain(document.rules.iter().map(|rule| &rule.body)).collect();
    let spoken: Vec<Vec<Spoken>> =
        sections.iter().map(|section| background_steps(&section.background, reading)).collect();
    let declarations: Vec<&Spoken> = spoken.iter().flatten().collect();
    background::declare_models(&declarations, flat_keys, reading);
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

    let mut collection = Collection::new(&instances, &feature.backgrounds, reading);
    for instance in &instances {
        if !reading.is_exhausted() {
            collection.read(instance, reading);
        }
    }
    let Collection { mut cases, drafts, titles, .. } = collection;
    background::name_ids_by_use(&cases, &feature.backgrounds, reading);
    resource::resolve(&mut cases, &feature.backgrounds, reading);
    if flat_keys.is_empty() {
        let inferred = keys::infer_flat(&declarations, &cases, &reading.models);
        if !inferred.is_empty() {
            return check_with(document, read_file, &inferred);
        }
    }
    keys::sample_ids(&cases, &feature.backgrounds, &mut reading.models);
    feature.cases = cases.into_iter().map(Arc::new).collect();
    feature.operations = operations(&feature.cases, reading);
    if !reading.is_exhausted() && feature.operations.len() <= limits::OPERATIONS {
        let (next_id, linked) = (feature.cases.len(), HashMap::new());
        let mut linker = Linker {
            feature: &feature,
            titles: &titles,
            drafts: &drafts,
            reading,
            next_id,
            is_over_limit: false,
            linked,
        };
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
        if operations.len() > limits::OPERATIONS {
            let message = format!("this feature has more than {} operations", limits::OPERATIONS);
            reading.error(case.position, message, "split it into several files");
            break;
        }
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
