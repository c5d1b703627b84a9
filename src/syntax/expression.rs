//! The little of SpEL that is understood at build time. Java evaluates all of it; here the rest is opaque.

use serde_json::Value as Json;

pub use super::template::LOOK_UPS;
use super::template::scalar;
use crate::limits;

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
    Sum(Box<[Term; 2]>),
    Difference(Box<[Term; 2]>),
    Opaque,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Token<'a> {
    Word(&'a str),
    Number(&'a str),
    /// With its quotes.
    Text(&'a str),
    Symbol(char),
}

pub fn tokens(mut source: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let in_word = |c: char| c.is_alphanumeric() || c == '_' || c == '$';
    loop {
        source = source.trim_start();
        let Some(first) = source.chars().next() else { return tokens };
        let run = |inside: &dyn Fn(char) -> bool| source.find(|c| !inside(c)).unwrap_or(source.len());
        let (length, token): (usize, fn(_) -> _) = match first {
            '\'' | '"' => (source[1..].find(first).map_or(source.len(), |end| end + 2), Token::Text),
            '0'..='9' => (run(&|c| c.is_ascii_alphanumeric() || c == '.'), Token::Number),
            _ if in_word(first) => (run(&in_word), Token::Word),
            _ => {
                tokens.push(Token::Symbol(first));
                source = &source[first.len_utf8()..];
                continue;
            }
        };
        tokens.push(token(&source[..length]));
        source = &source[length..];
    }
}

/// Why these tokens cannot be an expression, where that is certain.
pub fn fault(tokens: &[Token]) -> Option<&'static str> {
    let mut open = Vec::new();
    for token in tokens {
        match token {
            Token::Symbol(c @ ('(' | '[' | '{')) => open.push(*c),
            Token::Symbol(c @ (')' | ']' | '}'))
                if !matches!((open.pop(), c), (Some('('), ')') | (Some('['), ']') | (Some('{'), '}')) =>
            {
                return Some("its brackets do not match");
            }
            Token::Symbol('‘' | '’' | '“' | '”') => {
                return Some("it has a curly quote where SpEL takes a straight one");
            }
            _ => {}
        }
    }
    match tokens.last() {
        None => Some("it is empty"),
        _ if !open.is_empty() => Some("a bracket is not closed"),
        Some(Token::Symbol(c)) if ".,*/=<>!?:&|".contains(*c) => Some("it ends in the middle"),
        _ => None,
    }
}

pub fn parse(mut tokens: &[Token]) -> Term {
    if tokens.len() > 4 * limits::NESTING {
        return Term::Opaque;
    }
    sum(&mut tokens).filter(|_| tokens.is_empty()).unwrap_or(Term::Opaque)
}

fn eat(tokens: &mut &[Token], symbol: char) -> Option<()> {
    *tokens = tokens.split_first().filter(|(first, _)| **first == Token::Symbol(symbol))?.1;
    Some(())
}

fn word<'a>(tokens: &mut &[Token<'a>]) -> Option<&'a str> {
    let (Token::Word(word), rest) = tokens.split_first()? else { return None };
    *tokens = rest;
    Some(word)
}

fn sum(tokens: &mut &[Token]) -> Option<Term> {
    let mut term = path(tokens)?;
    loop {
        if eat(tokens, '+').is_some() {
            term = Term::Sum(Box::new([term, path(tokens)?]));
        } else if eat(tokens, '-').is_some() {
            term = Term::Difference(Box::new([term, path(tokens)?]));
        } else {
            return Some(term);
        }
    }
}

fn path(tokens: &mut &[Token]) -> Option<Term> {
    let mut term = primary(tokens)?;
    while eat(tokens, '.').is_some() {
        term = Term::Field(Box::new(term), word(tokens)?.to_owned());
    }
    Some(term)
}

fn argument(tokens: &mut &[Token]) -> Option<Term> {
    eat(tokens, '(')?;
    let term = sum(tokens)?;
    eat(tokens, ')').map(|()| term)
}

/// The arguments of a `findOne`.
fn id(tokens: &mut &[Token]) -> Option<Term> {
    eat(tokens, '(')?;
    let is_map = eat(tokens, '{').is_some();
    let mut parts = Vec::new();
    while parts.is_empty() || eat(tokens, ',').is_some() {
        let name = if is_map { Some(word(tokens)?.to_owned()) } else { None };
        if is_map {
            eat(tokens, ':')?;
        }
        parts.push((name, sum(tokens)?));
    }
    if is_map {
        eat(tokens, '}')?;
    }
    eat(tokens, ')')?;
    Some(if is_map || parts.len() > 1 { Term::Parts(parts) } else { parts.remove(0).1 })
}

fn primary(tokens: &mut &[Token]) -> Option<Term> {
    let (first, rest) = tokens.split_first()?;
    *tokens = rest;
    match *first {
        Token::Number(text) | Token::Word(text @ ("true" | "false" | "null")) => scalar(text).map(Term::Literal),
        Token::Text(text) => Some(Term::Literal(text.get(1..text.len() - 1)?.into())),
        Token::Word("$toJson") => argument(tokens),
        Token::Word(name) => match name.strip_prefix('$') {
            Some(model) => look_up(model.to_owned(), tokens),
            None => Some(Term::Name(name.to_owned())),
        },
        Token::Symbol(_) => None,
    }
}

fn look_up(model: String, tokens: &mut &[Token]) -> Option<Term> {
    eat(tokens, '.')?;
    let term = match word(tokens)? {
        "findOne" | "findById" => return Some(Term::FindOne(model, Box::new(id(tokens)?))),
        "findAll" => Term::FindAll(model),
        "count" => Term::Count(model),
        _ => return None,
    };
    eat(tokens, '(')?;
    eat(tokens, ')').map(|()| term)
}
