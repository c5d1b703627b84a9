//! Look-ups by columns, and the check that those columns exist.

use std::iter::repeat;

use super::datum::{Datum, all, any};
use super::evaluation::{Evaluation, Fault, MOST_LISTED};
use super::planner::Planner;
use super::variables::named_by;
use super::world::MOST_CANDIDATES;
use crate::diagnostic::{Diagnostic, brief, suggest};
use crate::model::{Feature, model_named};
use crate::syntax::expression::{Query, Term};
use crate::syntax::function::{self, Finding, capitalized, folded};

impl Evaluation<'_> {
    pub fn query(&self, query: &Query) -> Result<Datum, Fault> {
        let model = self.model(&query.plural);
        let wanted = query.arguments.iter().map(|argument| Ok(self.term(argument)?.unwrap_or_default()));
        let wanted = wanted.collect::<Result<Vec<_>, Fault>>()?;
        // The server may have chosen a key, and the document that it names is known all the same.
        if let ([Term::Name(name)], [Datum::Unknown], Finding::First) =
            (&query.arguments[..], &wanted[..], query.finding)
            && let Some(Some(named)) = self.names.get(&named_by(name))
            && named.model() == Some(model)
        {
            return Ok(self.data.latest_version(named));
        }
        self.work.set(self.work.get() + self.data.count(model) / 16);
        if self.data.count(model) > MOST_CANDIDATES {
            return Ok(Datum::Unknown);
        }
        let properties = function::properties(&query.columns, wanted.len());
        let (mut found, mut is_complete) = (Vec::new(), true);
        for document in self.data.ids(model).filter_map(|id| self.data.find(model, id)) {
            let has = |(property, wanted): (&&str, &Datum)| self.data.has_value(&document, property, wanted);
            match all(properties.iter().zip(&wanted).map(has)) {
                Some(true) => found.push(document),
                verdict => is_complete &= verdict.is_some(),
            }
            match (query.finding, found.last()) {
                (Finding::First, Some(first)) => return Ok(first.clone()),
                (Finding::Exists, Some(_)) => return Ok(Datum::Bool(true)),
                _ => {}
            }
        }
        Ok(match query.finding {
            _ if !is_complete => Datum::Unknown,
            Finding::First => Datum::Null,
            Finding::Exists => Datum::Bool(false),
            Finding::Count => Datum::Number(found.len().into()),
            Finding::All if found.len() > MOST_LISTED => Datum::Unknown,
            Finding::All => Datum::Array(found),
        })
    }
}

/// A column that no document has would find nothing, in silence.
pub fn check_columns(planner: &mut Planner) {
    let feature = planner.stage.feature;
    let backgrounds = feature.backgrounds.iter().flat_map(|background| {
        let forms = background.forms.iter().map(|form| (form.position, &form.value));
        forms.chain(background.documents.values().map(|(value, position)| (*position, value)))
    });
    let values = feature.all_cases().flat_map(|case| case.placed_values()).chain(backgrounds);
    let expressions = values.flat_map(|(at, value)| repeat(at).zip(value.expressions()));
    let terms = expressions.flat_map(|(at, expression)| repeat(at).zip(expression.term.all()));
    let mut seen = std::collections::HashSet::new();
    for (position, term) in terms {
        let Term::FindBy(query) = term else { continue };
        let Some(model) = model_named(&feature.models, &query.plural) else { continue };
        for property in function::properties(&query.columns, query.arguments.len()) {
            let known = Known { feature, documents: &planner.plan.documents };
            if seen.insert((model, property, position)) && known.in_model(model, &folded(property), 0) == Some(false) {
                let as_property = |column: &String| column.split(['.', '_']).map(capitalized).collect();
                let names: Vec<String> = known.names(model).into_iter().map(as_property).collect();
                let otherwise = "name a column, or a field that an effect stores";
                let hint = suggest(property, names.iter().map(String::as_str), otherwise);
                let message = format!("`${}` has no column `{}` to look up by", query.plural, brief(property));
                planner.diagnostics.insert(Diagnostic::error(position, message, hint));
            }
        }
    }
}

/// The documents that the dry run has seen, by model.
struct Known<'k> {
    feature: &'k Feature,
    documents: &'k [Vec<Datum>],
}

impl Known<'_> {
    fn names(&self, model: usize) -> indexmap::IndexSet<&String> {
        let columns = self.feature.backgrounds.iter().filter_map(|it| it.table(model)).flat_map(|table| &table.columns);
        columns.chain(self.documents[model].iter().flat_map(Datum::fields).map(|(name, _)| name)).collect()
    }

    /// Whether a folded name leads to a field; nothing if the documents do not tell.
    fn in_model(&self, model: usize, name: &str, depth: usize) -> Option<bool> {
        let names = self.names(model);
        if name == "id" || names.iter().any(|known| folded(known) == name) {
            return Some(true);
        }
        let in_documents = any(self.documents[model].iter().map(|document| self.in_object(document, name, depth)));
        let has_a_start = names.iter().any(|known| name.starts_with(&folded(known)));
        in_documents.filter(|_| !names.is_empty() && depth < 8 && !(has_a_start && self.documents[model].is_empty()))
    }

    fn in_object(&self, object: &Datum, name: &str, depth: usize) -> Option<bool> {
        any(object.fields().map(|(key, field)| match name.strip_prefix(&folded(key)) {
            Some("") => Some(true),
            Some(rest) => self.in_value(field, rest, depth + 1),
            None => Some(false),
        }))
    }

    fn in_value(&self, value: &Datum, name: &str, depth: usize) -> Option<bool> {
        match (value, value.model()) {
            (_, Some(model)) => Some(model).filter(|_| depth < 8).and_then(|model| self.in_model(model, name, depth)),
            (Datum::Array(items), _) => items.first().and_then(|item| self.in_value(item, name, depth)),
            (Datum::Object(..), _) => self.in_object(value, name, depth),
            (Datum::Unknown | Datum::Null, _) => None,
            _ => Some(false),
        }
    }
}
