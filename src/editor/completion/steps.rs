//! The rest of a step, and the names that its next slot takes.

use std::collections::BTreeSet;

use lsp_types::{CompletionItem, CompletionItemKind as Kind, Documentation, InsertTextFormat, TextEdit};

use super::matching::{continuations, words};
use super::offer::{Gap, built_in};
use super::values;
use crate::editor::index::Index;
use crate::editor::text::Caret;
use crate::editor::{hover, names};
use crate::model::STANDARD_METHODS;
use crate::syntax::cursor::quote;
use crate::syntax::forms::{Form, Token};

pub fn at(index: &Index, caret: Caret, step_start: usize, takes_snippets: bool) -> Vec<CompletionItem> {
    let (finished, typed) = words(&caret.before()[step_start..]);
    let actors = names::actors(index);
    let next = continuations(&finished, &|words| actors.iter().any(|actor| actor.text == words));
    let gap = Gap::new(caret, caret.offset - typed.len());

    let slots = next.iter().filter_map(|(form, at)| match form.tokens[*at] {
        Token::Slot(slot) => Some(slot),
        Token::Word(_) => None,
    });
    let follows_using = finished.last().is_some_and(|word| word.eq_ignore_ascii_case("using"));
    let slots: BTreeSet<&str> = slots.filter(|slot| *slot != "'method'" || follows_using).collect();
    let names = slots.into_iter().rev().flat_map(|slot| names_for(slot, index, &gap));
    names.chain(next.iter().filter_map(|(form, at)| rest_of(form, *at, &gap, takes_snippets))).collect()
}

fn names_for(slot: &str, index: &Index, gap: &Gap) -> Vec<CompletionItem> {
    let caret = gap.caret;
    let typed = &caret.line[gap.start..caret.offset];
    let quoted = |usual| match typed.chars().next().filter(|c| quote(*c).is_some()) {
        Some(c) => Gap { closer: &typed[..c.len_utf8()], ..Gap::new(caret, gap.start + c.len_utf8()) },
        None => Gap { opener: usual, closer: usual, ..*gap },
    };
    match slot {
        "<actor>" | "<actors>" => gap.offer(names::actors(index), Kind::VALUE),
        "$model" => gap.offer(values::models(index, caret), Kind::CLASS),
        "<field>" => quoted("'").offer(values::likely_columns(index, caret), Kind::FIELD),
        "'operation'" => quoted("'").offer(names::operations(index), Kind::FUNCTION),
        "'method'" => quoted("").offer(STANDARD_METHODS.map(|method| built_in(method, "method")), Kind::CONSTANT),
        "'title'" => {
            let own = index.block_at(caret.number).scenario.map(|scenario| &scenario.title);
            let others = names::scenarios(index).into_iter().filter(|name| Some(&name.place) != own);
            quoted("\"").offer(others, Kind::REFERENCE)
        }
        _ => Vec::new(),
    }
}

/// The form from the token `at` on, if that starts with what is typed and has a fixed word.
fn rest_of(form: &Form, at: usize, gap: &Gap, takes_snippets: bool) -> Option<CompletionItem> {
    let typed = gap.caret.line[gap.start..gap.caret.offset].to_lowercase();
    let rest = Some(&form.tokens[at..]).filter(|rest| rest.iter().any(|token| matches!(token, Token::Word(_))))?;
    let (mut label, mut snippet, mut stops) = (Vec::new(), Vec::new(), 0);
    for token in rest {
        let typed = if label.is_empty() { typed.as_str() } else { "" };
        match token {
            Token::Word(spellings) => {
                let word = spellings.iter().find(|spelling| spelling.starts_with(typed))?;
                label.push(word.clone());
                snippet.push(word.clone());
            }
            Token::Slot(slot) if typed.is_empty() => {
                let (opener, name, closer) = blank(slot);
                stops += 1;
                label.push(format!("{opener}{name}{closer}"));
                snippet.push(format!("{}${{{stops}:{name}}}{closer}", opener.replace('$', "\\$")));
            }
            Token::Slot(_) => return None,
        }
    }
    let label = label.join(" ");
    let text = if takes_snippets { snippet.join(" ") } else { label.clone() };
    Some(CompletionItem {
        text_edit: Some(TextEdit::new(gap.caret.range(gap.start, gap.caret.offset), text).into()),
        insert_text_format: takes_snippets.then_some(InsertTextFormat::SNIPPET),
        label,
        kind: Some(Kind::KEYWORD),
        documentation: Some(Documentation::MarkupContent(hover::markdown(&[form.help]))),
        ..Default::default()
    })
}

/// How a slot is shown: what stays before the writer's own text, what stands in for that text, and what stays after.
fn blank(slot: &'static str) -> (&'static str, &'static str, &'static str) {
    let name = slot.trim_matches(|c: char| !c.is_ascii_alphabetic());
    match slot {
        "$model" => ("$", "Models", ""),
        "'model'" => ("", "Model", ""),
        "'class'" => ("", "Class", ""),
        "'method'" => ("", "METHOD", ""),
        "'title'" => ("\"", name, "\""),
        "<name>" => ("<", name, ">"),
        "<row>" => ("[", "1", "]"),
        "<invocation>" => ("", "method", "()"),
        "<field>" | "<text>" => ("'", name, "'"),
        "'status'" | "'count'" | "'number'" | "'times'" | "'exception'" | "'job'" => ("", name, ""),
        _ if slot.starts_with('\'') => ("'", name, "'"),
        _ => ("", name, ""),
    }
}
