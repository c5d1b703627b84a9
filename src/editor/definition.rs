//! Where the name under the caret is introduced. It reads the line's text, since the step may not parse yet.

use super::columns;
use super::index::Index;
use super::names::{self, Name};
use super::text::{Caret, is_word, occurrences};
use crate::syntax::cursor::quote;
use crate::syntax::function::{finding, folded};
use crate::syntax::template::placeholder_length;
use crate::syntax::tree::Located;

/// Several places only for an operation with several cases.
pub fn at(index: &Index, caret: Caret) -> Vec<Located> {
    if index.is_prose(caret) {
        return Vec::new();
    }
    let in_step = index.step_start(caret).map(|start| in_step(index, caret, start)).unwrap_or_default();
    if !in_step.is_empty() {
        return in_step;
    }
    Vec::from_iter(model(index, caret).or_else(|| placeholder(index, caret)).or_else(|| word(index, caret)))
}

/// An operation, a scenario or an actor, each known by the words before it.
fn in_step(index: &Index, caret: Caret, start: usize) -> Vec<Located> {
    let named = |names: Vec<Name>, fits: &dyn Fn(&str) -> bool| {
        let is_meant = |name: &&Name| {
            occurrences(caret.line, &name.text).filter(|at| *at >= start).any(|at| {
                let before = caret.line[start..at].trim_end_matches(|c| quote(c).is_some());
                (start + before.len()..=at + name.text.len()).contains(&caret.offset)
                    && fits(before.to_lowercase().trim_end())
            })
        };
        let meant = names.iter().filter(is_meant).max_by_key(|name| name.text.len())?;
        let mut places: Vec<Located> =
            names.iter().filter(|name| name.text == meant.text).map(|name| name.place.clone()).collect();
        places.dedup();
        Some(places)
    };
    let calls = |before: &str| [" calls", " tries", " calling"].iter().any(|verb| before.ends_with(verb));
    let acts = |before: &str| before.is_empty() || before.starts_with("it is allowed for");
    named(names::operations(index), &calls)
        .or_else(|| named(names::scenarios(index), &|before| before == "scenario"))
        .or_else(|| named(names::sign_ins(index), &acts).map(|places| places[..1].to_vec()))
        .unwrap_or_default()
}

fn model(index: &Index, caret: Caret) -> Option<Located> {
    let (start, end) = caret.run(|c| is_word(c) || c == '$');
    let mut names = columns::models(index, caret.number).into_iter().map(|model| model.name);
    names.find(|name| name.text == caret.line[start..end])
}

/// The whole of `<name>`, or the first part of `<name.field>`.
fn placeholder(index: &Index, caret: Caret) -> Option<Located> {
    let open = if caret.after().starts_with('<') { caret.offset } else { caret.before().rfind('<')? };
    let end = Some(open + placeholder_length(&caret.line[open..])?).filter(|end| caret.offset < *end)?;
    let path = &caret.line[open + 1..end - 1];
    let root = path.split(['.', '[']).next().filter(|root| caret.offset <= open + 1 + root.len());
    bound(index, caret, path).or_else(|| bound(index, caret, root?))
}

fn bound(index: &Index, caret: Caret, name: &str) -> Option<Located> {
    names::placeholders(index, caret.number).into_iter().find(|known| known.text == name).map(|known| known.place)
}

/// A name in an expression or a URI, or a column.
fn word(index: &Index, caret: Caret) -> Option<Located> {
    let (start, end) = Some(caret.run(is_word)).filter(|(start, end)| start < end)?;
    let (before, word, after) = (&caret.line[..start], &caret.line[start..end], &caret.line[end..]);
    let is_variable = before.ends_with('{') && after.starts_with('}');
    let is_in_expression = before.rfind("#{").is_some_and(|open| {
        before[open..].matches('{').count() > before[open..].matches('}').count() && !before.ends_with('.')
    });
    if (is_variable || is_in_expression)
        && let Some(place) = bound(index, caret, word)
    {
        return Some(place);
    }
    if let Some((_, properties)) = finding(word).filter(|_| before.ends_with('.')) {
        let owner = &before[before.rfind('$')?..before.len() - 1];
        let models = columns::models(index, caret.number);
        let header = models.iter().filter(|model| model.name.text == owner).flat_map(|model| model.header);
        let fitting = header.filter(|column| folded(properties).starts_with(&folded(&column.text)));
        return fitting.min_by_key(|column| std::cmp::Reverse(column.text.len())).cloned();
    }
    let is_key = after.strip_prefix('"').is_some_and(|rest| rest.trim_start().starts_with(':'));
    let is_field = index.step_start(caret).is_some_and(|step| starts_a_field(&before[step.min(start)..]));
    let names_a_column = is_variable || is_key || is_field || before.ends_with('.') || index.is_in_field_column(caret);
    let (path_start, _) = caret.run(|c| is_word(c) || c == '.');
    names_a_column.then(|| column(index, caret, &caret.line[path_start..end]))?
}

/// Whether these first words of a step end in the quote that opens a field's path.
fn starts_a_field(words: &str) -> bool {
    let leads = ["", "each", "remember", "remember the stored", "a call succeeds when"];
    let lead = words.strip_suffix(|c| quote(c).is_some()).map(|lead| lead.trim().to_lowercase());
    lead.is_some_and(|lead| leads.contains(&lead.as_str()) || lead.starts_with("within ") && lead.ends_with(','))
}

/// The column that the longest end of `path` is, or is the start of: `address.city` for `owner.address`.
fn column(index: &Index, caret: Caret, path: &str) -> Option<Located> {
    let models: Vec<_> = columns::by_likelihood(index, caret).into_iter().flatten().collect();
    let mut ends = [path].into_iter().chain(path.match_indices('.').map(|(at, _)| &path[at + 1..]));
    ends.find_map(|end| {
        let fits = |rest: &str| rest.is_empty() || rest.starts_with('.');
        let mut header = models.iter().flat_map(|model| model.header);
        header.find(|column| column.text.strip_prefix(end).is_some_and(fits)).cloned()
    })
}
