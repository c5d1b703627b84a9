//! URIs, and the routes that they stand for.

use std::collections::HashSet;

use serde_json::Value as Json;

use super::case::Variable;
use super::reading::{Checked, Reading};
use super::request::Part;
use super::scope::Scope;
use super::uri_text::{Atom, UriText};
use super::value::{Value, text_of};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::syntax::phrase::{Call, PartKind};
use crate::syntax::template::{self, Hole};
use crate::syntax::tree::Located;

/// The segments of a path, decoded.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Path(pub Vec<Vec<PathPiece>>);

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum PathPiece {
    Literal(String),
    Variable(String),
}

impl Path {
    /// The path with its literals and variables each written by a function.
    pub fn render(&self, literal: impl Fn(&str) -> String, mut variable: impl FnMut(&str) -> String) -> String {
        let mut text = String::new();
        for segment in &self.0 {
            text.push('/');
            for piece in segment {
                text += &match piece {
                    PathPiece::Literal(text) => literal(text),
                    PathPiece::Variable(name) => variable(name),
                };
            }
        }
        text
    }

    pub fn encode(text: &str) -> String {
        const RESERVED: &percent_encoding::AsciiSet = &percent_encoding::NON_ALPHANUMERIC
            .remove(b'-')
            .remove(b'.')
            .remove(b'_')
            .remove(b'~')
            .remove(b':')
            .remove(b'@');
        percent_encoding::utf8_percent_encode(text, RESERVED).to_string()
    }

    /// As a URI template: `/pos/{id}/accept`. Matrix parameters stay as they are written.
    pub fn template(&self) -> String {
        let literal = |text: &str| Self::encode(text).replace("%3B", ";").replace("%3D", "=").replace("%2C", ",");
        self.render(literal, |name| format!("{{{name}}}"))
    }

    /// What two paths share if they are one route.
    pub fn shape(&self) -> String {
        self.render(Self::encode, |_| "{}".to_owned())
    }

    pub fn variables(&self) -> impl Iterator<Item = &String> {
        self.0
            .iter()
            .flatten()
            .filter_map(|piece| if let PathPiece::Variable(name) = piece { Some(name) } else { None })
    }

    /// The segments up to the one that holds a variable.
    pub fn through(&self, variable: &str) -> Path {
        let holds = |segment: &Vec<PathPiece>| segment.contains(&PathPiece::Variable(variable.to_owned()));
        Path(self.0[..self.0.iter().position(holds).map_or(0, |at| at + 1)].to_vec())
    }

    /// The path with a text in place of each variable that `fill` knows.
    pub fn filled(&self, fill: impl Fn(&str) -> Option<String>) -> Path {
        let piece = |piece: &PathPiece| match piece {
            PathPiece::Variable(name) => fill(name).map_or_else(|| piece.clone(), PathPiece::Literal),
            PathPiece::Literal(_) => piece.clone(),
        };
        Path(self.0.iter().map(|segment| segment.iter().map(piece).collect()).collect())
    }
}

#[derive(Default)]
pub struct Uri {
    pub path: Path,
    pub variables: Vec<Variable>,
    pub query: Vec<Part>,
    pub spelling: Option<String>,
}

fn decode(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8().map_or_else(|_| text.to_owned(), Into::into)
}

/// Reads a call's URI.
pub fn parse(call: &Call, scope: &Scope, reading: &mut Reading) -> Checked<Uri> {
    let written = match scope.column_of(&call.uri) {
        Some(_) => scope.word(&call.uri)?,
        None => call.uri.clone(),
    };
    let position = written.position;
    if written.text.chars().count() > crate::limits::NAME_CHARS {
        return Err(Diagnostic::error(position, "this URI is too long", "move its data into the request's body"));
    }
    let text = UriText::read(&written, !call.operation.text.contains('<'), scope, reading)?;
    text.warn_of_a_plus(reading);
    let (atoms, query_start) = (&text.atoms, text.query_start());
    if !matches!(atoms.first(), Some(Atom::Syntax('/'))) {
        let hint = "write the path alone, such as `/orders/{id}`, without host and context path";
        return Err(Diagnostic::error(position, format!("`{}` does not start with `/`", brief(&written.text)), hint));
    }
    let mut uri = Uri { spelling: text.spelling(), ..Uri::default() };
    for atom in &atoms[..query_start] {
        uri.extend_path(atom, position, scope, reading)?;
    }
    for pair in atoms[query_start..].get(1..).unwrap_or_default().split(|atom| matches!(atom, Atom::Syntax('&'))) {
        uri.query.extend(parameter(pair, position, scope, reading)?);
    }
    Ok(uri)
}

fn parameter(pair: &[Atom], position: Position, scope: &Scope, reading: &mut Reading) -> Checked<Option<Part>> {
    let mut join = |atoms: &[Atom]| -> Checked<Value> {
        let parts = atoms.iter().map(|atom| match atom {
            Atom::Syntax(c) => Ok(Value::string(*c)),
            Atom::Literal(text) => Ok(Value::string(decode(&text.replace('+', " ")))),
            Atom::Variable(_, Some(value)) => Ok(value.clone()),
            Atom::Variable(name, None) => {
                scope.hole(&Hole::Placeholder(Located { text: name.clone(), position }), reading)
            }
        });
        let mut parts = parts.collect::<Checked<Vec<_>>>()?;
        Ok(if parts.len() == 1 { parts.remove(0) } else { Value::text(parts) })
    };
    let equals = pair.iter().position(|atom| matches!(atom, Atom::Syntax('='))).unwrap_or(pair.len());
    let Value::Json(name) = join(&pair[..equals])? else {
        let hint = "write the name out; its value may be computed";
        return Err(Diagnostic::error(position, "a query parameter's name cannot be computed", hint));
    };
    let value = match join(pair.get(equals + 1..).unwrap_or_default())? {
        Value::Json(Json::String(text)) => Value::Json(typed(&text)),
        other => other,
    };
    let is_sent = !pair.is_empty() && value != Value::Absent;
    Ok(is_sent.then(|| Part { kind: PartKind::Query, name: text_of(&name), value }))
}

/// The number that a text in a URI spells, else the text.
fn typed(text: &str) -> Json {
    template::scalar(text).filter(|json| json.is_number() && text_of(json) == text).unwrap_or_else(|| text.into())
}

impl Uri {
    fn extend_path(&mut self, atom: &Atom, position: Position, scope: &Scope, reading: &mut Reading) -> Checked<()> {
        let piece = match atom {
            Atom::Syntax('/') => {
                self.path.0.push(Vec::new());
                return Ok(());
            }
            Atom::Syntax(c) => PathPiece::Literal(c.to_string()),
            Atom::Literal(text) => PathPiece::Literal(decode(text)),
            Atom::Variable(name, given) => {
                let value = match (given, scope.cell(name)) {
                    (Some(value), _) => value.clone(),
                    _ if scope.names.contains(name) => Value::Name(name.clone()),
                    (None, Some(cell)) => scope.value(cell, reading)?,
                    (None, None) => Value::Absent,
                };
                if self.variables.iter().any(|variable| variable.name == *name) {
                    let message = format!("this URI has `{{{name}}}` twice");
                    return Err(Diagnostic::error(position, message, "give each variable a name of its own"));
                }
                let was_literal = given.is_some() && value.json().is_some();
                let is_fixed = !matches!(value, Value::Json(_) | Value::Absent);
                self.variables.push(Variable {
                    name: name.clone(),
                    value,
                    is_fixed,
                    was_literal,
                    ..Variable::default()
                });
                PathPiece::Variable(name.clone())
            }
        };
        if let Some(segment) = self.path.0.last_mut() {
            match (segment.last_mut(), piece) {
                (Some(PathPiece::Literal(last)), PathPiece::Literal(text)) => last.push_str(&text),
                (_, piece) => segment.push(piece),
            }
        }
        Ok(())
    }
}

/// The paths with variables that a feature's calls use.
#[derive(Default)]
pub struct Routes {
    pub templates: indexmap::IndexSet<(String, Path)>,
    /// The ids of the Background, as text.
    pub ids: HashSet<String>,
}

impl Routes {
    /// Makes `/pos/1` a call on `/pos/{id}`. Another operation's route counts only for what looks like an id, so that
    /// `/pos/search` stays a route of its own.
    pub fn lift(&self, uri: &mut Uri, operation: &str) {
        let fits = |template: &Path, is_own: bool| {
            template.0.len() == uri.path.0.len()
                && template.0.iter().zip(&uri.path.0).all(|pair| match (pair.0.as_slice(), pair.1.as_slice()) {
                    ([PathPiece::Variable(_)], [PathPiece::Literal(text)]) => is_own || self.looks_like_id(text),
                    ([PathPiece::Variable(_)], [PathPiece::Variable(_)]) => true,
                    (theirs, ours) => theirs == ours,
                })
        };
        let own = self.templates.iter().find(|(name, template)| name == operation && fits(template, true));
        let Some((_, template)) = own.or_else(|| self.templates.iter().find(|(_, path)| fits(path, false))) else {
            return;
        };
        let mut before = 0;
        for (theirs, ours) in template.0.iter().zip(&mut uri.path.0) {
            if let ([PathPiece::Variable(name)], [PathPiece::Literal(text)]) = (theirs.as_slice(), ours.as_slice())
                && uri.variables.iter().all(|variable| variable.name != *name)
            {
                let value = Value::Json(typed(text));
                uri.variables
                    .insert(before, Variable { name: name.clone(), value, was_literal: true, ..Variable::default() });
                ours.clone_from(theirs);
            }
            before += ours.iter().filter(|piece| matches!(piece, PathPiece::Variable(_))).count();
        }
    }

    fn looks_like_id(&self, text: &str) -> bool {
        let is_uuid = text.len() == 36 && text.bytes().all(|b| b.is_ascii_hexdigit() || b == b'-');
        self.ids.contains(text) || is_uuid || text.bytes().all(|b| b.is_ascii_digit())
    }
}
