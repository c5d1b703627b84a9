//! A URI as it is written, with the columns filled in that hold whole parts of it.

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use crate::diagnostic::Position;
use crate::model::{Value, text_of};
use crate::syntax::template::{self, Hole, Piece};
use crate::syntax::tree::Located;

/// What a URI is made of before it is cut at `/`, `?`, `&` and `=`.
pub enum Atom {
    Syntax(char),
    /// Not yet decoded.
    Literal(String),
    Variable(String, Option<Value>),
}

pub struct UriText<'s> {
    pub atoms: Vec<Atom>,
    scope: &'s Scope<'s>,
    position: Position,
    /// A column that varies with the operation is part of its route; otherwise it is a variable of one route.
    is_one_operation: bool,
}

impl<'s> UriText<'s> {
    pub fn read(
        written: &Located,
        is_one_operation: bool,
        scope: &'s Scope<'s>,
        checker: &mut Checker,
    ) -> Checked<Self> {
        let mut text = Self { atoms: Vec::new(), scope, position: written.position, is_one_operation };
        text.add(written, true, checker)?;
        Ok(text)
    }

    /// The index of the `?`, or of the end.
    pub fn query_start(&self) -> usize {
        self.atoms.iter().position(|atom| matches!(atom, Atom::Syntax('?'))).unwrap_or(self.atoms.len())
    }

    fn is_in_query(&self) -> bool {
        self.query_start() < self.atoms.len()
    }

    fn follows(&self, symbols: &str) -> bool {
        matches!(self.atoms.last(), Some(Atom::Syntax(symbol)) if symbols.contains(*symbol))
    }

    fn add(&mut self, written: &Located, may_hold_a_query: bool, checker: &mut Checker) -> Checked<()> {
        for piece in template::pieces(written)? {
            match &piece {
                Piece::Literal(text) => self.add_literal(text)?,
                Piece::Hole(hole @ Hole::Placeholder(name))
                    if may_hold_a_query && !self.scope.names.contains(&name.text) =>
                {
                    match self.scope.cell(&name.text).map(Located::without_quotes) {
                        Some(cell) if self.is_query(&cell.text) => self.add(&cell, false, checker)?,
                        Some(cell) if cell.text.is_empty() && self.is_optional_ending(&name.text) => {}
                        _ => self.add_value(hole, checker)?,
                    }
                }
                Piece::Hole(hole) => self.add_value(hole, checker)?,
            }
        }
        Ok(())
    }

    /// Whether a cell that stands here is the query or some of its parameters, rather than one value.
    fn is_query(&self, cell: &str) -> bool {
        match self.is_in_query() {
            false => cell.starts_with('?') && (cell.contains('=') || !self.follows("/")),
            true => cell.contains('=') && (self.follows("?&") || cell.starts_with('&') && !self.follows("=")),
        }
    }

    /// An empty cell is an open variable, unless the column's other cells are queries or further segments.
    fn is_optional_ending(&self, column: &str) -> bool {
        let mut cells =
            self.scope.column(column).map(|cell| cell.without_quotes().text).filter(|cell| !cell.is_empty());
        let is_attached = !self.is_in_query() && !self.follows("/");
        match cells.next() {
            Some(cell) => self.is_query(&cell) || is_attached && cell.starts_with('/'),
            None => self.follows("?&") || is_attached && !column.to_ascii_lowercase().ends_with("id"),
        }
    }

    fn add_value(&mut self, hole: &Hole, checker: &mut Checker) -> Checked<()> {
        let value = self.scope.hole(hole, checker)?;
        let is_in_path = !self.is_in_query();
        let name = match (value.json().map(text_of), hole) {
            (Some(text), _) if is_in_path && (!self.is_one_operation || text.starts_with('/')) => {
                return self.add_literal(&text);
            }
            (None, _) if is_in_path && value == Value::Absent && !self.is_one_operation => return Ok(()),
            (_, Hole::Placeholder(name)) => name.text.replace(|c: char| !c.is_alphanumeric() && c != '-', "_"),
            (_, Hole::Expression(_)) => format!("value{}", self.atoms.len()),
        };
        self.atoms.push(Atom::Variable(name, Some(value)));
        Ok(())
    }

    fn add_literal(&mut self, mut text: &str) -> Checked<()> {
        while let Some(at) = text.find(['/', '?', '&', '=', '{']) {
            self.atoms.extend((at > 0).then(|| Atom::Literal(text[..at].to_owned())));
            let is_name =
                |name: &&str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-".contains(c));
            let (symbol, after) = (char::from(text.as_bytes()[at]), &text[at + 1..]);
            text = after;
            match after.split_once('}').map(|(name, _)| name).filter(is_name) {
                Some(name) if symbol == '{' => {
                    self.atoms.push(Atom::Variable(name.to_owned(), None));
                    text = &after[name.len() + 1..];
                }
                None if symbol == '{' && !self.is_in_query() => {
                    let hint = "write a path variable as `{id}`, and a plain brace as `%7B`";
                    return fail(self.position, "this URI has a `{` that starts no variable", hint);
                }
                _ => self.atoms.push(Atom::Syntax(symbol)),
            }
        }
        self.atoms.extend((!text.is_empty()).then(|| Atom::Literal(text.to_owned())));
        Ok(())
    }

    /// The text with `{}` for each value, if encoding its decoded parts would not give it back.
    pub fn spelling(&self) -> Option<String> {
        let spell = |atom: &Atom| match atom {
            Atom::Syntax('{') => "%7B".to_owned(),
            Atom::Syntax(symbol) => symbol.to_string(),
            Atom::Literal(text) => text.replace('}', "%7D").replace('#', "%23"),
            Atom::Variable(..) => "{}".to_owned(),
        };
        let text: String = self.atoms.iter().map(spell).collect();
        let (path, query) = text.split_once('?').unwrap_or((&text, ""));
        let pairs: Vec<&str> = query.split('&').filter(|pair| !pair.is_empty()).collect();
        let names: std::collections::HashSet<_> = pairs.iter().map(|pair| pair.split('=').next()).collect();
        let is_usual = !path.contains(|c| "%+!$&'()*".contains(c))
            && !query.contains(|c| "%+!$'()*:@;/?".contains(c))
            && pairs.iter().all(|pair| pair.matches('=').count() == 1)
            && names.len() == pairs.len();
        (!is_usual).then_some(text)
    }

    /// A server reads it as a space, which a time's offset or a phone number does not survive.
    pub fn warn_of_a_plus(&self, checker: &mut Checker) {
        if self.atoms[self.query_start()..].iter().any(|atom| matches!(atom, Atom::Literal(text) if text.contains('+')))
        {
            let hint = "write `%2B` for a plus sign, or `%20` for a space";
            checker.warn(self.position, "a server reads the `+` in this query as a space", hint);
        }
    }
}
