use std::fs;

use serde_json::{Value as Json, json};
use tempfile::TempDir;

use crate::client::{Client, URI, covered};
use crate::{SHOP, with_step};

fn messages(diagnostics: &[Json]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| diagnostic["message"].as_str().unwrap()).collect()
}

#[test]
fn an_error_comes_with_an_edit_and_goes_with_the_next() {
    let mut client = Client::start();
    assert_eq!(messages(&client.open(URI, SHOP)), [""; 0]);
    let mistaken = SHOP.replace("Then $Orders", "Then $Ordres");
    client.change(1, &mistaken);
    let first = client.diagnostics().remove(0);
    assert_eq!(first["message"], "there is no model `$Ordres`\ndid you mean `$Orders`?");
    assert_eq!((covered(&mistaken, &first["range"]), &first["severity"]), ("$Ordres", &json!(1)));
    client.change(2, SHOP);
    assert_eq!(messages(&client.diagnostics()), [""; 0]);
}

#[test]
fn a_warning_is_marked_as_one() {
    let found = Client::start().open(URI, &format!("{SHOP}  Scenario: Later\n"));
    assert_eq!(Vec::from_iter(found.iter().map(|it| &it["severity"])), [2]);
}

#[test]
fn columns_count_utf_16_units_whatever_the_line_ends() {
    for line_end in ["\n", "\r\n"] {
        let text = with_step("the response must be [\"🌱𝒳\", <nmber>]").replace('\n', line_end);
        assert_eq!(covered(&text, &Client::start().open(URI, &text)[0]["range"]), "<nmber>");
    }
}

#[test]
fn an_unknown_step_is_underlined_whole() {
    let text = with_step("the moon is full");
    assert_eq!(covered(&text, &Client::start().open(URI, &text)[0]["range"]), "the moon is full");
}

#[test]
fn an_error_past_the_last_line_stands_at_the_end_of_the_file() {
    let found = Client::start().open(URI, &format!("{SHOP}      \"\"\""));
    let unclosed = found.iter().find(|it| it["message"].as_str().unwrap().contains("ends inside")).unwrap();
    assert_eq!(unclosed["range"]["start"], json!({"line": SHOP.lines().count(), "character": 9}));
}

#[test]
fn the_last_of_many_edits_has_the_last_word() {
    let mut client = Client::start();
    client.open(URI, SHOP);
    for version in 1..=30 {
        client.change(version, &with_step(&format!("clerk calls 'step{version}'")));
    }
    let last = std::iter::repeat_with(|| client.receive()).find(|it| it["params"]["version"] == 30).unwrap();
    assert!(last["params"]["diagnostics"][0]["message"].as_str().unwrap().contains("step30"), "{last}");
}

#[test]
fn closing_a_file_takes_its_diagnostics_away() {
    let mut client = Client::start();
    assert_eq!(client.open(URI, &with_step("the moon is full")).len(), 1);
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(messages(&client.diagnostics()), [""; 0]);
}

#[test]
fn a_file_is_read_from_the_features_folder_and_only_inside_the_project() {
    let folder = TempDir::new().unwrap();
    let project = folder.path().join("my shöp");
    fs::create_dir_all(project.join("api")).unwrap();
    for name in ["pom.xml", "api/near.json", "far.json", "../outside.json"] {
        fs::write(project.join(name), "{}").unwrap();
    }
    let root = folder.path().to_str().unwrap().replace('\\', "/");
    let uri = format!("file:///{}/my%20sh%C3%B6p/api/shop.feature", root.trim_start_matches('/'));
    let sending =
        |name: &str| with_step(&format!("clerk tries 'order' with $file('{name}')\nThen status code must be 200"));
    let mut client = Client::start();
    for name in ["near.json", "../far.json"] {
        assert_eq!(messages(&client.open(&uri, &sending(name))), [""; 0]);
    }
    for (name, reason) in [("../../outside.json", "outside the project"), ("late.json", "no such file")] {
        let found = client.open(&uri, &sending(name));
        assert!(messages(&found)[0].contains(reason), "{found:?}");
    }
    fs::write(project.join("api/late.json"), "{}").unwrap();
    client.notify("textDocument/didSave", json!({"textDocument": {"uri": uri}}));
    assert_eq!(messages(&client.diagnostics()), [""; 0]);
    assert!(messages(&client.open(URI, &sending("near.json")))[0].contains("not saved"));
}
