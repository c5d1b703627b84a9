//! The order in which a feature's parts are checked.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use indexmap::IndexMap;

use super::checker::{Checker, ReadFile};
use super::collection::Collection;
use super::keys::{self, FlatKeys};
use super::outline::expand;
use super::scope::Scope;
use super::steps::{FilledStep, Parsed};
use super::story::Linker;
use super::{actors, fields, models, resource, success};
use crate::diagnostic::{Diagnostic, brief};
use crate::limits;
use crate::model::{Background, Case, Feature, Operation, StoryStep, Tags};
use crate::syntax::tree::{Document, Step};

/// The feature is whole only if none of the diagnostics is an error.
pub fn check(document: &Document, read_file: ReadFile) -> (Feature, BTreeSet<Diagnostic>) {
    // Only the cases show that an id has several columns, and the tables have to be read before them.
    check_with(document, read_file, &FlatKeys::new())
}

fn check_with(document: &Document, read_file: ReadFile, flat_keys: &FlatKeys) -> (Feature, BTreeSet<Diagnostic>) {
    let checker = &mut Checker::new(read_file);
    let mut feature =
        Feature { title: document.title.text.clone(), description: document.description.clone(), ..Feature::default() };
    let filled = Vec::from_iter(document.sections().map(|section| background_steps(&section.background, checker)));
    let declarations: Vec<&FilledStep> = filled.iter().flatten().collect();
    models::declare_models(&declarations, flat_keys, checker);
    checker.knows_callers = declarations.iter().any(|filled| actors::gives_a_document(filled));
    feature.backgrounds.push(Background::default().extended(None, &filled[0], checker));

    let tags = Tags::default().with(&document.tags, checker);
    let mut instances = Vec::new();
    expand(&document.body, 0, &tags, &mut instances, checker);
    for (rule, steps) in document.rules.iter().zip(&filled[1..]) {
        if !steps.is_empty() {
            feature.backgrounds.push(feature.backgrounds[0].extended(Some(rule.title.text.clone()), steps, checker));
        }
        let background = if steps.is_empty() { 0 } else { feature.backgrounds.len() - 1 };
        expand(&rule.body, background, &tags.with(&rule.tags, checker), &mut instances, checker);
    }

    let mut collection = Collection::new(&instances, &feature.backgrounds, checker);
    for instance in &instances {
        if !checker.is_exhausted() {
            collection.read(instance, checker);
        }
    }
    let Collection { mut cases, drafts, titles, .. } = collection;
    models::name_ids_by_use(&cases, &feature.backgrounds, checker);
    cases.iter_mut().for_each(|case| success::apply(case, &feature.backgrounds[case.background]));
    models::note_secrets(&cases, &feature.backgrounds, &mut checker.models);
    resource::resolve(&mut cases, &feature.backgrounds, checker);
    if flat_keys.is_empty() {
        let inferred = keys::infer_flat(&declarations, &cases, &checker.models);
        if !inferred.is_empty() {
            return check_with(document, read_file, &inferred);
        }
    }
    keys::sample_ids(&cases, &feature.backgrounds, &mut checker.models);
    feature.cases = cases.into_iter().map(Arc::new).collect();
    feature.operations = operations(&feature.cases, checker);
    if !checker.is_exhausted() && feature.operations.len() <= limits::OPERATIONS {
        let (next_id, linked) = (feature.cases.len(), HashMap::new());
        let mut linker = Linker {
            feature: &feature,
            titles: &titles,
            drafts: &drafts,
            checker,
            next_id,
            is_over_limit: false,
            linked,
        };
        let stories = linker.link_all();
        (feature.last_case_id, feature.stories) = (linker.next_id, stories);
    }
    actors::sign_in_cases(&mut feature, checker);
    let in_stories = drafts.iter().flat_map(|(_, drafts)| drafts).map(|draft| &draft.steps);
    actors::check_names(&feature, feature.cases.iter().map(|case| &**case).chain(in_stories.clone()), checker);
    check_waits(&feature, checker);
    fields::check_use(&feature, in_stories, checker);
    feature.models = std::mem::take(&mut checker.models);
    feature.quotes = std::mem::take(&mut checker.quotes);
    (feature, std::mem::take(&mut checker.diagnostics))
}

fn background_steps<'a>(steps: &'a [Step], checker: &mut Checker) -> Vec<FilledStep<'a>> {
    if let Some(step) = steps.get(limits::CASE_STEPS) {
        let message = format!("this Background has more than {} steps", limits::CASE_STEPS);
        checker.error(step.text.position, message, "split the feature");
    }
    let parsed = Parsed::all(&steps[..steps.len().min(limits::CASE_STEPS)], checker);
    parsed.iter().filter_map(|step| checker.note(step.fill(&Scope::default()))).collect()
}

fn operations(cases: &[Arc<Case>], checker: &mut Checker) -> Vec<Operation> {
    let mut operations: IndexMap<&str, Vec<Arc<Case>>> = IndexMap::new();
    let mut owners: HashMap<(&str, String), &Case> = HashMap::new();
    for case in cases {
        let request = &case.request;
        let owner = *owners.entry(request.route()).or_insert(case);
        if owner.operation != case.operation && !request.path.0.is_empty() && !request.method.is_empty() {
            let (theirs, line) = (brief(&owner.operation), owner.row.map_or(owner.position, |row| row.position).line);
            let message =
                format!("{} {} is `{theirs}` already, on line {line}", request.method, brief(&request.path.template()));
            let hint = format!("call it `{theirs}` here too: an operation may have many cases");
            checker.error(case.row.map_or(case.position, |row| row.position), message, hint);
        }
        operations.entry(&case.operation).or_default().push(case.clone());
        if operations.len() > limits::OPERATIONS {
            let message = format!("this feature has more than {} operations", limits::OPERATIONS);
            checker.error(case.position, message, "split it into several files");
            break;
        }
    }
    operations.into_iter().map(|(name, cases)| Operation { name: name.to_owned(), cases }).collect()
}

/// A check is tried again by sending its request again, which only a GET can bear.
fn check_waits(feature: &Feature, checker: &mut Checker) {
    let mut waits: Vec<_> =
        feature.all_cases().flat_map(|case| case.checks.iter().map(move |check| (check, case))).collect();
    for story in &feature.stories {
        let mut last = None;
        for step in &story.steps {
            match step {
                StoryStep::Call(_, case) => last = Some(case),
                StoryStep::Run { operation, .. } => last = Some(feature.operations[*operation].example()),
                StoryStep::Check(check, _) => waits.extend(last.map(|case| (&**check, case))),
                StoryStep::Remember(_) => {}
            }
        }
    }
    for (check, case) in waits.into_iter().filter(|(check, _)| check.patience.is_some()) {
        if !case.request.is_safe() || case.request.browses.is_some() {
            let message =
                format!("this check cannot wait, since `{}` would have to be made again", brief(&case.operation));
            checker.error(check.position, message, "wait for an effect, or for a check on a GET that follows");
        }
    }
}
