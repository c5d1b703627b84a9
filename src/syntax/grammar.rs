//! The grammar of steps.

use super::cursor::Cursor;
use super::phrase::{
    Body, Call, EffectKind, Gesture, Invocation, JsonType, PartKind, Phrase, Received, StubAnswer, Subject,
    SubjectKind, Verb,
};
use super::tree::Located;

type Rule = fn(&mut Cursor) -> Option<Phrase>;

pub fn parse(step: &Located) -> Option<Phrase> {
    let rules: [Rule; 10] = [background, request, effect, stub, check, verification, binding, story, action, browsing];
    rules.into_iter().find_map(|rule| {
        let mut cursor = Cursor::new(step);
        rule(&mut cursor).filter(|_| cursor.is_done())
    })
}

fn model(cursor: &mut Cursor) -> Option<Located> {
    let word = cursor.token(&[])?;
    let name = word.text.strip_prefix('$')?.trim_end_matches(':');
    name.starts_with(char::is_alphabetic).then(|| Located { text: name.to_owned(), position: word.position })
}

/// Reads `words` and what follows them if they come next. The outer `None` is a step that does not fit.
fn optional<T>(cursor: &mut Cursor, words: &str, read: impl Fn(&mut Cursor) -> Option<T>) -> Option<Option<T>> {
    if cursor.eat(words) { read(cursor).map(Some) } else { Some(None) }
}

fn background(cursor: &mut Cursor) -> Option<Phrase> {
    if cursor.eat("the following") {
        Some(Phrase::Table { model: model(cursor)?, class: optional(cursor, "of type", |c| c.name(&[]))? })
    } else if cursor.eat("a call in the wrong state answers") {
        cursor.name(&[]).map(Phrase::WrongStateAnswers)
    } else if cursor.eat("a call on a missing resource answers") {
        cursor.name(&[]).map(Phrase::MissingAnswers)
    } else {
        cursor.eat("responses link to the calls allowed next").then_some(Phrase::Hypermedia)
    }
}

const NAMED_PARTS: [(&str, PartKind); 7] = [
    ("header", PartKind::Header),
    ("query parameter", PartKind::Query),
    ("query", PartKind::Query),
    ("form field", PartKind::FormField),
    ("cookie", PartKind::Cookie),
    ("session attribute", PartKind::SessionAttribute),
    ("flash attribute", PartKind::FlashAttribute),
];

const PART_TABLES: [(&str, PartKind); 7] = [
    ("headers", PartKind::Header),
    ("query parameters", PartKind::Query),
    ("queries", PartKind::Query),
    ("form fields", PartKind::FormField),
    ("cookies", PartKind::Cookie),
    ("session attributes", PartKind::SessionAttribute),
    ("flash attributes", PartKind::FlashAttribute),
];

const SINGLE_PARTS: [(&str, PartKind); 5] = [
    ("accepts", PartKind::Accept),
    ("has content type", PartKind::ContentType),
    ("has locale", PartKind::Locale),
    ("has context path", PartKind::ContextPath),
    ("has servlet path", PartKind::ServletPath),
];

fn request(cursor: &mut Cursor) -> Option<Phrase> {
    cursor.expect("the request")?;
    if let Some(kind) = cursor.choose(&SINGLE_PARTS) {
        return Some(Phrase::Part { kind, name: None, value: cursor.rest() });
    }
    cursor.expect("has")?;
    if let Some(kind) = cursor.choose(&PART_TABLES) {
        Some(Phrase::PartTable(kind))
    } else if let Some(kind) = cursor.choose(&NAMED_PARTS) {
        if cursor.is_done() {
            return Some(Phrase::PartTable(kind));
        }
        Some(Phrase::Part { kind, name: Some(cursor.name(&[])?), value: cursor.rest() })
    } else if cursor.eat("file") {
        let part = cursor.name(&["from", "named"])?;
        if cursor.eat("from") {
            return Some(Phrase::Upload { part, file: cursor.name(&["from"])?, content: None });
        }
        cursor.expect("named")?;
        let file = cursor.name(&["containing"])?;
        cursor.expect("containing")?;
        Some(Phrase::Upload { part, file, content: Some(cursor.rest()) })
    } else {
        cursor.eat("no CSRF token").then_some(Phrase::NoCsrfToken)
    }
}

fn effect(cursor: &mut Cursor) -> Option<Phrase> {
    let model = model(cursor)?;
    let kind = cursor.choose(&[
        ("must contain", EffectKind::Store),
        ("must not contain", EffectKind::Remove),
        ("must be unchanged", EffectKind::Unchanged),
        ("may change", EffectKind::MayChange),
    ])?;
    let document = cursor.rest();
    let takes_document = matches!(kind, EffectKind::Store | EffectKind::Remove);
    (takes_document || document.text.is_empty()).then_some(Phrase::Effect { model, kind, document })
}

const PLAIN_SUBJECTS: [(&str, SubjectKind); 13] = [
    ("status code", SubjectKind::Status),
    ("location", SubjectKind::Location),
    ("content type", SubjectKind::ContentType),
    ("response", SubjectKind::Response),
    ("view", SubjectKind::View),
    ("redirect", SubjectKind::Redirect),
    ("forward", SubjectKind::Forward),
    ("events", SubjectKind::Events),
    ("exception", SubjectKind::Exception),
    ("handler", SubjectKind::Handler),
    ("page title", SubjectKind::Title),
    ("page address", SubjectKind::Address),
    ("page", SubjectKind::Page),
];

const NAMED_SUBJECTS: [(&str, SubjectKind); 10] = [
    ("header", SubjectKind::Header),
    ("cookie", SubjectKind::Cookie),
    ("link", SubjectKind::Link),
    ("xpath", SubjectKind::Xpath),
    ("model", SubjectKind::Model),
    ("errors on", SubjectKind::Errors),
    ("flash", SubjectKind::Flash),
    ("session", SubjectKind::Session),
    ("element", SubjectKind::Element),
    ("input", SubjectKind::Input),
];

fn subject(cursor: &mut Cursor, follower: &str) -> Option<Subject> {
    if cursor.at_quote() {
        return Some(Subject { kind: SubjectKind::Field, name: Some(cursor.name(&[follower])?) });
    }
    cursor.eat("the");
    if let Some(kind) = cursor.choose(&PLAIN_SUBJECTS) {
        return Some(Subject { kind, name: None });
    }
    Some(Subject { kind: cursor.choose(&NAMED_SUBJECTS)?, name: Some(cursor.name(&[follower])?) })
}

const TYPES: [(&str, JsonType); 6] = [
    ("be a number", JsonType::Number),
    ("be a string", JsonType::String),
    ("be a boolean", JsonType::Boolean),
    ("be a list", JsonType::List),
    ("be an object", JsonType::Object),
    ("be a object", JsonType::Object),
];

fn verb(cursor: &mut Cursor) -> Option<Verb> {
    let mut ahead = cursor.clone();
    if let Some(json_type) = ahead.choose(&TYPES).filter(|_| ahead.is_done()) {
        *cursor = ahead;
        return Some(Verb::BeA(json_type));
    }
    let verb = cursor.choose(&[
        ("be greater than", Verb::BeGreater),
        ("be less than", Verb::BeLess),
        ("be", Verb::BE),
        ("contain", Verb::Contain),
        ("have", Verb::Have),
        ("match", Verb::Match),
        ("exist", Verb::Exist),
    ])?;
    Some(match verb {
        Verb::Be { .. } => Verb::Be { exactly: cursor.eat("exactly"), any_order: cursor.eat_last("in any order") },
        Verb::Have if cursor.eat_last("items") || cursor.eat_last("item") => Verb::HaveItems,
        _ => verb,
    })
}

fn check(cursor: &mut Cursor) -> Option<Phrase> {
    let subject = subject(cursor, "must")?;
    cursor.expect("must")?;
    let negated = cursor.eat("not");
    let verb = verb(cursor)?;
    let value = cursor.rest();
    (verb.takes_value() || value.text.is_empty()).then_some(Phrase::Check { subject, negated, verb, value })
}

fn bare_name(written: Located) -> Located {
    Located { text: written.text.trim_start_matches('<').trim_end_matches('>').to_owned(), ..written }
}

fn binding(cursor: &mut Cursor) -> Option<Phrase> {
    if cursor.eat("that") {
        return cursor.text().contains("#{").then(|| Phrase::Condition(cursor.rest()));
    }
    if cursor.eat("the mock answers") {
        return Some(Phrase::MockAnswers(cursor.rest()));
    }
    if cursor.eat("remember") {
        let subject = subject(cursor, "as")?;
        cursor.expect("as")?;
        return Some(Phrase::Remember { subject, name: bare_name(cursor.name(&[])?) });
    }
    if cursor.at_quote() {
        let field = cursor.name(&["is"])?;
        cursor.expect("is")?;
        return (!cursor.is_done()).then(|| Phrase::State { field, states: cursor.rest() });
    }
    let name = cursor.token(&[]).filter(|name| name.text.starts_with('<') && name.text.ends_with('>'))?;
    cursor.expect("should be")?;
    Some(Phrase::Bind { name: bare_name(name), value: cursor.rest() })
}

fn story(cursor: &mut Cursor) -> Option<Phrase> {
    cursor.expect("scenario")?;
    let title = cursor.name(&["with"])?;
    let row = optional(cursor, "with", |cursor| {
        let row = cursor.rest();
        let number = row.text.strip_prefix('[')?.strip_suffix(']')?.trim();
        Some(Located { text: number.to_owned(), position: row.position })
    })?;
    Some(Phrase::Include { title, row })
}

fn body(cursor: &mut Cursor) -> Option<Body> {
    cursor.eat("with").then(|| Body { is_form: cursor.eat("form"), value: cursor.rest() })
}

/// The steps that start with an actor.
fn action(cursor: &mut Cursor) -> Option<Phrase> {
    let actor = cursor.words_before(&["calls", "tries", "follows link", "signs in as", "sends header"])?;
    if cursor.eat("calls") {
        call(cursor, actor)
    } else if cursor.eat("tries") {
        Some(Phrase::Try { actor, operation: cursor.name(&["with"])?, body: body(cursor) })
    } else if cursor.eat("follows link") {
        Some(Phrase::Follow { actor, relation: cursor.name(&[])? })
    } else if cursor.eat("sends header") {
        Some(Phrase::ActorHeader { actor, name: cursor.name(&[])?, value: cursor.rest() })
    } else {
        cursor.expect("signs in as")?;
        let user = cursor.name(&["with"])?;
        let password = optional(cursor, "with password", |c| c.name(&["through"]))?;
        let form = if password.is_some() { optional(cursor, "through", |c| c.name(&[]))? } else { None };
        let has_roles = password.is_none() && (cursor.eat("with roles") || cursor.eat("with role"));
        let roles = if has_roles { Some(cursor.list("and")).filter(|roles| !roles.is_empty())? } else { Vec::new() };
        Some(Phrase::SignIn { actor, user, password, roles, form })
    }
}

fn call(cursor: &mut Cursor, actor: Located) -> Option<Phrase> {
    let operation = cursor.name(&[])?;
    if cursor.is_done() {
        return Some(Phrase::Run { actor, operation });
    }
    cursor.expect("using")?;
    let method = cursor.name(&[])?;
    cursor.expect("on")?;
    let mut without_link = cursor.clone();
    let link = without_link.last_word().filter(|_| without_link.eat_last("linked as"));
    if link.is_some() {
        *cursor = without_link;
    }
    let link = link.map(|link| link.without_quotes());
    let uri = cursor.name(&["with"])?;
    Some(Phrase::Call(Box::new(Call { actor, operation, method, uri, body: body(cursor), link })))
}

fn invocation(cursor: &mut Cursor) -> Option<Invocation> {
    cursor.invocation().map(|(method, arguments)| Invocation { method, arguments })
}

fn stub(cursor: &mut Cursor) -> Option<Phrase> {
    cursor.expect("the mocked")?;
    let class = cursor.name(&[])?;
    cursor.expect("answers")?;
    let invocation = invocation(cursor)?;
    let answer = match cursor.eat("by throwing") {
        true => StubAnswer::Throws(cursor.name(&[])?),
        false => cursor.expect("with").map(|()| StubAnswer::Value(cursor.rest()))?,
    };
    Some(Phrase::Stub { class, invocation, answer })
}

fn verification(cursor: &mut Cursor) -> Option<Phrase> {
    cursor.eat("the mocked");
    let class = cursor.name(&[])?;
    let negated = cursor.choose(&[("must have received", false), ("must not have received", true)])?;
    let nothing = |received| Some(Phrase::Verify { class: class.clone(), received }).filter(|_| !negated);
    if cursor.eat("nothing") {
        return nothing(if cursor.eat("else") { Received::NothingElse } else { Received::Nothing });
    }
    let invocation = invocation(cursor)?;
    let fixed = |times: &str| Located { text: times.to_owned(), position: class.position };
    let times = match cursor.choose(&[("once", "1"), ("twice", "2")]) {
        _ if negated => fixed("0"),
        Some(times) => fixed(times),
        None if cursor.eat_last("times") || cursor.eat_last("time") => cursor.name(&[])?,
        None => fixed("1"),
    };
    Some(Phrase::Verify { received: Received::Call(invocation, times), class })
}

fn browsing(cursor: &mut Cursor) -> Option<Phrase> {
    let actor = cursor.words_before(&["opens page", "fills in", "clicks", "submits the form"])?;
    let gesture = if cursor.eat("opens page") {
        Gesture::Open(cursor.token(&["with"])?)
    } else if cursor.eat("clicks") {
        Gesture::Click(cursor.token(&["with"])?)
    } else if cursor.eat("submits the form") {
        Gesture::Submit
    } else if cursor.eat("fills in") && cursor.is_done() {
        Gesture::FillTable
    } else {
        let field = cursor.name(&["with"])?;
        cursor.expect("with")?;
        Gesture::Fill { field, value: cursor.rest() }
    };
    Some(Phrase::Browse { actor, gesture })
}
