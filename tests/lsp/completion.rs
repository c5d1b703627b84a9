use serde_json::{Value as Json, json};

use crate::client::{CARET, Client, edited};
use crate::{SHOP, with_deciding_step, with_step};

fn items(client: &mut Client, marked: &str) -> Vec<Json> {
    client.ask("completion", marked)["items"].as_array().unwrap().clone()
}

fn labels(marked: &str) -> Vec<String> {
    items(&mut Client::start(), marked).iter().map(|item| item["label"].as_str().unwrap().to_owned()).collect()
}

fn assert_offers(marked: &str, expected: &[&str]) {
    let labels = labels(marked);
    assert!(expected.iter().all(|label| labels.iter().any(|it| it == label)), "{expected:?} in {labels:#?}");
}

/// The last step once the item is chosen.
fn accepted(client: &mut Client, step: &str, label: &str) -> String {
    let marked = with_step(step);
    let item = items(client, &marked).into_iter().find(|item| item["label"] == label).expect(label);
    let text = edited(&marked.replace(CARET, ""), &[item["textEdit"].clone()]);
    text.lines().last().unwrap().strip_prefix("    And ").unwrap().to_owned()
}

#[test]
fn a_keyword_is_followed_by_any_step() {
    let expected = [
        "clerk",
        "$Orders",
        "actor calls 'operation' using METHOD on 'uri'",
        "the request has header 'name' value",
        "status code must be value",
        "link 'name' must exist",
        "the response must be value",
        "within count seconds, step",
    ];
    assert_offers(&with_step("‸"), &expected);
}

#[test]
fn a_step_goes_on_from_what_is_typed() {
    assert_eq!(labels(&with_step("the request has lo‸")), ["locale value"]);
    assert_eq!(labels(&with_step("$Orders may ‸")), ["change"]);
    assert_eq!(labels(&with_step("site engineer tr‸")), ["tries 'operation'"]);
    assert_eq!(labels(&with_step("a new actor follows ‸")), ["link 'relation'"]);
    assert_eq!(labels(&with_step("clerk calls 'a' using P‸")), ["POST", "PUT", "PATCH"]);
    assert_eq!(labels(&with_step("clerk calls 'a' using GET on '/a' ‸")), ["linked as 'link'", "with body"]);
    assert_eq!(labels(&with_step("within 5 seconds, each 'a b' must not ma‸")), ["match value"]);
    assert_offers(&with_step("The Status  Code must ‸"), &["be value", "not be value", "be less than value", "exist"]);
}

#[test]
fn nothing_is_offered_in_prose_or_inside_a_value() {
    assert_eq!(labels(&with_step("the response must be {\"a\": 1, \"b\": ‸")), [""; 0]);
    assert_eq!(labels(&format!("{SHOP}    # And $‸")), [""; 0]);
    assert_eq!(labels(&format!("{SHOP}  Scenario: $‸")), [""; 0]);
    assert_eq!(labels(&format!("{SHOP}    And‸")), [""; 0]);
    assert_eq!(labels(&with_step("the response must be\n\"\"\"\nAnd the ‸\n\"\"\"")), [""; 0]);
}

#[test]
fn models_and_their_look_ups() {
    assert_eq!(labels(&with_step("$‸")), ["$Plants", "$Orders"]);
    assert_eq!(labels(&with_step("the response must be #{$o‸}")), ["$Orders"]);
    assert_eq!(labels(&with_step("that #{$Orders.findByS‸}")), ["findByStatus", "findBySiteCity"]);
}

#[test]
fn operations_include_those_of_an_outline() {
    for step in ["clerk calls '‸", "clerk tries '‸'", "ann signs in by calling \"‸"] {
        assert_eq!(labels(&with_step(step))[..4], ["order", "accept", "reject", "listPlants"], "{step}");
    }
}

#[test]
fn actors_and_scenarios() {
    assert_eq!(labels(&with_step("it is allowed for clerk or ‸")), ["clerk", "site engineer", "guest"]);
    assert_eq!(labels(&with_step("gu‸")), ["guest"]);
    assert_eq!(labels(&with_step("scenario \"‸")), ["Ordering", "Deciding", "Browsing"]);
}

#[test]
fn columns_are_those_of_the_model_in_question() {
    let orders = ["id", "note", "status", "site.city"];
    for step in ["'‸", "'note' must be <order.‸", "that #{order.‸}", "the request's fields are\n| field |\n| ‸"]
    {
        assert_eq!(labels(&with_deciding_step(step)), orders, "{step}");
    }
    for step in ["$Plants must contain {\"id\": 1, \"‸", "$Plants must contain\n\"\"\"\n{\n  \"‸\n\"\"\""] {
        assert_eq!(labels(&with_deciding_step(step)), ["id", "name", "price"], "{step}");
    }
}

#[test]
fn placeholders_and_the_columns_that_the_examples_lack() {
    let expected = ["operation", "uri", "to", "order", "number", "body", "caller"];
    assert_eq!(labels(&with_deciding_step("'note' must be <‸")), expected);
    assert_eq!(labels(&with_deciding_step("'note' must be <why>").replace("| to       |", "| to | ‸")), ["why"]);
}

#[test]
fn an_item_replaces_what_is_typed_and_closes_what_is_open() {
    let client = &mut Client::start();
    for step in ["clerk calls ‸", "clerk calls ac‸", "clerk calls 'a‸", "clerk calls 'a‸'", "clerk calls 'a‸xe'"]
    {
        assert_eq!(accepted(client, step, "accept"), "clerk calls 'accept'");
    }
    assert_eq!(accepted(client, "'🌱' must be <nu‸", "number"), "'🌱' must be <number>");
    assert_eq!(accepted(client, "$Or‸ may change", "$Orders"), "$Orders may change");
}

#[test]
fn a_client_that_takes_snippets_gets_a_stop_for_each_slot() {
    let client =
        &mut Client::with(json!({"textDocument": {"completion": {"completionItem": {"snippetSupport": true}}}}));
    assert_eq!(accepted(client, "the fo‸", "following $Models"), r"the following \$${1:Models}");
    let call = accepted(client, "clerk c‸", "calls 'operation' using METHOD on 'uri'");
    assert_eq!(call, "clerk calls '${1:operation}' using ${2:METHOD} on '${3:uri}'");
}

#[test]
fn a_new_file_gets_its_first_step() {
    assert_offers("Feature: New\n  Background:\n    Given ‸", &["the following $Models"]);
    assert_offers("Feature: New\n  Background:\n    Given the foll‸\n", &["following $Models"]);
    assert_offers("Feature: New\n  Background:\n    Given ann signs in as 'ann'\n    And a‸", &["ann"]);
    assert_offers("# language: de\nFunktionalität: Neu\n  Grundlage:\n    Gegeben sei the fo‸", &["following $Models"]);
}

#[test]
fn a_broken_file_still_has_its_names() {
    let broken = with_step("clerk calls 're‸").replace("Feature: Shop\n", "").replace("| 90    |", "| 90");
    assert_eq!(labels(&broken), ["reject"]);
}
