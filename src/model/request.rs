//! What a call sends.

use serde_json::Value as Json;

use super::browser::BrowserAction;
use super::reading::{Checked, Reading};
use super::route::Path;
use super::scope::Scope;
use super::steps::Spoken;
use super::value::Value;
use crate::diagnostic::{Diagnostic, brief, nearest};
use crate::syntax::phrase::{self, PartKind, Phrase};
use crate::syntax::tree::Located;

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Request {
    pub method: String,
    pub path: Path,
    /// The URI as it is written, with `{}` for each value, where encoding its parts would give another text.
    pub spelling: Option<String>,
    /// The link of the last response that stands for the path.
    pub follows: Option<String>,
    /// What a browser does instead of sending a request of the feature's.
    pub browses: Option<BrowserAction>,
    pub body: Option<Body>,
    pub parts: Vec<Part>,
    pub uploads: Vec<Upload>,
    pub omits_csrf_token: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Body {
    pub value: Value,
    pub is_form: bool,
    /// The placeholder after `with`, which from then on means the body that was sent.
    pub name: Option<String>,
}

/// A header, a parameter and the like. The name is empty for a kind that has only one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Part {
    pub kind: PartKind,
    pub name: String,
    pub value: Value,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Upload {
    pub part: String,
    pub file_name: String,
    /// Text, or the Base64 of a file's bytes.
    pub content: Value,
    pub is_base64: bool,
}

/// The methods that Spring and OpenAPI have names for.
pub const STANDARD_METHODS: [&str; 8] = ["GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE"];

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
    Err(Diagnostic::error(written.position, format!("`{}` is no HTTP method", brief(&written.text)), hint))
}

pub fn part(kind: PartKind, name: Option<Located>, value: Value) -> Checked<Option<Part>> {
    let is_header = matches!(kind, PartKind::Header | PartKind::Cookie);
    if let Some(name) = name.as_ref().filter(|_| is_header) {
        if !is_token(&name.text) {
            let message = format!("`{}` cannot name a header or a cookie", brief(&name.text));
            return Err(Diagnostic::error(name.position, message, "use letters, digits and `-`, without a colon"));
        }
        if value.json().and_then(Json::as_str).is_some_and(|text| text.contains(['\n', '\r'])) {
            let message = "a header or a cookie cannot hold a line break";
            return Err(Diagnostic::error(name.position, message, "write its value on one line"));
        }
    }
    let name = name.map(|name| name.text).unwrap_or_default();
    Ok((value != Value::Absent).then_some(Part { kind, name, value }))
}

pub fn body(written: &phrase::Body, spoken: &Spoken, scope: &Scope, reading: &mut Reading) -> Checked<Option<Body>> {
    let value = match spoken.value(&written.value, scope, reading)? {
        Value::Absent => return Ok(None),
        Value::Json(Json::String(text)) if written.is_form => form_fields(&text),
        Value::Text(_) | Value::Bytes(_) | Value::Array(_) | Value::Json(Json::Array(_) | Json::Number(_))
            if written.is_form =>
        {
            let hint = r#"write them as an object: `with form {"name": <name>}`"#;
            return Err(Diagnostic::error(written.value.position, "these are not the fields of a form", hint));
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

impl Request {
    pub fn is_safe(&self) -> bool {
        matches!(self.method.as_str(), "GET" | "HEAD")
    }

    /// Takes in a `the request …` step, and says whether it was one.
    pub fn add(&mut self, spoken: &Spoken, scope: &Scope, reading: &mut Reading) -> Checked<bool> {
        match &*spoken.phrase {
            Phrase::Part { kind, name, value } => {
                let name = name.as_ref().map(|name| scope.word(name)).transpose()?;
                self.parts.extend(part(*kind, name, spoken.value(value, scope, reading)?)?);
            }
            Phrase::PartTable(kind) => {
                for (name, value) in spoken.pairs(scope, reading)? {
                    self.parts.extend(part(*kind, Some(name), value)?);
                }
            }
            Phrase::Upload { part, file, content } => {
                let (part, file) = (scope.word(part)?.text, scope.word(file)?);
                let is_base64 = content.is_none();
                let (file_name, content) = match content {
                    Some(content) => (file.text, spoken.value(content, scope, reading)?),
                    None => {
                        let bytes = super::file::base64(&reading.file(&file)?);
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

    /// Lays another request's parts over this one's.
    pub fn amend(&mut self, other: Request) {
        let is_replaced = |old: &Part| other.parts.iter().any(|new| new.kind == old.kind && new.name == old.name);
        self.parts.retain(|old| !is_replaced(old));
        self.parts.extend(other.parts);
        self.uploads.retain(|old| other.uploads.iter().all(|new| new.part != old.part));
        self.uploads.extend(other.uploads);
        self.omits_csrf_token |= other.omits_csrf_token;
        if let Some(body) = other.body {
            self.body = Some(Body { name: body.name.or(self.body.take().and_then(|old| old.name)), ..body });
        }
    }

    pub fn values(&self) -> impl Iterator<Item = &Value> {
        let body = self.body.iter().map(|body| &body.value);
        body.chain(self.parts.iter().map(|part| &part.value))
            .chain(self.uploads.iter().map(|upload| &upload.content))
            .chain(self.browses.iter().flat_map(BrowserAction::values))
    }

    /// The query and form parameters, which expressions see by name.
    pub fn parameters(&self) -> Vec<(String, Value)> {
        let parts = self.parts.iter().filter(|part| matches!(part.kind, PartKind::Query | PartKind::FormField));
        let form = self.body.iter().filter(|body| body.is_form).filter_map(|body| body.value.fields()).flatten();
        parts.map(|part| (part.name.clone(), part.value.clone())).chain(form).collect()
    }
}
