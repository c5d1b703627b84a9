//! A request in the dry run: what it sends, and the names that it binds.

use super::datum::Datum;
use super::evaluation::Fault;
use super::world::World;
use crate::model::Case;

/// A request with its values known.
#[derive(Debug, Clone, Default)]
pub struct Sent {
    /// As the request has them.
    pub variables: Vec<Datum>,
    /// The same, but with its document's id for one that is another column.
    pub ids: Vec<Datum>,
    pub body: Option<Datum>,
    pub parameters: Vec<(String, Option<Datum>)>,
}

impl World<'_> {
    /// This world with the names of one case bound as they are for another's request.
    pub fn after_sending(&self, case: &Case, sent_by: &Case, ids: &[Datum]) -> Option<Self> {
        let mut sender = self.clone();
        sender.bind_variables(sent_by, ids);
        sender.names.remove("body");
        let sent = sender.bind_steps(sent_by, false).and_then(|()| sender.send(sent_by, ids.to_vec())).ok()?;
        self.receiving(case, &sent).ok()
    }

    pub fn receiving(&self, case: &Case, sent: &Sent) -> Result<Self, Fault> {
        let mut world = self.clone();
        world.bind_variables(case, &sent.ids);
        world.bind_steps(case, false)?;
        world.receive(case, sent).map(|()| world)
    }

    pub fn send(&self, case: &Case, ids: Vec<Datum>) -> Result<Sent, Fault> {
        let variables = case.variables.iter().zip(&ids).map(|(variable, id)| self.spelled(variable, id)).collect();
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
        Ok(Sent { variables, ids, body, parameters })
    }

    pub fn receive(&mut self, case: &Case, sent: &Sent) -> Result<(), Fault> {
        for (name, value) in &sent.parameters {
            let is_taken = case.variables.iter().any(|v| v.name == *name)
                || case.bindings.iter().any(|b| b.name == *name && !b.is_assumed);
            let is_repeated = sent.parameters.iter().filter(|(other, _)| other == name).count() > 1;
            if !is_taken {
                self.bind(name, if is_repeated { Some(Datum::Unknown) } else { value.clone() });
            }
        }
        case.request.body_names().for_each(|name| self.bind(name, sent.body.clone()));
        self.bind_steps(case, true)
    }
}
