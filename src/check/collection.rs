//! Collects the cases and the drafts of stories, scenario by scenario.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::checker::{Checked, Checker};
use super::outline::Instance;
use super::request;
use super::route::{self, Routes};
use super::scenario::Group;
use super::scope::Scope;
use super::story::{Draft, DraftCall, Runnable, Titles};
use crate::model::{Background, Case, Credentials, Role, Story, key_of};
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::Located;

#[derive(Default)]
pub struct Collection {
    routes: Routes,
    /// Every name that some case binds, which a story that runs cases may therefore use.
    names: Rc<BTreeSet<String>>,
    /// What the operations remember by which actors sign in.
    signed_in_names: BTreeSet<String>,
    pub cases: Vec<Case>,
    pub drafts: Vec<(Story, Vec<Draft>)>,
    pub titles: Titles,
}

impl Collection {
    pub fn new(instances: &[Instance], backgrounds: &[Background], checker: &Checker) -> Self {
        let (mut collection, mut names) = (Self::default(), BTreeSet::new());
        let rows = backgrounds.iter().flat_map(|background| &background.tables).flat_map(|table| &table.rows);
        collection.routes.ids = rows.map(|row| key_of(&row.id)).collect();
        // Faults are reported when the case itself is read.
        let no_files = |_: &str| Err(String::new());
        let mut quiet = Checker::new(&no_files);
        quiet.models.clone_from(&checker.models);
        quiet.knows_callers = checker.knows_callers;
        let signs_in_by = |name: &str| {
            let mut all = backgrounds.iter().flat_map(|background| &background.sign_ins);
            all.any(|it| matches!(&it.credentials, Credentials::Calling { operation, .. } if operation == name))
        };
        for (Instance { scope, .. }, group) in
            instances.iter().flat_map(|it| it.groups.iter().map(move |group| (it, group)))
        {
            let remembered = || group.steps.iter().filter_map(|it| Some(it.phrase.remembered_name()?.text.clone()));
            names.extend(group.bindings().map(|(_, name, _)| name.text.clone()).chain(remembered()));
            let Phrase::Call(call) = &*group.call.phrase else { continue };
            names.extend(call.body.as_ref().and_then(|body| scope.column_of(&body.value)).map(|(name, _)| name));
            let Ok(Located { text: operation, .. }) = scope.word(&call.operation) else { continue };
            collection.signed_in_names.extend(remembered().filter(|_| signs_in_by(&operation)));
            let uri = route::parse(call, scope, &mut quiet).unwrap_or_default();
            let in_steps = group.steps.iter().flat_map(|filled| request::parameter_names(filled, scope));
            let parameters = uri.query.into_iter().map(|part| part.name).chain(in_steps);
            collection.routes.parameters.entry(operation.clone()).or_default().extend(parameters);
            if !uri.variables.is_empty() {
                names.extend(uri.variables.into_iter().map(|variable| variable.name));
                collection.routes.templates.insert((operation, uri.path));
            }
        }
        Self { names: Rc::new(names), ..collection }
    }

    pub fn read(&mut self, instance: &Instance, checker: &mut Checker) {
        let Instance { scenario, row, background, tags, groups, .. } = instance;
        let title = scenario.title.text.clone();
        let mut scope = instance.scope.clone();
        let is_case = matches!(groups.as_slice(), [only] if matches!(*only.call.phrase, Phrase::Call(_)) && only.remembered_uri(&scope).is_none());
        scope.inherited.extend(self.signed_in_names.iter().cloned());
        let mut drafts = Vec::new();
        let texts =
            scenario.steps.iter().flat_map(|step| [Some(&step.text), step.doc_string.as_ref().map(|doc| &doc.content)]);
        let texts: Vec<&str> = texts.flatten().map(|text| text.text.as_str()).collect();
        for group in groups {
            if let Some(row) = row {
                group
                    .steps
                    .iter()
                    .chain([&group.call])
                    .for_each(|filled| filled.quote(&scope, row.position.line, checker));
            }
            if !matches!(*group.call.phrase, Phrase::Call(_) | Phrase::Follow { .. }) {
                scope.anywhere = self.names.clone();
            }
            let role = if is_case { Role::Own } else { Role::InStory };
            let (id, title, tags) = (self.cases.len(), title.clone(), tags.clone());
            let mut steps = Case { id, role, title, row: *row, background: *background, tags, ..Case::default() };
            group.read(&mut steps, &self.routes, &texts, &mut scope, checker);
            let call = draft_call(group, &scope, id);
            let Some(call) = checker.note(call) else { continue };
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
        Phrase::Job(_) => DraftCall::Unrouted,
        _ if group.remembered_uri(scope).is_some() => DraftCall::Unrouted,
        _ => DraftCall::Defined(case),
    })
}
