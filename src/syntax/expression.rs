//! The part of SpEL that is understood at build time. Java evaluates all of it; here the rest is opaque.

use super::operators::Parser;
pub use super::template::LOOK_UPS;
pub use super::term::{Operator, Query, Term, Token};
use crate::limits;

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

pub fn parse(tokens: &[Token]) -> Term {
    if tokens.len() > 4 * limits::NESTING {
        return Term::Opaque;
    }
    let mut parser = Parser(tokens);
    parser.expression().filter(|_| parser.0.is_empty()).unwrap_or(Term::Opaque)
}
