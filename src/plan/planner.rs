//! Lists a feature's tests, and plays each of them once.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use super::evaluation::Fault;
use super::lifecycle::Chart;
use super::listing::{Example, Kind, Plan, Test};
use super::moves::Move;
use super::play::Played;
use super::protocol;
use super::search::{Search, Situation, free_resource};
use super::vacuous::Vacuous;
use super::world::{Stage, World};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::model::{Case, Role, Tags, Value, Variable};

pub struct Planner<'a> {
    pub stage: &'a Stage<'a>,
    pub plan: Plan,
    pub diagnostics: BTreeSet<Diagnostic>,
    warned_steps: BTreeSet<Position>,
    pub vacuous: Vacuous,
    /// The data of each Background.
    pub starts: Vec<World<'a>>,
    searches: Vec<OnceCell<Search<'a>>>,
    /// One for each of the plan's lifecycles.
    pub charts: Rc<[Chart<'a>]>,
    /// The states in which an operation has no test, by the lifecycle, the operation, the reason and the hint.
    pub untested: BTreeMap<(usize, usize, String, String), BTreeSet<usize>>,
    derived: HashMap<(&'static str, usize, usize), Arc<Case>>,
}

impl<'a> Planner<'a> {
    /// Fails if a Background cannot be evaluated.
    pub fn new(stage: &'a Stage<'a>) -> Result<Self, BTreeSet<Diagnostic>> {
        const ROWS_KEPT: usize = 500;
        let (feature, mut diagnostics) = (stage.feature, BTreeSet::new());
        let starts: Vec<World> =
            (0..feature.backgrounds.len()).map(|at| World::new(stage, at, &mut diagnostics)).collect();
        if !diagnostics.is_empty() {
            return Err(diagnostics);
        }
        let searches: Vec<OnceCell<Search>> = starts.iter().map(|_| OnceCell::new()).collect();
        let mut charts = Vec::new();
        for (start, search) in starts.iter().zip(&searches) {
            for model in (0..feature.models.len()).filter(|model| !stage.protocol.state_fields[*model].is_empty()) {
                match Chart::new(search.get_or_init(|| Search::new(start)), model) {
                    Ok(chart) => charts.extend(chart),
                    Err(refusal) => drop(diagnostics.insert(refusal)),
                }
            }
        }
        let rows = |model| {
            let data = starts.iter().map(|start| &start.data);
            data.flat_map(|data| data.ids(model).take(ROWS_KEPT).filter_map(|id| data.stored(model, id)))
                .cloned()
                .collect()
        };
        let documents = (0..feature.models.len()).map(rows).collect();
        let plan = Plan { documents, lifecycles: charts.iter().map(Chart::lifecycle).collect(), ..Plan::default() };
        let (warned_steps, vacuous, untested, derived) = Default::default();
        Ok(Self {
            stage,
            plan,
            diagnostics,
            warned_steps,
            vacuous,
            starts,
            searches,
            charts: charts.into(),
            untested,
            derived,
        })
    }

    pub fn search(&self, background: usize) -> &Search<'a> {
        self.searches[background].get_or_init(|| Search::new(&self.starts[background]))
    }

    pub fn is_cut_short(&self) -> bool {
        self.searches.iter().filter_map(OnceCell::get).any(|search| search.is_cut_short)
    }

    /// A case that the plan makes of another, once for each purpose.
    pub fn derived_case(&mut self, key: (&'static str, usize, usize), make: impl FnOnce() -> Case) -> Arc<Case> {
        let id = self.stage.feature.last_case_id + 1 + self.derived.len();
        let derive = || Arc::new(Case { id, title: key.0.to_owned(), background: key.2, ..make() });
        self.derived.entry(key).or_insert_with(derive).clone()
    }

    /// A case that spells out its resource's id, with that id left to the test.
    pub fn on_any_document(&mut self, case: &Arc<Case>) -> Arc<Case> {
        let name = case.resource.as_ref().and_then(|resource| resource.variable.as_ref());
        let is_spelled =
            |variable: &Variable| Some(&variable.name) == name && variable.is_fixed && variable.was_literal;
        let Some(at) = case.variables.iter().position(is_spelled) else { return case.clone() };
        self.derived_case(("on any document", case.id, case.background), || {
            let mut free = (**case).clone();
            free.variables[at].is_fixed = false;
            Case { role: if case.role == Role::Attempt { Role::Attempt } else { Role::Amended }, ..free }
        })
    }

    /// Where a case runs by itself: on the Background if it can, else after the shortest chain of calls.
    pub fn alone(&self, case: &Case) -> Option<Situation<'a>> {
        let start = Situation::new(&self.starts[case.background]);
        let names_its_resource =
            free_resource(case).is_none() || case.variables.iter().all(|v| v.value != Value::Absent);
        let at_once = start.ready_for(case, None).filter(|ready| {
            let document = ready.world.variables(case).ok().and_then(|values| ready.world.resource(case, &values));
            names_its_resource
                || document.is_some_and(|document| protocol::is_in(&case.states, &document) == Some(true))
        });
        at_once.or_else(|| self.search(case.background).chain_to(case)).or_else(|| start.ready_for(case, None))
    }

    /// Adds a test that ends with one call.
    pub fn add_call_test(&mut self, kind: Kind, name: String, mut ready: Situation<'a>, case: &Arc<Case>) -> &mut Test {
        let position = case.row.map_or(case.position, |row| row.position);
        let before = ready.world.data.clone();
        let fault = match ready.world.play(case, position) {
            Ok(played) if kind == Kind::Case => {
                for created in played.stored.iter().filter(|(model, id)| before.stored(*model, id).is_none()) {
                    self.note_creation(created.0, ready.world.state_name(created), &case.operation);
                }
                self.vacuous.note(case, &ready.world);
                self.note_example(case, &ready.world, played);
                None
            }
            other => other.err(),
        };
        if kind == Kind::Case {
            self.vacuous.note_permissions(case, &ready.world);
        }
        ready.moves.push(Move::call(case));
        self.add_test(kind, name, (position, &case.tags), ready, fault)
    }

    fn note_creation(&mut self, model: usize, state: Option<String>, operation: &String) {
        let lifecycles = self.plan.lifecycles.iter_mut().filter(|lifecycle| lifecycle.model == model);
        for known in lifecycles.flat_map(|lifecycle| &mut lifecycle.states) {
            if Some(&known.name) == state.as_ref() && !known.created_by.contains(operation) {
                known.created_by.push(operation.clone());
            }
        }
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
    ) -> &mut Test {
        let Situation { mut world, moves } = end;
        let mut tags = tags.clone();
        for case in moves.iter().flat_map(Move::cases) {
            tags.app_only |= case.tags.app_only;
            tags.mock_only |= case.tags.mock_only;
            self.warn_of_another_rule(case, world.background, position);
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
            call_lines: Vec::new(),
            state: None,
            disabled,
            mock_gap,
        });
        self.plan.tests.last_mut().expect("a test has just been added")
    }
}
