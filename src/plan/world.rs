//! One test's view of the feature's data, and how a case's steps change it.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexSet;

use super::answer::Answer;
use super::data::{Data, References};
use super::datum::Datum;
use super::echo::{self, Echoes};
use super::evaluation::{Evaluated, Evaluation, Fault, Names};
use super::marks::{self, Profiles};
use super::protocol::Protocol;
use super::selection::Selection;
use super::turns::{self, Turns};
use crate::diagnostic::{Diagnostic, Position};
use crate::model::{Case, Effect, Feature, Role, Value};
use crate::syntax::function::Function;
use crate::syntax::path::Segment;
use crate::syntax::phrase::EffectKind;

/// What all the worlds of a feature share.
pub struct Stage<'a> {
    pub feature: &'a Feature,
    pub protocol: Protocol,
    pub selection: Selection<'a>,
    pub profiles: Profiles,
    pub turns: Turns,
    pub echoes: Echoes,
    pub references: RefCell<References>,
    /// Cases with another actor or less a check, by the case's id and what differs.
    variants: RefCell<HashMap<(usize, String), Arc<Case>>>,
    /// Each value that a state field has had, by model and field; unknown ones included.
    pub seen_states: RefCell<HashMap<(usize, String), IndexSet<Datum>>>,
}

impl<'a> Stage<'a> {
    pub fn new(feature: &'a Feature) -> Self {
        let (protocol, profiles, echoes) = (Protocol::new(feature), marks::profiles(feature), echo::echoes(feature));
        let turns = turns::of(feature, &protocol, &profiles);
        let (references, variants, seen_states) = Default::default();
        let selection = Selection::new(feature, &turns, &profiles);
        Self { feature, protocol, selection, profiles, turns, echoes, references, variants, seen_states }
    }

    /// A case with one thing changed, which is made once.
    pub fn variant(&self, case: &Case, difference: String, change: impl FnOnce(&mut Case)) -> Arc<Case> {
        /// Above the ids of the feature's cases and of the plan's own.
        const FIRST_ID: usize = 1 << 24;
        let id = FIRST_ID + self.variants.borrow().len();
        let make = || {
            let mut variant =
                Case { id, role: if case.role == Role::Attempt { case.role } else { Role::Amended }, ..case.clone() };
            change(&mut variant);
            Arc::new(variant)
        };
        self.variants.borrow_mut().entry((case.id, difference)).or_insert_with(make).clone()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Knowledge {
    /// The data is what any correct application holds.
    Exact,
    /// The data is the mock's; an application may hold something else.
    MockOnly,
    Nothing,
}

#[derive(Clone)]
pub struct World<'a> {
    pub stage: &'a Stage<'a>,
    pub background: usize,
    pub data: Data<'a>,
    pub names: Names,
    pub remembered: Vec<String>,
    /// Who makes the next call, where a story names another than the case does.
    pub next_actor: Option<String>,
    /// The actors who have made the call by which they sign in.
    pub signed_in: Vec<String>,
    /// The actors' documents, once they are found.
    pub callers: Names,
    /// The first document that the last call stored.
    pub last_stored: Option<Handle>,
    /// The id of each model's document that was last created or used.
    pub latest: Vec<Option<Datum>>,
    /// Each document that a call on another created, and that other.
    pub owners: Vec<(Handle, Handle)>,
    pub knowledge: Knowledge,
    /// The mock's last answer, if it is known.
    pub answer: Option<Rc<Answer>>,
    /// The status that the last call is sure to have given.
    pub status: Option<u16>,
    /// The first reason why the mock cannot pass this test.
    pub gap: Option<Diagnostic>,
    /// The line of the last check that disagreed with the stored document.
    pub disagreement: Option<usize>,
    /// The `must not contain` steps of the last call that fitted no document.
    pub idle_removals: Vec<Position>,
}

/// A model, and the id of one of its documents.
pub type Handle = (usize, Datum);

/// How many documents are looked at for one that fits.
pub const MOST_CANDIDATES: usize = 5_000;

impl<'a> World<'a> {
    /// The Background's data. A row that cannot be evaluated is reported, and stays its id alone.
    pub fn new(stage: &'a Stage<'a>, background: usize, diagnostics: &mut BTreeSet<Diagnostic>) -> Self {
        let feature = stage.feature;
        let mut world = Self {
            stage,
            background,
            data: Data::new(&feature.models, &feature.backgrounds[background], &stage.references),
            names: Names::new(),
            remembered: Vec::new(),
            next_actor: None,
            signed_in: Vec::new(),
            callers: Names::new(),
            last_stored: None,
            latest: vec![None; feature.models.len()],
            owners: Vec::new(),
            knowledge: Knowledge::Exact,
            answer: None,
            status: None,
            gap: None,
            disagreement: None,
            idle_removals: Vec::new(),
        };
        for table in &feature.backgrounds[background].tables {
            let keys = |column: &String| column.split('.').map(|key| Segment::Key(key.to_owned())).collect();
            let paths: Vec<Vec<Segment>> = table.columns.iter().map(keys).collect();
            for (index, row) in table.rows.iter().enumerate() {
                let mut document = Datum::Null;
                for (path, cell) in paths.iter().zip(&row.cells) {
                    match world.evaluate(cell, row.position) {
                        Ok(value) => value.into_iter().for_each(|value| document.set(path, value)),
                        Err(fault) => drop(diagnostics.insert(fault.diagnostic)),
                    }
                }
                world.note_state(table.model, &document);
                world.data.fill_row(table.model, index, document);
            }
        }
        diagnostics.extend(world.find_callers());
        world
    }

    pub fn evaluate(&self, value: &Value, position: Position) -> Evaluated {
        self.evaluation(position, &Cell::new(0)).value(value)
    }

    /// As a check reads it.
    pub fn expected(&self, value: &Value, position: Position) -> Evaluated {
        let expected = Evaluation { is_expected: true, ..self.evaluation(position, &Cell::new(0)) }.value(value)?;
        Ok(expected.map(|value| self.data.without_secrets(value)))
    }

    pub fn evaluation<'e>(&'e self, position: Position, work: &'e Cell<usize>) -> Evaluation<'e> {
        let (data, names) = (&self.data, &self.names);
        Evaluation { data, names, position, is_expected: false, is_lenient: false, item: None, showing: None, work }
    }

    pub fn bind(&mut self, name: &str, value: Option<Datum>) {
        self.names.insert(name.to_owned(), value.map(Rc::new));
    }

    pub fn doubt(&mut self, knowledge: Knowledge) {
        self.knowledge = self.knowledge.max(knowledge);
    }

    fn note_state(&self, model: usize, document: &Datum) {
        for field in &self.stage.protocol.state_fields[model] {
            let value = document.at(field).unwrap_or_default();
            self.stage.seen_states.borrow_mut().entry((model, field.clone())).or_default().insert(value);
        }
    }

    /// The values of a document's state fields; nothing if one is unknown.
    pub fn state_of(&self, model: usize, id: &Datum) -> Option<Vec<Datum>> {
        let document = self.data.stored(model, id)?;
        let fields = self.stage.protocol.state_fields[model].iter();
        fields.map(|field| Some(document.at(field).unwrap_or_default()).filter(Datum::is_known)).collect()
    }

    /// Such as `OPEN`, or `paid is true and stage is 2`.
    pub fn state_name(&self, (model, id): &Handle) -> Option<String> {
        Some(match (self.stage.protocol.state_fields[*model].as_slice(), self.state_of(*model, id)?.as_slice()) {
            ([_], [Datum::String(text)]) if !text.is_empty() => text.clone(),
            (fields, values) => {
                let pairs = fields.iter().zip(values).map(|(field, value)| format!("{field} is {}", value.text()));
                pairs.collect::<Vec<_>>().join(" and ")
            }
        })
    }

    pub fn bind_steps(&mut self, case: &Case, is_late: bool) -> Result<(), Fault> {
        for binding in case.bindings.iter().filter(|binding| binding.is_late == is_late) {
            let value = self.evaluate(&binding.value, binding.position)?;
            self.bind(&binding.name, value);
        }
        Ok(())
    }

    /// Applies a case's effects, and gives the documents that they stored.
    pub fn apply_effects(&mut self, case: &Case) -> Result<Vec<Handle>, Fault> {
        let mut stored = Vec::new();
        self.idle_removals.clear();
        for effect in &case.effects {
            match (effect.kind, self.evaluate(&effect.document, effect.position)?) {
                (EffectKind::MayChange, _) => self.doubt(Knowledge::MockOnly),
                (_, Some(document)) if document.is_unknown() => self.doubt(Knowledge::Nothing),
                (EffectKind::Store | EffectKind::Remove, value) => stored.extend(self.apply(case, effect, value)?),
                _ => {}
            }
        }
        self.last_stored = stored.first().cloned();
        Ok(stored)
    }

    fn apply(&mut self, case: &Case, effect: &Effect, value: Option<Datum>) -> Result<Vec<Handle>, Fault> {
        let refuse = |value: Option<&Datum>, wanted: &str, hint: &str| {
            let message = format!("this is {}, not {wanted}", value.map_or("nothing".into(), Datum::show));
            Err(Fault::new(effect.position, message, hint))
        };
        let documents = match value {
            Some(Datum::Array(items)) if effect.is_each => items,
            other if effect.is_each => return refuse(other.as_ref(), "a list", "give the step a list of JSON objects"),
            Some(document) if document.is_object() => vec![document],
            other => return refuse(other.as_ref(), "a document", "give the step one JSON object"),
        };
        let origin = self.evaluate(effect.document.origin(), effect.position).ok().flatten().unwrap_or_default();
        let mut stored = Vec::new();
        for document in documents {
            match effect.kind {
                _ if document.is_unknown() => self.doubt(Knowledge::Nothing),
                _ if !document.is_object() => {
                    return refuse(Some(&document), "a document", "give the step a list of JSON objects");
                }
                EffectKind::Store if effect.is_each => {
                    stored.push(self.store(case, effect, &document.clone(), document))
                }
                EffectKind::Store => stored.push(self.store(case, effect, &origin, document)),
                _ => self.remove(effect, &document),
            }
        }
        if let (Value::Name(name), EffectKind::Store) = (effect.document.origin(), effect.kind)
            && origin.model().is_none_or(|of| of == effect.model)
            && (self.names.contains_key(name) || name != crate::model::CALLER)
        {
            let mut found = stored.iter().filter_map(|(model, id)| self.data.find(*model, id));
            self.bind(name, if effect.is_each { Some(found.collect()) } else { found.next() });
        }
        Ok(stored)
    }

    /// Whether the mock keeps the id that a call gives a new document. An attempt is answered by another case.
    fn takes_id(&self, case: &Case, effect: &Effect) -> bool {
        let feature = self.stage.feature;
        let model = &feature.models[effect.model];
        let operation =
            feature.operations.iter().find(|known| case.role == Role::Attempt && known.name == case.operation);
        let Some(example) = operation.map(|operation| operation.example()) else {
            return case.states_the_id(effect, model);
        };
        example.effects.iter().any(|own| own.model == effect.model && example.states_the_id(own, model))
    }

    fn store(&mut self, case: &Case, effect: &Effect, origin: &Datum, mut document: Datum) -> Handle {
        let model = effect.model;
        // No test may count on a state that the server chooses.
        for field in effect.document.fields_set_by(Function::Chosen) {
            if self.stage.protocol.state_fields[model].contains(&field) {
                document.set(&crate::syntax::path::parse(&field).unwrap_or_default(), Datum::Unknown);
            }
        }
        let id = match self.data.id_of(model, origin).filter(|_| origin.model() == Some(model)) {
            Some(id) => id,
            None => {
                let stated = self.data.id_of(model, &document).filter(|_| self.takes_id(case, effect));
                self.data.fresh_id(model, stated.as_ref())
            }
        };
        self.note_state(model, &document);
        self.data.put(model, &id, &document);
        self.latest[model] = Some(id.clone());
        (model, id)
    }

    /// A document without an id stands for all that fit it.
    fn remove(&mut self, effect: &Effect, document: &Datum) {
        let model = effect.model;
        let verdicts: Vec<(Datum, Option<bool>)> = match self.data.id_of(model, document) {
            Some(id) => vec![(id.clone(), id.is_known().then(|| self.data.stored(model, &id).is_some()))],
            None => {
                let pattern = document.clone().with_model(None);
                let fits = |id: &Datum| self.data.fits(&self.data.find(model, id)?, &pattern);
                self.data.ids(model).map(|id| (id.clone(), fits(id))).collect()
            }
        };
        self.idle_removals
            .extend(verdicts.iter().all(|(_, verdict)| *verdict == Some(false)).then_some(effect.position));
        for (id, verdict) in verdicts {
            match verdict {
                Some(true) => self.data.remove(model, &id),
                Some(false) => {}
                None => self.doubt(Knowledge::Nothing),
            }
        }
    }
}
