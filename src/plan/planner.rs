//! Lists a feature's tests, and plays each of them once.

use std::cell::OnceCell;
use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use indexmap::IndexSet;
use serde_json::Value as Json;

use super::evaluation::Fault;
use super::play::Played;
use super::search::{Search, Situation, free_resource};
use super::world::{Knowledge, Stage, World};
use super::{Example, Kind, Move, Plan, Test, json, protocol};
use crate::diagnostic::{Diagnostic, Position, brief, nearest};
use crate::limits;
use crate::model::{Background, Case, Check, Operation, Role, Story, StoryStep, Tags, Value, text_of};

pub struct Planner<'a> {
    pub stage: &'a Stage<'a>,
    pub plan: Plan,
    pub diagnostics: BTreeSet<Diagnostic>,
    warned_steps: BTreeSet<Position>,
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
        (planner.plan, planner.diagnostics)
    }

    /// A case that the plan makes of another, once for each purpose.
    pub fn derived_case(&mut self, key: (&'static str, usize, usize), make: impl FnOnce() -> Case) -> Arc<Case> {
        let id = self.stage.feature.last_case_id + 1 + self.derived.len();
        let derive = || Arc::new(Case { id, title: key.0.to_owned(), background: key.2, ..make() });
        self.derived.entry(key).or_insert_with(derive).clone()
    }

    fn plan_story(&mut self, story: &Story, mut world: World<'a>) {
        let mut moves = Vec::new();
        let mut fault = None;
        for step in &story.steps {
            let (case, position, actor) = match step {
                StoryStep::Call(position, case) => (case, *position, None),
                StoryStep::Run { position, actor, operation } => {
                    let case = fitting_case(&world, &self.stage.feature.operations[*operation]);
                    (case, *position, Some(actor).filter(|actor| **actor != case.actor))
                }
                StoryStep::Check(check, row) => {
                    let result = if fault.is_none() { world.check(check) } else { Ok(()) };
                    let is_exact = world.knowledge == Knowledge::Exact;
                    fault =
                        fault.or(result.err().map(|found| Fault { is_certain: found.is_certain && is_exact, ..found }));
                    moves.push(Move::Check(check.clone(), *row));
                    continue;
                }
                StoryStep::Remember(memory) => {
                    world.remember(memory, false);
                    moves.push(Move::Remember(memory.clone()));
                    continue;
                }
            };
            let played = world.choose_documents(case).map_err(|mut found| {
                found.diagnostic.position = position;
                Fault { is_certain: world.knowledge == Knowledge::Exact, ..found }
            });
            let played = played.and_then(|chosen| {
                // A call that said nothing about the store may have created a later document, which only the test will see.
                let is_exact = world.knowledge == Knowledge::Exact;
                moves.extend(chosen.into_iter().filter(|_| is_exact).map(|(model, id)| Move::Use(model, id)));
                world.play(case, position)
            });
            match played {
                Ok(played) if case.role == Role::InStory && fault.is_none() => self.note_example(case, &world, played),
                Ok(_) => {}
                Err(found) => fault = fault.or(Some(found)),
            }
            moves.push(Move::Call { case: case.clone(), actor: actor.cloned() });
        }
        let name = story.row.map_or_else(|| story.title.clone(), |row| format!("{} [{}]", story.title, row.number));
        self.add_test(Kind::Story, name, (story.position, &story.tags), Situation { world, moves }, fault);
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

    fn plan_missing<'s>(
        &mut self,
        index: usize,
        operation: &Operation,
        start: &World<'a>,
        search: impl Fn() -> &'s Search<'a>,
    ) where
        'a: 's,
    {
        let Some((status, position)) = start.data.background.missing else { return };
        let example = operation.example();
        let has_own = operation.cases.iter().any(|case| case.is_on_missing);
        if has_own || example.background != start.background || example.variables.iter().all(|v| v.model.is_none()) {
            return;
        }
        let mut attempt = Case { checks: vec![Check::status_is(status, position)], ..example.attempt() };
        let unused = |name: &str| {
            let model = example.variables.iter().find(|variable| variable.name == name)?.model?;
            Some(start.data.unused_id(model))
        };
        let used: Vec<String> = attempt.values().flat_map(Value::expressions).map(|e| e.source.clone()).collect();
        let looks_up =
            |name: &str| attempt.values().flat_map(Value::expressions).any(|e| e.model_that_takes(name).is_some());
        // A body that is made of the resource is made of one that exists, and only the URI changes.
        let needs_real = !used.is_empty() && attempt.variables.iter().any(|variable| looks_up(&variable.name));
        let ready = if needs_real {
            attempt.request.path = attempt.request.path.filled(|name| unused(name).as_ref().map(text_of));
            attempt.checks.clear();
            search().chain_to(&attempt).inspect(|_| attempt.checks.push(Check::status_is(status, position)))
        } else {
            for variable in &mut attempt.variables {
                if let Some(id) = unused(&variable.name) {
                    (variable.value, variable.is_fixed) = (Value::Json(id), true);
                }
            }
            Some(Situation { world: start.clone(), moves: Vec::new() })
        };
        let Some(mut ready) = ready else { return };
        let case = self.derived_case(("on missing", index, start.background), || attempt);
        let model = case.variables.iter().find_map(|variable| variable.model).unwrap_or_default();
        let name =
            format!("{} answers {status} on a missing {}", operation.name, self.stage.feature.models[model].name);
        if needs_real {
            ready.moves.push(Move::call(&case));
            self.add_test(Kind::Missing, name, (position, &case.tags), ready, None);
        } else if ready.world.clone().play(&case, case.position).is_ok() {
            self.add_call_test(Kind::Missing, name, ready, &case);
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
                self.note_example(case, &ready.world, played);
                None
            }
            other => other.err(),
        };
        ready.moves.push(Move::call(case));
        self.add_test(kind, name, (position, &case.tags), ready, fault);
    }

    fn note_example(&mut self, case: &Case, world: &World, played: Played) {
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

    fn add_test(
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
            (_, true) => Some("it calls both @mock-only and @app-only cases".to_owned()),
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

    /// A test has one Background, so a case of another Rule runs without what that Rule says of its requests.
    fn warn_of_another_rule(&mut self, case: &Case, background: usize, position: Position) {
        let [theirs, ours] = [case.background, background].map(|index| &self.stage.feature.backgrounds[index]);
        let signs_in =
            |background: &Background| background.sign_ins.iter().find(|s| s.actor == case.actor).map(|s| s.position);
        let lacks_header =
            theirs.actor_headers.iter().any(|header| header.0 == case.actor && !ours.actor_headers.contains(header));
        let lacks_default = theirs.defaults.parts.iter().any(|part| !ours.defaults.parts.contains(part));
        if case.background > 0
            && (lacks_header || lacks_default || signs_in(theirs).is_some() && signs_in(ours).is_none())
        {
            let message = format!(
                "`{}` runs here without its own Rule's sign-in, headers or request defaults",
                brief(&case.operation)
            );
            self.diagnostics.insert(Diagnostic::warning(
                position,
                message,
                "move those steps to the feature's Background",
            ));
        }
    }

    fn warn_of_unreached_states(&mut self, is_cut_short: bool) {
        let seen = self.stage.seen_states.borrow();
        for case in &self.stage.feature.cases {
            let Some(resource) = &case.resource else { continue };
            for state in &case.states {
                if is_cut_short {
                    let message = format!("the search for states stopped after {} situations", limits::SITUATIONS);
                    self.diagnostics.insert(Diagnostic::warning(
                        state.position,
                        message,
                        "split the feature: the states beyond have no tests",
                    ));
                    return;
                }
                let start = (resource.model, state.field.clone(), String::new());
                let of_field = seen
                    .range(start..)
                    .take_while(|(model, field, _)| *model == resource.model && *field == state.field);
                let reached: Vec<Json> =
                    of_field.filter_map(|(_, _, value)| serde_json::from_str(value).ok()).collect();
                let is_reached =
                    |named: &&Json| reached.iter().any(|value| json::is_unknown(value) || json::equal(value, named));
                for named in state.allowed.iter().filter(|named| !is_reached(named)) {
                    let texts: Vec<String> = reached.iter().filter(|value| !value.is_null()).map(text_of).collect();
                    let hint = match nearest(&text_of(named), texts.iter().map(String::as_str)) {
                        Some(near) => format!("did you mean `{near}`?"),
                        None if texts.is_empty() => format!(
                            "no {} has a field '{}'",
                            self.stage.feature.models[resource.model].name, state.field
                        ),
                        None => "add a Background row in that state, or a case whose effect leads to it".to_owned(),
                    };
                    let message = format!("the state {} is never reached", brief(&text_of(named)));
                    self.diagnostics.insert(Diagnostic::warning(state.position, message, hint));
                }
            }
        }
    }
}

/// The operation's first successful case, unless only a later one applies in the document's state.
fn fitting_case<'o>(world: &World, operation: &'o Operation) -> &'o Arc<Case> {
    let applies = |case: &&Arc<Case>| {
        let latest = case.resource.as_ref().and_then(|r| world.data.stored(r.model, world.latest[r.model].as_ref()?));
        !case.is_on_missing && latest.is_none_or(|document| protocol::is_in(&case.states, document) != Some(false))
    };
    let near = operation.successful().filter(|case| case.background == world.background).find(applies);
    near.or_else(|| operation.successful().find(applies)).unwrap_or(operation.example())
}
