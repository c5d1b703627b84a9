//! Reads the client's messages. The reader of `lsp_server` is not used, since it gives up at the first bad one.

use std::io::{BufRead, Read};

use lsp_server::{ErrorCode, Message};
use serde_json::Value as Json;

/// A message, or why it is none.
pub type Incoming = Result<Message, (ErrorCode, String)>;

/// Nothing once the input has ended.
pub fn read(input: &mut impl BufRead) -> Option<Incoming> {
    let length = read_headers(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok().filter(|read| *read as u64 == length)?;
    Some(decode(&String::from_utf8_lossy(&body)))
}

/// Passes over everything up to the next `Content-Length`, which may follow stray bytes on its line.
fn read_headers(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|read| *read > 0)?;
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = value.trim().parse().ok();
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn decode(body: &str) -> Incoming {
    let json: Json = serde_json::from_str(body).map_err(|error| (ErrorCode::ParseError, error.to_string()))?;
    let message = match (json.get("method").is_some(), json.get("id").is_some()) {
        (true, true) => serde_json::from_value(json).map(Message::Request),
        (true, false) => serde_json::from_value(json).map(Message::Notification),
        (false, _) => serde_json::from_value(json).map(Message::Response),
    };
    message.map_err(|error| (ErrorCode::InvalidRequest, error.to_string()))
}

/// The answer to what has no id to answer to, which `lsp_server` cannot write.
pub fn complaint(code: ErrorCode, message: &str) -> String {
    let body = serde_json::json!({"jsonrpc": "2.0", "id": null, "error": {"code": code as i32, "message": message}});
    let body = body.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}
