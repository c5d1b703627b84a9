use serde_json::Value as Json;

use crate::client::{CARET, Client, covered};
use crate::{SHOP, with_deciding_step, with_step};

fn shown(marked: &str) -> String {
    Client::start().ask("hover", marked)["contents"]["value"].as_str().unwrap().to_owned()
}

#[test]
fn a_step_shows_its_meaning_and_an_example() {
    let marked = with_step("clerk follows li‸nk '🌱'");
    let hover = Client::start().ask("hover", &marked);
    let expected = "Sends a GET to this link of the last response.\n\nFor example:\n\n```gherkin\n* clerk follows link 'next'\n```";
    assert_eq!(hover["contents"]["value"], expected);
    assert_eq!(covered(&marked.replace(CARET, ""), &hover["range"]), "clerk follows link '🌱'");
}

#[test]
fn a_check_shows_its_prefix_its_subject_and_its_verb() {
    let text = shown(&with_step("within 2 seconds, header 'X' must ‸match 'a+'"));
    let places = ["Tries the step", "Checks a header", "`match` holds"].map(|part| text.find(part).expect(part));
    assert!(places.is_sorted(), "{text}");
}

#[test]
fn a_column_may_supply_a_steps_words() {
    let marked = with_deciding_step("'id' mu‸st <to>").replace("| OPEN ", "| exist");
    assert!(shown(&marked).contains("`exist` holds"));
}

#[test]
fn a_broken_file_and_a_new_one_have_it_too() {
    assert!(shown(&with_step("clerk cal\n|\nAnd $Orders may ‸change")).contains("not compared"));
    assert!(shown("Feature:\nBackground:\nGiven ann si‸gns in as 'ann'").contains("calls as this user"));
}

#[test]
fn what_is_no_step_has_none() {
    for marked in [with_step("the moon ‸is full"), SHOP.replace("Crane", "Cr‸ane"), SHOP.replace("Shop", "Sh‸op")]
    {
        assert_eq!(Client::start().ask("hover", &marked), Json::Null);
    }
}
