use serde_json::{Value as Json, json};

use crate::client::{CARET, Client, URI};
use crate::with_step;

const CUCUMBER: &str = r#"Feature: Eating
  Scenario Outline: Lunch
    Given there are <start> cucumbers
    When the visitor clicks "Eat"
    Then I have some left
      |a|table|

    Examples:
      |start|
      |12|
  Oops
"#;

#[test]
fn a_cucumber_feature_is_left_alone() {
    let mut client = Client::start();
    assert_eq!(client.open(URI, CUCUMBER), [] as [Json; 0]);
    for (place, marked) in [("<start>", "<st‸art>"), ("clicks", "cli‸cks"), ("  Oops", "And ‸"), ("left", "left‸")]
    {
        for method in ["completion", "hover", "definition", "formatting"] {
            assert_eq!(client.ask(method, &CUCUMBER.replace(place, marked)), Json::Null, "{method} at {marked}");
        }
    }
}

#[test]
fn one_step_of_another_language_is_enough() {
    let mut client = Client::start();
    let start = "Feature: Eating\n  Scenario: Lunch\n    Given ";
    assert_eq!(client.ask("completion", &format!("{start}{CARET}I have 5 cucumbers")), Json::Null);
    assert_eq!(client.ask("completion", &format!("{start}I have 5 {CARET}"))["items"], json!([]));
}

#[test]
fn a_file_is_formatted_only_once_the_build_would_take_it() {
    let mut client = Client::start();
    let text = "Feature: A\n  Scenario: B\n    When the user fills in\n      |a|b|\n";
    assert_eq!(client.ask("formatting", text), Json::Null);
    let near_miss = format!("{text}    And user calls 'a' usnig GET on '/a'");
    assert_eq!(client.ask("formatting", &near_miss)[0]["newText"], "      | a | b |");
}

#[test]
fn diagnostics_go_when_a_file_stops_being_ours() {
    let mut client = Client::start();
    assert_eq!(client.open(URI, &with_step("the moon is full")).len(), 1);
    client.change(1, CUCUMBER);
    assert_eq!(client.diagnostics(), [] as [Json; 0]);
}

#[test]
fn a_file_with_another_ending_is_no_feature() {
    let mut client = Client::start();
    let document = json!({"uri": "file:///notes.txt", "version": 0, "text": with_step("a\n|b|")});
    client.notify("textDocument/didOpen", json!({"textDocument": document}));
    let response = client.request("textDocument/formatting", json!({"textDocument": document}));
    assert_eq!(response.get("result"), Some(&Json::Null));
}
