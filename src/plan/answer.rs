//! What the mock will answer, and whether a check will hold on that.

use super::datum::{Datum, all, any};
use super::recipe::{AnswerStep, Mode};
use crate::model::{Check, Subject};
use crate::syntax::path;
use crate::syntax::phrase::{JsonType, SubjectKind, Verb};

#[derive(Debug, Clone, Default)]
pub struct Answer {
    pub status: u16,
    pub body: Option<Datum>,
    /// Whether the body is a stored document that no step states.
    pub shows_stored: bool,
    /// Whether a step has set the body, which later steps then only add to.
    pub is_body_set: bool,
    /// The headers, cookies and links that steps state.
    pub stated: Vec<(Subject, Datum)>,
    /// The links of the lifecycle, and whether each is offered.
    pub links: Vec<(String, Option<bool>)>,
}

impl Answer {
    /// A refusal, or the answer on a missing resource.
    pub fn problem(status: u16) -> Self {
        let known = Datum::from(&serde_json::json!({"type": "about:blank", "title": "", "status": status}));
        let body =
            known.merged(&["title", "detail"].map(|name| (name.to_owned(), Datum::Unknown)).into_iter().collect());
        let stated = vec![(Subject::of(SubjectKind::ContentType), Datum::String("application/problem+json".into()))];
        Self { status, body: Some(body), stated, ..Self::default() }
    }

    #[doc(hidden)]
    pub fn state(&mut self, check: &Check, value: serde_json::Value) {
        self.take(AnswerStep::meeting(check).mode, &check.subject, Datum::from(&value));
    }

    /// Takes one step of a recipe.
    pub(super) fn take(&mut self, mode: Mode, subject: &Subject, value: Datum) {
        match (subject.kind, &mut self.body, value) {
            (SubjectKind::Response, body, value) if body.is_none() || mode == Mode::Set && !self.is_body_set => {
                (*body, self.shows_stored) = (Some(value), mode == Mode::Show);
            }
            (SubjectKind::Response, Some(Datum::Object(body, _)), Datum::Object(fields, _)) => {
                for (name, field) in *fields {
                    body.entry(name).or_insert(field);
                }
            }
            (SubjectKind::Response, Some(Datum::String(body)), Datum::String(part)) if !body.contains(&part) => {
                *body += &format!("\n{part}");
            }
            (SubjectKind::Response, Some(body @ Datum::String(_)), Datum::Unknown) => *body = Datum::Unknown,
            (SubjectKind::Field, body, value) if body.as_ref().and_then(|body| body.at(&subject.name)).is_none() => {
                body.get_or_insert_default().set(&path::parse(&subject.name).unwrap_or_default(), value);
            }
            (SubjectKind::Response | SubjectKind::Field, ..) => {}
            (.., value) => self.stated.push((subject.clone(), value)),
        }
        self.is_body_set |= mode == Mode::Set && matches!(subject.kind, SubjectKind::Response | SubjectKind::Field);
    }

    pub fn stated(&self, kind: SubjectKind, name: &str) -> Option<&Datum> {
        let is_it = |subject: &Subject| subject.kind == kind && subject.name.eq_ignore_ascii_case(name);
        self.stated.iter().find(|(subject, _)| is_it(subject)).map(|(_, value)| value)
    }

    pub fn offers(&self, relation: &str) -> Option<bool> {
        self.links.iter().find(|(name, _)| name == relation).and_then(|(_, is_offered)| *is_offered)
    }

    /// The subject's value; nothing if it is absent.
    pub fn value(&self, subject: &Subject) -> Option<Datum> {
        use SubjectKind as Kind;
        let Subject { kind, name } = subject;
        let has_links = !self.links.is_empty() || self.stated.iter().any(|(subject, _)| subject.kind == Kind::Link);
        let some_if = |is_there: bool| is_there.then_some(Datum::Unknown);
        let has = |kind, name| self.stated(kind, name).is_some();
        let is_located = || has(Kind::Location, "") || has(Kind::Redirect, "") || has(Kind::Header, "Location");
        let has_type = || self.body.is_some() || has(Kind::ContentType, "") || has(Kind::Events, "");
        match kind {
            Kind::Status => Some(Datum::Number(self.status.into())),
            Kind::Field if has_links && name.contains("_links") => Some(Datum::Unknown),
            Kind::Field => self.body.as_ref()?.at(name),
            Kind::Response => self.body.clone(),
            Kind::Location | Kind::Redirect => some_if(is_located()),
            Kind::Header if name.eq_ignore_ascii_case("Location") => some_if(is_located()),
            Kind::ContentType => some_if(has_type()),
            Kind::Header if name.eq_ignore_ascii_case("Content-Type") && has_type() => Some(Datum::Unknown),
            Kind::Header | Kind::Cookie => self.stated(*kind, name).map(Datum::as_text),
            Kind::Link => {
                let in_lifecycle =
                    self.links.iter().any(|(link, is_offered)| link == name && *is_offered != Some(false));
                let in_body = self.body.as_ref().is_some_and(|body| {
                    body.is_unknown() || body.get("_links").is_some() || body.get("links").is_some()
                });
                some_if(in_lifecycle || in_body || self.stated(Kind::Link, name).is_some())
            }
            Kind::Xpath => some_if(self.body.as_ref().and_then(Datum::as_str).is_some()),
            Kind::Events => self.stated(Kind::Events, "").cloned(),
            _ => Some(Datum::Unknown),
        }
    }

    /// Whether the check holds; nothing if that is not known.
    pub fn meets(&self, check: &Check, expected: Option<&Datum>) -> Option<bool> {
        if check.is_each {
            let Datum::Array(items) = self.value(&check.subject).unwrap_or(Datum::Array(Vec::new())) else {
                return None;
            };
            let holds =
                |item: &Datum| holds(check, item, expected.unwrap_or(&Datum::Null)).filter(|_| !item.is_unknown());
            let each = items
                .iter()
                .map(|item| holds(item).filter(|_| check.verb != Verb::Exist).map(|holds| holds != check.negated));
            return all(each.chain([Some(!items.is_empty())]));
        }
        let holds = match (self.value(&check.subject), expected) {
            (actual, None) if check.verb.takes_value() => {
                actual.map_or(Some(true), |actual| actual.is_known().then(|| actual.is_null()))
            }
            (None, _) => Some(false),
            (Some(_), _) if check.verb == Verb::Exist && check.subject.kind != SubjectKind::Field => {
                (check.subject.kind != SubjectKind::Xpath && !check.negated).then_some(true)
            }
            (Some(_), _) if matches!(check.subject.kind, SubjectKind::Header | SubjectKind::Cookie) => None,
            (Some(actual), _) if actual.is_unknown() => None,
            (Some(actual), expected) => holds(check, &actual, expected.unwrap_or(&Datum::Null)),
        };
        holds.map(|holds| holds != check.negated)
    }
}

fn holds(check: &Check, actual: &Datum, expected: &Datum) -> Option<bool> {
    match check.verb {
        Verb::Exist => {
            Some(path::is_definite(&check.subject.name) || actual.as_array().is_none_or(|all| !all.is_empty()))
        }
        Verb::BeA(json_type) => Some(match json_type {
            JsonType::Number => actual.as_number().is_some(),
            JsonType::String => actual.as_str().is_some(),
            JsonType::Boolean => matches!(actual, Datum::Bool(_)),
            JsonType::List => actual.as_array().is_some(),
            JsonType::Object => actual.is_object(),
        }),
        Verb::HaveItems => expected
            .as_number()?
            .as_u64()
            .map(|count| actual.as_array().is_some_and(|items| items.len() as u64 == count)),
        Verb::BeGreater => actual.order(expected).map(std::cmp::Ordering::is_gt),
        Verb::BeLess => actual.order(expected).map(std::cmp::Ordering::is_lt),
        Verb::Have | Verb::Match => None,
        Verb::Be { exactly: true, any_order: false } if actual.is_known() && expected.is_known() => {
            Some(actual.equals(expected))
        }
        Verb::Be { any_order, .. } => fits(actual, expected, any_order),
        Verb::Contain => match (actual, expected) {
            (_, expected) if expected.is_unknown() => None,
            (Datum::String(text), expected) => expected.is_known().then(|| text.contains(&expected.text())),
            (Datum::Array(items), Datum::Array(wanted)) => has_each(items, wanted, false).filter(|found| *found),
            (Datum::Array(items), wanted) => has_each(items, std::slice::from_ref(wanted), false),
            (Datum::Object(..), Datum::Object(..)) => fits(actual, expected, false),
            _ => None,
        },
    }
}

/// `must be`: objects may have more fields.
fn fits(actual: &Datum, expected: &Datum, any_order: bool) -> Option<bool> {
    match (actual, expected) {
        _ if actual.is_unknown() || expected.is_unknown() => None,
        (Datum::Object(fields, _), Datum::Object(..)) => {
            all(expected.fields().map(|(name, wanted)| match fields.get(name) {
                Some(field) => fits(field, wanted, any_order),
                None => (name != "_links").then_some(false),
            }))
        }
        (Datum::Array(items), Datum::Array(wanted)) if items.len() != wanted.len() => Some(false),
        (Datum::Array(items), Datum::Array(wanted)) if any_order => has_each(items, wanted, true),
        (Datum::Array(items), Datum::Array(wanted)) => all(items.iter().zip(wanted).map(|(a, b)| fits(a, b, false))),
        _ => Some(actual.equals(expected)),
    }
}

fn has_each(items: &[Datum], wanted: &[Datum], any_order: bool) -> Option<bool> {
    const MOST_PAIRS: usize = 2_500;
    if items.len().saturating_mul(wanted.len()) > MOST_PAIRS {
        return None;
    }
    all(wanted.iter().map(|wanted| any(items.iter().map(|item| fits(item, wanted, any_order)))))
}
