use std::fs;

use crate::SHOP;
use crate::client::{Client, edited};

const START: &str = "Feature: Notes\n  Background:\n    Given the following $Notes\n";

fn once(client: &mut Client, text: &str) -> String {
    edited(text, client.ask("formatting", text).as_array().unwrap())
}

/// Also shows that formatting again changes nothing.
fn formatted(text: &str) -> String {
    let client = &mut Client::start();
    let result = once(client, text);
    assert_eq!(client.ask("formatting", &result), serde_json::json!([]));
    result
}

fn assert_becomes(table: &str, expected: &str) {
    assert_eq!(formatted(&format!("{START}{table}")), format!("{START}{expected}"));
}

#[test]
fn rows_line_up_under_the_first() {
    assert_becomes("   |id|text|\n\t| 100    ||  \n", "   | id  | text |\n   | 100 |      |\n");
    assert_eq!(formatted(&SHOP.replace("| accept    |", "|accept|")), SHOP);
}

#[test]
fn escapes_stay_as_they_are_written() {
    assert_becomes("|a\\|b|c\\\\|\n|\\n|d\\ |", "| a\\|b | c\\\\ |\n| \\n   | d\\  |");
}

#[test]
fn wide_characters_take_two_columns() {
    assert_becomes("|注文|🌱|\n|e\u{301}|𝒳yz|\n", "| 注文 | 🌱  |\n| e\u{301}    | 𝒳yz |\n");
}

#[test]
fn line_ends_are_kept() {
    let text = format!("{START}|id|\n|1|\n").replace('\n', "\r\n");
    assert_eq!(formatted(&text), format!("{START}| id |\n| 1  |\n").replace('\n', "\r\n"));
}

#[test]
fn comments_footnotes_and_doc_strings_are_kept() {
    let rest = "  # 1. [\"a|b\",\n  #     \"c\"]  \n  And the mock answers\n  \"\"\"\n  |a|b|\n  \"\"\"\n";
    assert_becomes(
        &format!("|id|tags|# why\n#|x|\n\n|1|[…]1|\n{rest}"),
        &format!("| id | tags | # why\n#|x|\n\n| 1  | […]1 |\n{rest}"),
    );
}

#[test]
fn a_table_with_a_row_of_the_wrong_length_is_left_alone() {
    let broken = "| id   | text |\n| 1000 |\nAnd the following $Tags\n";
    assert_becomes(&format!("{broken}|id|\n"), &format!("{broken}| id |\n"));
}

#[test]
fn the_features_that_show_the_language_come_out_alike_however_their_cells_are_padded() {
    let client = &mut Client::start();
    let paths = fs::read_dir("features").unwrap().map(|entry| entry.unwrap().path());
    let texts: Vec<String> =
        paths.filter(|path| path.extension().is_some_and(|it| it == "feature")).flat_map(fs::read_to_string).collect();
    assert!(!texts.is_empty());
    for text in texts {
        let result = once(client, &text);
        assert_eq!(result.replace(' ', ""), text.replace(' ', ""));
        assert_eq!(once(client, &text.replace(" | ", " |    ")), result);
    }
}
