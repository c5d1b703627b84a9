//! Lists a feature's tests, and plays each of them once.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use indexmap::IndexSet;
use serde_json::Value as Json;

use super::evaluation::Fault;
use super::play::Played;
use super::search::{Search, Situation, free_resource};
use super::vacuous::Vacuous;
use super::world::{Stage, World};
use super::{Example, Kind, Move, Plan, Test, protocol};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::model::{Case, Role, Tags, Value};

pub struct Planner<'a> {
    pub stage: &'a Stage<'a>,
    pub plan: Plan,
    pub diagnostics: BTreeSet<Diagnostic>,
    warned_steps: BTreeSet<Position>,
    pub vacuous: Vacuous,
    /// The model, the state and the operation of each creation that a test makes.
    pub creations: IndexSet<(usize, Vec<Json>, String)>,
    derived: HashMap<(&'static str, usize, usize), Arc<Case>>,
}

impl<'a> Planner<'a> {
    pub fn run(stage: &'a Stage<'a>) -> (Plan, BTreeSet<Diagnostic>) {
        let feature = stage.feature;
        let (plan, diagnostics) = (Plan::default(), BTreeSet::new());
        let mut planner = Self {
            stage,
            plan,
            diagnostics,
            warned_steps: BTreeSet::new(),
            vacuous: Vacuous::default(),
            creations: IndexSet::new(),
            derived: HashMap::new(),
        };
        let starts: Vec<World> =
            (0..feature.backgrounds.len()).map(|at| World::new(stage, at, &mut planner.diagnostics)).collect();
        if !planner.diagnostics.is_empty() {
            return (planner.plan, planner.diagnostics);
        }
        for model in 0..feature.models.len() {
            const ROWS_KEPT: usize = 500;
            let rows = starts
                .iter()
                .flat_map(|start| start.data.ids(model).take(ROWS_KEPT).filter_map(|id| start.data.stored(model, id)));
            planner.plan.documents.push(rows.cloned().collect());
        }
        let searches: Vec<OnceCell<Search>> = starts.iter().map(|_| OnceCell::new()).collect();
        let search = |background: usize| searches[background].get_or_init(|| Search::new(&starts[background]));
        for story in feature.stories.iter().filter(|story| !story.steps.is_empty()) {
            planner.plan_story(story, starts[story.background].clone());
        }
        for case in feature.cases.iter().filter(|case| case.role == Role::Own) {
            planner.plan_case(case, &starts[case.background], || search(case.background));
        }
        for (background, start) in starts.iter().enumerate() {
            for model in (0..feature.models.len()).filter(|model| !stage.protocol.state_fields[*model].is_empty()) {
                planner.plan_lifecycle(search(background), background, model);
            }
            for (index, operation) in feature.operations.iter().enumerate() {
                planner.plan_missing(index, operation, start, || search(background));
            }
        }
        planner.warn_of_unreached_states(searches.iter().filter_map(OnceCell::get).any(|search| search.is_cut_short));
        planner.diagnostics.extend(planner.vacuous.warnings());
        (planner.plan, planner.diagnostics)
    }

    /// A case that the plan makes of another, once for each purpose.
    pub fn derived_case(&mut self, key: (&'static str, usize, usize), make: impl FnOnce() -> Case) -> Arc<Case> {
        let id = self.stage.feature.last_case_id + 1 + self.derived.len();
        let derive = || Arc::new(Case { id, title: key.0.to_owned(), background: key.2, ..make() });
        self.derived.entry(key).or_insert_with(derive).clone()
    }

    fn plan_case<'s>(&mut self, case: &Arc<Case>, start: &World<'a>, search: impl Fn() -> &'s Search<'a>)
    where
        'a: 's,
    {
        let start = Situation { world: start.clone(), moves: Vec::new() };
        let names_its_resource =
            free_resource(case).is_none() || case.variables.iter().all(|v| v.value != Value::Absent);
        let at_once = start.ready_for(case, None).filter(|ready| {
            let values: Option<Vec<Json>> = case.variables.iter().map(|v| ready.world.variable(v, case).ok()).collect();
            let document = values.and_then(|values| ready.world.resource(case, &values));
            names_its_resource
                || document.is_some_and(|document| protocol::is_in(&case.states, &document) == Some(true))
        });
        match at_once.or_else(|| search().chain_to(case)).or_else(|| start.ready_for(case, None)) {
            Some(ready) => self.add_call_test(Kind::Case, case.name(), ready, case),
            None => {
                let message = format!(
                    "`{}` can never run like this: no chain of cases leads to what it needs",
                    brief(&case.operation)
                );
                let hint = "add a Background row in an allowed state, or a case whose effect stores one";
                self.diagnostics.insert(Diagnostic::warning(case.position, &message, hint));
                let (position, disabled) = (case.row.map_or(case.position, |row| row.position), Some(message));
                let (kind, tags, moves) = (Kind::Case, case.tags.clone(), vec![Move::call(case)]);
                let test = Test {
                    kind,
                    name: case.name(),
                    position,
                    background: case.background,
                    tags,
                    moves,
                    disabled,
                    mock_gap: None,
                };
                self.plan.tests.push(test);
            }
        }
    }

    /// Adds a test that ends with one call.
    pub fn add_call_test(&mut self, kind: Kind, name: String, mut ready: Situation<'a>, case: &Arc<Case>) {
        let position = case.row.map_or(case.position, |row| row.position);
        let before = ready.world.data.clone();
        let fault = match ready.world.play(case, position) {
            Ok(played) if kind == Kind::Case => {
                for (model, id) in played.stored.iter().filter(|(model, id)| before.stored(*model, id).is_none()) {
                    self.creations
                        .extend(ready.world.state_of(*model, id).map(|state| (*model, state, case.operation.clone())));
                }
                self.vacuous.note(case, &ready.world);
                self.note_example(case, &ready.world, played);
                None
            }
            other => other.err(),
        };
        ready.moves.push(Move::call(case));
        self.add_test(kind, name, (position, &case.tags), ready, fault);
    }

    pub fn note_example(&mut self, case: &Case, world: &World, played: Played) {
        const KEPT_PER_OPERATION: usize = 12;
        for (model, id) in &played.stored {
            self.plan.documents[*model].extend(world.data.stored(*model, id).cloned());
        }
        let examples = self.plan.examples.entry(case.operation.clone()).or_default();
        let is_new_status = || examples.iter().all(|example| example.status != case.status());
        if (examples.len() < KEPT_PER_OPERATION || is_new_status())
            && examples.iter().all(|example| example.case != case.id)
        {
            let answer = world.answer.as_deref().filter(|answer| Some(answer.status) == case.status()).cloned();
            examples.push(Example { case: case.id, status: case.status(), sent: played.sent, answer });
        }
    }

    pub fn add_test(
        &mut self,
        kind: Kind,
        name: String,
        (position, tags): (Position, &Tags),
        end: Situation,
        fault: Option<Fault>,
    ) {
        let Situation { mut world, moves } = end;
        let mut tags = tags.clone();
        for step in &moves {
            if let Move::Call { case, .. } = step {
                tags.app_only |= case.tags.app_only;
                tags.mock_only |= case.tags.mock_only;
                self.warn_of_another_rule(case, world.background, position);
            }
        }
        match fault {
            Some(fault) if tags.disabled => drop(fault),
            Some(Fault { diagnostic, is_certain: true }) => drop(self.diagnostics.insert(diagnostic)),
            Some(Fault { diagnostic, .. }) => {
                let hint = format!("{}; if the application differs, tag the scenario `@app-only`", diagnostic.hint);
                world.note_gap(diagnostic.position, format!("on the mock, {}", diagnostic.message), hint);
            }
            None => {}
        }
        let gap = world.gap.filter(|_| !tags.app_only && !tags.disabled);
        let mock_gap = gap.as_ref().map(|gap| format!("line {}: {}", gap.position.line, gap.message));
        // Tests that share a step meet it with other values, and one warning about it is enough.
        self.diagnostics.extend(gap.filter(|gap| self.warned_steps.insert(gap.position)));
        let disabled = match (tags.disabled, tags.app_only && tags.mock_only) {
            (true, _) => Some("tagged @disabled".to_owned()),
            (_, true) => {
                let message = format!("`{}` runs nowhere: it calls both @mock-only and @app-only cases", brief(&name));
                let hint = "take one of those tags off, or add a Background row that spares it the chain";
                self.diagnostics.insert(Diagnostic::warning(position, message, hint));
                Some("it calls both @mock-only and @app-only cases".to_owned())
            }
            _ => None,
        };
        self.plan.tests.push(Test {
            kind,
            name,
            position,
            background: world.background,
            tags,
            moves,
            disabled,
            mock_gap,
        });
    }
}
