//! Path variables that name a document by another column than its id.

use std::collections::{HashMap, HashSet};

use crate::model::{Background, Case, Model, PathPiece, Value, Variable, key_of, model_named};
use crate::syntax::function::folded;

/// A model, and the column that stands for its id.
pub type Key = (usize, String);

/// What the cases on one route show of its variables, by the path up to the variable.
pub struct Keys<'a> {
    models: &'a [Model],
    backgrounds: &'a [Background],
    looked_up: HashMap<String, Key>,
    /// The methods and paths on which a value that no row has is no unknown document.
    open: HashSet<(String, String)>,
}

pub fn by_look_up(plural: &str, property: &str, models: &[Model], background: &Background) -> Option<Key> {
    let model = model_named(models, plural)?;
    let column = background.table(model)?.columns.iter().find(|column| folded(column) == folded(property));
    Some((model, column.map_or(property, String::as_str).to_owned()))
}

/// The model that the segment before a variable is named after.
pub fn model_before(case: &Case, variable: &Variable, models: &[Model]) -> Option<usize> {
    let segments = case.request.path.through(&variable.name).0;
    let [PathPiece::Literal(text)] = segments.iter().rev().nth(1)?.as_slice() else { return None };
    models.iter().position(|model| [&model.plural, &model.name].iter().any(|name| folded(name) == folded(text)))
}

impl<'a> Keys<'a> {
    pub fn new(cases: &[Case], models: &'a [Model], backgrounds: &'a [Background]) -> Self {
        let mut keys = Self { models, backgrounds, looked_up: HashMap::new(), open: HashSet::new() };
        for (case, variable) in cases.iter().flat_map(|case| case.variables.iter().map(move |it| (case, it))) {
            let (background, prefix) = (&backgrounds[case.background], case.path_through(variable).shape());
            let is_on_missing = !case.is_successful() && case.status() == Some(background.missing_status());
            if let Some(key) = keys.taken_by_a_look_up(case, variable) {
                keys.looked_up.entry(prefix).or_insert(key);
            } else if let (Some((model, column)), Some(value)) = (keys.by_name(case, variable), variable.value.json())
                && !is_on_missing
                && background.table(model).is_some_and(|table| !table.has(Some(&column), value))
            {
                keys.open.insert((case.request.method.clone(), prefix));
            }
        }
        keys
    }

    pub fn taken_by_a_look_up(&self, case: &Case, variable: &Variable) -> Option<Key> {
        let mut expressions = case.values().flat_map(Value::expressions);
        let (plural, property) = expressions.find_map(|it| it.column_that_takes(&variable.name))?;
        by_look_up(plural, property, self.models, &self.backgrounds[case.background])
    }

    fn by_name(&self, case: &Case, variable: &Variable) -> Option<Key> {
        let model = model_before(case, variable, self.models)?;
        let columns = &self.backgrounds[case.background].table(model)?.columns;
        let column = columns.iter().find(|column| folded(column) == folded(&variable.name))?;
        let is_id = *column == self.models[model].id_field || self.models[model].key_parts.contains(column);
        (!is_id).then(|| (model, column.clone()))
    }

    /// For a variable that its own case does not look up. One that only its name ties to a column keeps the row's value.
    pub fn otherwise(&self, case: &Case, variable: &Variable) -> Option<(Key, bool)> {
        let (background, prefix) = (&self.backgrounds[case.background], case.path_through(variable).shape());
        let key = self.looked_up.get(&prefix).cloned();
        let is_looked_up = key.is_some();
        let (model, column) = key.or_else(|| self.by_name(case, variable))?;
        let table = background.table(model)?;
        if variable.value.json().is_none() {
            return Some(((model, column), false));
        }
        let is_unique = || {
            let mut seen = HashSet::new();
            table.column(&column).filter_map(|(cell, _)| cell.json()).all(|cell| seen.insert(key_of(cell)))
        };
        let names_one = is_looked_up || is_unique() && !self.open.contains(&(case.request.method.clone(), prefix));
        let needs_any = !case.states.is_empty() || !case.allowances.is_empty();
        names_one.then_some(((model, column), !is_looked_up && !needs_any))
    }
}
