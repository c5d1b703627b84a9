//! The names inside a value, wherever that stands: in a step, a cell, a footnote or a doc string.

use lsp_types::{CompletionItem, CompletionItemKind as Kind};

use super::offer::{Gap, built_in};
use crate::editor::columns::{self, Model};
use crate::editor::index::Index;
use crate::editor::names::{self, Name};
use crate::editor::text::{Caret, is_word};
use crate::syntax::function::FINDINGS;
use crate::syntax::template::{LOOK_UPS, placeholder_length};

/// Nothing if the caret is at no such name.
pub fn at(index: &Index, caret: Caret) -> Option<Vec<CompletionItem>> {
    let (start, _) = caret.run(|c| is_word(c) || c == '.');
    let (before, path) = (&caret.line[..start], &caret.line[start..caret.offset]);
    let gap = |start, closer| Gap { closer, ..Gap::new(caret, start) };
    let after_dot = |owner: &str| start + owner.len() + 1;
    match (before.chars().next_back(), path.split_once('.')) {
        // `$.` starts a JSONPath, and `).` follows a look-up.
        (Some('$' | ')'), Some(("", _))) => Some(gap(start + 1, "").offer(likely_columns(index, caret), Kind::FIELD)),
        (Some('$'), Some((model, _))) => {
            Some(gap(after_dot(model), "").offer(look_ups(index, caret, model), Kind::METHOD))
        }
        (Some('$'), None) => Some(gap(start - 1, "").offer(models(index, caret), Kind::CLASS)),
        (Some('<'), None) => Some(gap(start, ">").offer(placeholders(index, caret), Kind::VARIABLE)),
        (opener, Some((owner, _))) if is_document(index, caret, owner) => {
            let closer = if opener == Some('<') { ">" } else { "" };
            Some(gap(after_dot(owner), closer).offer(likely_columns(index, caret), Kind::FIELD))
        }
        (Some('"'), _) if starts_a_key(&before[..start - 1]) => {
            Some(gap(start, "\"").offer(likely_columns(index, caret), Kind::FIELD))
        }
        _ if is_in_examples_header(index, caret) => {
            Some(gap(start, "").offer(missing_columns(index, caret), Kind::VARIABLE))
        }
        _ if index.is_in_field_column(caret) => Some(gap(start, "").offer(likely_columns(index, caret), Kind::FIELD)),
        _ => None,
    }
}

pub fn models(index: &Index, caret: Caret) -> Vec<Name> {
    let described = |model: &Model| {
        let columns: Vec<&str> = model.header.iter().map(|column| column.text.as_str()).collect();
        Name::new(&model.name, columns.join(", "))
    };
    columns::models(index, caret.number).iter().map(described).collect()
}

pub fn likely_columns(index: &Index, caret: Caret) -> Vec<Name> {
    columns::by_likelihood(index, caret).iter().take(1).flatten().flat_map(Model::columns).collect()
}

fn look_ups(index: &Index, caret: Caret, plural: &str) -> Vec<Name> {
    let mut models = columns::models(index, caret.number);
    models.retain(|model| model.name.text[1..] == *plural);
    let Some(model) = models.first() else { return Vec::new() };
    let capitalized = |part: &str| {
        let (first, rest) = part.split_at(part.ceil_char_boundary(1));
        first.to_uppercase() + rest
    };
    let by_columns = FINDINGS.iter().flat_map(|(start, _)| {
        model.header.iter().map(move |column| {
            let property: String = column.text.split(|c: char| !c.is_alphanumeric()).map(capitalized).collect();
            format!("{start}{property}")
        })
    });
    LOOK_UPS.map(str::to_owned).into_iter().chain(by_columns).map(|method| built_in(method, "look-up")).collect()
}

fn placeholders(index: &Index, caret: Caret) -> Vec<Name> {
    let own = [built_in("body", "the request's body"), built_in("caller", "the calling actor's document")];
    names::placeholders(index, caret.number).into_iter().chain(own).collect()
}

fn is_document(index: &Index, caret: Caret, name: &str) -> bool {
    name == "it" || placeholders(index, caret).iter().any(|known| known.text == name)
}

/// Whether a quote after this text opens a key of a JSON object. In a doc string, a key may start its line.
fn starts_a_key(before: &str) -> bool {
    let before = before.trim();
    let mut open = Vec::new();
    for c in before.chars() {
        match c {
            '{' | '[' | '(' => open.push(c),
            '}' | ']' | ')' => drop(open.pop()),
            _ => {}
        }
    }
    before.is_empty() || before.ends_with(['{', ',']) && open.last() == Some(&'{')
}

fn is_in_examples_header(index: &Index, caret: Caret) -> bool {
    let is_row = |number: usize| index.text.line(number).trim_start().starts_with('|');
    let all = index.block_at(caret.number).scenario.into_iter().flat_map(|scenario| &scenario.examples);
    let heading = all.map(|examples| examples.position.line).rfind(|line| *line < caret.number);
    caret.before().trim_start().starts_with('|') && heading.is_some_and(|line| !(line..caret.number).any(is_row))
}

/// The placeholders of the scenario's steps that nothing gives a value yet.
fn missing_columns(index: &Index, caret: Caret) -> Vec<Name> {
    let known = placeholders(index, caret);
    let texts = index.block_at(caret.number).steps.iter().map(|read| read.step.text.text.as_str());
    let used = texts.flat_map(|text| {
        text.match_indices('<')
            .filter_map(move |(at, _)| Some(&text[at + 1..at + placeholder_length(&text[at..])? - 1]))
    });
    let roots = used.filter_map(|path| path.split(['.', '[']).next());
    let missing = roots.filter(|root| known.iter().all(|name| name.text != *root));
    missing.map(|root| built_in(root, "used in a step")).collect()
}
