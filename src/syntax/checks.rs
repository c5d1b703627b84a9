//! The part of the table of steps that a check is made of: its subjects and its verbs.

use super::cursor::Cursor;
use super::help::{Help, help};
use super::phrase::{JsonType, Subject, SubjectKind, Verb};

/// The words, the kind and the help.
#[rustfmt::skip]
pub const SUBJECTS: &[(&str, SubjectKind, Help)] = &[
    ("status code", SubjectKind::Status, help("status code must be 200",
        "Checks the response's HTTP status.", "status code must be 201")),
    ("location", SubjectKind::Location, help("location must have '/uri'",
        "Checks the `Location` header; a URI without a host matches any host.",
        "location must have '/orders/<body.id>'")),
    ("content type", SubjectKind::ContentType, help("content type must be <value>",
        "Checks the response's media type, which may have more parameters than are expected.",
        "content type must be 'application/json'")),
    ("response", SubjectKind::Response, help("the response must be <value>",
        "Checks the whole body, as JSON or else as text.", r#"the response must be {"name": "Crane"}"#)),
    ("header", SubjectKind::Header, help("header 'name' must be <value>",
        "Checks a header of the response, as text.", "header 'Cache-Control' must be 'no-store'")),
    ("cookie", SubjectKind::Cookie, help("cookie 'name' must be <value>",
        "Checks a cookie that the response sets; a deleted one is absent.", "cookie 'theme' must be 'dark'")),
    ("link", SubjectKind::Link, help("link 'name' must exist",
        "Checks the URI of a link in the body, from HAL's `_links` or a `links` list.", "link 'accept' must exist")),
    ("xpath", SubjectKind::Xpath, help("xpath '/a/b' must be <value>",
        "Checks the text that an XPath finds in an XML or HTML body.", "xpath '/order/status' must be 'OPEN'")),
    ("view", SubjectKind::View, help("view must be <value>",
        "Checks the name of the view, on the application only.", "view must be 'owners/list'")),
    ("redirect", SubjectKind::Redirect, help("redirect must be '/uri'",
        "Checks the URI that the response redirects to.", "redirect must be '/owners/1'")),
    ("forward", SubjectKind::Forward, help("forward must be '/uri'",
        "Checks the URI that the request was forwarded to, on the application only.", "forward must be '/index.html'")),
    ("model", SubjectKind::Model, help("model 'name' must be <value>",
        "Checks an attribute of the view's model, on the application only.",
        r#"model 'owner' must be {"city": "Tartu"}"#)),
    ("errors on", SubjectKind::Errors, help("errors on 'name' must contain <value>",
        "Checks which fields of a model attribute have errors, or one field's codes, on the application only.",
        "errors on 'owner' must contain 'city'")),
    ("flash", SubjectKind::Flash, help("flash 'name' must be <value>",
        "Checks a flash attribute, on the application only.", "flash 'notice' must be 'Saved'")),
    ("session", SubjectKind::Session, help("session 'name' must be <value>",
        "Checks an attribute of the session, on the application only.", r#"session 'cart' must be {"items": 2}"#)),
    ("events", SubjectKind::Events, help("the events must be <value>",
        "Checks the data of the server-sent events, as a list.", r#"the events must be ["started", "done"]"#)),
    ("exception", SubjectKind::Exception, help("the exception must be <value>",
        "Checks the simple class name of the handler's exception, on the application only.",
        "the exception must be OrderNotFoundException")),
    ("handler", SubjectKind::Handler, help("the handler must be <value>",
        "Checks which controller and method took the request, on the application only.",
        "the handler must be OwnerController.save")),
    ("page title", SubjectKind::Title, help("the page title must be <value>",
        "Checks the title of the page in the browser.", "the page title must be 'Workshops'")),
    ("page address", SubjectKind::Address, help("the page address must have '/uri'",
        "Checks the URL of the page in the browser.", "the page address must have '/workshops'")),
    ("page", SubjectKind::Page, help("the page must contain <value>",
        "Checks the visible text of the page in the browser.", "the page must contain 'Welcome'")),
    ("element", SubjectKind::Element, help("element '#id' must be <value>",
        "Checks the text of the visible elements that a CSS selector finds.",
        "element '.error' must be 'Name is required'")),
    ("input", SubjectKind::Input, help("input 'label' must be <value>",
        "Checks the value of a field on the page.", "input 'City' must be 'Tartu'")),
];

/// The words before the value and after it, the verb and the help.
#[rustfmt::skip]
pub const VERBS: &[(&str, &str, Verb, Help)] = &[
    ("be a number", "", Verb::BeA(JsonType::Number), help("'field' must be a number",
        "`be a number` holds for any JSON number.", "'price' must be a number")),
    ("be a string", "", Verb::BeA(JsonType::String), help("",
        "`be a string` holds for any JSON text.", "'name' must be a string")),
    ("be a boolean", "", Verb::BeA(JsonType::Boolean), help("",
        "`be a boolean` holds for `true` and `false`.", "'paid' must be a boolean")),
    ("be a list", "", Verb::BeA(JsonType::List), help("",
        "`be a list` holds for any JSON list.", "'lines' must be a list")),
    ("be an|a object", "", Verb::BeA(JsonType::Object), help("",
        "`be an object` holds for any JSON object.", "'address' must be an object")),
    ("be greater than", "", Verb::BeGreater, help("'field' must be greater than <value>",
        "`be greater than` compares numbers by value, times by time, and other text by its characters.",
        "'price' must be greater than 0")),
    ("be less than", "", Verb::BeLess, help("'field' must be less than <value>",
        "`be less than` compares numbers by value, times by time, and other text by its characters.",
        "'price' must be less than 100")),
    ("be exactly", "in any order", Verb::Be { exactly: true, any_order: true }, help("",
        "`be exactly … in any order` allows no further fields, and lets a list have any order.",
        r#"'tags' must be exactly ["new", "red"] in any order"#)),
    ("be exactly", "", Verb::Be { exactly: true, any_order: false }, help("'field' must be exactly <value>",
        "`be exactly` holds for an equal value, whose objects have no further fields.",
        r#"'address' must be exactly {"city": "Tartu"}"#)),
    ("be", "in any order", Verb::Be { exactly: false, any_order: true }, help("'field' must be <value> in any order",
        "`be … in any order` lets objects have further fields, and lists any order.",
        r#"'tags' must be ["new", "red"] in any order"#)),
    ("be", "", Verb::BE, help("'field' must be <value>",
        "`be` holds for an equal value, whose objects may have further fields.",
        r#"'address' must be {"city": "Tartu"}"#)),
    ("contain", "", Verb::Contain, help("'field' must contain <value>",
        "`contain` holds if a list has these items, an object these fields, or a text this part.",
        r#"'tags' must contain "new""#)),
    ("have", "items|item", Verb::HaveItems, help("'field' must have 2 items",
        "`have … items` holds for a list of this length.", "'lines' must have 2 items")),
    ("have", "", Verb::Have, help("",
        "`have` holds for a URI with this path and query.", "link 'next' must have '/orders?page=1'")),
    ("match", "", Verb::Match, help("'field' must match 'regex'",
        "`match` holds if the Java pattern matches the whole text.", "'code' must match '[A-Z]{3}'")),
    ("exist", "", Verb::Exist, help("",
        "`exist` holds for anything that is there, even `null`.", "'id' must exist")),
];

/// A subject has a name if its hint has one after the words.
pub fn has_name(words: &str, help: &Help) -> bool {
    help.hint.strip_prefix(words).is_some_and(|rest| rest.starts_with(" '"))
}

pub fn subject(cursor: &mut Cursor, followers: &[&str]) -> Option<Subject> {
    if cursor.at_quote() {
        return Some(Subject { kind: SubjectKind::Field, name: Some(cursor.name(followers)?) });
    }
    cursor.eat("the");
    let (words, kind, help) = SUBJECTS.iter().find(|(words, ..)| cursor.eat(words))?;
    Some(Subject { kind: *kind, name: if has_name(words, help) { Some(cursor.name(followers)?) } else { None } })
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
