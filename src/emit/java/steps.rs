//! The parts of a case that the tests and the mock write alike: requests, variables and checks.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::alike::Form;
use super::code::{Code, code};
use super::imports::factory;
use super::text::{self, long_string, string};
use super::values::{self, Argument, Values};
use crate::model::{Case, Check, Part, Request, State, Subject, Value, Variable};
use crate::plan::recipe::{AnswerStep, Mode};
use crate::syntax::phrase::{JsonType, PartKind, Verb};

/// What the classes of one feature share while they are written.
pub struct Writer<'a> {
    pub values: Values,
    /// The constant of each model.
    pub models: Vec<Code>,
    /// While there is this line, it is a form's first argument, and other lines are counted from it.
    pub lifted_line: Option<usize>,
    pub quotes: &'a BTreeMap<(usize, usize), String>,
    /// The lines of the `a call succeeds when` steps, whose check counts as one on the status.
    pub success_lines: Vec<usize>,
    /// Whether the mock is to be served, and so keeps sessions.
    pub is_served: bool,
}

/// `"status", "OPEN", "REJECTED"`
pub fn state(state: &State) -> Code {
    let allowed = values::arguments(state.allowed.iter().map(values::literal).collect());
    code!("{}, {}", string(&state.field), Code::join(allowed, ", "))
}

pub fn subject(subject: &Subject) -> Code {
    code!("{}({})", Code::imported(&factory(subject.kind)), (!subject.name.is_empty()).then(|| string(&subject.name)))
}

impl Writer<'_> {
    /// What `write` gives, with a hole for each value. Hole 0 stands for `first`.
    pub fn form(&mut self, first: Argument, write: impl FnOnce(&mut Self) -> Code) -> Form {
        self.values.lifted = Some(vec![first]);
        let code = write(self);
        self.lifted_line = None;
        Form { code, arguments: self.values.lifted.take().expect("the list was set above") }
    }

    pub fn line(&self, line: usize) -> Code {
        let Some(first) = self.lifted_line else { return code!("{}", line) };
        match line.cmp(&first) {
            Ordering::Less => code!("{} - {}", Code::hole(0), first - line),
            Ordering::Equal => Code::hole(0),
            Ordering::Greater => code!("{} + {}", Code::hole(0), line - first),
        }
    }

    /// The code under the step that it was made of.
    pub fn quoted(&self, line: usize, code: Code) -> Code {
        code!("{}{}", self.quotes.get(&(line, 0)).map(|step| Code::comment(text::line_comment(step))), code)
    }

    /// The code under the steps that make a case's request.
    pub fn call_steps(&self, case: &Case, code: Code) -> Code {
        case.request_lines.iter().chain([&case.position.line]).rfold(code, |code, line| self.quoted(*line, code))
    }

    /// A call in a chain, whose first argument is the line of its step.
    pub fn step(&self, method: &str, line: usize, arguments: Option<Code>) -> Code {
        self.quoted(line, code!(".{}({}{})", method, self.line(line), arguments.map(|rest| code!(", {}", rest))))
    }

    /// The same, for a step that is tried until it holds.
    pub fn patient_step(&self, method: &str, line: usize, patience: Option<u32>, arguments: Code) -> Code {
        let within = patience.map(|millis| code!(".within({})", millis));
        self.quoted(line, code!("{}.{}({}, {})", within, method, self.line(line), arguments))
    }

    fn expected(&mut self, subject: &Subject, value: &Value, purpose: &str) -> Code {
        let label = if subject.name.is_empty() { &factory(subject.kind) } else { &subject.name };
        self.values.labelled(value, &format!("{purpose} {label}"), label)
    }

    pub fn check(&mut self, check: &Check, purpose: &str) -> Code {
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
        let value = check.verb.takes_value().then(|| self.expected(&check.subject, &check.value, purpose));
        let (each, not) = (check.is_each.then_some(".each()"), check.negated.then_some(".not()"));
        code!("{}{}{}.{}({})", subject(&check.subject), each, not, verb, value)
    }

    pub fn answer_step(&mut self, step: &AnswerStep, purpose: &str) -> Code {
        let method = match step.mode {
            Mode::Show => return code!("`AnswerStep`.show({})", values::code(&step.value)),
            Mode::Set => "set",
            Mode::Add => "add",
        };
        let value = self.expected(&step.subject, &step.value, purpose);
        code!("`AnswerStep`.{}({}, {})", method, subject(&step.subject), value)
    }

    pub fn part(&mut self, part: &Part, purpose: &str) -> Code {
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
        let name = (!part.name.is_empty()).then(|| format!("{}, ", string(&part.name)));
        let label = if part.name.is_empty() { method } else { &part.name };
        code!(".{}({}{})", method, name, self.values.labelled(&part.value, &format!("{purpose} {label}"), label))
    }

    pub fn request(&mut self, request: &Request, purpose: &str) -> Code {
        let uri = long_string(&request.path.template());
        let head = match (request.method.as_str(), &request.follows) {
            (_, Some(relation)) => code!("`follow`({})", string(relation)),
            ("", _) => code!("`defaults`()"),
            (method @ ("GET" | "POST" | "PUT" | "DELETE" | "HEAD" | "OPTIONS"), _) => {
                code!("{}({})", Code::imported(&method.to_lowercase()), uri)
            }
            (method, _) => code!("`request`({}, {})", string(method), uri),
        };
        let mut calls: Vec<Code> = request.parts.iter().map(|part| self.part(part, purpose)).collect();
        for upload in &request.uploads {
            let content = self.values.labelled(&upload.content, &format!("{purpose} file"), &upload.part);
            let method = if upload.is_base64 { "binaryFile" } else { "file" };
            calls.push(code!(".{}({}, {}, {})", method, string(&upload.part), string(&upload.file_name), content));
        }
        if let Some(body) = &request.body {
            let value = match &body.value {
                name @ Value::Name(_) => values::code(name),
                value => self.values.shared(value, &format!("{purpose} body"), "body"),
            };
            let name = body.name.as_ref().map(|name| format!("{}, ", string(name)));
            calls.push(code!(".{}({}{})", if body.is_form { "form" } else { "body" }, name, value));
        }
        calls.extend(request.target.as_ref().map(|target| code!(".at({})", self.values.short(target, "uri"))));
        calls.extend(request.spelling.as_ref().map(|uri| code!(".spelled({})", long_string(uri))));
        calls.extend(request.omits_csrf_token.then(|| code!(".withoutCsrfToken()")));
        let joined = Code::join(&calls, "\n");
        code!("{}{}", head, if calls.len() > 1 { joined.below(8) } else { joined })
    }

    pub fn variable(&mut self, variable: &Variable) -> Code {
        let method = match variable.model {
            None => "variable",
            Some(_) if variable.keeps_value && !variable.is_fixed => "keptId",
            Some(_) if variable.is_guessed => "unknownId",
            Some(_) if variable.is_fixed => "fixedId",
            Some(_) => "id",
        };
        let has_value = method != "id" || variable.value != Value::Absent;
        let value = has_value.then(|| self.values.short(&variable.value, &variable.name));
        let rest = variable.model.map(|model| &self.models[model]).into_iter().chain(&value);
        let key = variable.key.as_ref().map(|column| code!(".keyedBy({}, {})", string(&variable.name), string(column)));
        code!("{}.{}({}, {})", key, method, string(&variable.name), Code::join(rest, ", "))
    }
}
