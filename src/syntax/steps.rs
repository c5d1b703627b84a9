//! The table of steps. The parser and the search for near misses both read it.
//!
//! [`super::wording`] says how a wording is written. Of two steps that fit a text, the earlier one counts.

use super::phrase::{Body, Call, EffectKind, Gesture, PartKind, Phrase, Received, RuleKind, SignInWay, StubAnswer};
use super::tree::Located;
use super::wording::Slots;

pub struct Step {
    pub wording: &'static str,
    /// Empty for another spelling of the step before it.
    pub example: &'static str,
    /// Nothing if the slots show that the text is not this step after all.
    pub phrase: fn(&Slots) -> Option<Phrase>,
}

const fn step(wording: &'static str, example: &'static str, phrase: fn(&Slots) -> Option<Phrase>) -> Step {
    Step { wording, example, phrase }
}

/// Words that go before another step, which is the `<step>` of the wording.
pub struct Prefix {
    pub wording: &'static str,
    pub example: &'static str,
    pub phrase: fn(&Slots, Phrase) -> Option<Phrase>,
}

/// In the order in which they may stand.
pub const PREFIXES: &[Prefix] = &[
    Prefix {
        wording: "within 'count' seconds,|second,|seconds|second <step>",
        example: "within 5 seconds, $Letters must contain <document>",
        phrase: |s, step| Some(Phrase::Within { count: s.get("count")?, step: Box::new(step) }),
    },
    Prefix {
        wording: "each <step>",
        example: "each '$.items[*].name' must be a string",
        phrase: |_, step| matches!(step, Phrase::Check { .. }).then(|| Phrase::Each(Box::new(step))),
    },
];

#[rustfmt::skip]
pub const STEPS: &[Step] = &[
    // The Background.
    step("the following $model [of type 'class']", "the following $Plants of type 'com.acme.Plant'",
        |s| Some(Phrase::Table { model: s.get("model")?, class: s.get("class") })),
    step("the following $model in table 'table'", "the following $Orders in table 'tb_order'",
        |s| Some(Phrase::InTable { name: s.get("table")?, step: Box::new(Phrase::Table { model: s.get("model")?, class: None }) })),
    step("a call in the wrong state answers 'status'", "a call in the wrong state answers 409",
        |s| s.get("status").map(Phrase::WrongStateAnswers)),
    step("a call on a missing resource answers 'status'", "a call on a missing resource answers 404",
        |s| s.get("status").map(Phrase::MissingAnswers)),
    step("a call in the wrong state answers 'status' [with <body>] [in the mock]", "", |s| rule(s, RuleKind::WrongState)),
    step("a call on a missing resource answers 'status' [with <body>] [in the mock]", "", |s| rule(s, RuleKind::Missing)),
    step("an anonymous call answers 'status' [with <body>] [in the mock]", "an anonymous call answers 401",
        |s| rule(s, RuleKind::Anonymous)),
    step("a forbidden call answers 'status' [with <body>] [in the mock]", "a forbidden call answers 403",
        |s| rule(s, RuleKind::Forbidden)),
    step("an invalid request answers 'status' [with <body>] [in the mock]", "an invalid request answers 400",
        |s| rule(s, RuleKind::Invalid)),
    step("nothing else is stored", "nothing else is stored", |_| Some(Phrase::NothingElseIsStored(Vec::new()))),
    step("nothing else is stored|stored, except <list>", "nothing else is stored except 'audit_log', 'outbox'",
        |s| Some(Phrase::NothingElseIsStored(s.list.clone()))),
    step("a call succeeds when <field> is <value>", "a call succeeds when 'code' is 0",
        |s| Some(Phrase::Success { field: s.get("field")?, value: s.get("value")? })),
    step("a|an 'model' is shown [in 'form'] as <value>", "a <Model> is shown in 'summary' as <value>",
        |s| Some(Phrase::Form { model: s.get("model")?, name: s.get("form"), value: s.get("value")? })),
    step("responses are wrapped as <value>", "responses are wrapped as <value>", |s| s.get("value").map(Phrase::Envelope)),
    step("scheduled jobs are paused", "scheduled jobs are paused", |_| Some(Phrase::PausedJobs)),
    step("signed-in actors send header 'name' <value>", "signed-in actors send header 'Authorization' <value>",
        |s| Some(Phrase::SignedInHeader { name: s.get("name")?, value: s.get("value")? })),
    step("responses link to the calls allowed next", "responses link to the calls allowed next",
        |_| Some(Phrase::Hypermedia)),

    // Requests.
    step("the request's|request’s fields are", "the request's fields are", |_| Some(Phrase::FieldTable)),
    step("the request accepts <value>", "the request accepts <value>", |s| part(s, PartKind::Accept)),
    step("the request has content type <value>", "the request has content type <value>",
        |s| part(s, PartKind::ContentType)),
    step("the request has locale <value>", "the request has locale <value>", |s| part(s, PartKind::Locale)),
    step("the request has context path <value>", "the request has context path <value>",
        |s| part(s, PartKind::ContextPath)),
    step("the request has servlet path <value>", "the request has servlet path <value>",
        |s| part(s, PartKind::ServletPath)),
    step("the request has header|headers", "the request has headers", |_| Some(Phrase::PartTable(PartKind::Header))),
    step("the request has query|queries [parameter|parameters]", "the request has query parameters",
        |_| Some(Phrase::PartTable(PartKind::Query))),
    step("the request has form field|fields", "the request has form fields",
        |_| Some(Phrase::PartTable(PartKind::FormField))),
    step("the request has cookie|cookies", "the request has cookies", |_| Some(Phrase::PartTable(PartKind::Cookie))),
    step("the request has session attribute|attributes", "the request has session attributes",
        |_| Some(Phrase::PartTable(PartKind::SessionAttribute))),
    step("the request has flash attribute|attributes", "the request has flash attributes",
        |_| Some(Phrase::PartTable(PartKind::FlashAttribute))),
    step("the request has header 'name' <value>", "the request has header 'name' <value>",
        |s| part(s, PartKind::Header)),
    step("the request has query [parameter] 'name' <value>", "the request has query 'name' <value>",
        |s| part(s, PartKind::Query)),
    step("the request has form field 'name' <value>", "the request has form field 'name' <value>",
        |s| part(s, PartKind::FormField)),
    step("the request has cookie 'name' <value>", "the request has cookie 'name' <value>",
        |s| part(s, PartKind::Cookie)),
    step("the request has session attribute 'name' <value>", "the request has session attribute 'name' <value>",
        |s| part(s, PartKind::SessionAttribute)),
    step("the request has flash attribute 'name' <value>", "the request has flash attribute 'name' <value>",
        |s| part(s, PartKind::FlashAttribute)),
    step("the request has file 'part' from 'file…'", "the request has file 'part' from 'photo.png'", upload),
    step("the request has file 'part' named 'file' containing <value>",
        "the request has file 'part' named 'a.txt' containing <value>", upload),
    step("the request has no csrf token", "the request has no csrf token", |_| Some(Phrase::NoCsrfToken)),

    // Effects.
    step("$model must contain each of <value>", "$Plants must contain each of <list>",
        |s| Some(Phrase::Each(Box::new(effect(s, EffectKind::Store)?)))),
    step("$model must not contain each of <value>", "", |s| Some(Phrase::Each(Box::new(effect(s, EffectKind::Remove)?)))),
    step("$model must contain <value>", "$Plants must contain <document>", |s| effect(s, EffectKind::Store)),
    step("$model must not contain <value>", "$Plants must not contain <document>", |s| effect(s, EffectKind::Remove)),
    step("$model must be unchanged", "$Plants must be unchanged", |s| effect(s, EffectKind::Unchanged)),
    step("$model may change", "$Plants may change", |s| effect(s, EffectKind::MayChange)),

    // Checks and collaborators. `super::checks` has the subjects and the verbs.
    step("the mocked 'class' answers <invocation> by throwing 'exception'",
        "the mocked <Class> answers find(1) by throwing <Exception>",
        |s| stub(s, StubAnswer::Throws(s.get("exception")?))),
    step("the mocked 'class' answers <invocation> with <value>", "the mocked <Class> answers find(1) with <value>",
        |s| stub(s, StubAnswer::Value(s.get("value")?))),
    step("<subject> must [not] <verb> <value>", "'field' must not exist", check),
    step("[the mocked] 'class' must have received nothing [else]", "<Class> must have received nothing else",
        |s| verify(s, if s.has("else") { Received::NothingElse } else { Received::Nothing })),
    step("[the mocked] 'class' must not have received <invocation>", "", |s| received(s, "0")),
    step("[the mocked] 'class' must have received <invocation> [once]", "", |s| received(s, "1")),
    step("[the mocked] 'class' must have received <invocation> twice", "", |s| received(s, "2")),
    step("[the mocked] 'class' must have received <invocation> 'times' times|time",
        "<Class> must have received find(1) 2 times",
        |s| verify(s, Received::Call(s.invocation.clone()?, s.get("times")?))),

    // Names and conditions.
    step("that <value>", "that #{…}", |s| s.get("value").filter(|it| it.text.contains("#{")).map(Phrase::Condition)),
    step("the mock answers <value>", "the mock answers <value>", |s| s.get("value").map(Phrase::MockAnswers)),
    step("remember <subject> as 'name'", "remember 'field' as <name>",
        |s| Some(Phrase::Remember { subject: s.subject.clone()?, name: bare(s.get("name")?) })),
    step("remember the stored <field> as 'name'", "remember the stored 'field' as <name>",
        |s| Some(Phrase::RememberStored { field: s.get("field")?, name: bare(s.get("name")?) })),
    step("remember argument 'number' of 'method' as 'name'", "remember argument 1 of <Class.method> as <name>",
        |s| Some(Phrase::RememberArgument { number: s.get("number")?, method: s.get("method")?, name: bare(s.get("name")?) })),
    step("it is allowed for <actors>", "it is allowed for <actor> or <actor>", |s| s.get("actors").map(Phrase::AllowedFor)),
    step("it is allowed if <value>", "it is allowed if #{…}", |s| s.get("value").map(Phrase::AllowedIf)),
    step("<field> is <value>", "'field' is 'A' or 'B'",
        |s| Some(Phrase::State { field: s.get("field")?, states: s.get("value").filter(|it| !it.text.is_empty())? })),
    step("<name> should be <value>", "<name> should be <value>",
        |s| Some(Phrase::Bind { name: bare(s.get("name")?), value: s.get("value")? })),

    // Calls and actors.
    step("scenario 'title' [with <row>]", "scenario 'title' with [1]", include),
    step("the job 'job' runs", "the job <Class.method> runs", |s| s.get("job").map(Phrase::Job)),
    step("<actor> calls 'operation' using 'method' on 'uri' [with [form] <body>] [linked as 'link']",
        "<actor> calls 'operation' using 'POST' on '/uri' with <body>", call),
    step("<actor> calls 'operation'", "<actor> calls 'operation'",
        |s| Some(Phrase::Run { actor: s.get("actor")?, operation: s.get("operation")? })),
    step("<actor> tries 'operation' [with [form] <body>]", "<actor> tries 'operation'",
        |s| Some(Phrase::Try { actor: s.get("actor")?, operation: s.get("operation")?, body: body(s) })),
    step("<actor> follows link 'relation'", "<actor> follows link 'name'",
        |s| Some(Phrase::Follow { actor: s.get("actor")?, relation: s.get("relation")? })),
    step("<actor> sends header 'name' <value>", "<actor> sends header 'name' <value>",
        |s| Some(Phrase::ActorHeader { actor: s.get("actor")?, name: s.get("name")?, value: s.get("value")? })),
    step("<actor> signs in by calling 'operation' [with [form] <body>]", "<actor> signs in by calling 'operation' with <body>",
        |s| sign_in_by(s, SignInWay::Calling { operation: s.get("operation")?, body: body(s) })),
    step("<actor> signs in with claims <value>", "<actor> signs in with claims <value>",
        |s| sign_in_by(s, SignInWay::Claims(s.get("value")?))),
    step("<actor> signs in as the user 'user'", "<actor> signs in as the user 'name'",
        |s| sign_in_by(s, SignInWay::User(s.get("user")?))),
    step("<actor> acts as <value>", "<actor> acts as <document>",
        |s| Some(Phrase::ActsAs { actor: s.get("actor")?, document: s.get("value")? })),
    step("<actor> signs in as 'user' [with password 'password' [through 'form']]",
        "<actor> signs in as 'name' with password 'secret' through '/login'", sign_in),
    step("<actor> signs in as 'user' with roles|role <list>", "<actor> signs in as 'name' with roles 'A', 'B'",
        sign_in),

    // Pages.
    step("<actor> opens page <text>", "<actor> opens page '/uri'", |s| browse(s, Gesture::Open(s.get("text")?))),
    step("<actor> clicks <text>", "<actor> clicks 'label'", |s| browse(s, Gesture::Click(s.get("text")?))),
    step("<actor> submits the form", "<actor> submits the form", |s| browse(s, Gesture::Submit)),
    step("<actor> fills in 'label' with <value>", "<actor> fills in 'label' with <value>",
        |s| browse(s, Gesture::Fill { field: s.get("label")?, value: s.get("value")? })),
    step("<actor> fills in", "", |s| browse(s, Gesture::FillTable)),
];

fn part(slots: &Slots, kind: PartKind) -> Option<Phrase> {
    Some(Phrase::Part { kind, name: slots.get("name"), value: slots.get("value")? })
}

fn upload(slots: &Slots) -> Option<Phrase> {
    Some(Phrase::Upload { part: slots.get("part")?, file: slots.get("file")?, content: slots.get("value") })
}

fn effect(slots: &Slots, kind: EffectKind) -> Option<Phrase> {
    Some(Phrase::Effect { model: slots.get("model")?, kind, document: slots.get("value").unwrap_or_default() })
}

fn stub(slots: &Slots, answer: StubAnswer) -> Option<Phrase> {
    Some(Phrase::Stub { class: slots.get("class")?, invocation: slots.invocation.clone()?, answer })
}

fn check(slots: &Slots) -> Option<Phrase> {
    let (subject, verb, value) = (slots.subject.clone()?, slots.verb?, slots.get("value")?);
    let fits = verb.takes_value() || value.text.is_empty();
    fits.then_some(Phrase::Check { subject, negated: slots.has("not"), verb, value })
}

fn verify(slots: &Slots, received: Received) -> Option<Phrase> {
    Some(Phrase::Verify { class: slots.get("class")?, received })
}

fn received(slots: &Slots, times: &str) -> Option<Phrase> {
    let times = Located { text: times.to_owned(), ..slots.get("class")? };
    verify(slots, Received::Call(slots.invocation.clone()?, times))
}

fn bare(name: Located) -> Located {
    Located { text: name.text.trim_start_matches('<').trim_end_matches('>').to_owned(), ..name }
}

fn include(slots: &Slots) -> Option<Phrase> {
    let row = match slots.get("row") {
        Some(row) => Some(Located { text: row.text.strip_prefix('[')?.strip_suffix(']')?.trim().to_owned(), ..row }),
        None => None,
    };
    Some(Phrase::Include { title: slots.get("title")?, row })
}

fn body(slots: &Slots) -> Option<Body> {
    slots.get("body").map(|value| Body { is_form: slots.has("form"), value })
}

fn call(slots: &Slots) -> Option<Phrase> {
    let [actor, operation, method, uri, link] = ["actor", "operation", "method", "uri", "link"].map(|it| slots.get(it));
    let call = Call { actor: actor?, operation: operation?, method: method?, uri: uri?, body: body(slots), link };
    Some(Phrase::Call(Box::new(call)))
}

fn sign_in(slots: &Slots) -> Option<Phrase> {
    let [actor, user, password, form] = ["actor", "user", "password", "form"].map(|name| slots.get(name));
    Some(Phrase::SignIn { actor: actor?, user: user?, password, roles: slots.list.clone(), form })
}

fn sign_in_by(slots: &Slots, way: SignInWay) -> Option<Phrase> {
    Some(Phrase::SignInBy { actor: slots.get("actor")?, way })
}

fn rule(slots: &Slots, kind: RuleKind) -> Option<Phrase> {
    let (status, body) = (slots.get("status")?, slots.get("body"));
    Some(Phrase::Rule { kind, status, body, is_mock_only: slots.has("in the mock") })
}

fn browse(slots: &Slots, gesture: Gesture) -> Option<Phrase> {
    Some(Phrase::Browse { actor: slots.get("actor")?, gesture })
}
