//! Shows every kind of document in its forms once, which finds a form's faults even where no case uses it.

use std::cell::Cell;

use super::datum::Datum;
use super::planner::Planner;
use crate::diagnostic::{Diagnostic, brief, nearest};
use crate::model::{Form, IT, Value};

const DOCUMENTS_TRIED: usize = 20;

pub fn check(planner: &mut Planner) {
    for start in &planner.starts {
        for form in &start.data.background.forms {
            let known = &planner.plan.documents[form.model];
            let rows = start.data.ids(form.model).filter_map(|id| start.data.find(form.model, id));
            let others = known.iter().rev().map(|it| start.data.with_references(form.model, it));
            let shown = planner.plan.shown.entry((form.model, form.name.clone())).or_default();
            for (at, document) in rows.take(DOCUMENTS_TRIED).chain(others.take(DOCUMENTS_TRIED)).enumerate() {
                match start.evaluation(form.position, &Cell::new(0)).in_form(form, &document) {
                    Ok(datum) => shown.push(start.data.without_secrets(datum)),
                    Err(fault) => {
                        planner.diagnostics.extend((at < start.data.count(form.model)).then_some(fault.diagnostic));
                        break;
                    }
                }
            }
            planner.diagnostics.extend(slips(form, &form.value, known));
        }
    }
}

/// A field that no document has is null, which is seldom meant where one is spelled almost like it.
fn slips(form: &Form, value: &Value, documents: &[Datum]) -> Vec<Diagnostic> {
    let Value::Field(owner, path) = value else {
        return value.children().into_iter().flat_map(|part| slips(form, part, documents)).collect();
    };
    let name = path.split(['.', '[']).next().unwrap_or(path);
    let known = || documents.iter().flat_map(Datum::fields).map(|(known, _)| known.as_str());
    let is_lacking = **owner == Value::Name(IT.to_owned()) && known().all(|known| known != name);
    let near = is_lacking.then(|| nearest(name, known())).flatten().filter(|_| name != "id" && name != "_id");
    let message = format!("no document has a field `{}`, so this form always shows null for it", brief(name));
    Vec::from_iter(near.map(|near| Diagnostic::warning(form.position, message, format!("did you mean `{near}`?"))))
}
