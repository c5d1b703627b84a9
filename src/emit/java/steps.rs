//! The parts of a case that the tests and the mock write alike: requests, variables and checks.

use std::cmp::Ordering;

use super::alike::{Form, hole};
use super::text::string;
use super::values::{self, Argument, Values};
use crate::model::{Check, Part, Request, State, Subject, Value, Variable};
use crate::syntax::phrase::{JsonType, PartKind, SubjectKind, Verb};

/// What the classes of one feature share while they are written.
pub struct Writer {
    pub values: Values,
    /// The constant of each model.
    pub models: Vec<String>,
    /// While there is this line, it is a form's first argument, and other lines are counted from it.
    pub lifted_line: Option<usize>,
}

/// `"status", "OPEN", "REJECTED"`
pub fn state(state: &State) -> String {
    let allowed = values::arguments(state.allowed.iter().map(values::literal).collect());
    format!("{}, {}", string(&state.field), allowed.join(", "))
}

pub fn subject(subject: &Subject) -> String {
    let name = if subject.name.is_empty() { String::new() } else { string(&subject.name) };
    format!("{}({name})", factory(subject.kind))
}

fn factory(kind: SubjectKind) -> &'static str {
    match kind {
        SubjectKind::Status => "status",
        SubjectKind::Location => "location",
        SubjectKind::ContentType => "contentType",
        SubjectKind::Response => "response",
        SubjectKind::Field => "field",
        SubjectKind::Header => "header",
        SubjectKind::Cookie => "cookie",
        SubjectKind::Link => "link",
        SubjectKind::Xpath => "xpath",
        SubjectKind::View => "view",
        SubjectKind::Redirect => "redirect",
        SubjectKind::Forward => "forward",
        SubjectKind::Model => "model",
        SubjectKind::Errors => "errorsOn",
        SubjectKind::Flash => "flash",
        SubjectKind::Session => "session",
        SubjectKind::Events => "events",
        SubjectKind::Exception => "exception",
        SubjectKind::Handler => "handler",
        SubjectKind::Page => "page",
        SubjectKind::Title => "pageTitle",
        SubjectKind::Address => "pageAddress",
        SubjectKind::Element => "element",
        SubjectKind::Input => "input",
    }
}

impl Writer {
    /// What `write` gives, with a hole for each value. Hole 0 stands for `first`.
    pub fn form(&mut self, first: Argument, write: impl FnOnce(&mut Self) -> Vec<String>) -> Form {
        self.values.lifted = Some(vec![first]);
        let pieces = write(self);
        self.lifted_line = None;
        Form { pieces, arguments: self.values.lifted.take().expect("the list was set above") }
    }

    pub fn line(&self, line: usize) -> String {
        let Some(first) = self.lifted_line else { return line.to_string() };
        match line.cmp(&first) {
            Ordering::Less => format!("{} - {}", hole(0), first - line),
            Ordering::Equal => hole(0),
            Ordering::Greater => format!("{} + {}", hole(0), line - first),
        }
    }

    pub fn check(&mut self, check: &Check, purpose: &str) -> String {
        let verb = match check.verb {
            Verb::Be { exactly: false, any_order: false } => "is",
            Verb::Be { exactly: true, any_order: false } => "isExactly",
            Verb::Be { exactly: false, any_order: true } => "isInAnyOrder",
            Verb::Be { exactly: true, any_order: true } => "isExactlyInAnyOrder",
            Verb::Contain => "contains",
            Verb::Have => "hasUri",
            Verb::Match => "matches",
            Verb::HaveItems => "hasItems",
            Verb::Exist => "exists",
            Verb::BeA(JsonType::Number) => "isNumber",
            Verb::BeA(JsonType::String) => "isString",
            Verb::BeA(JsonType::Boolean) => "isBoolean",
            Verb::BeA(JsonType::List) => "isList",
            Verb::BeA(JsonType::Object) => "isObject",
            Verb::BeGreater => "isGreaterThan",
            Verb::BeLess => "isLessThan",
        };
        let label = if check.subject.name.is_empty() { factory(check.subject.kind) } else { &check.subject.name };
        let value = match check.verb.takes_value() {
            true => self.values.labelled(&check.value, &format!("{purpose} expected"), label),
            false => String::new(),
        };
        format!("{}{}.{verb}({value})", subject(&check.subject), if check.negated { ".not()" } else { "" })
    }

    pub fn part(&mut self, part: &Part, purpose: &str) -> String {
        let method = match part.kind {
            PartKind::Header => "header",
            PartKind::Query => "query",
            PartKind::FormField => "formField",
            PartKind::Cookie => "cookie",
            PartKind::SessionAttribute => "sessionAttribute",
            PartKind::FlashAttribute => "flashAttribute",
            PartKind::ContentType => "contentType",
            PartKind::Accept => "accept",
            PartKind::Locale => "locale",
            PartKind::ContextPath => "contextPath",
            PartKind::ServletPath => "servletPath",
        };
        let name = if part.name.is_empty() { String::new() } else { format!("{}, ", string(&part.name)) };
        let label = if part.name.is_empty() { method } else { &part.name };
        format!(".{method}({name}{})", self.values.labelled(&part.value, &format!("{purpose} {method}"), label))
    }

    /// A request as an argument, in a chain that has one call to a line.
    pub fn request(&mut self, request: &Request, purpose: &str) -> String {
        let uri = Values::string(&request.path.template());
        let head = match (request.method.as_str(), &request.follows) {
            (_, Some(relation)) => format!("follow({})", string(relation)),
            ("", _) => "defaults()".to_owned(),
            (method @ ("GET" | "POST" | "PUT" | "DELETE" | "HEAD" | "OPTIONS"), _) => {
                format!("{}({uri})", method.to_lowercase())
            }
            (method, _) => format!("request({}, {uri})", string(method)),
        };
        let mut calls: Vec<String> = request.parts.iter().map(|part| self.part(part, purpose)).collect();
        for upload in &request.uploads {
            let content = self.values.labelled(&upload.content, &format!("{purpose} file"), &upload.part);
            let method = if upload.is_base64 { "binaryFile" } else { "file" };
            calls.push(format!(".{method}({}, {}, {content})", string(&upload.part), string(&upload.file_name)));
        }
        if let Some(body) = &request.body {
            let value = match &body.value {
                name @ Value::Name(_) => values::code(name),
                value => self.values.shared(value, &format!("{purpose} body"), "body"),
            };
            let name = body.name.as_ref().map(|name| format!("{}, ", string(name))).unwrap_or_default();
            calls.push(format!(".{}({name}{value})", if body.is_form { "form" } else { "body" }));
        }
        calls.extend(request.spelling.as_ref().map(|uri| format!(".spelled({})", Values::string(uri))));
        calls.extend(request.omits_csrf_token.then(|| ".withoutCsrfToken()".to_owned()));
        let separator = if calls.len() > 1 { "\n                " } else { "" };
        calls.iter().fold(head, |code, call| format!("{code}{separator}{call}"))
    }

    pub fn variable(&mut self, variable: &Variable) -> String {
        let (name, value) = (string(&variable.name), &variable.value);
        let mut code = || self.values.short(value, &variable.name);
        match variable.model.map(|model| &self.models[model]) {
            None => format!(".variable({name}, {})", code()),
            Some(model) if variable.is_guessed => format!(".unknownId({name}, {model}, {})", code()),
            Some(model) if variable.is_fixed => format!(".fixedId({name}, {model}, {})", code()),
            Some(model) if *value == Value::Absent => format!(".id({name}, {model})"),
            Some(model) => format!(".id({name}, {model}, {})", code()),
        }
    }
}
