//! What the tests of changed requests send.

use restory::emit::emit;

use crate::generated::options;
use crate::{analyze_bytes, compiled, rendered};

const BACKGROUND: &str = "Feature: F\nBackground:\n* the following $Users\n|id|name|admin|\n|1|Ann|false|\n|2|Bo|true|\n\
    * the following $Logs\n|id|text|\n|1|a|\n|2|b|\n* an invalid request answers 400\nScenario: S\n";

/// The warnings, and then the Java without its spaces.
fn derived(table: &str, body: &str, steps: &str) -> String {
    let table = if table.is_empty() { String::new() } else { format!("* the request's fields are\n{table}\n") };
    let feature = format!("{BACKGROUND}{table}* u calls 'add' using POST on '/users' with {body}\n{steps}\n");
    let analysis = analyze_bytes("f.feature", feature.as_bytes());
    let warnings = rendered("f.feature", &analysis);
    let sources = emit(&[&compiled(analysis)], &options()).sources;
    warnings + &String::from_iter(sources.iter().flat_map(|file| file.content.split_whitespace()))
}

const STORED: &str = r#"* $Users must contain {"name": "Cy"}"#;

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part} is not in {text}");
}

#[test]
fn a_column_whose_default_is_unknown_gets_two_values() {
    assert_has(&derived("", r#"{"name": "Cy"}"#, STORED), r#"extra(11,"admin",false,true)"#);
}

#[test]
fn an_extra_column_goes_where_the_models_fields_are() {
    assert_has(&derived("", r#"{"user": {"name": "Cy"}, "notify": true}"#, STORED), r#"extra(11,"user.admin","#);
    assert_has(&derived("", r#"{"users": [{"name": "Cy"}]}"#, STORED), r#"extra(11,"users[0].admin","#);
    let logged_first = format!("* $Logs must contain {{\"text\": \"c\"}}\n{STORED}");
    assert_has(&derived("", r#"{"name": "Cy"}"#, &logged_first), r#"watching(11,"Users","admin")"#);
}

#[test]
fn a_rule_on_a_nested_field_does_not_excuse_a_column_of_its_name() {
    let java = derived("|field|required|\n|plan.admin|true|", r#"{"name": "Cy", "plan": {"admin": true}}"#, STORED);
    assert_has(&java, r#"extra(11,"admin","#);
}

#[test]
fn an_extra_column_that_nothing_would_compare_is_a_warning() {
    let text = derived("", r#"{"name": "Cy"}"#, &format!("{STORED}\n* Mailer must have received send(any)"));
    assert_has(&text, "there is no test of whether `add` takes `admin` from the body");
    assert!(!text.contains(r#"extra(11,"admin""#));
}

#[test]
fn a_confirmation_changes_with_its_field() {
    let java = derived("|field|min|\n|pin|3|", r#"{"name": "Cy", "pin": "abcd", "pinAgain": "abcd"}"#, STORED);
    assert_has(&java, r#"setBoth(15,"pin","pinAgain","ab")"#);
    assert_has(&java, r#"setBoth(15,"pin","pinAgain","abc")"#);
}

#[test]
fn an_effect_follows_the_changed_field_and_not_its_namesake() {
    let body = r#"{"name": "Cy", "home": {"city": "Tartu"}, "work": {"city": "Tartu"}}"#;
    let java = derived("|field|min|\n|home.city|3|", body, &format!("* $Users must contain {body}"));
    assert_has(&java, r#""home",object("city",name("body","home.city")),"work",object("city","Tartu")"#);
}

#[test]
fn the_items_of_a_list_stay_valid_and_different() {
    let list = |items: &str, rule: &str| derived(rule, &format!(r#"{{"name": "Cy", "all": {items}}}"#), STORED);
    assert_has(&list(r#"["2031-12-31"]"#, "|field|max|\n|all|2|"), r#"array("2031-12-31","2032-01-01")"#);
    assert_has(&list(r#"["xa"]"#, "|field|max|\n|all|2|"), r#"array("xa","x0")"#);
    assert_has(&list(r#"["A", "B"]"#, "|field|values|\n|all|A, B|"), r#"set(15,"all",array("B","A"))"#);
}
