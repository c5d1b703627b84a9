use serde_json::{Value as Json, json};

use crate::SHOP;
use crate::client::{Client, URI};

#[test]
fn the_exit_status_says_whether_a_shutdown_came_first() {
    let mut client = Client::start();
    assert_eq!(client.request("shutdown", Json::Null).get("result"), Some(&Json::Null));
    assert_eq!(client.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    assert_eq!(client.exit(), 0);
    assert_eq!(Client::start().exit(), 1);
    assert_eq!(Client::start().finish(), 1);
}

#[test]
fn initialize_comes_first_and_once() {
    let mut client = Client::uninitialized();
    assert_eq!(client.request("shutdown", Json::Null)["error"]["code"], -32002);
    let result = client.request("initialize", json!({"capabilities": {}}))["result"].take();
    let result: lsp_types::InitializeResult = serde_json::from_value(result).unwrap();
    assert_eq!(result.server_info.unwrap().name, "restory");
    assert_eq!(client.request("initialize", json!({"capabilities": {}}))["error"]["code"], -32600);
}

#[test]
fn bad_messages_are_refused_and_the_server_goes_on() {
    let mut client = Client::start();
    for (body, code) in [("{", -32700), ("", -32700), ("[1]", -32600), (r#"{"id": {}, "method": "a"}"#, -32600)] {
        client.send(body);
        assert_eq!(client.receive()["error"]["code"], code, "{body}");
    }
    client.write(b"no header\r\n\r\nContent-Length: many\r\n\r\n\xFF\xFE");
    assert_eq!(client.request("textDocument/juggle", json!({}))["error"]["code"], -32601);
    assert_eq!(client.request("textDocument/hover", json!({"position": 3}))["error"]["code"], -32602);
    client.notify("$/cancelRequest", json!({"id": 1}));
    client.notify("textDocument/didOpen", json!([]));
    client.notify("textDocument/didChange", json!({"textDocument": {"uri": URI}, "contentChanges": 1}));
    client.send(r#"{"jsonrpc": "2.0", "id": 7, "result": null}"#);
    assert_eq!(client.ask_at("hover", 0, 0), Json::Null);
    assert_eq!(client.open(URI, SHOP), [] as [Json; 0]);
}

#[test]
fn a_request_sees_the_edits_before_it() {
    let mut client = Client::start();
    client.open(URI, "Feature: Shop");
    client.change(1, SHOP);
    assert!(client.ask_at("hover", 2, 12).is_object());
}

#[test]
fn every_position_gets_an_answer() {
    let steps =
        "And ‘größe’ must be “<𝒳.a> $É.findByÉ(#{x.}) {\"é\": '$.é'}\n|é|\\|<|\n# 1. <é\nAnd é calls ‘é’\n```\n\"é";
    let text = format!("Feature:\nBackground:\nGiven the following $É\n|é|𝒳||\nScenario: é\n{steps}");
    let mut client = Client::start();
    client.open(URI, &text);
    for (number, line) in text.lines().chain([""; 2]).enumerate() {
        for character in 0..line.encode_utf16().count() + 2 {
            assert!(client.ask_at("completion", number, character)["items"].is_array());
            assert!(client.ask_at("definition", number, character).is_array());
        }
    }
    assert_eq!(client.ask_at("hover", u32::MAX as usize, u32::MAX as usize), Json::Null);
}
