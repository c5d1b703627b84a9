//! The operations, actors, scenarios and placeholders that a feature names.

use super::index::{Block, Index};
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::Located;

pub struct Name {
    pub text: String,
    /// Where it is introduced, which in an outline may be a placeholder.
    pub place: Located,
    /// A few words that tell it from the others in a list.
    pub detail: String,
}

impl Name {
    pub fn new(place: &Located, detail: impl Into<String>) -> Self {
        Self { text: place.text.clone(), place: place.clone(), detail: detail.into() }
    }
}

/// One for each step with `using`, and in an outline for each row.
pub fn operations(index: &Index) -> Vec<Name> {
    gather(index, |phrase| match phrase {
        Phrase::Call(call) => Some(Name::new(&call.operation, format!("{} {}", call.method.text, call.uri.text))),
        _ => None,
    })
}

/// One for each step that says who an actor is.
pub fn sign_ins(index: &Index) -> Vec<Name> {
    gather(index, |phrase| match phrase {
        Phrase::SignIn { actor, .. } | Phrase::SignInBy { actor, .. } | Phrase::ActorHeader { actor, .. } => {
            Some(Name::new(actor, "signed-in actor"))
        }
        _ => None,
    })
}

/// Those who sign in come first.
pub fn actors(index: &Index) -> Vec<Name> {
    let others = gather(index, |phrase| match phrase {
        Phrase::Call(call) => Some(Name::new(&call.actor, "actor")),
        Phrase::Run { actor, .. }
        | Phrase::Try { actor, .. }
        | Phrase::Follow { actor, .. }
        | Phrase::Browse { actor, .. }
        | Phrase::ActsAs { actor, .. } => Some(Name::new(actor, "actor")),
        _ => None,
    });
    sign_ins(index).into_iter().chain(others).collect()
}

pub fn scenarios(index: &Index) -> Vec<Name> {
    let titles = index.blocks.iter().filter_map(|block| Some(&block.scenario?.title));
    titles.filter(|title| !title.text.is_empty()).map(|title| Name::new(title, "scenario")).collect()
}

/// What `<…>` may name on this line. Of two with one name, the one that is meant comes first.
pub fn placeholders(index: &Index, line: usize) -> Vec<Name> {
    let block = index.block_at(line);
    let columns = block.examples().flat_map(|table| &table.rows[0].cells);
    let mut own: Vec<&Located> = block.phrases().filter_map(bound_name).collect();
    own.sort_by_key(|name| (name.position.line > line, name.position.line.abs_diff(line)));
    // What a case remembers also reaches the stories that run it, and the headers of an actor whom it signs in.
    let remembered = index.phrases().filter_map(Phrase::remembered_name);
    (columns.map(|column| Name::new(column, "column of the Examples")))
        .chain(own.into_iter().map(|name| Name::new(name, "bound name")))
        .chain(remembered.map(|name| Name::new(name, "remembered name")))
        .collect()
}

pub fn bound_name(phrase: &Phrase) -> Option<&Located> {
    match phrase {
        Phrase::Bind { name, .. } => Some(name),
        _ => phrase.remembered_name(),
    }
}

fn gather(index: &Index, named: impl Fn(&Phrase) -> Option<Name>) -> Vec<Name> {
    let in_rows = |block: &Block, name: Name| {
        let details = block.readings(&name.detail).into_iter().chain(std::iter::repeat(name.detail));
        let texts = block.readings(&name.text).into_iter().zip(details).filter(|(text, _)| !text.is_empty());
        texts.map(move |(text, detail)| Name { text, place: name.place.clone(), detail })
    };
    let names = index.blocks.iter().flat_map(|block| block.phrases().filter_map(&named).map(move |it| (block, it)));
    names.flat_map(|(block, name)| in_rows(block, name)).collect()
}
