//! The functions that stand both as values and inside expressions, and the names of look-ups.

use std::ops::RangeInclusive;

use crate::diagnostic::counted;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Function {
    Password,
    Token,
    Show,
    Chosen,
    With,
    Without,
    Sorted,
    Slice,
    Page,
    /// A document in its model's form if that has one. No feature can write it, nor the next.
    Shown,
    /// A body in the Background's envelope.
    Wrapped,
}

/// Each function, how many arguments it takes, and an example, which starts with its name.
const FUNCTIONS: &[(Function, RangeInclusive<usize>, &str)] = &[
    (Function::Password, 1..=1, "$password('secret')"),
    (Function::Token, 1..=1, "$token(<user>)"),
    (Function::Show, 1..=2, "$show(<order>, 'summary')"),
    (Function::Chosen, 1..=1, "$chosen(instant)"),
    (Function::With, 2..=2, "$with(<order.tags>, 'new')"),
    (Function::Without, 2..=2, "$without(<order.tags>, 'new')"),
    (Function::Sorted, 1..=2, "$sorted(<orders>, 'total,desc')"),
    (Function::Slice, 3..=3, "$slice(<orders>, offset, limit)"),
    (Function::Page, 3..=3, "$page(<orders>, page, size)"),
];

impl Function {
    /// With their `$`.
    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        FUNCTIONS.iter().map(|(function, ..)| function.name())
    }

    pub fn named(name: &str) -> Option<Self> {
        FUNCTIONS.iter().map(|(function, ..)| *function).find(|function| function.name() == name)
    }

    pub fn name(self) -> &'static str {
        match FUNCTIONS.iter().find(|(function, ..)| *function == self) {
            Some((.., example)) => example.split('(').next().unwrap_or(example),
            None if self == Self::Shown => "$shown",
            None => "$wrapped",
        }
    }

    /// A message and a hint, if it does not take this many arguments.
    pub fn refuses(self, count: usize) -> Option<(String, String)> {
        let (_, counts, example) =
            FUNCTIONS.iter().find(|(known, counts, _)| *known == self && !counts.contains(&count))?;
        let wanted = match (*counts.start(), *counts.end()) {
            (fewest, most) if fewest == most => counted(most, "argument"),
            (fewest, most) => format!("{fewest} or {most} arguments"),
        };
        Some((format!("`{}` takes {wanted}, not {count}", self.name()), format!("write it like `{example}`")))
    }
}

/// What a look-up by columns gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Finding {
    First,
    All,
    Count,
    Exists,
}

pub const FINDINGS: [(&str, Finding); 4] = [
    ("findBy", Finding::First),
    ("findAllBy", Finding::All),
    ("countBy", Finding::Count),
    ("existsBy", Finding::Exists),
];

/// Reads `findByTicketAndAuthorEmail` as what it gives, and the rest of its name.
pub fn finding(method: &str) -> Option<(Finding, &str)> {
    let (finding, rest) = FINDINGS.iter().find_map(|(start, finding)| Some((*finding, method.strip_prefix(start)?)))?;
    rest.starts_with(|c: char| !c.is_lowercase()).then_some((finding, rest))
}

/// The columns in `TicketAndAuthorEmail`. For one argument, the `And` in `TermsAndConditions` is part of the name.
pub fn properties(name: &str, arguments: usize) -> Vec<&str> {
    let joins = |at: &usize| *at > 0 && arguments != 1 && name[at + 3..].starts_with(char::is_uppercase);
    let (mut properties, mut start) = (Vec::new(), 0);
    for at in name.match_indices("And").map(|(at, _)| at).filter(joins) {
        properties.push(&name[start..at]);
        start = at + 3;
    }
    properties.into_iter().chain([&name[start..]]).collect()
}

pub(crate) fn capitalized(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// A name without its case and separators, so that `purchase-orders` meets `PurchaseOrders`.
pub fn folded(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
