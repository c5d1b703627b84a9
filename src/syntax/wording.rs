//! Fits a text to the wording of a step.
//!
//! | in a wording | stands for |
//! |---|---|
//! | `header\|headers` | one of these words |
//! | `[of type 'class']` | what may be left out. After a value, the last such part is looked for at the text's end |
//! | `'name'`, `'name…'` | a word or a quoted text; the second runs to the step's end, whatever quotes it holds |
//! | `$model` | a model |
//! | `<actor>`, `<field>`, `<name>`, `<text>` | a few words; a quoted path; a placeholder; a text with its quotes |
//! | `<subject>`, `<verb>`, `<invocation>`, `<list>` | the parts of a check; `find(1)`; a list |
//! | `<value>`, or any other word in brackets | all that is left, which may be nothing |

use super::checks;
use super::cursor::Cursor;
use super::phrase::{Invocation, Subject, Verb};
use super::tree::Located;

pub enum Item {
    Words(String),
    Slot(&'static str),
    Optional(Vec<Item>),
}

pub struct Wording {
    items: Vec<Item>,
    /// The optional part that follows a value.
    tail: Vec<Item>,
}

/// What a text has in the places that its wording leaves open.
#[derive(Clone)]
pub struct Slots<'a> {
    cursor: Cursor<'a>,
    texts: Vec<(&'static str, Located)>,
    optional_words: Vec<&'a str>,
    pub subject: Option<Subject>,
    pub verb: Option<Verb>,
    pub invocation: Option<Invocation>,
    pub list: Vec<Located>,
}

impl Slots<'_> {
    pub fn get(&self, name: &str) -> Option<Located> {
        self.texts.iter().find(|(known, _)| *known == name).map(|(_, text)| text.clone())
    }

    /// Whether the text has the optional part that starts with these words.
    pub fn has(&self, words: &str) -> bool {
        self.optional_words.contains(&words)
    }
}

pub fn items_of(wording: &'static str) -> Vec<Item> {
    let words = wording.split(' ').flat_map(|word| word.split_inclusive('[')).flat_map(|word| {
        let bare = word.trim_end_matches(']');
        [bare].into_iter().chain(std::iter::repeat_n("]", word.len() - bare.len()))
    });
    items(&mut { words })
}

fn items(words: &mut impl Iterator<Item = &'static str>) -> Vec<Item> {
    let mut found = Vec::new();
    while let Some(word) = words.next().filter(|word| *word != "]") {
        match (word, found.last_mut()) {
            ("[", _) => found.push(Item::Optional(items(words))),
            _ if word.starts_with(['\'', '<', '$']) => found.push(Item::Slot(word)),
            (_, Some(Item::Words(earlier))) => *earlier += &format!(" {word}"),
            _ => found.push(Item::Words(word.to_owned())),
        }
    }
    found
}

/// The fixed words that may come first.
fn first_words(items: &[Item]) -> Vec<&str> {
    match items {
        [Item::Words(words), ..] => vec![words],
        [Item::Optional(inner), rest @ ..] => [first_words(inner), first_words(rest)].concat(),
        _ => Vec::new(),
    }
}

impl Wording {
    pub fn new(wording: &'static str) -> Self {
        let mut items = items_of(wording);
        let follows_a_value = |_: &mut Item| wording.rsplit_once(" [").is_some_and(|(head, _)| head.ends_with(">]"));
        let tail = if let Some(Item::Optional(tail)) = items.pop_if(follows_a_value) { tail } else { Vec::new() };
        Self { items, tail }
    }

    /// The words that end the actor's name, if the step starts with one.
    pub fn action(&self) -> Option<&str> {
        matches!(self.items[0], Item::Slot("<actor>")).then(|| first_words(&self.items[1..])[0])
    }

    /// `actor` has the words before the first action of any step, and a cursor at that action.
    pub fn fit<'a>(&'a self, text: &Cursor<'a>, actor: Option<&(Located, Cursor<'a>)>) -> Option<Slots<'a>> {
        let (texts, cursor, items) = match self.items.split_first()? {
            (Item::Slot("<actor>"), rest) => (vec![("actor", actor?.0.clone())], actor?.1.clone(), rest),
            _ => (Vec::new(), text.clone(), &self.items[..]),
        };
        let (optional_words, list) = Default::default();
        let mut slots = Slots { cursor, texts, optional_words, list, subject: None, verb: None, invocation: None };
        if !self.tail.is_empty() {
            slots = slots.clone().cut(&self.tail).unwrap_or(slots);
        }
        slots.read(items)?;
        slots.cursor.is_done().then_some(slots)
    }
}

impl<'a> Slots<'a> {
    fn cut(mut self, tail: &'a [Item]) -> Option<Self> {
        for item in tail.iter().rev() {
            match item {
                Item::Words(words) if self.cursor.eat_last(words) => self.optional_words.push(words),
                Item::Slot(slot) => self.texts.push((name_of(slot), self.cursor.last_word()?.without_quotes())),
                _ => return None,
            }
        }
        Some(self)
    }

    fn read(&mut self, items: &'a [Item]) -> Option<()> {
        for (at, item) in items.iter().enumerate() {
            match item {
                Item::Words(words) => self.cursor.expect(words)?,
                Item::Slot(slot) => {
                    let followers =
                        first_words(&items[at + 1..]).into_iter().filter_map(|words| words.split(' ').next());
                    self.read_slot(slot, &Vec::from_iter(followers))?;
                }
                Item::Optional(inner) => {
                    if let Some(words) = first_words(inner).into_iter().find(|words| self.cursor.clone().eat(words)) {
                        self.optional_words.push(words);
                        self.read(inner)?;
                    }
                }
            }
        }
        Some(())
    }

    fn read_slot(&mut self, slot: &'static str, followers: &[&str]) -> Option<()> {
        /// A text at a step's end may hold quotes, but not one before a `with` that the step does not take.
        const AT_THE_END: &[&str] = &["with"];
        let cursor = &mut self.cursor;
        let text = match slot {
            "<subject>" => return checks::subject(cursor, followers).map(|subject| self.subject = Some(subject)),
            "<verb>" => return checks::verb(cursor).map(|verb| self.verb = Some(verb)),
            "<invocation>" => {
                let (method, arguments) = cursor.invocation()?;
                self.invocation = Some(Invocation { method, arguments });
                return Some(());
            }
            "<list>" => return (!cursor.is_done()).then(|| self.list = cursor.list("and")),
            "<field>" => cursor.at_quote().then(|| cursor.name(followers))??,
            "<name>" => cursor.token(&[]).filter(|name| name.text.starts_with('<') && name.text.ends_with('>'))?,
            "<text>" => cursor.token(AT_THE_END)?,
            "$model" => {
                let word = cursor.token(&[])?;
                let name = word.text.strip_prefix('$').filter(|name| name.starts_with(char::is_alphabetic))?;
                Located { text: name.trim_end_matches(':').to_owned(), ..word }
            }
            _ if slot.starts_with('<') => cursor.rest(),
            _ => cursor.name(if slot.ends_with("…'") { AT_THE_END } else { followers })?,
        };
        self.texts.push((name_of(slot), text));
        Some(())
    }
}

fn name_of(slot: &'static str) -> &'static str {
    slot.trim_matches(|c: char| !c.is_ascii_alphabetic())
}
