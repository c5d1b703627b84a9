//! What steps mean where they meet: each feature here could be read in another way.

use restory::emit::emit;

use crate::generated::options;
use crate::{analyze_bytes, compiled, rendered};

const BACKGROUND: &str = "Feature: F\nBackground:\n* the following $Projects\n|id|\n|1|\n|2|\n* the following $Tasks\n\
    |id|projectId|s|\n|1|1|DONE|\n|2|2|OPEN|\n* a call in the wrong state answers 409\n";

/// The scenarios' Java without its spaces and comments. The feature must give no warning.
fn java(scenarios: &str) -> String {
    let analysis = analyze_bytes("f.feature", format!("{BACKGROUND}{scenarios}").as_bytes());
    assert_eq!(rendered("f.feature", &analysis), "");
    let sources = emit(&[&compiled(analysis)], &options()).sources;
    let code = sources.iter().flat_map(|file| file.content.lines()).filter(|line| !line.trim().starts_with("//"));
    code.flat_map(str::split_whitespace).collect()
}

fn warnings(scenarios: &str) -> String {
    rendered("f.feature", &analyze_bytes("f.feature", format!("{BACKGROUND}{scenarios}").as_bytes()))
}

#[test]
fn a_step_between_a_call_and_its_check_belongs_to_that_call() {
    let java = java(
        "Scenario: S\n* u calls 'a' using GET on '/a'\n* the request has header 'K' 1\n* status code must be 200\n\
        * the request has header 'L' 2\n* u calls 'b' using GET on '/b'\n",
    );
    assert!(java.contains(r#"get("/a").header("K",1))"#) && java.contains(r#"get("/b").header("L",2))"#));
}

#[test]
fn another_document_is_called_under_its_own_parent() {
    let java = java(
        "Scenario: S\n* <t> should be #{$Tasks.findOne(id)}\n* 's' is OPEN\n\
        * u calls 'close' using POST on '/projects/{projectId}/tasks/{id}'\nExamples:\n|projectId|id|\n|2|2|\n",
    );
    assert!(java.contains("use(TASKS,1);use(PROJECTS,1);closeRefused();"));
}

#[test]
fn an_id_that_a_story_spells_out_stays_that_id() {
    let java = java(
        "Scenario: S\n* u calls 'get' using GET on '/tasks/<a>'\n* u calls 'del' using DELETE on '/tasks/<b>'\n\
        Examples:\n|a|b|\n|1|2|\n",
    );
    assert!(java.contains(r#".fixedId("b",TASKS,2)"#));
}

#[test]
fn an_empty_cell_is_absent_inside_text_too() {
    let java = java(
        "Scenario: S\n* u calls 'a' using POST on '/a' with {\"n\": \"<n>\", \"m\": \"<m>\"}\n\
        * location must be '/a/<n>'\nExamples:\n|n|m|\n||''|\n",
    );
    assert!(java.contains(r#"object("m","")"#) && !java.contains("location()"));
}

#[test]
fn a_row_with_an_unknown_id_binds_no_document() {
    let java = java(
        "Scenario: S\n* <t> should be #{$Tasks.findOne(id)}\n* u calls 'get' using GET on '/tasks/{id}'\n\
        * status code must be <code>\nExamples:\n|id|code|\n|1|200|\n|99|404|\n",
    );
    assert!(java.contains(r#".fixedId("id",TASKS,99).perform("#));
}

#[test]
fn a_path_variable_may_come_from_a_binding() {
    let java = java(
        "Scenario: S\n* <id> should be 2\n* 's' is OPEN\n* u calls 'pay' using POST on '/tasks/{id}/pay'\n\
        Scenario: T\n* u tries 'pay'\nScenario: U\n* <t> should be #{$Tasks.findOne(1)}\n\
        * u calls 'show' using GET on '/projects/<t.projectId>'\n",
    );
    assert!(java.contains("testPayIsRefusedWhenDone"));
    assert!(java.contains(r#"fieldOf(expression("$Tasks.findOne(1)"),"projectId")"#));
}

#[test]
fn an_update_that_expects_a_new_document_gets_a_warning() {
    let found =
        warnings("Scenario: S\n* u calls 'put' using PUT on '/tasks/{id}' with {}\n* $Tasks must contain <body>\n");
    assert!(found.contains("warning: this expects a new Task beside the one that is there"), "{found}");
}

#[test]
fn a_case_that_loses_its_rules_sign_in_gets_a_warning() {
    let found = warnings(
        "Scenario: T\n* u calls 'a'\nRule: R\nBackground:\n* u signs in as 'u'\nScenario: S\n\
        * u calls 'a' using GET on '/a'\n",
    );
    assert!(found.contains("warning: `a` runs here without its own Rule's sign-in"), "{found}");
}

#[test]
fn a_composite_id_takes_the_variables_of_its_own_names() {
    let java = java(
        "* the following $Slots\n|id.week|id.room|\n|1|A|\n|2|B|\nScenario: S\n\
        * u calls 'move' using POST on '/slots/<from_week>/<from_room>/to/<week>/<room>'\n\
        Examples:\n|from_week|from_room|week|room|\n|1|A|2|B|\n",
    );
    assert!(java.contains("/slots/{from_week}/{from_room}/to/{week}/{room}"));
}

#[test]
fn a_new_value_in_the_uri_is_no_part_of_a_natural_key() {
    let java = java(
        "* the following $Users\n|login|role|\n|ann|ADMIN|\n|bo|USER|\n* a call on a missing resource answers 404\n\
        Scenario: S\n* u calls 'grant' using PUT on '/users/{login}/roles/{role}'\n* $Users may change\n\
        Examples:\n|login|role|\n|bo|ADMIN|\n",
    );
    assert!(!java.contains("keyedBy") && java.contains("testGrantAnswers404OnAMissingUser"));
}
