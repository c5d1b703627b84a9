//! The part of the table of steps that a check is made of: its subjects and its verbs.

use super::cursor::Cursor;
use super::phrase::{JsonType, Subject, SubjectKind, Verb};

/// The words, the kind and an example. A subject has a name if its example has one after the words.
pub const SUBJECTS: &[(&str, SubjectKind, &str)] = &[
    ("status code", SubjectKind::Status, "status code must be 200"),
    ("location", SubjectKind::Location, "location must have '/uri'"),
    ("content type", SubjectKind::ContentType, "content type must be <value>"),
    ("response", SubjectKind::Response, "the response must be <value>"),
    ("header", SubjectKind::Header, "header 'name' must be <value>"),
    ("cookie", SubjectKind::Cookie, "cookie 'name' must be <value>"),
    ("link", SubjectKind::Link, "link 'name' must exist"),
    ("xpath", SubjectKind::Xpath, "xpath '/a/b' must be <value>"),
    ("view", SubjectKind::View, "view must be <value>"),
    ("redirect", SubjectKind::Redirect, "redirect must be '/uri'"),
    ("forward", SubjectKind::Forward, "forward must be '/uri'"),
    ("model", SubjectKind::Model, "model 'name' must be <value>"),
    ("errors on", SubjectKind::Errors, "errors on 'name' must contain <value>"),
    ("flash", SubjectKind::Flash, "flash 'name' must be <value>"),
    ("session", SubjectKind::Session, "session 'name' must be <value>"),
    ("events", SubjectKind::Events, "the events must be <value>"),
    ("exception", SubjectKind::Exception, "the exception must be <value>"),
    ("handler", SubjectKind::Handler, "the handler must be <value>"),
    ("page title", SubjectKind::Title, "the page title must be <value>"),
    ("page address", SubjectKind::Address, "the page address must have '/uri'"),
    ("page", SubjectKind::Page, "the page must contain <value>"),
    ("element", SubjectKind::Element, "element '#id' must be <value>"),
    ("input", SubjectKind::Input, "input 'label' must be <value>"),
];

/// The words before the value and after it, the verb, and an example unless another row has one like it.
pub const VERBS: &[(&str, &str, Verb, &str)] = &[
    ("be a number", "", Verb::BeA(JsonType::Number), "'field' must be a number"),
    ("be a string", "", Verb::BeA(JsonType::String), ""),
    ("be a boolean", "", Verb::BeA(JsonType::Boolean), ""),
    ("be a list", "", Verb::BeA(JsonType::List), ""),
    ("be an|a object", "", Verb::BeA(JsonType::Object), ""),
    ("be greater than", "", Verb::BeGreater, "'field' must be greater than <value>"),
    ("be less than", "", Verb::BeLess, "'field' must be less than <value>"),
    ("be exactly", "in any order", Verb::Be { exactly: true, any_order: true }, ""),
    ("be exactly", "", Verb::Be { exactly: true, any_order: false }, "'field' must be exactly <value>"),
    ("be", "in any order", Verb::Be { exactly: false, any_order: true }, "'field' must be <value> in any order"),
    ("be", "", Verb::BE, "'field' must be <value>"),
    ("contain", "", Verb::Contain, "'field' must contain <value>"),
    ("have", "items|item", Verb::HaveItems, "'field' must have 2 items"),
    ("have", "", Verb::Have, ""),
    ("match", "", Verb::Match, "'field' must match 'regex'"),
    ("exist", "", Verb::Exist, ""),
];

pub fn subject(cursor: &mut Cursor, followers: &[&str]) -> Option<Subject> {
    if cursor.at_quote() {
        return Some(Subject { kind: SubjectKind::Field, name: Some(cursor.name(followers)?) });
    }
    cursor.eat("the");
    let (words, kind, example) = SUBJECTS.iter().find(|(words, ..)| cursor.eat(words))?;
    let has_name = example.strip_prefix(words).is_some_and(|rest| rest.starts_with(" '"));
    Some(Subject { kind: *kind, name: if has_name { Some(cursor.name(followers)?) } else { None } })
}

/// Leaves the value to be read. `must be a list of names` is a `must be` with that text.
pub fn verb(cursor: &mut Cursor) -> Option<Verb> {
    VERBS.iter().find_map(|(before, after, verb, _)| {
        let mut ahead = cursor.clone();
        let fits = ahead.eat(before) && (after.is_empty() || ahead.eat_last(after));
        (fits && (verb.takes_value() || ahead.is_done())).then(|| {
            *cursor = ahead;
            *verb
        })
    })
}
