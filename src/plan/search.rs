//! Finds the shortest chain of calls to each state.
//!
//! A breadth-first search over the feature's data. It keeps a situation only if a document is in a state that no
//! shorter chain reached, or is in it beside a second document that some URI needs.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use super::datum::Datum;
use super::moves::Move;
use super::protocol;
use super::world::{Handle, Knowledge, MOST_CANDIDATES, World};
use crate::limits;
use crate::model::{Case, Role, Value, Variable};
use crate::syntax::expression::Term;
use crate::syntax::phrase::EffectKind;

/// The data after a chain of calls.
#[derive(Clone)]
pub struct Situation<'a> {
    pub world: World<'a>,
    pub moves: Vec<Move>,
}

pub struct Search<'a> {
    /// The shortest chains come first.
    pub situations: Vec<Rc<Situation<'a>>>,
    /// Whether it stopped at its limit.
    pub is_cut_short: bool,
    /// The Background rows that stand for all, by model.
    samples: Vec<Vec<Datum>>,
}

impl<'a> Situation<'a> {
    pub fn new(start: &World<'a>) -> Self {
        Self { world: start.clone(), moves: Vec::new() }
    }

    /// This situation with a document made the one that calls are about, and the others chosen that a case needs.
    pub fn ready_for(&self, case: &Case, document: Option<&Handle>) -> Option<Self> {
        let mut next = self.clone();
        if let Some((model, id)) = document.filter(|(model, id)| self.world.latest[*model].as_ref() != Some(id)) {
            next.world.latest[*model] = Some(id.clone());
            next.moves.push(Move::Use(*model, id.to_json()));
        }
        let is_as_written = |world: &World| {
            let spelled = |v| world.variable(v, case).ok().map(|id| world.spelled(v, &id));
            case.variables.iter().all(|v| v.value.json().map(Datum::from) == spelled(v))
        };
        // The row's other ids went with the row's own document, and another needs those that go with it.
        if let Some(document) = document.filter(|_| !is_as_written(&next.world)) {
            for variable in
                case.variables.iter().filter(|variable| variable.is_free() && variable.value.json().is_some())
            {
                let Some(model) = variable.model.filter(|model| *model != document.0) else { continue };
                let fits = |id: &Datum| next.world.belong_together(&(model, id.clone()), document);
                if !fits(&next.world.variable(variable, case).ok()?) {
                    let id = next.world.data.ids(model).take(MOST_CANDIDATES).find(|id| fits(id))?.clone();
                    next.world.latest[model] = Some(id.clone());
                    next.moves.push(Move::Use(model, id.to_json()));
                }
            }
        }
        let chosen = next.world.choose_documents(case).ok()?;
        next.moves.extend(chosen.into_iter().map(|(model, id)| Move::Use(model, id.to_json())));
        let world = &next.world;
        let free = case.variables.iter().filter(|variable| !variable.is_fixed);
        let named: Vec<Handle> = free.filter_map(|v| Some((v.model?, world.variable(v, case).ok()?))).collect();
        // A second document that the row itself names need not belong with the first yet: the call may tie them.
        let is_given = is_as_written(world);
        let belong = is_given || named.iter().skip(1).all(|other| world.belong_together(&named[0], other));
        (belong && named.iter().all(|(model, id)| world.data.stored(*model, id).is_some())).then_some(next)
    }

    /// The models in which it may differ from the Background.
    fn involved(&self) -> HashSet<usize> {
        let calls = self.moves.iter().filter_map(|it| if let Move::Call { case, .. } = it { Some(case) } else { None });
        let used = self.world.latest.iter().enumerate().filter_map(|(model, id)| id.as_ref().map(|_| model));
        calls.flat_map(|case| &case.effects).map(|effect| effect.model).chain(used).collect()
    }

    pub fn calls(&self) -> usize {
        self.moves.iter().filter(|step| matches!(step, Move::Call { .. })).count()
    }

    fn after(&self, case: &Arc<Case>, document: Option<&Handle>) -> Option<(Self, Vec<Handle>)> {
        let mut next = self.ready_for(case, document)?;
        let (case, played) = next.world.reuse(case).ok().filter(|_| next.world.knowledge != Knowledge::Nothing)?;
        next.moves.push(Move::call(&case));
        Some((next, played.stored))
    }
}

/// The model of a case's resource, if the case can be made on any of its documents.
pub fn free_resource(case: &Case) -> Option<usize> {
    let resource = case.resource.as_ref()?;
    let variable = case.variables.iter().find(|variable| resource.variable.as_ref() == Some(&variable.name))?;
    variable.is_free().then_some(resource.model)
}

impl<'a> Search<'a> {
    pub fn new(start: &World<'a>) -> Self {
        let models = 0..start.data.models.len();
        let samples = models.map(|model| samples(start, model)).collect();
        let situations = vec![Rc::new(Situation::new(start))];
        let mut search = Self { situations, is_cut_short: false, samples };
        let edges = edges(start);
        let mut novelty = Novelty::new(start);
        for (model, ids) in search.samples.iter().enumerate() {
            for id in ids {
                novelty.admits(start, &(model, id.clone()));
            }
        }
        let mut next = 0;
        while next < search.situations.len() && !search.is_cut_short {
            let mut found = Vec::new();
            let situation = &search.situations[next];
            let involved = situation.involved();
            let may_differ = |edge: &&Edge| {
                (edge.is_first || edge.case.resource.is_some())
                    && edge.models.as_ref().is_none_or(|models| !models.is_disjoint(&involved))
            };
            for Edge { case, .. } in edges.iter().filter(|edge| next == 0 || may_differ(edge)) {
                for document in search.documents_for(situation, case) {
                    let Some((after, mut touched)) = situation.after(case, document.as_ref()) else { continue };
                    touched.extend(
                        after.world.latest.iter().enumerate().filter_map(|(model, id)| Some((model, id.clone()?))),
                    );
                    if touched.iter().filter(|handle| novelty.admits(&after.world, handle)).count() > 0 {
                        found.push(Rc::new(after));
                    }
                }
            }
            search.situations.append(&mut found);
            search.is_cut_short = search.situations.len() > limits::SITUATIONS;
            next += 1;
        }
        search
    }

    /// The documents of a model that a situation offers: the latest, else the Background's samples.
    pub fn documents(&self, situation: &Situation, model: usize) -> Vec<Handle> {
        let ids = situation.world.latest[model].as_ref().map_or(self.samples[model].as_slice(), std::slice::from_ref);
        ids.iter().filter(|id| situation.world.data.stored(model, id).is_some()).map(|id| (model, id.clone())).collect()
    }

    fn documents_for(&self, situation: &Situation, case: &Case) -> Vec<Option<Handle>> {
        let Some(model) = free_resource(case) else { return vec![None] };
        let is_allowed = |(model, id): &Handle| {
            situation
                .world
                .data
                .stored(*model, id)
                .is_some_and(|document| protocol::is_in(&case.states, document) == Some(true))
        };
        self.documents(situation, model).into_iter().filter(is_allowed).map(Some).collect()
    }

    /// The shortest chain after which a case can be made.
    pub fn chain_to(&self, case: &Case) -> Option<Situation<'a>> {
        self.situations.iter().find_map(|situation| {
            self.documents_for(situation, case).iter().find_map(|document| situation.ready_for(case, document.as_ref()))
        })
    }
}

fn samples(world: &World, model: usize) -> Vec<Datum> {
    let mut counts: HashMap<Option<Vec<Datum>>, usize> = HashMap::new();
    let is_sample = |id: &&Datum| {
        let count = counts.entry(world.state_of(model, id)).or_default();
        *count += 1;
        *count <= limits::ROWS_TRIED
    };
    world.data.ids(model).filter(is_sample).take(MOST_CANDIDATES / 10).cloned().collect()
}

/// A case that changes data.
struct Edge<'a> {
    case: &'a Arc<Case>,
    /// Whether it is its operation's first.
    is_first: bool,
    /// The only models that it reads or writes, where that is certain. After a chain that involves none of them, it
    /// does what it does on the Background, and need not be tried again.
    models: Option<HashSet<usize>>,
}

/// Nothing if a value may be read from a model that the case does not name, through a look-up or a reference.
fn models_of(case: &Case) -> Option<HashSet<usize>> {
    fn is_plain(value: &Value) -> bool {
        match value {
            Value::Expression(_) | Value::Call(..) => false,
            Value::Field(of, path) => matches!(**of, Value::Name(_)) && !path.contains('.'),
            _ => value.children().into_iter().all(is_plain),
        }
    }
    let is_named = |value: &Value| {
        let takes = |it: &Variable| {
            it.model.is_some() && value.look_up().is_some_and(|(_, id)| *id == Term::Name(it.name.clone()))
        };
        case.variables.iter().any(takes)
    };
    let mut values = case.effects.iter().map(|it| &it.document).chain(case.bindings.iter().map(|it| &it.value));
    let is_closed = values.all(|value| is_plain(value) || is_named(value))
        && case.conditions.is_empty()
        && case.allowances.iter().all(|it| it.condition().is_none())
        && case
            .request
            .body
            .iter()
            .map(|it| &it.value)
            .chain(case.request.parts.iter().map(|it| &it.value))
            .all(is_plain)
        && case.variables.iter().all(|variable| is_plain(&variable.value) && variable.sent_as.is_none())
        && case.states.iter().all(|state| !state.field.contains('.'));
    let named = case.variables.iter().filter_map(|variable| variable.model);
    is_closed.then(|| named.chain(case.effects.iter().map(|effect| effect.model)).collect())
}

/// Those that run everywhere come first.
fn edges<'a>(world: &World<'a>) -> Vec<Edge<'a>> {
    let is_edge = |case: &&Arc<Case>| {
        let changes = case.effects.iter().any(|effect| matches!(effect.kind, EffectKind::Store | EffectKind::Remove));
        let is_near = [0, world.background].contains(&case.background);
        changes && is_near && case.role == Role::Own && !case.tags.disabled
    };
    let operations = world.stage.feature.operations.iter();
    let mut edges: Vec<_> = operations
        .flat_map(|operation| operation.successful().filter(is_edge).take(limits::CASES_TRIED).enumerate())
        .map(|(index, case)| Edge { case, is_first: index == 0, models: models_of(case) })
        .collect();
    edges.sort_by_key(|Edge { case, .. }| case.tags.app_only || case.tags.mock_only);
    edges
}

struct Novelty {
    /// A model, a state, and the model of a second document that exists beside it.
    seen: HashSet<(usize, Vec<Datum>, Option<usize>)>,
    /// The pairs of a resource's model and another that some URI names.
    companions: HashSet<(usize, usize)>,
    named: HashSet<Datum>,
    unnamed_numbers: HashSet<(usize, Datum)>,
}

impl Novelty {
    fn new(world: &World) -> Self {
        let cases = &world.stage.feature.cases;
        let pairs = |case: &Arc<Case>| {
            let resource = case.resource.as_ref().map(|resource| resource.model);
            case.variables
                .iter()
                .filter_map(|variable| resource.zip(variable.model))
                .filter(|(a, b)| a != b)
                .collect::<Vec<_>>()
        };
        let named = cases
            .iter()
            .flat_map(|case| &case.states)
            .flat_map(|state| state.allowed.iter().map(Datum::from))
            .collect();
        Self {
            seen: HashSet::new(),
            companions: cases.iter().flat_map(pairs).collect(),
            named,
            unnamed_numbers: HashSet::new(),
        }
    }

    fn admits(&mut self, world: &World, (model, id): &Handle) -> bool {
        let Some(state) = world.state_of(*model, id).filter(|_| id.is_known()) else { return false };
        for number in state.iter().filter(|value| value.as_number().is_some() && !self.named.contains(value)) {
            let known = self.unnamed_numbers.iter().filter(|(of, _)| of == model).count();
            if known < limits::UNNAMED_NUMBERS {
                self.unnamed_numbers.insert((*model, number.clone()));
            } else if !self.unnamed_numbers.contains(&(*model, number.clone())) {
                return false;
            }
        }
        let exists = |other: &usize| {
            let latest = world.latest[*other].clone().filter(|latest| world.data.stored(*other, latest).is_some());
            latest.is_some_and(|latest| world.belong_together(&(*model, id.clone()), &(*other, latest)))
        };
        let beside =
            self.companions.iter().filter(|(of, other)| of == model && exists(other)).map(|(_, other)| Some(*other));
        let atoms: Vec<_> = beside.chain([None]).map(|other| (*model, state.clone(), other)).collect();
        atoms.into_iter().filter(|atom| self.seen.insert(atom.clone())).count() > 0
    }
}
