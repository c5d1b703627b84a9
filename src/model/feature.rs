//! A whole feature.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde_json::Value as Json;

use super::background::Background;
use super::case::Case;
use super::fields::{FieldRule, FieldTable};
use super::story::{Story, StoryStep};
use crate::diagnostic::Position;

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
    /// The call by which an actor signs in, by the line of that step.
    pub sign_in_cases: BTreeMap<usize, Arc<Case>>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Model {
    pub name: String,
    pub plural: String,
    pub class: Option<String>,
    /// Its table in the database, where the feature names it.
    pub table: Option<String>,
    pub id_field: String,
    /// The names of a composite id's parts.
    pub key_parts: Vec<String>,
    /// Whether those are fields of the document itself, of which `id_field` is the first.
    pub is_flat: bool,
    /// An id in its style, for a Background that has no row to show one, and for the order of a composite id's parts.
    pub sample_id: Option<Json>,
    /// The dotted fields that hold a `$password`.
    pub secrets: BTreeSet<String>,
}

impl Model {
    /// The fields that hold this id.
    pub fn fields_of(&self, id: &Json) -> Json {
        if self.is_flat && id.is_object() { id.clone() } else { Json::from_iter([(self.id_field.clone(), id.clone())]) }
    }
}

/// The index of the model with this plural.
pub fn model_named(models: &[Model], plural: &str) -> Option<usize> {
    models.iter().position(|model| model.plural == plural)
}

#[derive(Debug, Clone)]
pub struct Operation {
    pub name: String,
    /// At least one.
    pub cases: Vec<Arc<Case>>,
}

impl Feature {
    /// Every case that a test may call, some more than once.
    pub(crate) fn all_cases(&self) -> impl Iterator<Item = &Arc<Case>> {
        let steps = self.stories.iter().flat_map(|story| &story.steps);
        self.cases
            .iter()
            .chain(steps.filter_map(|step| if let StoryStep::Call(_, case) = step { Some(case) } else { None }))
    }

    /// The classes that are mocked, for the whole feature.
    pub fn collaborators(&self) -> BTreeSet<&str> {
        let always = self.backgrounds.iter().flat_map(|background| &background.collaborations);
        let steps = always.chain(self.all_cases().flat_map(|case| &case.collaborations));
        let of_stories = self.stories.iter().flat_map(|story| &story.steps).filter_map(|step| match step {
            StoryStep::Remember(memory) => Some(&**memory),
            _ => None,
        });
        let memories = self.all_cases().flat_map(|case| &case.memories).chain(of_stories);
        steps.map(|step| step.class.as_str()).chain(memories.filter_map(|memory| memory.class())).collect()
    }

    pub fn operation(&self, name: &str) -> Option<&Operation> {
        self.operations.iter().find(|operation| operation.name == name)
    }

    /// Whether someone who is not signed in makes one of its successful cases.
    pub fn is_public(&self, operation: &Operation) -> bool {
        operation.successful().any(|case| !self.backgrounds[case.background].is_signed_in(&case.actor))
    }

    /// The call by which an actor signs in, if there is one.
    pub fn sign_in_case(&self, background: usize, actor: &str) -> Option<&Arc<Case>> {
        self.sign_in_cases.get(&self.backgrounds[background].sign_in(actor)?.position.line)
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

    /// The cases that say who may call it. Whoever one of them allows may.
    pub fn restricted(&self) -> impl Iterator<Item = &Arc<Case>> {
        self.successful().filter(|case| !case.allowances.is_empty() && !case.is_on_missing)
    }

    pub fn field_table(&self) -> Option<&FieldTable> {
        self.cases.iter().find_map(|case| case.fields.as_deref())
    }

    pub(crate) fn field_rules(&self) -> &[FieldRule] {
        self.field_table().map_or(&[], |table| &table.rules)
    }

    pub fn link(&self) -> &str {
        self.cases.iter().find_map(|case| case.link.as_deref()).unwrap_or(&self.name)
    }
}
