//! The models and their columns, and which model a field is likely to belong to.

use super::index::Index;
use super::names::{Name, bound_name};
use super::text::{Caret, is_word, occurrences};
use crate::syntax::function::folded;
use crate::syntax::phrase::Phrase;
use crate::syntax::tree::Located;

pub struct Model<'a> {
    /// With its `$`.
    pub name: Located,
    pub header: &'a [Located],
}

impl Model<'_> {
    pub fn columns(&self) -> impl Iterator<Item = Name> {
        self.header.iter().map(|column| Name::new(column, format!("column of {}", self.name.text)))
    }
}

/// One for each table. Those of this line's Rule come first, since they replace the feature's.
pub fn models<'a>(index: &Index<'a>, line: usize) -> Vec<Model<'a>> {
    let rule = index.block_at(line).rule;
    let mut blocks: Vec<_> = index.blocks.iter().collect();
    blocks.sort_by_key(|block| (block.rule != rule, block.rule));
    let tables = blocks.iter().flat_map(|block| &block.steps).filter_map(|read| {
        let Some(Phrase::Table { model, .. }) = &read.phrase else { return None };
        let name = Located { text: format!("${}", model.text), position: model.position };
        Some(Model { name, header: read.step.table.as_ref().map_or(&[], |table| &table.rows[0].cells) })
    });
    tables.collect()
}

/// The models in groups, starting with the likeliest to have the field at the caret.
pub fn by_likelihood<'a>(index: &Index<'a>, caret: Caret) -> Vec<Vec<Model<'a>>> {
    let block = index.block_at(caret.number);
    let (start, _) = caret.run(|c| is_word(c) || c == '.');
    let owner = caret.line[start..caret.offset].split_once('.').map(|(owner, _)| owner);
    let binds_owner = |phrase: &Phrase| bound_name(phrase).is_some_and(|name| Some(name.text.as_str()) == owner);
    let binding = block.steps.iter().find(|read| read.phrase.as_ref().is_some_and(binds_owner));
    let title = block.scenario.map(|scenario| scenario.title.text.as_str());
    let whole: Vec<&str> = block.steps.iter().map(|read| read.step.text.text.as_str()).chain(title).collect();
    let whole = whole.join("\n");
    let [binding, step] =
        [binding, index.step_above(caret.number)].map(|it| it.map_or("", |read| &read.step.text.text));

    let mut groups: Vec<Vec<Model>> = std::iter::repeat_with(Vec::new).take(6).collect();
    let (step_letters, whole_letters) = (folded(step), folded(&whole));
    for model in models(index, caret.number) {
        let names_it = |text: &str| occurrences(text, &model.name.text).next().is_some();
        // A URI or a title has the name in another spelling, and often in the singular.
        let letters = folded(&model.name.text);
        let stem = ["ies", "es", "s"].iter().find_map(|ending| letters.strip_suffix(ending)).unwrap_or(&letters);
        let signs = [
            names_it(binding),
            names_it(step),
            step_letters.contains(stem),
            names_it(&whole),
            whole_letters.contains(stem),
        ];
        groups[signs.iter().position(|sign| *sign).unwrap_or(signs.len())].push(model);
    }
    groups.retain(|group| !group.is_empty());
    groups
}
