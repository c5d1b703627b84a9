//! Evaluates literals, names and look-ups. Any other expression is unknown.

use std::collections::HashMap;
use std::rc::Rc;

use serde_json::Value as Json;

use super::data::Data;
use super::{json, patch};
use crate::diagnostic::{Diagnostic, Position, brief, suggest};
use crate::limits;
use crate::model::{Value, text_of};
use crate::syntax::expression::Term;

/// Nothing stands for a name that is bound to an absent value.
pub type Names = HashMap<String, Option<Rc<Json>>>;

/// Why a test cannot go on.
#[derive(Debug, Clone)]
pub struct Fault {
    pub diagnostic: Diagnostic,
    /// Whether every application must fail it; otherwise only the mock is known to.
    pub is_certain: bool,
}

impl Fault {
    pub fn new(position: Position, message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { diagnostic: Diagnostic::error(position, message, hint), is_certain: true }
    }
}

/// Nothing is an absent value.
pub type Evaluated = Result<Option<Json>, Fault>;

/// A value that grows past this is left to Java.
const MOST_NODES: usize = 20_000;
/// `findAll()` of more documents than this is left to Java, so that the dry run stays linear.
const MOST_LISTED: usize = 200;

pub struct Evaluation<'e> {
    pub data: &'e Data<'e>,
    pub names: &'e Names,
    pub position: Position,
}

impl Evaluation<'_> {
    pub fn value(&self, value: &Value) -> Evaluated {
        let made = match value {
            Value::Absent => return Ok(None),
            Value::Json(json) => return Ok(Some(json.clone())),
            Value::Bytes(base64) => base64.as_str().into(),
            Value::Name(name) => return self.name(name),
            Value::Field(owner, path) => return self.field(self.value(owner)?, path),
            Value::Expression(expression) => return self.term(&expression.term),
            Value::Text(parts) => {
                let parts = self.all(parts)?;
                match parts.iter().all(json::is_known) {
                    true => parts.iter().map(|part| text_of(&json::plain(part))).collect::<String>().into(),
                    false => json::unknown(),
                }
            }
            Value::Array(items) => Json::Array(self.all(items)?),
            Value::Object(fields) => {
                let field =
                    |(name, value): &(String, Value)| Some(self.value(value).transpose()?.map(|v| (name.clone(), v)));
                Json::Object(fields.iter().filter_map(field).collect::<Result<_, _>>()?)
            }
            Value::MergePatch(arguments) => match (self.value(&arguments[0])?, self.value(&arguments[1])?) {
                (target, None) => return Ok(target),
                (Some(target), _) if json::is_unknown(&target) => target,
                (target, Some(mut patch)) => {
                    json::set_model(&mut patch, None);
                    patch::merge(target.unwrap_or_default(), &patch)
                }
            },
            Value::Patch(arguments) => match (self.value(&arguments[0])?, self.value(&arguments[1])?) {
                (target, None) => return Ok(target),
                (target, Some(patch)) => self.patch(target.unwrap_or_default(), &patch)?,
            },
        };
        Ok(Some(if json::size(&made, MOST_NODES) > MOST_NODES || json::depth(&made) > 2 * limits::NESTING {
            json::unknown()
        } else {
            made
        }))
    }

    fn all(&self, values: &[Value]) -> Result<Vec<Json>, Fault> {
        values.iter().filter_map(|value| self.value(value).transpose()).collect()
    }

    fn patch(&self, target: Json, patch: &Json) -> Result<Json, Fault> {
        let is_known = json::is_known(&target) && json::is_known(patch);
        let fields: Vec<String> =
            json::plain(&target).as_object().into_iter().flatten().map(|(k, _)| format!("/{k}")).collect();
        match patch::apply(target, patch) {
            Ok(patched) => Ok(patched),
            Err(_) if !is_known => Ok(json::unknown()),
            Err(reason) => {
                let path = reason.split('`').nth(1).unwrap_or_default();
                let otherwise = "`replace` and `remove` need a field that exists, and `add` makes one";
                let hint = suggest(path, fields.iter().map(String::as_str).filter(|field| *field != path), otherwise);
                Err(Fault::new(self.position, format!("this patch cannot apply: {reason}"), hint))
            }
        }
    }

    fn name(&self, name: &str) -> Evaluated {
        match self.names.get(name) {
            Some(value) => Ok(value.as_deref().cloned()),
            None if name == "body" => Ok(None),
            None if name == "today" || name == "now" => Ok(Some(json::unknown())),
            None => {
                let hint = "bind it, or run the case that binds it first";
                Err(Fault::new(self.position, format!("`{}` is not bound at this point", brief(name)), hint))
            }
        }
    }

    /// A request may leave a field out, but a stored document that lacks one is taken for a slip.
    fn field(&self, owner: Option<Json>, path: &str) -> Evaluated {
        let Some(owner) = owner else { return Ok(None) };
        let Some(model) = json::model_of(&owner) else { return Ok(json::at(&owner, path)) };
        let columns = self.data.background.table(model).into_iter().flat_map(|table| &table.columns);
        let first = path.split(['.', '[']).next().unwrap_or(path);
        let value = json::at(&owner, path);
        if value.is_some()
            || columns.into_iter().any(|column| column.split('.').next() == Some(first)) && owner.get(first).is_none()
        {
            return Ok(value);
        }
        let plain = json::plain(&owner);
        let hint =
            suggest(path, plain.as_object().into_iter().flatten().map(|(key, _)| key.as_str()), "name a field of it");
        Err(Fault::new(
            self.position,
            format!("this {} has no field `{}`", self.data.models[model].name, brief(path)),
            hint,
        ))
    }

    fn model(&self, plural: &str) -> usize {
        self.data.models.iter().position(|model| model.plural == plural).unwrap_or_default()
    }

    fn term(&self, term: &Term) -> Evaluated {
        Ok(Some(match term {
            Term::Literal(json) => json.clone(),
            Term::Name(name) => return self.name(name),
            Term::Field(owner, field) => match self.term(owner)? {
                // SpEL also reads Java's properties, such as `lines.empty`.
                Some(owner) if !owner.is_object() => json::unknown(),
                owner => return self.field(owner, field),
            },
            Term::FindOne(plural, id) => self.find(self.model(plural), &self.id(self.model(plural), id)?)?,
            Term::Count(plural) => self.data.count(self.model(plural)).into(),
            Term::FindAll(plural) => match self.model(plural) {
                model if self.data.count(model) > MOST_LISTED => json::unknown(),
                model => self.data.ids(model).filter_map(|id| self.data.find(model, id)).collect(),
            },
            Term::Sum(operands) => self.arithmetic(operands, i32::checked_add)?,
            Term::Difference(operands) => self.arithmetic(operands, i32::checked_sub)?,
            Term::Parts(_) | Term::Opaque => json::unknown(),
        }))
    }

    fn id(&self, model: usize, term: &Term) -> Result<Json, Fault> {
        let Term::Parts(parts) = term else { return Ok(self.term(term)?.unwrap_or_default()) };
        let model = &self.data.models[model];
        if parts.len() != model.key_parts.len().max(1) && (!model.key_parts.is_empty() || parts[0].0.is_none()) {
            let message = format!("the id of a {} does not have {} parts", model.name, parts.len());
            return Err(Fault::new(self.position, message, "give `findOne` a value for each column of the id"));
        }
        let part = |(at, (name, term)): (usize, &(Option<String>, Term))| {
            let name = name.clone().unwrap_or_else(|| model.key_parts[at].clone());
            Ok((name, self.term(term)?.unwrap_or_default()))
        };
        parts.iter().enumerate().map(part).collect()
    }

    fn arithmetic(&self, operands: &[Term; 2], operator: fn(i32, i32) -> Option<i32>) -> Result<Json, Fault> {
        let integer = |term| Ok(self.term(term)?.and_then(|json| i32::try_from(json.as_i64()?).ok()));
        let both = integer(&operands[0])?.zip(integer(&operands[1])?);
        Ok(both.and_then(|(a, b)| operator(a, b)).map_or_else(json::unknown, Json::from))
    }

    pub fn find(&self, model: usize, id: &Json) -> Result<Json, Fault> {
        if !json::is_known(id) {
            return Ok(json::unknown());
        }
        self.data.find(model, id).ok_or_else(|| {
            let ids: Vec<String> = self.data.ids(model).take(8).map(json::show).collect();
            let hint = match ids.is_empty() {
                true => "there is none at this point: add a row to the Background, or create one first".to_owned(),
                false => format!("the ids at this point are {}", ids.join(", ")),
            };
            let message =
                format!("`${}` has no document with the id {}", self.data.models[model].plural, json::show(id));
            // The id of a new document is the server's choice, and might be this one.
            Fault { is_certain: self.data.created(model).next().is_none(), ..Fault::new(self.position, message, hint) }
        })
    }
}
