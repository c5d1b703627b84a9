//! Reads what a call sends.

use serde_json::Value as Json;

use super::checker::{Checked, Checker, fail};
use super::file;
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::{brief, nearest};
use crate::model::{Body, Part, Request, STANDARD_METHODS, Upload, Value};
use crate::syntax::phrase::{self, PartKind, Phrase};
use crate::syntax::tree::Located;

fn is_token(text: &str) -> bool {
    text.bytes().all(|b| b.is_ascii_alphanumeric() || b"!#$%&'*+-.^_`|~".contains(&b))
}

/// Any method may be used, but one that is a slip away from a standard one is taken for that slip.
pub fn method(written: &Located) -> Checked<String> {
    let method = written.text.to_ascii_uppercase();
    let hint = match nearest(&method, STANDARD_METHODS) {
        Some(near) if near == method => return Ok(method),
        Some(near) => format!("did you mean `{near}`?"),
        None if written.text.bytes().all(|b| b.is_ascii_uppercase() || b == b'-') => return Ok(method),
        None => format!("use one of {}, or write another in capitals", STANDARD_METHODS.join(", ")),
    };
    fail(written.position, format!("`{}` is no HTTP method", brief(&written.text)), hint)
}

pub fn part(kind: PartKind, name: Option<Located>, value: Value) -> Checked<Option<Part>> {
    let is_header = matches!(kind, PartKind::Header | PartKind::Cookie);
    if let Some(name) = name.as_ref().filter(|_| is_header) {
        if !is_token(&name.text) {
            let message = format!("`{}` cannot name a header or a cookie", brief(&name.text));
            return fail(name.position, message, "use letters, digits and `-`, without a colon");
        }
        if value.json().and_then(Json::as_str).is_some_and(|text| text.contains(['\n', '\r'])) {
            let message = "a header or a cookie cannot hold a line break";
            return fail(name.position, message, "write its value on one line");
        }
    }
    let name = name.map(|name| name.text).unwrap_or_default();
    Ok((value != Value::Absent).then_some(Part { kind, name, value }))
}

pub fn body(
    written: &phrase::Body,
    filled: &FilledStep,
    scope: &Scope,
    checker: &mut Checker,
) -> Checked<Option<Body>> {
    let value = match filled.value(&written.value, scope, checker)? {
        Value::Absent => return Ok(None),
        Value::Json(Json::String(text)) if written.is_form => form_fields(&text),
        Value::Text(_) | Value::Bytes(_) | Value::Array(_) | Value::Json(Json::Array(_) | Json::Number(_))
            if written.is_form =>
        {
            let hint = r#"write them as an object: `with form {"name": <name>}`"#;
            return fail(written.value.position, "these are not the fields of a form", hint);
        }
        value => value,
    };
    let name = scope.column_of(&written.value).map(|(name, _)| name).filter(|name| !scope.names.contains(name));
    Ok(Some(Body { value, is_form: written.is_form, name }))
}

/// Reads `a=1&b=2`, in which a repeated name makes a list.
fn form_fields(text: &str) -> Value {
    let mut fields = serde_json::Map::new();
    let decode = |text: &str| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
    for pair in text.split('&').filter(|pair| !pair.is_empty()) {
        let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
        match fields.entry(decode(name)).or_insert(Json::Null) {
            Json::Array(values) => values.push(decode(value).into()),
            slot @ Json::Null => *slot = decode(value).into(),
            slot => *slot = Json::Array(vec![slot.take(), decode(value).into()]),
        }
    }
    Value::Json(Json::Object(fields))
}

/// The query parameters that a `the request …` step names.
pub fn parameter_names(filled: &FilledStep, scope: &Scope) -> Vec<String> {
    let written: Vec<&Located> = match &*filled.phrase {
        Phrase::Part { kind: PartKind::Query, name, .. } => name.iter().collect(),
        Phrase::PartTable(PartKind::Query) => {
            filled.step.table.iter().flat_map(|table| &table.rows).filter_map(|row| row.cells.first()).collect()
        }
        _ => Vec::new(),
    };
    written.into_iter().filter_map(|name| Some(scope.word(name).ok()?.text)).collect()
}

impl Request {
    /// Takes in a `the request …` step, and says whether it was one.
    pub(super) fn add(&mut self, filled: &FilledStep, scope: &Scope, checker: &mut Checker) -> Checked<bool> {
        self.named_parameters.extend(parameter_names(filled, scope));
        match &*filled.phrase {
            Phrase::Part { kind, name, value } => {
                let name = name.as_ref().map(|name| scope.word(name)).transpose()?;
                self.parts.extend(part(*kind, name, filled.value(value, scope, checker)?)?);
            }
            Phrase::PartTable(kind) => {
                for (name, value) in filled.pairs(scope, checker)? {
                    self.parts.extend(part(*kind, Some(name), value)?);
                }
            }
            Phrase::Upload { part, file, content } => {
                let (part, file) = (scope.word(part)?.text, scope.word(file)?);
                let is_base64 = content.is_none();
                let (file_name, content) = match content {
                    Some(content) => (file.text, filled.value(content, scope, checker)?),
                    None => {
                        let bytes = file::base64(&checker.file(&file)?);
                        (file.text.rsplit('/').next().unwrap_or_default().to_owned(), Value::string(bytes))
                    }
                };
                self.uploads.extend((content != Value::Absent).then_some(Upload {
                    part,
                    file_name,
                    content,
                    is_base64,
                }));
            }
            Phrase::NoCsrfToken => self.omits_csrf_token = true,
            _ => return Ok(false),
        }
        Ok(true)
    }
}
