//! Which document each variable of a call names.
//!
//! The dry run holds an id even for a variable that a URI spells as another column, since the server may choose that
//! column. For such a value that no document has, it holds a list of that value, which is no document's id.

use super::datum::Datum;
use super::evaluation::Fault;
use super::protocol;
use super::world::{Handle, MOST_CANDIDATES, World};
use crate::model::{Case, Value, Variable};

/// The name that is bound to the document which a variable names by a column.
pub fn named_by(variable: &str) -> String {
    format!("(named by {variable})")
}

impl World<'_> {
    pub fn variables(&self, case: &Case) -> Result<Vec<Datum>, Fault> {
        case.variables.iter().map(|variable| self.variable(variable, case)).collect()
    }

    pub fn variable(&self, variable: &Variable, case: &Case) -> Result<Datum, Fault> {
        let value = match variable.model.and_then(|model| self.latest[model].as_ref()) {
            _ if variable.is_fixed => self.evaluate(&variable.value, case.position)?,
            _ if self.remembered.contains(&variable.name) => {
                self.evaluate(&Value::Name(variable.name.clone()), case.position)?
            }
            Some(latest) if !variable.keeps_value => return Ok(latest.clone()),
            _ => self.evaluate(&variable.value, case.position)?,
        };
        Ok(self.id_for(variable, value.unwrap_or(Datum::Unknown)))
    }

    pub fn id_for(&self, variable: &Variable, value: Datum) -> Datum {
        let Some((model, column)) = variable.model.zip(variable.key.as_ref()) else { return value };
        let mut is_known = value.is_known();
        for id in self.data.ids(model) {
            match self.data.find(model, id).and_then(|document| self.data.has_value(&document, column, &value)) {
                Some(true) => return id.clone(),
                verdict => is_known &= verdict.is_some(),
            }
        }
        if is_known { Datum::Array(vec![value]) } else { Datum::Unknown }
    }

    /// What the request has for a variable with this id.
    pub fn spelled(&self, variable: &Variable, id: &Datum) -> Datum {
        let Some((model, column)) = variable.model.zip(variable.key.as_ref()) else { return id.clone() };
        let of_the_document = || self.data.values_of(&self.data.find(model, id)?, column).into_iter().next();
        id.as_array().map_or_else(of_the_document, |only| only.first().cloned()).unwrap_or(Datum::Unknown)
    }

    /// A variable that the ids do not cover has the example's value.
    pub fn bind_variables(&mut self, case: &Case, ids: &[Datum]) {
        let mut seen = Vec::new();
        for (at, variable) in case.variables.iter().enumerate() {
            let Some(id) = ids.get(at) else {
                self.bind(&variable.name, variable.value.json().map(Datum::from));
                continue;
            };
            self.bind(&variable.name, Some(self.spelled(variable, id)));
            let Some(model) = variable.model else { continue };
            if variable.key.is_some() {
                self.bind(&named_by(&variable.name), self.data.find(model, id));
            }
            if !seen.contains(&model) && (id.is_unknown() || self.data.stored(model, id).is_some()) {
                self.latest[model] = Some(id.clone());
            }
            seen.push(model);
        }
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

    /// Chooses a document for each open variable: for the resource the first in an allowed state that suits the actor,
    /// and for another the first that belongs with the resource.
    pub fn choose_documents(&mut self, case: &Case) -> Result<Vec<Handle>, Fault> {
        const MOST_PASSED_OVER: usize = 50;
        let chosen = self.clone().choose_from(case, 0)?;
        let wanted = self.permission_that_suits(case).filter(|_| !chosen.is_empty());
        let suits = |skipped: &usize| {
            let mut trial = self.clone();
            trial.choose_from(case, *skipped).is_ok()
                && trial.permits(case, self.actor_of(case)) != wanted.map(|it| !it)
        };
        let skipped = wanted.and_then(|_| (0..MOST_PASSED_OVER).find(suits));
        self.choose_from(case, skipped.unwrap_or(0))
    }

    fn choose_from(&mut self, case: &Case, skipped: usize) -> Result<Vec<Handle>, Fault> {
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
                let nth = if chosen.is_empty() { skipped } else { 0 };
                let Some(id) = self.data.ids(model).take(MOST_CANDIDATES).filter(fits).nth(nth).cloned() else {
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

    /// The document that a case is about, given its variables' ids.
    pub fn resource(&self, case: &Case, ids: &[Datum]) -> Option<Datum> {
        let resource = case.resource.as_ref()?;
        match case.variables.iter().position(|variable| resource.variable.as_ref() == Some(&variable.name)) {
            Some(at) if ids[at].is_unknown() => Some(Datum::Unknown),
            Some(at) => self.data.find(resource.model, &ids[at]),
            None => {
                let binding = case.bindings.iter().find(|binding| resource.binding.as_ref() == Some(&binding.name))?;
                let sent = binding.is_late.then(|| self.after_sending(case, case, ids)).flatten();
                sent.as_ref()
                    .unwrap_or(self)
                    .evaluate(&binding.value, binding.position)
                    .ok()?
                    .filter(|it| !it.is_null())
            }
        }
    }
}
