//! The editor's side of the conversation.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value as Json, json};

pub const URI: &str = "untitled:shop.feature";
/// Marks the caret in a test's text.
pub const CARET: char = '‸';

pub struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
    count: u32,
}

impl Client {
    pub fn uninitialized() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_restory"));
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { output: BufReader::new(server.stdout.take().unwrap()), server, count: 0 }
    }

    pub fn with(capabilities: Json) -> Self {
        let mut client = Self::uninitialized();
        assert_eq!(client.request("initialize", json!({"capabilities": capabilities}))["error"], Json::Null);
        client.notify("initialized", json!({}));
        client
    }

    pub fn start() -> Self {
        Self::with(json!({}))
    }

    pub fn write(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn receive(&mut self) -> Json {
        let mut header = String::new();
        while !header.ends_with("\r\n\r\n") {
            assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server has ended");
        }
        let mut body = vec![0; header.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.output.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    pub fn notify(&mut self, method: &str, params: Json) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// The whole response. Diagnostics that come before it are dropped.
    pub fn request(&mut self, method: &str, params: Json) -> Json {
        self.count += 1;
        let id = self.count;
        self.send(&json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string());
        std::iter::repeat_with(|| self.receive()).find(|message| message["id"] == id).unwrap()
    }

    pub fn diagnostics(&mut self) -> Vec<Json> {
        let message = self.receive();
        assert_eq!(message["method"], "textDocument/publishDiagnostics");
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub fn open(&mut self, uri: &str, text: &str) -> Vec<Json> {
        let document = json!({"uri": uri, "languageId": "cucumber", "version": 0, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        self.diagnostics()
    }

    pub fn change(&mut self, version: u32, text: &str) {
        let params = json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": [{"text": text}]});
        self.notify("textDocument/didChange", params);
    }

    /// Opens the text, and gives the result of a request at its caret.
    pub fn ask(&mut self, method: &str, marked: &str) -> Json {
        let before = marked.split(CARET).next().unwrap();
        let character = before.rsplit('\n').next().unwrap().encode_utf16().count();
        self.open(URI, &marked.replace(CARET, ""));
        self.ask_at(method, before.matches('\n').count(), character)
    }

    pub fn ask_at(&mut self, method: &str, line: usize, character: usize) -> Json {
        let params = json!({"textDocument": {"uri": URI}, "position": {"line": line, "character": character}});
        let response = self.request(&format!("textDocument/{method}"), params);
        response.get("result").unwrap_or_else(|| panic!("{method} at {line}:{character}: {response}")).clone()
    }

    /// Closes the server's input, and gives its exit status.
    pub fn finish(mut self) -> i32 {
        self.server.wait().unwrap().code().unwrap()
    }

    /// The exit status after `exit`, with the server's input still open.
    pub fn exit(mut self) -> i32 {
        self.notify("exit", Json::Null);
        let _input = self.server.stdin.take();
        self.finish()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

fn offset(text: &str, position: &Json) -> usize {
    let [line, character] = ["line", "character"].map(|name| position[name].as_u64().unwrap() as usize);
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..].encode_utf16().take(character).collect();
    start + String::from_utf16(&units).unwrap().len()
}

pub fn covered<'a>(text: &'a str, range: &Json) -> &'a str {
    &text[offset(text, &range["start"])..offset(text, &range["end"])]
}

pub fn edited(text: &str, edits: &[Json]) -> String {
    edits.iter().rfold(text.to_owned(), |mut text, edit| {
        let [start, end] = ["start", "end"].map(|side| offset(&text, &edit["range"][side]));
        text.replace_range(start..end, edit["newText"].as_str().unwrap());
        text
    })
}
