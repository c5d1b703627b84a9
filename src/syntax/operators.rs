//! Reads tokens as a term, with SpEL's precedence.

use super::function::{self, Function};
use super::template::scalar;
use super::term::{Operator, Query, Term, Token};

pub struct Parser<'t, 'a>(pub &'t [Token<'a>]);

fn not(term: Term) -> Term {
    Term::Operation(Operator::Not, vec![term])
}

impl<'a> Parser<'_, 'a> {
    /// Moves past these symbols, or this keyword, if that comes next.
    fn eat(&mut self, written: &str) -> bool {
        let length = match self.0.first() {
            Some(Token::Word(word)) => usize::from(word.eq_ignore_ascii_case(written)),
            _ if self.0.iter().copied().take(written.len()).eq(written.chars().map(Token::Symbol)) => written.len(),
            _ => 0,
        };
        self.0 = &self.0[length..];
        length > 0
    }

    fn eat_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|written| self.eat(written))
    }

    fn expect(&mut self, written: &str) -> Option<()> {
        self.eat(written).then_some(())
    }

    fn word(&mut self) -> Option<&'a str> {
        let (Token::Word(word), rest) = self.0.split_first()? else { return None };
        self.0 = rest;
        Some(word)
    }

    pub fn expression(&mut self) -> Option<Term> {
        let first = self.joined(Operator::Or, &["or", "||"], Self::conjunction)?;
        if self.eat("?:") {
            return Some(Term::Operation(Operator::Otherwise, vec![first, self.expression()?]));
        }
        if !self.eat("?") {
            return Some(first);
        }
        Some(Term::Operation(Operator::Choose, vec![first, self.until(":")?, self.expression()?]))
    }

    fn until(&mut self, end: &str) -> Option<Term> {
        self.expression().filter(|_| self.eat(end))
    }

    fn joined(&mut self, by: Operator, spellings: &[&str], operand: fn(&mut Self) -> Option<Term>) -> Option<Term> {
        let mut term = operand(self)?;
        while self.eat_any(spellings) {
            term = Term::Operation(by, vec![term, operand(self)?]);
        }
        Some(term)
    }

    fn conjunction(&mut self) -> Option<Term> {
        self.joined(Operator::And, &["and", "&&"], Self::comparison)
    }

    fn comparison(&mut self) -> Option<Term> {
        const COMPARISONS: [([&str; 2], Operator, bool); 7] = [
            (["==", "eq"], Operator::Equal, false),
            (["!=", "ne"], Operator::Equal, true),
            (["<=", "le"], Operator::Greater, true),
            ([">=", "ge"], Operator::Less, true),
            (["<", "lt"], Operator::Less, false),
            ([">", "gt"], Operator::Greater, false),
            (["matches", "instanceof"], Operator::Other, false),
        ];
        let left = self.sum()?;
        let Some((_, operator, is_negated)) = COMPARISONS.iter().find(|(spellings, ..)| self.eat_any(spellings)) else {
            return Some(left);
        };
        let term = Term::Operation(*operator, vec![left, self.sum()?]);
        Some(if *is_negated { not(term) } else { term })
    }

    fn sum(&mut self) -> Option<Term> {
        let mut term = self.product()?;
        loop {
            if self.eat("+") {
                term = Term::Sum(Box::new([term, self.product()?]));
            } else if self.eat("-") {
                term = Term::Difference(Box::new([term, self.product()?]));
            } else {
                return Some(term);
            }
        }
    }

    fn product(&mut self) -> Option<Term> {
        self.joined(Operator::Other, &["*", "/", "%"], Self::unary)
    }

    fn unary(&mut self) -> Option<Term> {
        if self.eat_any(&["!", "not"]) {
            self.unary().map(not)
        } else if self.eat("-") {
            Some(Term::Operation(Operator::Other, vec![self.unary()?]))
        } else {
            self.path()
        }
    }

    fn path(&mut self) -> Option<Term> {
        const BRACKETS: [(&str, Operator); 3] =
            [(".?[", Operator::Select), (".![", Operator::Project), ("[", Operator::Other)];
        let mut term = self.primary()?;
        loop {
            term = if let Some((_, operator)) = BRACKETS.iter().find(|(open, _)| self.eat(open)) {
                Term::Operation(*operator, vec![term, self.until("]")?])
            } else if self.eat("?.") {
                match self.member(term)? {
                    Term::Field(owner, name) => {
                        Term::Operation(Operator::SafeField, vec![*owner, Term::Literal(name.into())])
                    }
                    call => call,
                }
            } else if self.eat(".") {
                self.member(term)?
            } else {
                return Some(term);
            };
        }
    }

    fn member(&mut self, owner: Term) -> Option<Term> {
        let name = self.word()?;
        if !self.eat("(") {
            return Some(Term::Field(Box::new(owner), name.to_owned()));
        }
        let operands: Vec<Term> = [owner].into_iter().chain(self.items(")")?).collect();
        let operator = match (name, operands.len()) {
            ("contains", 2) => Operator::Contains,
            ("size", 1) => Operator::Size,
            _ => Operator::Other,
        };
        Some(Term::Operation(operator, operands))
    }

    fn items(&mut self, end: &str) -> Option<Vec<Term>> {
        let mut items = Vec::new();
        while !self.eat(end) {
            if !items.is_empty() {
                self.expect(",")?;
            }
            items.push(self.expression()?);
        }
        Some(items)
    }

    /// What follows the `{` of `{week: 1, room: 'A'}`.
    fn entries(&mut self) -> Option<Vec<(Option<String>, Term)>> {
        let mut entries = Vec::new();
        while entries.is_empty() || self.eat(",") {
            let name = self.word().filter(|_| self.eat(":"))?;
            entries.push((Some(name.to_owned()), self.expression()?));
        }
        self.expect("}").map(|()| entries)
    }

    fn primary(&mut self) -> Option<Term> {
        let (first, rest) = self.0.split_first()?;
        self.0 = rest;
        match *first {
            Token::Number(text) | Token::Word(text @ ("true" | "false" | "null")) => scalar(text).map(Term::Literal),
            Token::Text(text) => Some(Term::Literal(text.get(1..text.len().checked_sub(1)?)?.into())),
            Token::Word("$toJson") => self.expect("(").and_then(|()| self.until(")")),
            Token::Word(name) if self.eat("(") => {
                let arguments = self.items(")")?;
                Some(match Function::named(name) {
                    Some(function) => Term::Call(function, arguments),
                    None => Term::Operation(Operator::Other, arguments),
                })
            }
            Token::Word(name) => match name.strip_prefix('$') {
                Some(plural) => self.look_up(plural.to_owned()),
                None => Some(Term::Name(name.to_owned())),
            },
            Token::Symbol('#') => self.word().map(|name| Term::Variable(name.to_owned())),
            Token::Symbol('(') => Some(Term::Operation(Operator::Group, vec![self.until(")")?])),
            Token::Symbol('{') if rest.get(1) == Some(&Token::Symbol(':')) => {
                Some(Term::Operation(Operator::Other, self.entries()?.into_iter().map(|(_, term)| term).collect()))
            }
            Token::Symbol('{') => Some(Term::Operation(Operator::List, self.items("}")?)),
            Token::Symbol(_) => None,
        }
    }

    fn look_up(&mut self, plural: String) -> Option<Term> {
        let method = self.expect(".").and_then(|()| self.word()).filter(|_| self.eat("("))?;
        match method {
            "findOne" | "findById" => Some(Term::FindOne(plural, Box::new(self.id()?))),
            "findAll" => self.expect(")").map(|()| Term::FindAll(plural)),
            "count" => self.expect(")").map(|()| Term::Count(plural)),
            _ => {
                let (finding, columns) = function::finding(method)?;
                let query = Query { plural, finding, columns: columns.to_owned(), arguments: self.items(")")? };
                Some(Term::FindBy(Box::new(query)))
            }
        }
    }

    /// The arguments of a `findOne`.
    fn id(&mut self) -> Option<Term> {
        if self.eat("{") {
            return self.entries().filter(|_| self.eat(")")).map(Term::Parts);
        }
        let mut parts = self.items(")")?;
        if parts.len() > 1 {
            Some(Term::Parts(parts.into_iter().map(|part| (None, part)).collect()))
        } else {
            parts.pop()
        }
    }
}
