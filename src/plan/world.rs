//! One test's view of the feature's data, and how a case's steps change it.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexSet;

use super::answer::Answer;
use super::data::{Data, References};
use super::datum::Datum;
use super::echo::{self, Echoes};
use super::evaluation::{Evaluated, Evaluation, Fault, Names};
use super::protocol::{self, Protocol};
use super::selection::Selection;
use super::turns::{self, Turns};
use crate::diagnostic::{Diagnostic, Position};
use crate::model::{Case, Effect, Feature, Role, Value, Variable};
use crate::syntax::path::Segment;
use crate::syntax::phrase::EffectKind;

/// What all the worlds of a feature share.
pub struct Stage<'a> {
    pub feature: &'a Feature,
    pub protocol: Protocol,
    pub selection: Selection<'a>,
    pub turns: Turns,
    pub echoes: Echoes,
    pub references: RefCell<References>,
    /// Cases less some of their checks, by the case's id and the line of the last check left out.
    pub loosened: RefCell<HashMap<(usize, usize), Arc<Case>>>,
    /// Each value that a state field has had, by model and field; unknown ones included.
    pub seen_states: RefCell<HashMap<(usize, String), IndexSet<Datum>>>,
}

impl<'a> Stage<'a> {
    pub fn new(feature: &'a Feature) -> Self {
        let (protocol, turns, echoes) = (Protocol::new(feature), turns::of(feature), echo::echoes(feature));
        let (references, loosened, seen_states) = Default::default();
        let selection = Selection::new(feature, &turns);
        Self { feature, protocol, selection, turns, echoes, references, loosened, seen_states }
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
        world
    }

    pub fn evaluate(&self, value: &Value, position: Position) -> Evaluated {
        Evaluation { data: &self.data, names: &self.names, position }.value(value)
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

    /// False if one of them is known to belong with another document of the other's model.
    pub fn belong_together(&self, a: &Handle, b: &Handle) -> bool {
        let is_elsewhere = |child: &Handle, parent: &Handle| {
            self.owners.iter().any(|(owned, owner)| owned == child && owner.0 == parent.0 && owner != parent)
        };
        self.data.are_related((a.0, &a.1), (b.0, &b.1)).unwrap_or_else(|| !is_elsewhere(a, b) && !is_elsewhere(b, a))
    }

    /// Whether neither the story so far nor the row says which document a variable names.
    fn is_open(&self, variable: &Variable) -> Option<usize> {
        let model = variable.model.filter(|model| self.latest[*model].is_none())?;
        (variable.value == Value::Absent && !self.remembered.contains(&variable.name)).then_some(model)
    }

    /// Chooses a document for each open variable: for the resource the first in an allowed state, and for another
    /// the first that belongs with the resource.
    pub fn choose_documents(&mut self, case: &Case) -> Result<Vec<Handle>, Fault> {
        let is_resource =
            |variable: &&Variable| case.resource.as_ref().is_some_and(|r| r.variable.as_ref() == Some(&variable.name));
        let (first, others): (Vec<_>, Vec<_>) = case.variables.iter().partition(is_resource);
        let mut chosen = Vec::new();
        let mut anchor: Option<Handle> = None;
        for variable in first.into_iter().chain(others) {
            if let Some(model) = self.is_open(variable) {
                let fits = |id: &&Datum| match &anchor {
                    Some(other) => self.belong_together(&(model, (*id).clone()), other),
                    None => {
                        self.data.stored(model, id).is_some_and(|d| protocol::is_in(&case.states, d) != Some(false))
                    }
                };
                let Some(id) = self.data.ids(model).take(MOST_CANDIDATES).find(fits).cloned() else {
                    let kind = &self.data.models[model].name;
                    let message = format!("there is no {kind} for `{{{}}}` to name at this point", variable.name);
                    return Err(Fault::new(case.position, message, "create one first, or add a row to the Background"));
                };
                self.latest[model] = Some(id.clone());
                chosen.push((model, id));
            }
            if let Some(model) = variable.model.filter(|_| anchor.is_none()) {
                anchor = Some((model, self.variable(variable, case)?));
            }
        }
        Ok(chosen)
    }

    pub fn variable(&self, variable: &Variable, case: &Case) -> Result<Datum, Fault> {
        let value = match variable.model.and_then(|model| self.latest[model].as_ref()) {
            _ if variable.is_fixed => self.evaluate(&variable.value, case.position)?,
            _ if self.remembered.contains(&variable.name) => {
                self.evaluate(&Value::Name(variable.name.clone()), case.position)?
            }
            Some(latest) => Some(latest.clone()),
            None => self.evaluate(&variable.value, case.position)?,
        };
        Ok(value.unwrap_or(Datum::Unknown))
    }

    pub fn bind_steps(&mut self, case: &Case, is_late: bool) -> Result<(), Fault> {
        for binding in case.bindings.iter().filter(|binding| binding.is_late == is_late) {
            let value = self.evaluate(&binding.value, binding.position)?;
            self.bind(&binding.name, value);
        }
        Ok(())
    }

    /// The document that a case is about, given its variables' values.
    pub fn resource(&self, case: &Case, variables: &[Datum]) -> Option<Datum> {
        let resource = case.resource.as_ref()?;
        match case.variables.iter().position(|variable| resource.variable.as_ref() == Some(&variable.name)) {
            Some(at) if variables[at].is_unknown() => Some(Datum::Unknown),
            Some(at) => self.data.find(resource.model, &variables[at]),
            None => {
                let binding = case.bindings.iter().find(|binding| resource.binding.as_ref() == Some(&binding.name))?;
                Some(self.evaluate(&binding.value, binding.position).ok()??)
            }
        }
    }

    /// Applies a case's effects, and gives the documents that they stored.
    pub fn apply_effects(&mut self, case: &Case) -> Result<Vec<Handle>, Fault> {
        let mut stored = Vec::new();
        self.idle_removals.clear();
        for effect in &case.effects {
            match (effect.kind, self.evaluate(&effect.document, effect.position)?) {
                (EffectKind::MayChange, _) => self.doubt(Knowledge::MockOnly),
                (_, Some(document)) if document.is_unknown() => self.doubt(Knowledge::Nothing),
                (EffectKind::Store | EffectKind::Remove, document)
                    if !document.as_ref().is_some_and(Datum::is_object) =>
                {
                    let message =
                        format!("this is {}, not a document", document.as_ref().map_or("nothing".into(), Datum::show));
                    return Err(Fault::new(effect.position, message, "give the step one JSON object"));
                }
                (EffectKind::Store, Some(document)) => stored.push(self.store(case, effect, document)),
                (EffectKind::Remove, Some(document)) => self.remove(effect, &document),
                _ => {}
            }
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

    fn store(&mut self, case: &Case, effect: &Effect, document: Datum) -> Handle {
        let model = effect.model;
        let origin = self.evaluate(effect.document.origin(), effect.position).ok().flatten().unwrap_or_default();
        let id = match self.data.id_of(model, &origin).filter(|_| origin.model() == Some(model)) {
            Some(id) => id,
            None => {
                let stated = self.data.id_of(model, &document).filter(|_| self.takes_id(case, effect));
                self.data.fresh_id(model, stated.as_ref())
            }
        };
        self.note_state(model, &document);
        self.data.put(model, &id, &document);
        if let Value::Name(name) = effect.document.origin()
            && origin.model().is_none_or(|of| of == model)
        {
            self.bind(name, self.data.find(model, &id));
        }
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
