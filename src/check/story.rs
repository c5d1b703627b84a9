//! Finds the cases and the scenarios that a story's steps name.

use std::collections::HashMap;
use std::sync::Arc;

use super::checker::{Checked, Checker, fail};
use super::{sent_id, success};
use crate::diagnostic::{Diagnostic, brief, suggest};
use crate::limits;
use crate::model::{BrowserAction, Case, Feature, Operation, Role, Story, StoryStep, Tags};
use crate::syntax::tree::Located;

/// A call of a story before every scenario is known. `steps` holds what the steps around it say.
pub struct Draft {
    pub call: DraftCall,
    pub steps: Case,
    pub only_checks: bool,
}

pub enum DraftCall {
    /// An index into the feature's cases.
    Defined(usize),
    Follow,
    Browse,
    /// A job, or a call on a remembered URI.
    Unrouted,
    Run(Located),
    Try(Located),
    Include(Located, Option<Located>),
}

#[derive(Clone, Copy)]
pub enum Runnable {
    Case(usize),
    Story(usize),
}

/// The rows of every scenario with a title, by that title.
pub type Titles = indexmap::IndexMap<String, Vec<Vec<Runnable>>>;

pub struct Linker<'a, 'r> {
    pub feature: &'a Feature,
    pub titles: &'a Titles,
    pub drafts: &'a [(Story, Vec<Draft>)],
    pub checker: &'a mut Checker<'r>,
    pub next_id: usize,
    /// One refusal is enough: the stories after it would only repeat it.
    pub is_over_limit: bool,
    /// Nothing while a story is being linked.
    pub linked: HashMap<usize, Option<Vec<StoryStep>>>,
}

fn has_page(steps: &[StoryStep], actor: &str) -> bool {
    steps
        .iter()
        .any(|step| matches!(step, StoryStep::Call(_, case) if case.actor == actor && case.request.browses.is_some()))
}

impl Linker<'_, '_> {
    pub fn link_all(&mut self) -> Vec<Story> {
        let mut total = 0;
        let mut stories = Vec::new();
        for (index, (story, _)) in self.drafts.iter().enumerate() {
            let steps = self.link(index, 0).unwrap_or_default();
            total += steps.len();
            if total > limits::FEATURE_MOVES {
                let message =
                    format!("this feature's stories have more than {} calls and checks", limits::FEATURE_MOVES);
                self.checker.error(story.position, message, "split the feature");
                break;
            }
            if self.is_over_limit {
                break;
            }
            stories.push(Story { steps, ..story.clone() });
        }
        stories
    }

    /// Nothing if the story is already being linked.
    fn link(&mut self, index: usize, depth: usize) -> Option<Vec<StoryStep>> {
        if let Some(known) = self.linked.get(&index) {
            return known.clone();
        }
        self.linked.insert(index, None);
        let mut steps = Vec::new();
        for draft in &self.drafts[index].1 {
            let result = self.add(draft, &mut steps, depth);
            self.checker.note(result);
            if steps.len() > limits::STORY_MOVES {
                let message =
                    format!("with what it includes, this story passes {} calls and checks", limits::STORY_MOVES);
                self.checker.error(draft.steps.position, message, "split it into shorter stories");
                self.is_over_limit = true;
                steps.clear();
                break;
            }
        }
        self.linked.insert(index, Some(steps.clone()));
        Some(steps)
    }

    fn add(&mut self, draft: &Draft, steps: &mut Vec<StoryStep>, depth: usize) -> Checked<()> {
        let own = &draft.steps;
        let position = own.position;
        let base = match &draft.call {
            DraftCall::Defined(index) => {
                steps.push(StoryStep::Call(position, self.feature.cases[*index].clone()));
                return Ok(());
            }
            DraftCall::Follow if steps.is_empty() => {
                return fail(position, "there is no response with a link yet", "make a call first");
            }
            DraftCall::Browse
                if !matches!(own.request.browses, Some(BrowserAction::Open(_))) && !has_page(steps, &own.actor) =>
            {
                let hint = format!("start with `{} opens page '/uri'`", brief(&own.actor));
                return fail(position, format!("`{}` has no page open yet", brief(&own.actor)), hint);
            }
            DraftCall::Follow | DraftCall::Browse | DraftCall::Unrouted => {
                let tags = Tags { app_only: own.request.browses.is_some(), ..Tags::default() };
                Some(Case { request: own.request.clone(), operation: own.operation.clone(), tags, ..Case::default() })
            }
            DraftCall::Try(name) => Some(self.operation(name)?.1.example().attempt()),
            DraftCall::Run(name) => {
                let (index, operation) = self.operation(name)?;
                let case = operation.successful().next().ok_or_else(|| {
                    let message = format!("`{}` has no successful case to run", brief(&name.text));
                    Diagnostic::error(name.position, message, "add one, or write `tries` and say what must happen")
                })?;
                steps.extend(draft.only_checks.then(|| StoryStep::Run {
                    position,
                    actor: own.actor.clone(),
                    operation: index,
                }));
                (!draft.only_checks).then(|| (**case).clone())
            }
            DraftCall::Include(title, row) => self.include(title, row.as_ref(), draft, steps, depth)?,
        };
        match base {
            Some(base) => steps.push(StoryStep::Call(position, Arc::new(self.amend(base, own)))),
            None => {
                let row_line = own.row.map_or(0, |row| row.position.line);
                steps.extend(own.memories.iter().map(|memory| StoryStep::Remember(Arc::new(memory.clone()))));
                steps.extend(own.checks.iter().map(|check| StoryStep::Check(Arc::new(check.clone()), row_line)));
            }
        }
        Ok(())
    }

    /// Adds the scenario's steps, or gives its case if the story's own steps have to be laid over it.
    fn include(
        &mut self,
        title: &Located,
        row: Option<&Located>,
        draft: &Draft,
        steps: &mut Vec<StoryStep>,
        depth: usize,
    ) -> Checked<Option<Case>> {
        let position = draft.steps.position;
        match self.scenario(title, row)? {
            Runnable::Case(index) if !draft.only_checks => return Ok(Some((*self.feature.cases[index]).clone())),
            Runnable::Case(index) => steps.push(StoryStep::Call(position, self.feature.cases[index].clone())),
            Runnable::Story(_) if !draft.only_checks => {
                let hint = "put the other steps in that story";
                return fail(position, "only checks can be added to a story that is included", hint);
            }
            Runnable::Story(_) if depth > limits::NESTING => {
                self.is_over_limit = true;
                return fail(position, "these stories include each other too deeply", "flatten them");
            }
            Runnable::Story(index) => steps.extend(self.link(index, depth + 1).ok_or_else(|| {
                let message = format!("the story \"{}\" includes itself", brief(&title.text));
                Diagnostic::error(position, message, "remove this step")
            })?),
        }
        Ok(None)
    }

    fn amend(&mut self, mut case: Case, own: &Case) -> Case {
        self.next_id += 1;
        case.id = self.next_id;
        if case.role != Role::Attempt {
            case.role = Role::Amended;
        }
        if case.role == Role::Attempt || case.request.path.0.is_empty() {
            (case.position, case.row) = (own.position, own.row);
            case.title.clone_from(&own.title);
        }
        if !own.actor.is_empty() {
            case.actor.clone_from(&own.actor);
        }
        case.request.amend(own.request.clone());
        case.request_lines.extend(&own.request_lines);
        for binding in &own.bindings {
            if binding.is_assumed {
                case.bindings.insert(0, binding.clone());
            } else if let Some(variable) = case.variables.iter_mut().find(|variable| variable.name == binding.name) {
                (variable.value, variable.is_fixed) = (binding.value.clone(), true);
            } else {
                case.bindings.push(binding.clone());
            }
        }
        case.collaborations.extend(own.collaborations.iter().cloned());
        case.states.extend(own.states.iter().cloned());
        case.effects.extend(own.effects.iter().cloned());
        case.checks.extend(own.checks.iter().cloned());
        case.memories.extend(own.memories.iter().cloned());
        sent_id::follow(&mut case);
        let was_successful = case.role != Role::Attempt && case.is_successful() && !case.request.path.0.is_empty();
        success::apply(&mut case, &self.feature.backgrounds[own.background]);
        if was_successful && case.is_turned_down {
            let message =
                format!("this story expects another result than a successful `{}` gives", brief(&case.operation));
            self.checker.error(own.position, message, "write `tries` for a call that may fail");
        }
        if !own.conditions.is_empty() || own.mock_answer.is_some() || !own.allowances.is_empty() {
            let message = "`that`, `it is allowed` and `the mock answers` belong to the case that defines a call";
            self.checker.error(own.position, message, "move the step to a scenario with `calls … using … on …`");
        }
        if case.status().is_none() {
            let message =
                format!("this story expects another status than a successful `{}` gives", brief(&case.operation));
            self.checker.error(own.position, message, "write `tries` for a call that may fail");
        }
        case
    }

    fn operation(&self, name: &Located) -> Checked<(usize, &Operation)> {
        let operations = &self.feature.operations;
        operations.iter().enumerate().find(|(_, operation)| operation.name == name.text).ok_or_else(|| {
            let known = operations.iter().map(|operation| operation.name.as_str());
            let hint = suggest(&name.text, known, "define it with `calls 'name' using GET on '/uri'`");
            Diagnostic::error(name.position, format!("there is no operation `{}`", brief(&name.text)), hint)
        })
    }

    fn scenario(&self, title: &Located, row: Option<&Located>) -> Checked<Runnable> {
        let shown = brief(&title.text);
        let rows = match self.titles.get(&title.text).map(Vec::as_slice) {
            Some([rows]) => rows,
            Some(_) => {
                return fail(title.position, format!("several scenarios are called \"{shown}\""), "rename one");
            }
            None => {
                let hint =
                    suggest(&title.text, self.titles.keys().map(String::as_str), "write a title of this feature");
                return fail(title.position, format!("there is no scenario \"{shown}\""), hint);
            }
        };
        let hint = format!("write `with [1]` up to `with [{}]`", rows.len());
        let Some(row) = row else {
            return match rows.as_slice() {
                [only] => Ok(*only),
                _ => fail(title.position, format!("\"{shown}\" has {} rows", rows.len()), hint),
            };
        };
        match row.text.parse::<usize>().ok().and_then(|number| rows.get(number.checked_sub(1)?)) {
            Some(runnable) => Ok(*runnable),
            None => fail(row.position, format!("\"{shown}\" has no row {}", brief(&row.text)), hint),
        }
    }
}
