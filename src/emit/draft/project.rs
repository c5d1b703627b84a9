//! What a project has already, and what it does not want drafted.

use std::collections::{BTreeMap, BTreeSet};

use super::rows::Row;
use super::spec::Operation;
use crate::compile::Compiled;
use crate::model::{Path, Value};

#[derive(Default)]
pub struct Project<'p> {
    pub features: &'p [&'p Compiled],
    /// The names of the files that a draft must not have, without their extensions.
    pub files: &'p [String],
    /// Such as `/admin/**` or `DELETE /orders/*`.
    pub excepted_routes: &'p [String],
}

impl Project<'_> {
    pub(super) fn routes(&self) -> BTreeSet<String> {
        crate::emit::outline::outline(self.features, &[], &[]).routes
    }

    pub(super) fn excepts(&self, operation: &Operation) -> bool {
        self.excepted_routes.iter().any(|pattern| {
            let (method, pattern) =
                pattern.trim().split_once(char::is_whitespace).unwrap_or((&operation.method, pattern));
            let pattern = Vec::from_iter(pattern.trim().split('/').filter(|it| !it.is_empty()));
            method.eq_ignore_ascii_case(&operation.method)
                && spellings(operation).any(|path| {
                    let path = path.render(str::to_owned, |name| format!("{{{name}}}"));
                    let segments = Vec::from_iter(path.split('/').filter(|it| !it.is_empty()));
                    matches(&pattern, &segments, |it| *it == "**", |pattern, segment| fits(pattern, segment))
                })
        })
    }

    /// Whether a model can be served beside the features' own of that name, if they have one.
    pub(super) fn can_share(&self, plural: &str, rows: &[Row]) -> bool {
        let ours =
            Vec::from_iter(rows.iter().map(|row| BTreeMap::from_iter(row.iter().map(|(name, it)| (name, Some(it))))));
        self.features.iter().all(|Compiled { feature, .. }| {
            let mut tables = feature
                .backgrounds
                .iter()
                .flat_map(|it| &it.tables)
                .filter(|it| feature.models[it.model].plural == plural);
            tables.all(|table| {
                let theirs = table
                    .rows
                    .iter()
                    .map(|row| BTreeMap::from_iter(table.columns.iter().zip(row.cells.iter().map(Value::json))));
                Vec::from_iter(theirs) == ours
            })
        })
    }
}

/// An operation's path with all of its base path, and with ever less. A feature's URIs lack the application's context
/// path, and a specification does not say how much of the base path that is.
pub fn spellings<'o>(operation: &'o Operation) -> impl Iterator<Item = Path> + 'o {
    (0..=operation.base).map(|from| Path(operation.path.0[from..].to_vec()))
}

fn fits(pattern: &str, segment: &str) -> bool {
    let chars = |text: &str| Vec::from_iter(text.chars());
    pattern.starts_with('{') && pattern.ends_with('}')
        || matches(&chars(pattern), &chars(segment), |c| *c == '*', |wanted, c| wanted == c || *wanted == '?')
}

/// Ant's rule, for the segments of a path and for the characters of a segment alike.
fn matches<T>(pattern: &[T], items: &[T], is_any_run: fn(&T) -> bool, fits: impl Fn(&T, &T) -> bool) -> bool {
    // For each number of items, whether the pattern so far can end after them.
    let mut ends = Vec::from_iter((0..=items.len()).map(|count| count == 0));
    for part in pattern {
        let first = ends.iter().position(|it| *it).unwrap_or(usize::MAX);
        let can_end = |count: usize| match is_any_run(part) {
            true => count >= first,
            false => count > 0 && ends[count - 1] && fits(part, &items[count - 1]),
        };
        ends = (0..=items.len()).map(can_end).collect();
    }
    ends[items.len()]
}
