//! The table of steps. The parser, the search for near misses and the editor's completion and hover all read it.
//!
//! [`super::wording`] says how a wording is written. Of two steps that fit a text, the earlier one counts.

use super::help::{Help, help};
use super::phrase::{Body, Call, EffectKind, Gesture, PartKind, Phrase, Received, RuleKind, SignInWay, StubAnswer};
use super::tree::Located;
use super::wording::Slots;

pub struct Step {
    pub wording: &'static str,
    pub help: Help,
    /// Nothing if the slots show that the text is not this step after all.
    pub phrase: fn(&Slots) -> Option<Phrase>,
}

const fn step(
    wording: &'static str,
    hint: &'static str,
    meaning: &'static str,
    example: &'static str,
    phrase: fn(&Slots) -> Option<Phrase>,
) -> Step {
    Step { wording, help: help(hint, meaning, example), phrase }
}

/// Words that go before another step, which is the `<step>` of the wording.
pub struct Prefix {
    pub wording: &'static str,
    pub help: Help,
    pub phrase: fn(&Slots, Phrase) -> Option<Phrase>,
}

/// In the order in which they may stand.
pub const PREFIXES: &[Prefix] = &[
    Prefix {
        wording: "within 'count' seconds,|second,|seconds|second <step>",
        help: help(
            "within 5 seconds, $Letters must contain <document>",
            "Tries the step that follows again until it holds, for at most this long.",
            "within 5 seconds, 'status' must be DONE",
        ),
        phrase: |s, step| Some(Phrase::Within { count: s.get("count")?, step: Box::new(step) }),
    },
    Prefix {
        wording: "each <step>",
        help: help(
            "each '$.items[*].name' must be a string",
            "The check that follows must hold for every match of its path, and there must be one.",
            "each '$.items[*].price' must be greater than 0",
        ),
        phrase: |_, step| matches!(step, Phrase::Check { .. }).then(|| Phrase::Each(Box::new(step))),
    },
];

#[rustfmt::skip]
pub const STEPS: &[Step] = &[
    // The Background.
    step("the following $model [of type 'class']", "the following $Plants of type 'com.acme.Plant'",
        "The model holds exactly the rows of the table below when a test starts.",
        "the following $Plants", |s| Some(Phrase::Table { model: s.get("model")?, class: s.get("class") })),
    step("the following $model in table 'table'", "the following $Orders in table 'tb_order'",
        "The model holds exactly these rows, in a database table that no entity maps.",
        "the following $Orders in table 'tb_order'",
        |s| Some(Phrase::InTable { name: s.get("table")?, step: Box::new(Phrase::Table { model: s.get("model")?, class: None }) })),
    step("a call in the wrong state answers 'status'", "a call in the wrong state answers 409",
        "Tests each operation in the states that refuse it, and expects this status and unchanged data.",
        "a call in the wrong state answers 409", |s| s.get("status").map(Phrase::WrongStateAnswers)),
    step("a call on a missing resource answers 'status'", "a call on a missing resource answers 404",
        "Tests each operation on a document with an unknown id, and expects this status.",
        "a call on a missing resource answers 404", |s| s.get("status").map(Phrase::MissingAnswers)),
    step("a call in the wrong state answers 'status' [with <body>] [in the mock]", "",
        "Tests each operation in the states that refuse it, and expects this answer and unchanged data.",
        r#"a call in the wrong state answers 200 with {"code": 7}"#, |s| rule(s, RuleKind::WrongState)),
    step("a call on a missing resource answers 'status' [with <body>] [in the mock]", "",
        "Tests each operation on a document with an unknown id, and expects this answer.",
        r#"a call on a missing resource answers 200 with {"code": 4}"#, |s| rule(s, RuleKind::Missing)),
    step("an anonymous call answers 'status' [with <body>] [in the mock]", "an anonymous call answers 401",
        "Tests each operation that is not public without valid credentials, and expects this answer.",
        "an anonymous call answers 401", |s| rule(s, RuleKind::Anonymous)),
    step("a forbidden call answers 'status' [with <body>] [in the mock]", "a forbidden call answers 403",
        "Tests each restricted operation as every signed-in actor, and expects this answer for those who may not call.",
        "a forbidden call answers 403", |s| rule(s, RuleKind::Forbidden)),
    step("an invalid request answers 'status' [with <body>] [in the mock]", "an invalid request answers 400",
        "Tests each operation with bad input, and expects this answer and unchanged data.",
        "an invalid request answers 400", |s| rule(s, RuleKind::Invalid)),
    step("nothing else is stored", "nothing else is stored",
        "No call may change a database table that no model names.",
        "nothing else is stored", |_| Some(Phrase::NothingElseIsStored(Vec::new()))),
    step("nothing else is stored|stored, except <list>", "nothing else is stored except 'audit_log', 'outbox'",
        "No call may change a database table that no model names, apart from these.",
        "nothing else is stored except audit_log, outbox", |s| Some(Phrase::NothingElseIsStored(s.list.clone()))),
    step("a call succeeds when <field> is <value>", "a call succeeds when 'code' is 0",
        "A call is successful only if this field of its answer has this value.",
        "a call succeeds when 'code' is 0",
        |s| Some(Phrase::Success { field: s.get("field")?, value: s.get("value")? })),
    step("a|an 'model' is shown [in 'form'] as <value>", "a <Model> is shown in 'summary' as <value>",
        "Says how the API shows a document of this model, which is `<it>` in the value.",
        r#"a Ticket is shown as {"code": <it.code>}"#,
        |s| Some(Phrase::Form { model: s.get("model")?, name: s.get("form"), value: s.get("value")? })),
    step("responses are wrapped as <value>", "responses are wrapped as <value>",
        "The mock puts this envelope around a body that the case does not state, which is `<it>`.",
        r#"responses are wrapped as {"code": 0, "data": <it>}"#, |s| s.get("value").map(Phrase::Envelope)),
    step("scheduled jobs are paused", "scheduled jobs are paused",
        "No `@Scheduled` method and no Quartz trigger fires by itself during a test.",
        "scheduled jobs are paused", |_| Some(Phrase::PausedJobs)),
    step("signed-in actors send header 'name' <value>", "signed-in actors send header 'Authorization' <value>",
        "Every actor who has signed in sends this header with each call.",
        "signed-in actors send header 'Authorization' 'Bearer <token>'",
        |s| Some(Phrase::SignedInHeader { name: s.get("name")?, value: s.get("value")? })),
    step("responses link to the calls allowed next", "responses link to the calls allowed next",
        "A response that shows a resource must link to the operations that its state allows, and to no refused one.",
        "responses link to the calls allowed next", |_| Some(Phrase::Hypermedia)),

    // Requests.
    step("the request's|request’s fields are", "the request's fields are",
        "The table below gives each `field` of the body its rules: `required`, `min`, `max`, `pattern` and `values`.",
        "the request's fields are", |_| Some(Phrase::FieldTable)),
    step("the request accepts <value>", "the request accepts <value>",
        "Sends this media type in the `Accept` header.",
        "the request accepts 'application/xml'", |s| part(s, PartKind::Accept)),
    step("the request has content type <value>", "the request has content type <value>",
        "Sends the body with this content type.",
        "the request has content type 'text/csv'", |s| part(s, PartKind::ContentType)),
    step("the request has locale <value>", "the request has locale <value>",
        "Sends the request with this locale.",
        "the request has locale 'de-CH'", |s| part(s, PartKind::Locale)),
    step("the request has context path <value>", "the request has context path <value>",
        "Sends the request to an application under this context path.",
        "the request has context path '/shop'", |s| part(s, PartKind::ContextPath)),
    step("the request has servlet path <value>", "the request has servlet path <value>",
        "Names the start of the URI that is the servlet's path.",
        "the request has servlet path '/api'", |s| part(s, PartKind::ServletPath)),
    step("the request has header|headers", "the request has headers",
        "Sends the headers in the table of names and values below.",
        "the request has headers", |_| Some(Phrase::PartTable(PartKind::Header))),
    step("the request has query|queries [parameter|parameters]", "the request has query parameters",
        "Sends the query parameters in the table of names and values below.",
        "the request has query parameters", |_| Some(Phrase::PartTable(PartKind::Query))),
    step("the request has form field|fields", "the request has form fields",
        "Sends the form fields in the table of names and values below.",
        "the request has form fields", |_| Some(Phrase::PartTable(PartKind::FormField))),
    step("the request has cookie|cookies", "the request has cookies",
        "Sends the cookies in the table of names and values below.",
        "the request has cookies", |_| Some(Phrase::PartTable(PartKind::Cookie))),
    step("the request has session attribute|attributes", "the request has session attributes",
        "Puts the table of names and values below into the session before the call.",
        "the request has session attributes", |_| Some(Phrase::PartTable(PartKind::SessionAttribute))),
    step("the request has flash attribute|attributes", "the request has flash attributes",
        "Gives the call the flash attributes in the table of names and values below.",
        "the request has flash attributes", |_| Some(Phrase::PartTable(PartKind::FlashAttribute))),
    step("the request has header 'name' <value>", "the request has header 'name' <value>",
        "Sends this header; a repeated name adds a value.",
        "the request has header 'X-Tenant' 'north'", |s| part(s, PartKind::Header)),
    step("the request has query [parameter] 'name' <value>", "the request has query 'name' <value>",
        "Sends this query parameter; a repeated name adds a value.",
        "the request has query 'page' 2", |s| part(s, PartKind::Query)),
    step("the request has form field 'name' <value>", "the request has form field 'name' <value>",
        "Sends this form field; a repeated name adds a value.",
        "the request has form field 'city' 'Tartu'", |s| part(s, PartKind::FormField)),
    step("the request has cookie 'name' <value>", "the request has cookie 'name' <value>",
        "Sends this cookie.",
        "the request has cookie 'theme' 'dark'", |s| part(s, PartKind::Cookie)),
    step("the request has session attribute 'name' <value>", "the request has session attribute 'name' <value>",
        "Puts this value into the session before the call.",
        r#"the request has session attribute 'cart' {"items": 2}"#, |s| part(s, PartKind::SessionAttribute)),
    step("the request has flash attribute 'name' <value>", "the request has flash attribute 'name' <value>",
        "Gives the call this flash attribute, as a redirect before it would.",
        "the request has flash attribute 'notice' 'Saved'", |s| part(s, PartKind::FlashAttribute)),
    step("the request has file 'part' from 'file…'", "the request has file 'part' from 'photo.png'",
        "Uploads a file from the feature's folder as this part of a multipart request.",
        "the request has file 'photo' from 'photo.png'", upload),
    step("the request has file 'part' named 'file' containing <value>",
        "the request has file 'part' named 'a.txt' containing <value>",
        "Uploads this value as a file, in this part of a multipart request.",
        "the request has file 'notes' named 'a.txt' containing 'Hello'", upload),
    step("the request has no csrf token", "the request has no csrf token",
        "Leaves out the CSRF token, which is otherwise sent where Spring Security wants one.",
        "the request has no CSRF token", |_| Some(Phrase::NoCsrfToken)),

    // Effects.
    step("$model must contain each of <value>", "$Plants must contain each of <list>",
        "The call stores every document of this list.",
        "$Plants must contain each of <body>", |s| Some(Phrase::Each(Box::new(effect(s, EffectKind::Store)?)))),
    step("$model must not contain each of <value>", "",
        "The call removes every document of this list.",
        "$Plants must not contain each of <body>", |s| Some(Phrase::Each(Box::new(effect(s, EffectKind::Remove)?)))),
    step("$model must contain <value>", "$Plants must contain <document>",
        "The call stores this document: a look-up or a patch of one replaces it, and anything else is new.",
        r#"$Orders must contain $mergePatch(<order>, {"status": "OPEN"})"#, |s| effect(s, EffectKind::Store)),
    step("$model must not contain <value>", "$Plants must not contain <document>",
        "The call removes this document or, if it has no id, all that are like it.",
        "$Orders must not contain <order>", |s| effect(s, EffectKind::Remove)),
    step("$model must be unchanged", "$Plants must be unchanged",
        "The call leaves this model's documents as they are.",
        "$Plants must be unchanged", |s| effect(s, EffectKind::Unchanged)),
    step("$model may change", "$Plants may change",
        "This model's documents are not compared after the call.",
        "$Plants may change", |s| effect(s, EffectKind::MayChange)),

    // Checks and collaborators. `super::checks` has the subjects and the verbs.
    step("the mocked 'class' answers <invocation> by throwing 'exception'",
        "the mocked <Class> answers find(1) by throwing <Exception>",
        "The mocked collaborator throws this exception when it gets this call.",
        "the mocked TodoService answers findById(9) by throwing TodoNotFoundException",
        |s| stub(s, StubAnswer::Throws(s.get("exception")?))),
    step("the mocked 'class' answers <invocation> with <value>", "the mocked <Class> answers find(1) with <value>",
        "The mocked collaborator returns this value when it gets this call.",
        r#"the mocked TodoService answers findById(1) with {"title": "Shop"}"#,
        |s| stub(s, StubAnswer::Value(s.get("value")?))),
    step("<subject> must [not] <verb> <value>", "'field' must not exist",
        "Checks a field of the response's body, which a path or a JSONPath names.",
        "'plant.name' must be 'Excavator'", check),
    step("[the mocked] 'class' must have received nothing [else]", "<Class> must have received nothing else",
        "The mocked collaborator got no call or, with `else`, none but those that the steps before ask for.",
        "TodoService must have received nothing else",
        |s| verify(s, if s.has("else") { Received::NothingElse } else { Received::Nothing })),
    step("[the mocked] 'class' must not have received <invocation>", "",
        "The mocked collaborator got no such call.",
        "TodoService must not have received delete(any)", |s| received(s, "0")),
    step("[the mocked] 'class' must have received <invocation> [once]", "",
        "The mocked collaborator got exactly one such call.",
        "TodoService must have received findById(1)", |s| received(s, "1")),
    step("[the mocked] 'class' must have received <invocation> twice", "",
        "The mocked collaborator got exactly two such calls.",
        "TodoService must have received add(any) twice", |s| received(s, "2")),
    step("[the mocked] 'class' must have received <invocation> 'times' times|time",
        "<Class> must have received find(1) 2 times",
        "The mocked collaborator got exactly this many such calls.",
        "TodoService must have received add(any) 3 times",
        |s| verify(s, Received::Call(s.invocation.clone()?, s.get("times")?))),

    // Names and conditions.
    step("that <value>", "that #{…}",
        "The mock answers with this case only the requests for which this expression holds.",
        "that #{body.title.length() > 100}",
        |s| s.get("value").filter(|it| it.text.contains("#{")).map(Phrase::Condition)),
    step("the mock answers <value>", "the mock answers <value>",
        "Gives the mock its body for this case, which tests ignore.",
        r#"the mock answers {"total": 3}"#, |s| s.get("value").map(Phrase::MockAnswers)),
    step("remember <subject> as 'name'", "remember 'field' as <name>",
        "Binds a name to this part of the response, for the steps that follow.",
        "remember 'token' as token",
        |s| Some(Phrase::Remember { subject: s.subject.clone()?, name: bare(s.get("name")?) })),
    step("remember the stored <field> as 'name'", "remember the stored 'field' as <name>",
        "Binds a name to a field of the document that the case stored, as the application's store has it.",
        "remember the stored 'pin' as pin",
        |s| Some(Phrase::RememberStored { field: s.get("field")?, name: bare(s.get("name")?) })),
    step("remember argument 'number' of 'method' as 'name'", "remember argument 1 of <Class.method> as <name>",
        "Binds a name to an argument that a mocked collaborator received.",
        "remember argument 2 of Mailer.send as mail",
        |s| Some(Phrase::RememberArgument { number: s.get("number")?, method: s.get("method")?, name: bare(s.get("name")?) })),
    step("it is allowed for <actors>", "it is allowed for <actor> or <actor>",
        "Only these actors may call the operation.",
        "it is allowed for clerk or manager", |s| s.get("actors").map(Phrase::AllowedFor)),
    step("it is allowed if <value>", "it is allowed if #{…}",
        "Only a caller for whom this expression holds may call the operation.",
        "it is allowed if #{caller == note.author}", |s| s.get("value").map(Phrase::AllowedIf)),
    step("<field> is <value>", "'field' is 'A' or 'B'",
        "The operation is allowed only while its resource is in one of these states.",
        "'status' is PENDING or REJECTED",
        |s| Some(Phrase::State { field: s.get("field")?, states: s.get("value").filter(|it| !it.text.is_empty())? })),
    step("<name> should be <value>", "<name> should be <value>",
        "Binds a name to a value before the call, wherever the step stands.",
        "<order> should be '#{$Orders.findOne(id)}'",
        |s| Some(Phrase::Bind { name: bare(s.get("name")?), value: s.get("value")? })),

    // Calls and actors.
    step("scenario 'title' [with <row>]", "scenario 'title' with [1]",
        "Runs another scenario, or one row of its Examples, with its checks.",
        r#"scenario "Creation" with [1]"#, include),
    step("the job 'job' runs", "the job <Class.method> runs",
        "Runs a bean's method in place of a call.",
        "the job Dunning.remind runs", |s| s.get("job").map(Phrase::Job)),
    step("<actor> calls 'operation' using 'method' on 'uri' [with [form] <body>] [linked as 'link']",
        "<actor> calls 'operation' using 'POST' on '/uri' with <body>",
        "Sends this request, and makes the steps around it a case of the operation.",
        r#"clerk calls 'addPlant' using POST on '/plants' with {"name": "Crane"}"#, call),
    step("<actor> calls 'operation'", "<actor> calls 'operation'",
        "Runs the operation's first successful case that the resource's state allows, with its checks.",
        "clerk calls 'acceptOrder'", |s| Some(Phrase::Run { actor: s.get("actor")?, operation: s.get("operation")? })),
    step("<actor> tries 'operation' [with [form] <body>]", "<actor> tries 'operation'",
        "Sends the operation's request, and leaves it to the next steps to say what must happen.",
        "clerk tries 'acceptOrder'",
        |s| Some(Phrase::Try { actor: s.get("actor")?, operation: s.get("operation")?, body: body(s) })),
    step("<actor> follows link 'relation'", "<actor> follows link 'name'",
        "Sends a GET to this link of the last response.",
        "clerk follows link 'next'", |s| Some(Phrase::Follow { actor: s.get("actor")?, relation: s.get("relation")? })),
    step("<actor> sends header 'name' <value>", "<actor> sends header 'name' <value>",
        "The actor sends this header with each call, as a credential.",
        "clerk sends header 'X-Key' 'k-1'",
        |s| Some(Phrase::ActorHeader { actor: s.get("actor")?, name: s.get("name")?, value: s.get("value")? })),
    step("<actor> signs in by calling 'operation' [with [form] <body>]",
        "<actor> signs in by calling 'operation' with <body>",
        "Before the actor's first call in a test, this operation signs the actor in.",
        r#"ann signs in by calling 'logIn' with {"name": "ann"}"#,
        |s| sign_in_by(s, SignInWay::Calling { operation: s.get("operation")?, body: body(s) })),
    step("<actor> signs in with claims <value>", "<actor> signs in with claims <value>",
        "The actor calls an OAuth2 resource server with a token that has these claims.",
        r#"ann signs in with claims {"sub": "ann", "scope": "orders"}"#,
        |s| sign_in_by(s, SignInWay::Claims(s.get("value")?))),
    step("<actor> signs in as the user 'user'", "<actor> signs in as the user 'name'",
        "The actor calls as the principal that the application's `UserDetailsService` loads.",
        "ann signs in as the user 'ann'", |s| sign_in_by(s, SignInWay::User(s.get("user")?))),
    step("<actor> acts as <value>", "<actor> acts as <document>",
        "This document is the `caller` in the actor's calls.",
        "ann acts as '#{$Users.findOne(1)}'",
        |s| Some(Phrase::ActsAs { actor: s.get("actor")?, document: s.get("value")? })),
    step("<actor> signs in as 'user' [with password 'password' [through 'form']]",
        "<actor> signs in as 'name' with password 'secret' through '/login'",
        "The actor calls as this user: with a password by HTTP Basic, or `through` a login form.",
        "ann signs in as 'ann' with password 'secret'", sign_in),
    step("<actor> signs in as 'user' with roles|role <list>", "<actor> signs in as 'name' with roles 'A', 'B'",
        "The actor calls as a Spring Security user with these roles.",
        "ann signs in as 'ann' with roles CLERK, ADMIN", sign_in),

    // Pages.
    step("<actor> opens page <text>", "<actor> opens page '/uri'",
        "Opens this path in the actor's browser.",
        "visitor opens page '/workshops'", |s| browse(s, Gesture::Open(s.get("text")?))),
    step("<actor> clicks <text>", "<actor> clicks 'label'",
        "Clicks the link or the button that has this text, label, name or id.",
        "visitor clicks 'Book'", |s| browse(s, Gesture::Click(s.get("text")?))),
    step("<actor> submits the form", "<actor> submits the form",
        "Submits the form that was last filled in, else the page's only one.",
        "visitor submits the form", |s| browse(s, Gesture::Submit)),
    step("<actor> fills in 'label' with <value>", "<actor> fills in 'label' with <value>",
        "Sets a field of the page, and fires its events.",
        "visitor fills in 'City' with 'Tartu'",
        |s| browse(s, Gesture::Fill { field: s.get("label")?, value: s.get("value")? })),
    step("<actor> fills in", "",
        "Sets the fields in the table of fields and values below, from top to bottom.",
        "visitor fills in", |s| browse(s, Gesture::FillTable)),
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
