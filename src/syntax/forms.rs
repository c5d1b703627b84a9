//! The table of steps written out: one flat form for each choice of optional parts, subject and verb.

use std::sync::LazyLock;

use super::checks::{SUBJECTS, VERBS, has_name};
use super::grammar;
use super::help::Help;
use super::phrase::{Phrase, Verb};
use super::steps::{PREFIXES, STEPS};
use super::wording::{Item, items_of};

#[derive(Clone)]
pub enum Token {
    /// The spellings of a fixed word, the usual one first.
    Word(Vec<String>),
    /// As the wording has it, such as `'uri'` or `<value>`.
    Slot(&'static str),
}

#[derive(Clone)]
pub struct Form {
    pub tokens: Vec<Token>,
    /// The last token at which this form leaves its step's usual course. Up to there, the usual form stands for it.
    pub branches_at: usize,
    pub help: &'static Help,
}

pub static FORMS: LazyLock<Vec<Form>> = LazyLock::new(|| {
    let steps = STEPS.iter().map(|step| (step.wording, &step.help));
    let rows = steps.chain(PREFIXES.iter().map(|prefix| (prefix.wording, &prefix.help)));
    rows.flat_map(|(wording, help)| Form { tokens: Vec::new(), branches_at: 0, help }.with_all(&items_of(wording)))
        .collect()
});

impl Form {
    fn with_all(self, items: &[Item]) -> Vec<Self> {
        // A check's value comes with its verb, since some verbs take none and some have words after it.
        let end = items.iter().position(|item| matches!(item, Item::Slot("<verb>"))).map_or(items.len(), |at| at + 1);
        items[..end].iter().fold(vec![self], |forms, item| forms.into_iter().flat_map(|form| form.with(item)).collect())
    }

    fn with(self, item: &Item) -> Vec<Self> {
        match item {
            Item::Words(words) => vec![self.words(words)],
            Item::Slot("<subject>") => self.with_subjects(),
            Item::Slot("<verb>") => self.with_verbs(),
            Item::Slot(slot) => vec![self.slot(slot)],
            Item::Optional(inner) => {
                let is_usual = matches!(&inner[..], [Item::Words(words)] if words.split('|').any(|it| self.shows(it)));
                let longer = self.clone().branch_unless(is_usual).with_all(inner);
                [vec![self], longer].concat()
            }
        }
    }

    fn with_subjects(self) -> Vec<Self> {
        let mut forms = vec![self.clone().slot("<field>")];
        let starts_a_check = self.tokens.is_empty();
        for (words, _, help) in SUBJECTS {
            let own = Self { help: if starts_a_check { help } else { self.help }, ..self.clone() };
            for has_article in [false, true] {
                let start = own.clone().branch_unless(starts_a_check);
                let mut form = start.words(if has_article { "the" } else { "" }).words(words);
                if has_article != help.hint.starts_with("the ") {
                    form = form.branch_unless(false);
                }
                forms.push(if has_name(words, help) { form.slot("'name'") } else { form });
            }
        }
        forms
    }

    fn with_verbs(self) -> Vec<Self> {
        let usual = self.usual_verb();
        let with_verb = VERBS.iter().map(|(before, after, verb, help)| {
            let is_usual = usual == Some(*verb);
            let form = Self { help: if is_usual { self.help } else { help }, ..self.clone() };
            let form = form.branch_unless(is_usual).words(before);
            if verb.takes_value() { form.slot("<value>").words(after) } else { form }
        });
        with_verb.collect()
    }

    fn usual_verb(&self) -> Option<Verb> {
        match grammar::parse_text(self.help.example)? {
            Phrase::Check { verb, .. } => Some(verb),
            _ => None,
        }
    }

    fn shows(&self, word: &str) -> bool {
        self.help.example.split(' ').any(|shown| shown == word)
    }

    fn branch_unless(self, is_usual: bool) -> Self {
        Self { branches_at: if is_usual { self.branches_at } else { self.tokens.len() }, ..self }
    }

    fn words(mut self, words: &str) -> Self {
        for word in words.split_whitespace() {
            let mut spellings: Vec<String> = word.split('|').map(str::to_owned).collect();
            spellings.sort_by_key(|spelling| !self.shows(spelling));
            self.tokens.push(Token::Word(spellings));
        }
        self
    }

    fn slot(mut self, slot: &'static str) -> Self {
        self.tokens.push(Token::Slot(slot));
        self
    }
}
