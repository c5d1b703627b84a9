//! JSON Patch (RFC 6902) and JSON Merge Patch (RFC 7396), on values that may have unknown parts.

use serde_json::Value as Json;

use super::datum::Datum;

/// `copy` can double a document with each operation.
const MOST_NODES: usize = 1_000_000;

/// The patched document, or the reason why the patch does not apply.
pub fn apply(document: Json, patch: &Json) -> Result<Json, String> {
    Datum::from(&document).patched(&patch.into()).map(|patched| patched.to_json())
}

pub fn merge(document: Json, patch: &Json) -> Json {
    Datum::from(&document).merged(&patch.into()).to_json()
}

fn tokens(pointer: &str) -> Option<Vec<String>> {
    let is_escaped = pointer.split('~').skip(1).all(|rest| rest.starts_with(['0', '1']));
    let tokens = pointer.split('/').skip(1).map(|token| token.replace("~1", "/").replace("~0", "~"));
    (is_escaped && (pointer.is_empty() || pointer.starts_with('/'))).then(|| tokens.collect())
}

fn index(token: &str, end: usize) -> Option<usize> {
    token.parse().ok().filter(|index: &usize| *index < end && index.to_string() == token)
}

impl Datum {
    pub fn merged(self, patch: &Self) -> Self {
        let Some(changes) = patch.as_object() else { return patch.clone() };
        let (mut fields, model) =
            if let Self::Object(fields, model) = self { (fields, model) } else { Default::default() };
        for (name, change) in changes {
            if change.is_null() {
                fields.shift_remove(name);
            } else {
                let field = fields.entry(name.clone()).or_default();
                *field = std::mem::take(field).merged(change);
            }
        }
        Self::Object(fields, patch.model().or(model))
    }

    pub fn patched(mut self, patch: &Self) -> Result<Self, String> {
        for operation in patch.as_array().ok_or("a patch is a list of operations")? {
            let malformed = |reason: String| format!("{} is no operation: {reason}", operation.show());
            let member = |name: &str| operation.get(name).ok_or_else(|| malformed(format!("it lacks '{name}'")));
            let pointer = |name: &str| {
                member(name)?.as_str().and_then(tokens).ok_or_else(|| malformed(format!("'{name}' is no JSON Pointer")))
            };
            let (path, shown) = (pointer("path")?, operation["path"].text());
            let done = match member("op")?.text().as_str() {
                "add" => self.add(&path, member("value")?.clone()),
                "remove" => self.remove(&path).map(drop),
                "replace" => member("value").map(|value| self.pointed(&path).map(|old| old.clone_from(value)))?,
                "copy" => self.pointed(&pointer("from")?).cloned().and_then(|value| self.add(&path, value)),
                "move" if pointer("from")? == path => self.pointed(&path).map(drop),
                "move" if path.starts_with(&pointer("from")?) => None,
                "move" => self.remove(&pointer("from")?).and_then(|value| self.add(&path, value)),
                "test" if member("value").map(|value| self.pointed(&path).is_some_and(|it| it.equals(value)))? => {
                    Some(())
                }
                "test" => return Err(format!("its test of `{shown}` fails")),
                _ => return Err(malformed("'op' is add, remove, replace, move, copy or test".to_owned())),
            };
            done.ok_or_else(|| format!("at `{shown}`, path is invalid"))?;
            if operation["op"].as_str() == Some("copy") && self.size(MOST_NODES) > MOST_NODES {
                return Err("it makes the document too large".to_owned());
            }
        }
        Ok(self)
    }

    fn pointed(&mut self, path: &[String]) -> Option<&mut Self> {
        path.iter().try_fold(self, |owner, token| match owner {
            Self::Object(fields, _) => fields.get_mut(token),
            Self::Array(items) => index(token, items.len()).map(|at| &mut items[at]),
            _ => None,
        })
    }

    fn add(&mut self, path: &[String], value: Self) -> Option<()> {
        match path.split_last().map(|(last, way)| (last, self.pointed(way))) {
            None => *self = value,
            Some((last, Some(Self::Object(fields, _)))) => drop(fields.insert(last.clone(), value)),
            Some((last, Some(Self::Array(items)))) if last == "-" => items.push(value),
            Some((last, Some(Self::Array(items)))) => items.insert(index(last, items.len() + 1)?, value),
            Some(_) => return None,
        }
        Some(())
    }

    fn remove(&mut self, path: &[String]) -> Option<Self> {
        let (last, way) = path.split_last()?;
        match self.pointed(way)? {
            Self::Object(fields, _) => fields.shift_remove(last),
            Self::Array(items) => index(last, items.len()).map(|at| items.remove(at)),
            _ => None,
        }
    }
}
