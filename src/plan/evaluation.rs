//! Evaluates values: literals, names, look-ups and patches here, operators and functions in files of their own.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use super::data::Data;
use super::datum::Datum;
use crate::diagnostic::{Diagnostic, Position, brief, suggest};
use crate::limits;
use crate::model::{CALLER, IT, Value, model_named};
use crate::syntax::expression::Term;

/// Nothing stands for a name that is bound to an absent value.
pub type Names = HashMap<String, Option<Rc<Datum>>>;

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
pub type Evaluated = Result<Option<Datum>, Fault>;

/// A value that grows past this is left to Java.
const MOST_NODES: usize = 20_000;
/// `findAll()` of more documents than this is left to Java, so that the dry run stays linear.
pub const MOST_LISTED: usize = 200;

/// The name under which the calling actor's document is kept, so that a feature's own `caller` wins over it.
pub const OWN_CALLER: &str = "(caller)";

#[derive(Clone, Copy)]
pub struct Evaluation<'e> {
    pub data: &'e Data<'e>,
    pub names: &'e Names,
    pub position: Position,
    /// Whether a test expects the value, and so takes anything for what the server chooses.
    pub is_expected: bool,
    /// Whether a look-up may find nothing and a document lack a field, as where an operator may be asking for that.
    pub is_lenient: bool,
    /// The item of the selection that is being evaluated.
    pub item: Option<&'e Datum>,
    pub showing: Option<&'e Showing<'e>>,
    /// How many documents have been shown, and items selected from.
    pub work: &'e Cell<usize>,
}

/// A form or an envelope while it is evaluated, within those that show it.
pub struct Showing<'e> {
    pub it: &'e Datum,
    /// The form's line.
    pub line: usize,
    pub outer: Option<&'e Showing<'e>>,
}

impl Evaluation<'_> {
    pub fn value(&self, value: &Value) -> Evaluated {
        let made = match value {
            Value::Absent => return Ok(None),
            Value::Json(json) => return Ok(Some(json.into())),
            Value::Bytes(base64) => Datum::String(base64.clone()),
            Value::Name(name) => return self.name(name),
            Value::Field(owner, path) => return self.field(self.value(owner)?, path),
            Value::Expression(expression) => return self.term(&expression.term),
            Value::Text(parts) => {
                let parts = self.all(parts)?;
                match parts.iter().all(Datum::is_known) {
                    true => Datum::String(parts.iter().map(Datum::text).collect()),
                    false => Datum::Unknown,
                }
            }
            Value::Array(items) => Datum::Array(self.all(items)?),
            Value::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.value(argument)).collect::<Result<_, _>>()?;
                return self.call(*function, arguments);
            }
            Value::Object(fields) => {
                let in_form = self.showing.map(|_| Ok(Datum::Null));
                let field = |(name, value): &(String, Value)| {
                    Some(self.value(value).transpose().or(in_form.clone())?.map(|v| (name.clone(), v)))
                };
                fields.iter().filter_map(field).collect::<Result<_, _>>()?
            }
            Value::MergePatch(arguments) => match (self.value(&arguments[0])?, self.change(&arguments[1])?) {
                (target, None) => return Ok(target),
                (Some(target), _) if target.is_unknown() => target,
                (target, Some(patch)) => target.unwrap_or_default().merged(&patch.with_model(None)),
            },
            Value::Patch(arguments) => match (self.value(&arguments[0])?, self.value(&arguments[1])?) {
                (target, None) => return Ok(target),
                (target, Some(patch)) => self.patch(target.unwrap_or_default(), &patch)?,
            },
        };
        Ok(Some(if made.size(MOST_NODES) > MOST_NODES || made.depth() > 2 * limits::NESTING {
            Datum::Unknown
        } else {
            made
        }))
    }

    /// An object in a patch is absent if all of its fields are.
    fn change(&self, value: &Value) -> Evaluated {
        let Value::Object(fields) = value else { return self.value(value) };
        let field = |(name, value): &(String, Value)| Some(self.change(value).transpose()?.map(|v| (name.clone(), v)));
        let object: Datum = fields.iter().filter_map(field).collect::<Result<_, _>>()?;
        Ok(Some(object).filter(|object| object.fields().next().is_some()))
    }

    fn all(&self, values: &[Value]) -> Result<Vec<Datum>, Fault> {
        values.iter().filter_map(|value| self.value(value).transpose()).collect()
    }

    fn patch(&self, target: Datum, patch: &Datum) -> Result<Datum, Fault> {
        let is_known = target.is_known() && patch.is_known();
        let fields: Vec<String> = target.fields().map(|(k, _)| format!("/{k}")).collect();
        match target.patched(patch) {
            Ok(patched) => Ok(patched),
            Err(_) if !is_known => Ok(Datum::Unknown),
            Err(reason) => {
                let path = reason.split('`').nth(1).unwrap_or_default();
                let otherwise = "`replace` and `remove` need a field that exists, and `add` makes one";
                let hint = suggest(path, fields.iter().map(String::as_str).filter(|field| *field != path), otherwise);
                Err(Fault::new(self.position, format!("this patch cannot apply: {reason}"), hint))
            }
        }
    }

    pub fn name(&self, name: &str) -> Evaluated {
        if let Some(showing) = self.showing.filter(|_| name == IT) {
            return Ok(Some(showing.it.clone()));
        }
        // A form sees no name of the case that shows it.
        match self.names.get(name).filter(|_| self.showing.is_none()) {
            Some(value) => Ok(value.as_deref().cloned()),
            None if name == "body" => Ok(None),
            None if name == CALLER => {
                let caller = self.names.get(OWN_CALLER).cloned().flatten();
                Ok(Some(caller.map_or(Datum::Null, |caller| self.data.latest_version(&caller))))
            }
            None if ["today", "now", "instant", "headers"].contains(&name) => Ok(Some(Datum::Unknown)),
            None => {
                let hint = "bind it, or run the case that binds it first";
                Err(Fault::new(self.position, format!("`{}` is not bound at this point", brief(name)), hint))
            }
        }
    }

    /// A request may leave a field out, but a stored document that lacks one is taken for a slip.
    pub fn field(&self, owner: Option<Datum>, path: &str) -> Evaluated {
        let Some(owner) = owner else { return Ok(None) };
        let Some(model) = owner.model().filter(|_| !self.is_lenient && self.showing.is_none()) else {
            return Ok(owner.at(path));
        };
        let columns = self.data.background.table(model).into_iter().flat_map(|table| &table.columns);
        let first = path.split(['.', '[']).next().unwrap_or(path);
        let value = owner.at(path);
        if value.is_some()
            || columns.into_iter().any(|column| column.split('.').next() == Some(first)) && owner.get(first).is_none()
        {
            return Ok(value);
        }

        let hint = suggest(path, owner.fields().map(|(key, _)| key.as_str()), "name a field of it");
        Err(Fault::new(
            self.position,
            format!("this {} has no field `{}`", self.data.models[model].name, brief(path)),
            hint,
        ))
    }

    pub fn model(&self, plural: &str) -> usize {
        model_named(self.data.models, plural).unwrap_or_default()
    }

    pub fn term(&self, term: &Term) -> Evaluated {
        Ok(Some(match term {
            Term::Literal(json) => json.into(),
            Term::Name(name) => match self.item {
                Some(item) if !item.is_object() => Datum::Unknown,
                Some(item) if item.at(name).is_some() || ![CALLER, IT].contains(&name.as_str()) => {
                    return Ok(item.at(name));
                }
                _ => return self.name(name),
            },
            Term::Variable(name) if name == "this" => self.item.cloned().unwrap_or(Datum::Unknown),
            Term::Variable(name) => return self.name(name).or(Ok(Some(Datum::Unknown))),
            Term::Operation(operator, operands) => {
                return Self { is_lenient: true, ..*self }.operate(*operator, operands);
            }
            Term::FindBy(query) => self.query(query)?,
            Term::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.term(argument)).collect::<Result<_, _>>()?;
                return self.call(*function, arguments);
            }
            Term::Field(owner, field) => match self.term(owner)? {
                // SpEL also reads Java's properties, such as `lines.empty`.
                Some(owner) if !owner.is_object() => Datum::Unknown,
                None if self.is_lenient => Datum::Unknown,
                owner => return self.field(owner, field),
            },
            Term::FindOne(plural, id) => self.find(self.model(plural), &self.id(self.model(plural), id)?)?,
            Term::Count(plural) => Datum::Number(self.data.count(self.model(plural)).into()),
            Term::FindAll(plural) => match self.model(plural) {
                model if self.data.count(model) > MOST_LISTED => Datum::Unknown,
                model => self.data.ids(model).filter_map(|id| self.data.find(model, id)).collect(),
            },
            Term::Sum(operands) => match self.both(operands)? {
                [Datum::String(start), Datum::String(end)] if start.len() < MOST_NODES => Datum::String(start + &end),
                both => arithmetic(&both, i32::checked_add),
            },
            Term::Difference(operands) => arithmetic(&self.both(operands)?, i32::checked_sub),
            Term::Parts(_) | Term::Opaque => Datum::Unknown,
        }))
    }

    fn id(&self, model: usize, term: &Term) -> Result<Datum, Fault> {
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

    fn both(&self, [left, right]: &[Term; 2]) -> Result<[Datum; 2], Fault> {
        Ok([self.term(left)?.unwrap_or_default(), self.term(right)?.unwrap_or_default()])
    }

    pub fn find(&self, model: usize, id: &Datum) -> Result<Datum, Fault> {
        if !id.is_known() {
            return Ok(Datum::Unknown);
        }
        self.data.find(model, id).or(self.is_lenient.then_some(Datum::Null)).ok_or_else(|| {
            let ids: Vec<String> = self.data.ids(model).take(8).map(Datum::show).collect();
            let hint = match ids.is_empty() {
                true => "there is none at this point: add a row to the Background, or create one first".to_owned(),
                false => format!("the ids at this point are {}", ids.join(", ")),
            };
            let message = format!("`${}` has no document with the id {}", self.data.models[model].plural, id.show());
            // The id of a new document is the server's choice, and might be this one.
            Fault { is_certain: self.data.created(model).next().is_none(), ..Fault::new(self.position, message, hint) }
        })
    }
}

fn arithmetic(both: &[Datum; 2], operator: fn(i32, i32) -> Option<i32>) -> Datum {
    let integer = |at: usize| i32::try_from(both[at].as_number()?.as_i64()?).ok();
    let result = integer(0).zip(integer(1)).and_then(|(left, right)| operator(left, right));
    result.map_or(Datum::Unknown, |result| Datum::Number(result.into()))
}
