//! What the mock will answer, and whether a check will hold on that.

use serde_json::Value as Json;

use super::json::{self, all};
use crate::model::{Check, Subject, text_of};
use crate::syntax::path;
use crate::syntax::phrase::{JsonType, SubjectKind, Verb};

#[derive(Debug, Clone, Default)]
pub struct Answer {
    pub status: u16,
    pub body: Option<Json>,
    /// Whether the body is a stored document that no step states.
    pub shows_stored: bool,
    /// The headers, cookies and links that steps state.
    pub stated: Vec<(Subject, Json)>,
    /// The links of the lifecycle, and whether each is offered.
    pub links: Vec<(String, Option<bool>)>,
}

impl Answer {
    /// A refusal, or the answer on a missing resource.
    pub fn problem(status: u16) -> Self {
        let body = serde_json::json!({"type": "about:blank", "title": json::unknown(), "status": status, "detail": json::unknown()});
        let content_type = Subject { kind: SubjectKind::ContentType, name: String::new() };
        Self {
            status,
            body: Some(body),
            stated: vec![(content_type, "application/problem+json".into())],
            ..Self::default()
        }
    }

    /// Sets what a check states. The body comes first, so that fields fill only what it lacks.
    pub fn state(&mut self, check: &Check, value: Json) {
        match check.subject.kind {
            SubjectKind::Response if self.body.is_none() || check.verb != Verb::Contain && self.shows_stored => {
                (self.body, self.shows_stored) = (Some(value), false);
            }
            SubjectKind::Response => {
                if let (Some(Json::Object(body)), Json::Object(fields)) = (&mut self.body, json::plain(&value)) {
                    for (name, field) in fields {
                        body.entry(name).or_insert(field);
                    }
                }
            }
            SubjectKind::Field => {
                let name = &check.subject.name;
                if self.body.as_ref().and_then(|body| json::at(body, name)).is_none() {
                    json::set(self.body.get_or_insert_default(), &path::parse(name).unwrap_or_default(), value);
                }
            }
            _ => self.stated.push((check.subject.clone(), value)),
        }
    }

    pub fn stated(&self, kind: SubjectKind, name: &str) -> Option<&Json> {
        let is_it = |subject: &Subject| subject.kind == kind && subject.name.eq_ignore_ascii_case(name);
        self.stated.iter().find(|(subject, _)| is_it(subject)).map(|(_, value)| value)
    }

    pub fn offers(&self, relation: &str) -> Option<bool> {
        self.links.iter().find(|(name, _)| name == relation).and_then(|(_, is_offered)| *is_offered)
    }

    /// The subject's value; nothing if it is absent.
    pub fn value(&self, subject: &Subject) -> Option<Json> {
        use SubjectKind as Kind;
        let Subject { kind, name } = subject;
        let has_links = !self.links.is_empty() || self.stated.iter().any(|(subject, _)| subject.kind == Kind::Link);
        let some_if = |is_there: bool| is_there.then(json::unknown);
        let is_located = || {
            [(Kind::Location, ""), (Kind::Redirect, ""), (Kind::Header, "Location")]
                .iter()
                .any(|(k, n)| self.stated(*k, n).is_some())
        };
        let has_type =
            || self.body.is_some() || [Kind::ContentType, Kind::Events].iter().any(|k| self.stated(*k, "").is_some());
        match kind {
            Kind::Status => Some(self.status.into()),
            Kind::Field if has_links && name.contains("_links") => Some(json::unknown()),
            Kind::Field => json::at(self.body.as_ref()?, name),
            Kind::Response => self.body.clone(),
            Kind::Location | Kind::Redirect => some_if(is_located()),
            Kind::Header if name.eq_ignore_ascii_case("Location") => some_if(is_located()),
            Kind::ContentType => some_if(has_type()),
            Kind::Header if name.eq_ignore_ascii_case("Content-Type") && has_type() => Some(json::unknown()),
            Kind::Header | Kind::Cookie => self
                .stated(*kind, name)
                .map(|value| if json::is_known(value) { text_of(value).into() } else { json::unknown() }),
            Kind::Link => {
                let in_lifecycle =
                    self.links.iter().any(|(link, is_offered)| link == name && *is_offered != Some(false));
                let in_body = self.body.as_ref().is_some_and(|body| {
                    json::is_unknown(body) || body.get("_links").is_some() || body.get("links").is_some()
                });
                some_if(in_lifecycle || in_body || self.stated(Kind::Link, name).is_some())
            }
            Kind::Xpath => some_if(self.body.as_ref().is_some_and(Json::is_string)),
            Kind::Events => self.stated(Kind::Events, "").cloned(),
            _ => Some(json::unknown()),
        }
    }

    /// Whether the check holds; nothing if that is not known.
    pub fn meets(&self, check: &Check, expected: Option<&Json>) -> Option<bool> {
        let holds = match (self.value(&check.subject), expected) {
            (actual, None) if check.verb.takes_value() => {
                actual.map_or(Some(true), |actual| json::is_known(&actual).then(|| actual.is_null()))
            }
            (None, _) => Some(false),
            (Some(_), _) if check.verb == Verb::Exist && check.subject.kind != SubjectKind::Field => {
                (check.subject.kind != SubjectKind::Xpath && !check.negated).then_some(true)
            }
            (Some(_), _) if matches!(check.subject.kind, SubjectKind::Header | SubjectKind::Cookie) => None,
            (Some(actual), _) if json::is_unknown(&actual) => None,
            (Some(actual), expected) => holds(check, &actual, expected.unwrap_or(&Json::Null)),
        };
        holds.map(|holds| holds != check.negated)
    }
}

fn holds(check: &Check, actual: &Json, expected: &Json) -> Option<bool> {
    let compare = || {
        actual
            .as_f64()?
            .partial_cmp(&expected.as_f64()?)
            .filter(|ordering| ordering.is_ne() || json::equal(actual, expected))
    };
    match check.verb {
        Verb::Exist => {
            Some(path::is_definite(&check.subject.name) || actual.as_array().is_none_or(|all| !all.is_empty()))
        }
        Verb::BeA(json_type) => Some(match json_type {
            JsonType::Number => actual.is_number(),
            JsonType::String => actual.is_string(),
            JsonType::Boolean => actual.is_boolean(),
            JsonType::List => actual.is_array(),
            JsonType::Object => actual.is_object(),
        }),
        Verb::HaveItems => {
            expected.as_u64().map(|count| actual.as_array().is_some_and(|items| items.len() as u64 == count))
        }
        Verb::BeGreater => compare().map(std::cmp::Ordering::is_gt),
        Verb::BeLess => compare().map(std::cmp::Ordering::is_lt),
        Verb::Have | Verb::Match => None,
        Verb::Be { exactly: true, any_order: false } if json::is_known(actual) && json::is_known(expected) => {
            Some(json::equal(actual, expected))
        }
        Verb::Be { any_order, .. } => fits(actual, expected, any_order),
        Verb::Contain => match (actual, expected) {
            (_, expected) if json::is_unknown(expected) => None,
            (Json::String(text), expected) => json::is_known(expected).then(|| text.contains(&text_of(expected))),
            (Json::Array(items), Json::Array(wanted)) => has_each(items, wanted, false).filter(|found| *found),
            (Json::Array(items), wanted) => has_each(items, std::slice::from_ref(wanted), false),
            (Json::Object(_), Json::Object(_)) => fits(actual, expected, false),
            _ => None,
        },
    }
}

/// `must be`: objects may have more fields.
fn fits(actual: &Json, expected: &Json, any_order: bool) -> Option<bool> {
    match (actual, expected) {
        _ if json::is_unknown(actual) || json::is_unknown(expected) => None,
        (Json::Object(fields), Json::Object(_)) => {
            let wanted = json::plain(expected);
            all(wanted.as_object()?.iter().map(|(name, wanted)| match fields.get(name) {
                Some(field) => fits(field, wanted, any_order),
                None => (name != "_links").then_some(false),
            }))
        }
        (Json::Array(items), Json::Array(wanted)) if items.len() != wanted.len() => Some(false),
        (Json::Array(items), Json::Array(wanted)) if any_order => has_each(items, wanted, true),
        (Json::Array(items), Json::Array(wanted)) => all(items.iter().zip(wanted).map(|(a, b)| fits(a, b, false))),
        _ => Some(json::equal(actual, expected)),
    }
}

fn has_each(items: &[Json], wanted: &[Json], any_order: bool) -> Option<bool> {
    const MOST_PAIRS: usize = 2_500;
    if items.len().saturating_mul(wanted.len()) > MOST_PAIRS {
        return None;
    }
    let lacks = |wanted: &Json| all(items.iter().map(|item| fits(item, wanted, any_order).map(|fits| !fits)));
    all(wanted.iter().map(|wanted| lacks(wanted).map(|lacks| !lacks)))
}
