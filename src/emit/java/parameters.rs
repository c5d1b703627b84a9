//! Finds where values differ, and gives each such place a parameter.

use indexmap::{IndexMap, IndexSet};
use serde_json::Value as Json;

use super::code::invoke;
use super::code::{Code, code};
use super::names::Names;
use super::text::{self, string};
use super::values::{self, Argument};
use crate::model::Value;

/// What a parameter stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// The smallest part of a value that differs.
    Parts,
    Whole,
}

/// What stands for a column of values in the code that they share.
pub enum Filling {
    /// They are all the same.
    Common,
    Parameter(String),
    /// Their common shape, with these parameters in it.
    Around {
        code: Code,
        parameters: Vec<String>,
    },
}

struct Parameter {
    name: String,
    /// What each caller passes.
    arguments: Vec<Argument>,
}

#[derive(Default)]
pub struct Parameters {
    names: Names,
    /// By type and by the callers' values as code, so that a value that stands twice is passed once.
    all: IndexMap<(&'static str, Vec<Code>), Parameter>,
}

/// A value that is a call of `callee` on other values, which in an object have names.
struct Compound {
    callee: &'static str,
    names: Vec<String>,
    parts: Vec<Value>,
}

impl Compound {
    fn of(value: &Value) -> Option<Self> {
        let json = |json: &Json| Value::Json(json.clone());
        let (callee, (names, parts)) = match value {
            Value::Json(Json::Object(fields)) => ("object", fields.iter().map(|(n, v)| (n.clone(), json(v))).unzip()),
            Value::Object(fields) => ("object", fields.iter().cloned().unzip()),
            Value::Json(Json::Array(items)) => ("array", (Vec::new(), items.iter().map(json).collect())),
            Value::Array(items) => ("array", (Vec::new(), items.clone())),
            Value::Text(parts) => ("text", (Vec::new(), parts.clone())),
            Value::MergePatch(both) => ("mergePatch", (Vec::new(), both.to_vec())),
            Value::Patch(both) => ("patch", (Vec::new(), both.to_vec())),
            _ => return None,
        };
        Some(Self { callee, names, parts })
    }

    /// Each value as a compound, if they all have one shape.
    fn all_of(column: &[&Argument]) -> Option<Vec<Self>> {
        let all: Vec<Self> = column.iter().map(|argument| Self::of(&argument.value)).collect::<Option<_>>()?;
        let is_like_first = |other: &Self| {
            other.callee == all[0].callee && other.names == all[0].names && other.parts.len() == all[0].parts.len()
        };
        all.iter().all(is_like_first).then_some(all)
    }
}

impl Parameters {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn declarations(&self) -> Vec<String> {
        self.all.iter().map(|((java_type, _), parameter)| format!("{java_type} {}", parameter.name)).collect()
    }

    pub fn arguments(&self, caller: usize) -> impl Iterator<Item = &Argument> {
        self.all.values().map(move |parameter| &parameter.arguments[caller])
    }

    /// `column` holds what each caller has at one place.
    pub fn fill(&mut self, column: &[&Argument], depth: Depth) -> Filling {
        if column.len() == 1 {
            return Filling::Common;
        }
        let compounds = (depth == Depth::Parts).then(|| Compound::all_of(column)).flatten();
        let is_bulk = |argument: &&Argument| values::is_bulk(&values::wire(&argument.value).to_string());
        let Some(compounds) = compounds.filter(|_| !column.iter().any(is_bulk)) else {
            return self.parameter(column).map_or(Filling::Common, Filling::Parameter);
        };
        let mut used = IndexSet::new();
        let code = self.shape(&compounds, column, &mut used);
        if used.is_empty() { Filling::Common } else { Filling::Around { code, parameters: Vec::from_iter(used) } }
    }

    fn shape(&mut self, compounds: &[Compound], wholes: &[&Argument], used: &mut IndexSet<String>) -> Code {
        let first = &compounds[0];
        let code = |at: usize| {
            let part =
                |(whole, compound): (&&Argument, &Compound)| whole.part(first.names.get(at), &compound.parts[at]);
            let parts: Vec<Argument> = wholes.iter().zip(compounds).map(part).collect();
            let column = Vec::from_iter(&parts);
            let code = match Compound::all_of(&column) {
                Some(inner) => self.shape(&inner, &column, used),
                None => match self.parameter(&column) {
                    Some(name) => {
                        used.insert(name.clone());
                        code!("{}", name)
                    }
                    None => values::code(&parts[0].value),
                },
            };
            code!("{}{}", first.names.get(at).map(|name| format!("{}, ", string(name))), code)
        };
        invoke(Code::imported(first.callee), &values::arguments((0..first.parts.len()).map(code).collect()))
    }

    /// None if the values are all the same. They are compared as code, since JSON's equality ignores the fields' order.
    fn parameter(&mut self, column: &[&Argument]) -> Option<String> {
        let codes: Vec<Code> = column.iter().map(|argument| values::code(&argument.value)).collect();
        if codes.iter().all(|code| *code == codes[0]) {
            return None;
        }
        let parameter = self.all.entry((column[0].java_type, codes)).or_insert_with(|| Parameter {
            name: self.names.claim_own(&text::camel_case(&column[0].label, "value")),
            arguments: column.iter().copied().cloned().collect(),
        });
        Some(parameter.name.clone())
    }
}
