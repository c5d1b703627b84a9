//! A request in the dry run: what it sends, and the names that it binds.

use super::datum::Datum;
use super::evaluation::Fault;
use super::world::World;
use crate::model::Case;

/// A request with its values known.
#[derive(Debug, Clone, Default)]
pub struct Sent {
    pub variables: Vec<Datum>,
    pub body: Option<Datum>,
    pub parameters: Vec<(String, Option<Datum>)>,
}

impl World<'_> {
    pub fn bind_variables(&mut self, case: &Case, values: &[Datum]) {
        let mut seen = Vec::new();
        for (variable, value) in case.variables.iter().zip(values) {
            self.bind(&variable.name, Some(value.clone()));
            if let Some(model) = variable.model.filter(|model| !seen.contains(model)) {
                seen.push(model);
                if value.is_unknown() || self.data.stored(model, value).is_some() {
                    self.latest[model] = Some(value.clone());
                }
            }
        }
    }

    pub fn send(&self, case: &Case, variables: Vec<Datum>) -> Result<Sent, Fault> {
        let mut body = None;
        if let Some(written) = &case.request.body {
            body = self.evaluate(&written.value, case.position)?.map(|body| body.with_model(None));
        }
        for value in case.request.values().skip(usize::from(case.request.body.is_some())) {
            self.evaluate(value, case.position)?;
        }
        let evaluated = |(name, value)| Ok((name, self.evaluate(&value, case.position)?));
        let parameters = case.request.parameters().into_iter().map(evaluated).collect::<Result<Vec<_>, Fault>>()?;
        let parts = case.request.parts.iter().filter(|part| part.kind == crate::syntax::phrase::PartKind::FormField);
        for part in parts {
            if let (Datum::Object(fields, _), Some(value)) = (
                body.get_or_insert_with(|| Datum::Object(Box::default(), None)),
                self.evaluate(&part.value, case.position)?,
            ) {
                let is_repeated = fields.contains_key(&part.name);
                fields.insert(part.name.clone(), if is_repeated { Datum::Unknown } else { value });
            }
        }
        Ok(Sent { variables, body, parameters })
    }

    pub fn receive(&mut self, case: &Case, sent: &Sent) -> Result<(), Fault> {
        for (name, value) in &sent.parameters {
            let is_taken =
                case.variables.iter().any(|v| v.name == *name) || case.bindings.iter().any(|b| b.name == *name);
            let is_repeated = sent.parameters.iter().filter(|(other, _)| other == name).count() > 1;
            if !is_taken {
                self.bind(name, if is_repeated { Some(Datum::Unknown) } else { value.clone() });
            }
        }
        self.bind("body", sent.body.clone());
        if let Some(name) = case.request.body.as_ref().and_then(|body| body.name.as_ref()) {
            self.bind(name, sent.body.clone());
        }
        self.bind_steps(case, true)
    }
}
