//! The ways to sign in, as security schemes.

use serde_json::{Map, Value as Json, json};

use crate::model::{Background, Credentials, Part, Value};
use crate::syntax::phrase::PartKind;

type Scheme = (String, Json);

pub fn is_authorization(name: &str) -> bool {
    name.eq_ignore_ascii_case("authorization")
}

fn http(scheme: &str) -> Scheme {
    (scheme.to_owned(), json!({"type": "http", "scheme": scheme}))
}

pub fn of_header(header: &Part) -> Scheme {
    let start = match &header.value {
        Value::Text(parts) => parts.first(),
        value => Some(value),
    };
    let start = start.and_then(Value::json).and_then(Json::as_str).and_then(|text| text.split_once(' '));
    match start.map(|(word, _)| word.to_ascii_lowercase()).filter(|_| is_authorization(&header.name)) {
        Some(word) if word == "bearer" || word == "basic" => http(&word),
        _ => {
            let name = header.name.replace(|c: char| !c.is_ascii_alphanumeric() && !".-".contains(c), "_");
            (name, json!({"type": "apiKey", "in": "header", "name": header.name}))
        }
    }
}

/// What an actor sends with each call. A test user sends nothing that a client could.
pub fn of_actor(background: &Background, actor: &str) -> Map<String, Json> {
    let sign_in = background.sign_in(actor);
    let own = background.actor_headers.iter().filter(|(owner, _)| owner == actor).map(|(_, part)| part);
    let headers = own.chain(background.signed_in_headers.iter().map(|(part, _)| part).filter(|_| sign_in.is_some()));
    let mut schemes: Map<_, _> = headers.filter(|part| part.kind == PartKind::Header).map(of_header).collect();
    let session = || ("session".to_owned(), json!({"type": "apiKey", "in": "cookie", "name": "JSESSIONID"}));
    let scheme = match sign_in.map(|sign_in| &sign_in.credentials) {
        Some(Credentials::Basic { .. }) => Some(http("basic")),
        Some(Credentials::Claims(_)) => Some(http("bearer")),
        Some(Credentials::Form { .. }) => Some(session()),
        _ => None,
    };
    schemes.extend(scheme);
    schemes
}
