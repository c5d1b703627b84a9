//! An expression as tokens, and as a tree.

use serde_json::Value as Json;

use super::function::{Finding, Function};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    /// With its quotes.
    Text(&'a str),
    Symbol(char),
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Term {
    Literal(Json),
    Name(String),
    Field(Box<Term>, String),
    FindOne(String, Box<Term>),
    /// The parts of a composite id, each with its name where they are written as `{week: 1, room: 'A'}`.
    Parts(Vec<(Option<String>, Term)>),
    FindAll(String),
    Count(String),
    FindBy(Box<Query>),
    Call(Function, Vec<Term>),
    Sum(Box<[Term; 2]>),
    Difference(Box<[Term; 2]>),
    Operation(Operator, Vec<Term>),
    /// `#name`
    Variable(String),
    Opaque,
}

/// A look-up by columns.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Query {
    pub plural: String,
    pub finding: Finding,
    /// What follows the `By`.
    pub columns: String,
    pub arguments: Vec<Term>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    /// Brackets around one term.
    Group,
    Equal,
    Less,
    Greater,
    Not,
    And,
    Or,
    /// `a ? b : c`
    Choose,
    /// `a ?: b`
    Otherwise,
    /// `a?.b`, with the field's name as a literal.
    SafeField,
    Select,
    Project,
    List,
    Contains,
    Size,
    /// A method or an operator that only Java evaluates.
    Other,
}

impl Term {
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Field(inner, _) | Self::FindOne(_, inner) => vec![inner],
            Self::Parts(parts) => parts.iter().map(|(_, part)| part).collect(),
            Self::FindBy(query) => query.arguments.iter().collect(),
            Self::Call(_, parts) | Self::Operation(_, parts) => parts.iter().collect(),
            Self::Sum(both) | Self::Difference(both) => both.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// Itself, and every term in it.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.parts().into_iter().flat_map(Self::all)).collect()
    }

    /// Whether each of its parts is always evaluated, and each word in it is a name. Only then is a fault in it certain.
    pub fn is_plain(&self) -> bool {
        !matches!(self, Self::Operation(..) | Self::Variable(_) | Self::Opaque)
            && self.parts().into_iter().all(Self::is_plain)
    }
}
