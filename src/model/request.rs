//! What a call sends.

use super::browser::BrowserAction;
use super::route::Path;
use super::value::Value;
use crate::syntax::phrase::PartKind;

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
    /// The remembered URI that stands for the path.
    pub target: Option<Value>,
    /// What runs instead of a request.
    pub job: Option<Job>,
    /// The query parameters that its steps name, those with an empty cell too.
    pub named_parameters: Vec<String>,
    pub body: Option<Body>,
    pub parts: Vec<Part>,
    pub uploads: Vec<Upload>,
    pub omits_csrf_token: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Job {
    pub class: String,
    pub method: String,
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

impl Request {
    pub fn is_safe(&self) -> bool {
        matches!(self.method.as_str(), "GET" | "HEAD")
    }

    /// What two requests share if they are on one route.
    pub(crate) fn route(&self) -> (&str, String) {
        (&self.method, self.path.shape())
    }

    /// The names that mean its body: the one after `with`, and `body`.
    pub(crate) fn body_names(&self) -> impl Iterator<Item = &str> {
        self.body.iter().filter_map(|body| body.name.as_deref()).chain(["body"])
    }

    pub(crate) fn is_its_body(&self, name: &str) -> bool {
        self.body_names().any(|known| known == name)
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
            .chain(&self.target)
    }

    /// The query and form parameters, which expressions see by name.
    pub fn parameters(&self) -> Vec<(String, Value)> {
        let parts = self.parts.iter().filter(|part| matches!(part.kind, PartKind::Query | PartKind::FormField));
        let form = self.body.iter().filter(|body| body.is_form).filter_map(|body| body.value.fields()).flatten();
        parts.map(|part| (part.name.clone(), part.value.clone())).chain(form).collect()
    }
}
