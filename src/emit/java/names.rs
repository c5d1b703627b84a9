//! Legal and distinct names for what a class holds.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::LazyLock;

use super::imports;
use super::text::pascal_case;
use crate::model::Case;

const KEYWORDS: &str = "_ abstract assert boolean break byte case catch char class const continue default do double \
    else enum extends false final finally float for goto if implements import instanceof int interface long native \
    new null package private protected public return short static strictfp super switch synchronized this throw \
    throws transient true try void volatile while";

/// Words that a package may have in its name, but not every member: the restricted ones, and the methods of `Object`.
const UNFIT_FOR_MEMBERS: &str =
    "record var yield clone equals finalize getClass hashCode notify notifyAll toString wait";

/// What the generated classes inherit or always have.
const INHERITED: &str = "printsExchanges runSignIn background target call use as last startFrom mock initialize unknown cases stateRules steps BACKGROUND";

pub fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|word| word == name)
}

pub fn is_unfit_for_members(name: &str) -> bool {
    static WORDS: LazyLock<HashSet<&str>> =
        LazyLock::new(|| KEYWORDS.split(' ').chain(UNFIT_FOR_MEMBERS.split(' ')).collect());
    WORDS.contains(name)
}

/// The names of one class's members.
#[derive(Default)]
pub struct Names {
    /// The last number given to each name. Names are kept in lower case, as some file systems would.
    taken: HashMap<String, usize>,
}

impl Names {
    /// The wanted name, or the nearest that is legal and free.
    pub fn claim(&mut self, wanted: &str) -> String {
        self.unique(Self::legal(wanted))
    }

    fn legal(wanted: &str) -> String {
        let is_reserved = is_unfit_for_members(wanted)
            || INHERITED.split(' ').any(|word| word == wanted)
            || imports::is_imported(wanted);
        match is_reserved {
            true if wanted.starts_with(|c: char| c.is_ascii_uppercase()) => format!("THE_{wanted}"),
            true => format!("call{}", pascal_case(wanted)),
            false => wanted.to_owned(),
        }
    }

    /// The same, but told from a namesake by where it comes from, rather than by a number.
    pub fn claim_for(&mut self, wanted: &str, origin: &Origin) -> String {
        let mut name = Self::legal(wanted);
        for detail in origin.0.iter() {
            name += if self.taken.contains_key(&name.to_ascii_lowercase()) { detail } else { "" };
        }
        self.unique(name)
    }

    /// The same in a class that inherits and imports nothing of ours.
    pub fn claim_own(&mut self, wanted: &str) -> String {
        self.unique(if is_unfit_for_members(wanted) { format!("{wanted}_") } else { wanted.to_owned() })
    }

    pub fn unique(&mut self, base: String) -> String {
        let mut name = base.clone();
        while self.taken.contains_key(&name.to_ascii_lowercase()) {
            let number = self.taken.entry(base.to_ascii_lowercase()).or_insert(1);
            *number += 1;
            let separator = if base.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
            name = format!("{base}{separator}{number}");
        }
        self.taken.insert(name.to_ascii_lowercase(), 1);
        name
    }
}

/// What tells the things of one scenario from those of another, from the most telling to the least.
#[derive(Clone, Default)]
pub struct Origin(Rc<[String]>);

impl Origin {
    pub fn new(details: impl IntoIterator<Item = String>) -> Self {
        Self(details.into_iter().map(|detail| pascal_case(&detail)).collect())
    }

    /// A case that the plan has made of another may differ from it in nothing but its actor.
    pub fn of_variant(case: &Case, is_planned: bool) -> Self {
        let actor = is_planned.then(|| pascal_case(&format!("by {}", case.actor)));
        Self(actor.iter().chain(&*Self::of(case).0).cloned().collect())
    }

    pub fn of(case: &Case) -> Self {
        let row = case.row.map(|row| format!("in row {}", row.number));
        Self::new(
            [format!("for {}", case.title)].into_iter().chain(row).chain([format!("on line {}", case.position.line)]),
        )
    }
}
