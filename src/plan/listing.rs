//! What the plan lists: the tests, and the examples.

use std::collections::BTreeMap;

use super::answer::Answer;
use super::data::References;
use super::datum::Datum;
use super::echo::Echoes;
use super::lifecycle::Lifecycle;
use super::marks::Profiles;
use super::moves::Move;
use super::protocol::Protocol;
use super::sending::Sent;
use super::turns::Turns;
use crate::diagnostic::Position;
use crate::model::{Case, Tags};

#[derive(Debug, Clone, Default)]
pub struct Plan {
    pub tests: Vec<Test>,
    pub lifecycles: Vec<Lifecycle>,
    pub protocol: Protocol,
    pub references: References,
    /// Documents as they are stored, by model: the Background's, and those that the cases make of them.
    pub documents: Vec<Vec<Datum>>,
    /// Exchanges as the dry run saw them, by operation.
    pub examples: BTreeMap<String, Vec<Example>>,
    /// Who may call what, for each operation and Background that has such tests.
    pub access: Vec<Access>,
    /// Documents in each form, by the form's model and name.
    pub shown: BTreeMap<(usize, String), Vec<Datum>>,
    /// By operation.
    #[doc(hidden)]
    pub validations: BTreeMap<String, Validation>,
    #[doc(hidden)]
    pub echoes: Echoes,
    #[doc(hidden)]
    pub profiles: Profiles,
    #[doc(hidden)]
    pub turns: Turns,
}

#[derive(Debug, Clone)]
pub struct Test {
    pub kind: Kind,
    pub name: String,
    pub position: Position,
    pub background: usize,
    pub tags: Tags,
    pub moves: Vec<Move>,
    /// In a story, the line of the step that made each call.
    pub call_lines: Vec<usize>,
    /// The lifecycle and the state whose verdict it checks.
    pub state: Option<(usize, usize)>,
    pub disabled: Option<String>,
    /// Why the mock cannot pass it.
    pub mock_gap: Option<String>,
}

impl Test {
    /// The call that it is about.
    pub fn last_case(&self) -> Option<&Case> {
        self.moves.iter().flat_map(Move::cases).last().map(|case| &**case)
    }
}

/// What the mock needs to pass an operation's tests of changed requests.
#[derive(Debug, Clone, Default)]
pub struct Validation {
    /// The columns that a body must not set, as paths in it.
    pub ignored: Vec<String>,
    /// The rows of its table of fields that are about a number.
    pub numbers: Vec<Position>,
    /// Whether it finds a child only under its own parent.
    pub is_nested: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Story,
    Case,
    Transition,
    Refusal,
    Links,
    Missing,
    Access,
    Anonymous,
    /// A case's request with one thing changed.
    Varied,
}

#[derive(Debug, Clone)]
pub struct Access {
    pub background: usize,
    pub operation: usize,
    /// One for each actor who is signed in.
    pub permits: Vec<Permit>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Permit {
    Allowed,
    Forbidden,
    /// Only a test can evaluate the rule.
    Undecided,
}

#[derive(Debug, Clone)]
pub struct Example {
    pub case: usize,
    pub status: Option<u16>,
    pub sent: Sent,
    pub answer: Option<Answer>,
}
