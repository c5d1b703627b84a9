//! The dry run's examples as requests and responses, for the report and for OpenAPI.

use crate::compile::Compiled;
use crate::model::{CALLER, Case, Operation, Part, Path, Value};
use crate::plan::{Datum, Example};
use crate::syntax::phrase::{PartKind, RuleKind, SubjectKind};

const BYTES: &str = "application/octet-stream";

pub struct Exchange<'a> {
    pub case: &'a Case,
    pub example: &'a Example,
    /// The header by which the served mock knows the case's actor.
    pub credentials: Option<String>,
    defaults: &'a [Part],
}

/// Successful ones first.
pub fn of<'a>(compiled: &'a Compiled, operation: &'a Operation) -> Vec<Exchange<'a>> {
    let examples = compiled.plan.examples.get(&operation.name).into_iter().flatten();
    let exchange = |example: &'a Example| {
        let case = &compiled.feature.cases[example.case];
        let background = &compiled.feature.backgrounds[case.background];
        let is_asked = background.rules.keys().any(|kind| matches!(kind, RuleKind::Anonymous | RuleKind::Forbidden));
        let credentials = (background.is_signed_in(&case.actor) && (is_asked || case.reads(CALLER)))
            .then(|| format!("X-Restory-Actor: {}", Path::encode(&case.actor)));
        Exchange { case, example, credentials, defaults: &background.defaults.parts }
    };
    let mut all: Vec<Exchange> = examples.map(exchange).collect();
    all.sort_by_key(|exchange| !exchange.case.is_successful());
    all
}

impl<'a> Exchange<'a> {
    /// The parts of a kind, each with its value if that is written out.
    pub fn parts(&self, kind: PartKind) -> Vec<(&'a str, Option<Datum>)> {
        let own = &self.case.request.parts;
        let defaults = self
            .defaults
            .iter()
            .filter(|part| own.iter().all(|other| (other.kind, &other.name) != (part.kind, &part.name)));
        defaults
            .chain(own)
            .filter(|part| part.kind == kind)
            .map(|part| (part.name.as_str(), part.value.json().map(Datum::from)))
            .collect()
    }

    pub fn part_text(&self, kind: PartKind) -> Option<String> {
        self.parts(kind).pop()?.1.map(|value| value.text())
    }

    /// The value of one of the case's path variables, unless only a test can know it.
    pub fn variable(&self, (name, at): (&str, usize)) -> Option<Datum> {
        let value = self.example.sent.variables.get(at).filter(|value| value.is_known())?;
        Some(self.case.variables[at].part(name, &value.to_json()).into())
    }

    /// The path and the query, with `{name}` where only a test can know a value.
    pub fn uri(&self) -> String {
        let value = |name: &str| {
            let variable = self.case.path_variables().into_iter().find(|(known, _)| *known == name)?;
            Some(self.variable(variable)?.text())
        };
        let pair = |(name, value): (&str, Option<Datum>)| {
            format!(
                "{}={}",
                Path::encode(name),
                value.map_or_else(|| format!("{{{name}}}"), |value| Path::encode(&value.text()))
            )
        };
        let query: Vec<String> = self.parts(PartKind::Query).into_iter().map(pair).collect();
        let path = self.case.request.path.filled(value).template();
        if query.is_empty() { path } else { format!("{path}?{}", query.join("&")) }
    }

    pub fn is_form(&self) -> bool {
        self.case.request.body.as_ref().is_some_and(|body| body.is_form) || !self.parts(PartKind::FormField).is_empty()
    }

    pub fn sends_bytes(&self) -> bool {
        matches!(self.case.in_example(&self.case.example_body()), Value::Bytes(_))
    }

    /// Nothing if it sends no body.
    pub fn request_type(&self) -> Option<String> {
        if !self.case.request.uploads.is_empty() {
            return Some("multipart/form-data".to_owned());
        }
        let usual = if self.is_form() {
            "application/x-www-form-urlencoded"
        } else if self.sends_bytes() {
            BYTES
        } else {
            type_of(self.example.sent.body.as_ref()?)
        };
        Some(self.part_text(PartKind::ContentType).unwrap_or_else(|| usual.to_owned()))
    }

    fn stated(&self, kind: SubjectKind) -> Option<&'a Datum> {
        self.example.answer.as_ref()?.stated(kind, "")
    }

    pub fn location(&self) -> Option<&'a Datum> {
        self.stated(SubjectKind::Location).or(self.stated(SubjectKind::Redirect))
    }

    pub fn response_body(&self) -> Option<&'a Datum> {
        self.example.answer.as_ref()?.body.as_ref()
    }

    /// Nothing if it answers with no body.
    pub fn response_type(&self) -> Option<String> {
        if self.stated(SubjectKind::Events).is_some() {
            return Some("text/event-stream".to_owned());
        }
        let stated = self
            .stated(SubjectKind::ContentType)
            .and_then(Datum::as_str)
            .filter(|text| text.contains('/') && !text.contains('*'));
        let stated_bodies = self.case.stated().filter(|check| check.subject.kind == SubjectKind::Response);
        let is_bytes = stated_bodies
            .map(|check| &check.value)
            .chain(&self.case.mock_answer)
            .any(|body| matches!(body, Value::Bytes(_)));
        let usual = if is_bytes { BYTES } else { type_of(self.response_body()?) };
        Some(stated.map_or(usual, |text| text.split(';').next().unwrap_or(text)).to_owned())
    }
}

fn type_of(body: &Datum) -> &'static str {
    match body.as_str().map(|text| text.trim_start().to_ascii_lowercase()) {
        Some(text) if text.starts_with("<html") || text.starts_with("<!doctype html") => "text/html",
        Some(text) if text.starts_with('<') => "application/xml",
        Some(_) => "text/plain",
        None => "application/json",
    }
}
