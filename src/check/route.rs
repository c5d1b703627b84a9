//! Reads a call's URI, and finds the route that it is on.

use std::collections::{BTreeSet, HashMap, HashSet};

use serde_json::Value as Json;

use super::checker::{Checked, Checker, fail};
use super::scope::Scope;
use super::uri_text::{Atom, UriText};
use crate::diagnostic::{Position, brief};
use crate::model::{Part, Path, PathPiece, Value, Variable, text_of};
use crate::syntax::phrase::{Call, PartKind};
use crate::syntax::template::{self, Hole};
use crate::syntax::tree::Located;

#[derive(Default)]
pub struct Uri {
    pub path: Path,
    pub variables: Vec<Variable>,
    /// One with an empty cell is named here, and absent.
    pub query: Vec<Part>,
    pub spelling: Option<String>,
}

fn decode(text: &str) -> String {
    percent_encoding::percent_decode_str(text).decode_utf8().map_or_else(|_| text.to_owned(), Into::into)
}

/// Reads a call's URI.
pub fn parse(call: &Call, scope: &Scope, checker: &mut Checker) -> Checked<Uri> {
    let written = match scope.column_of(&call.uri) {
        Some(_) => scope.word(&call.uri)?,
        None => call.uri.clone(),
    };
    let position = written.position;
    if written.text.chars().count() > crate::limits::NAME_CHARS {
        return fail(position, "this URI is too long", "move its data into the request's body");
    }
    let text = UriText::read(&written, !call.operation.text.contains('<'), scope, checker)?;
    text.warn_of_a_plus(checker);
    let (atoms, query_start) = (&text.atoms, text.query_start());
    if !matches!(atoms.first(), Some(Atom::Syntax('/'))) {
        let hint = "write the path alone, such as `/orders/{id}`, without host and context path";
        return fail(position, format!("`{}` does not start with `/`", brief(&written.text)), hint);
    }
    let mut uri = Uri { spelling: text.spelling(), ..Uri::default() };
    for atom in &atoms[..query_start] {
        uri.extend_path(atom, position, scope, checker)?;
    }
    for pair in atoms[query_start..].get(1..).unwrap_or_default().split(|atom| matches!(atom, Atom::Syntax('&'))) {
        uri.query.extend(parameter(pair, position, scope, checker)?);
    }
    Ok(uri)
}

fn parameter(pair: &[Atom], position: Position, scope: &Scope, checker: &mut Checker) -> Checked<Option<Part>> {
    let mut join = |atoms: &[Atom]| -> Checked<Value> {
        let parts = atoms.iter().map(|atom| match atom {
            Atom::Syntax(c) => Ok(Value::string(*c)),
            Atom::Literal(text) => Ok(Value::string(decode(&text.replace('+', " ")))),
            Atom::Variable(_, Some(value)) => Ok(value.clone()),
            Atom::Variable(name, None) => {
                scope.hole(&Hole::Placeholder(Located { text: name.clone(), position }), checker)
            }
        });
        let mut parts = parts.collect::<Checked<Vec<_>>>()?;
        Ok(if parts.len() == 1 { parts.remove(0) } else { Value::text(parts) })
    };
    let equals = pair.iter().position(|atom| matches!(atom, Atom::Syntax('='))).unwrap_or(pair.len());
    let Value::Json(name) = join(&pair[..equals])? else {
        let hint = "write the name out; its value may be computed";
        return fail(position, "a query parameter's name cannot be computed", hint);
    };
    let value = match join(pair.get(equals + 1..).unwrap_or_default())? {
        Value::Json(Json::String(text)) => Value::Json(typed(&text)),
        other => other,
    };
    Ok((!pair.is_empty()).then(|| Part { kind: PartKind::Query, name: text_of(&name), value }))
}

/// The number that a text in a URI spells, else the text.
fn typed(text: &str) -> Json {
    template::scalar(text).filter(|json| json.is_number() && text_of(json) == text).unwrap_or_else(|| text.into())
}

impl Uri {
    fn extend_path(&mut self, atom: &Atom, position: Position, scope: &Scope, checker: &mut Checker) -> Checked<()> {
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
                    (None, Some(cell)) => scope.value(cell, checker)?,
                    (None, None) => Value::Absent,
                };
                if self.variables.iter().any(|variable| variable.name == *name) {
                    let message = format!("this URI has `{{{name}}}` twice");
                    return fail(position, message, "give each variable a name of its own");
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
    /// The query parameters that any case names, by operation.
    pub parameters: HashMap<String, BTreeSet<String>>,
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
