//! The conversation with one client: its phases, its open files, and when they are analysed.

use std::collections::{BTreeSet, HashMap};
use std::io::{self, Write};
use std::sync::mpsc::Receiver;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value as Json, json};

use super::diagnostics;
use super::disk::{FindProject, Neighbours};
use super::ownership::may_be_a_feature;
use super::requests::{self, Question, Refusal};
use super::text::Text;
use super::wire::{self, Incoming};
use crate::threads;

/// Whether the client asked for a shutdown before it left.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Orderly,
    Abrupt,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Starting,
    Serving,
    ShutDown,
}

struct OpenFile {
    text: Text,
    version: Option<i64>,
}

pub struct Server<W> {
    output: W,
    find_project: FindProject,
    phase: Phase,
    takes_snippets: bool,
    /// By URI, which stays text because some clients leave characters in it that a strict parser refuses.
    files: HashMap<String, OpenFile>,
    /// The files whose diagnostics are out of date.
    stale: BTreeSet<String>,
}

impl<W: Write> Server<W> {
    pub fn new(output: W, find_project: FindProject) -> Self {
        let (files, stale) = Default::default();
        Self { output, find_project, phase: Phase::Starting, takes_snippets: false, files, stale }
    }

    /// Analyses only while no message waits, so that of several queued edits only the last one costs anything.
    pub fn run(mut self, inbox: &Receiver<Incoming>) -> io::Result<Ending> {
        loop {
            let waiting = inbox.try_recv().ok();
            if waiting.is_none()
                && let Some(uri) = self.stale.pop_first()
            {
                self.publish(&uri)?;
                continue;
            }
            match waiting.or_else(|| inbox.recv().ok()) {
                None => break,
                Some(Ok(Message::Notification(notification))) if notification.method == "exit" => break,
                Some(Ok(Message::Notification(notification))) => self.note(&notification),
                Some(Ok(Message::Request(request))) => self.respond(request)?,
                Some(Ok(Message::Response(_))) => {}
                Some(Err((code, message))) => {
                    self.output.write_all(wire::complaint(code, &message).as_bytes())?;
                    self.output.flush()?;
                }
            }
        }
        Ok(if self.phase == Phase::ShutDown { Ending::Orderly } else { Ending::Abrupt })
    }

    fn note(&mut self, Notification { method, params }: &Notification) {
        let document = &params["textDocument"];
        let Some(uri) = document["uri"].as_str().filter(|uri| self.phase == Phase::Serving && may_be_a_feature(uri))
        else {
            return;
        };
        let text = match method.as_str() {
            "textDocument/didOpen" => &document["text"],
            "textDocument/didChange" => match params["contentChanges"].as_array().and_then(|changes| changes.last()) {
                Some(change) if change["range"].is_null() => &change["text"],
                _ => return,
            },
            "textDocument/didClose" => {
                self.stale.extend(self.files.remove_entry(uri).map(|(uri, _)| uri));
                return;
            }
            // A file that `$file` names may have changed.
            "textDocument/didSave" => return self.stale.extend(self.files.keys().cloned()),
            _ => return,
        };
        if let Some(text) = text.as_str() {
            let file = OpenFile { text: Text::new(text), version: document["version"].as_i64() };
            self.files.insert(uri.to_owned(), file);
            self.stale.insert(uri.to_owned());
        }
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> io::Result<()> {
        let response = match self.answer(&method, &params) {
            Ok(result) => Response::new_ok(id, result),
            Err((code, message)) => Response::new_err(id, code as i32, message),
        };
        Message::from(response).write(&mut self.output)
    }

    fn answer(&mut self, method: &str, params: &Json) -> Result<Json, Refusal> {
        match (self.phase, method) {
            (Phase::Starting, "initialize") => {
                let items = &params["capabilities"]["textDocument"]["completion"]["completionItem"];
                (self.phase, self.takes_snippets) = (Phase::Serving, items["snippetSupport"] == true);
                Ok(requests::introduction())
            }
            (Phase::Starting, _) => Err((ErrorCode::ServerNotInitialized, "`initialize` must come first".into())),
            (Phase::ShutDown, _) => Err((ErrorCode::InvalidRequest, "only `exit` may follow `shutdown`".into())),
            (Phase::Serving, "initialize") => Err((ErrorCode::InvalidRequest, "`initialize` came before".into())),
            (Phase::Serving, "shutdown") => {
                self.phase = Phase::ShutDown;
                self.stale.clear();
                Ok(Json::Null)
            }
            (Phase::Serving, _) => {
                let (uri, question) = Question::read(method, params, self.takes_snippets)?;
                let Some(file) = self.files.get(uri) else { return Ok(Json::Null) };
                threads::catching(|| question.answer(uri, &file.text))
                    .map_err(|panic| (ErrorCode::InternalError, format!("a fault in Restory: {panic}")))
            }
        }
    }

    /// A file that was closed gets an empty list, which takes its marks away.
    fn publish(&mut self, uri: &str) -> io::Result<()> {
        let mut params = json!({"uri": uri, "diagnostics": []});
        if let Some(file) = self.files.get(uri) {
            let neighbours = Neighbours::of(uri, self.find_project);
            params["diagnostics"] = json!(diagnostics::of(&file.text, &|name| neighbours.read(name)));
            if let Some(version) = file.version {
                params["version"] = version.into();
            }
        }
        Message::from(Notification::new("textDocument/publishDiagnostics".into(), params)).write(&mut self.output)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;

    #[test]
    fn of_the_edits_that_wait_only_the_last_is_analysed() {
        let (sender, inbox) = mpsc::channel();
        sender.send(Ok(Request::new(1.into(), "initialize".into(), json!({})).into())).unwrap();
        for version in 1..=20 {
            let document = json!({"uri": "untitled:a", "version": version});
            let params = json!({"textDocument": document, "contentChanges": [{"text": "Feature: A"}]});
            sender.send(Ok(Notification::new("textDocument/didChange".into(), params).into())).unwrap();
        }
        drop(sender);
        let mut output = Vec::new();
        Server::new(&mut output, |_| None).run(&inbox).unwrap();
        let output = String::from_utf8(output).unwrap();
        assert_eq!(output.matches("publishDiagnostics").count(), 1);
        assert!(output.contains(r#""version":20"#), "{output}");
    }
}
