//! Skipping a run that has nothing to do, and no other.

use restory::workspace::{Cause, Generate};

use crate::project::{Expect, Project, feature};

const RECEIPT: &str = "restory-default.receipt";

fn reporting(project: &Project) -> impl Fn(&mut Generate) {
    let directory = project.path("report");
    move |job| job.destination.report_directory = Some(directory.clone())
}

#[test]
fn a_run_with_nothing_to_do_repeats_the_last_reply_without_compiling() {
    let project = Project::with(&[]);
    project.write("features/ant.feature", &(feature("ant") + "    And 'price' must be 1,50\n"));
    let first = project.generate().succeeds();
    project.write(RECEIPT, &project.read(RECEIPT).replace("Checked 1 feature", "Recalled 1 feature"));
    let second = project.generate().succeeds();
    assert_eq!(second.notes[0], "Recalled 1 feature with 1 test");
    assert!(second.notes.last().unwrap().starts_with("Nothing changed") && second.changed.is_empty());
    assert_eq!((second.features, &second.findings[0].text), (first.features, &first.findings[0].text));
}

#[test]
fn a_change_to_a_file_that_a_feature_names_is_seen() {
    let project = Project::with(&[]);
    project.write("features/ant.feature", &(feature("ant") + "    And the response must be $file('../ant.json')\n"));
    project.write("ant.json", r#"{"colour": "red"}"#);
    project.generate().succeeds();
    project.write("ant.json", r#"{"colour": "tan"}"#);
    project.generate().succeeds();
    assert!(project.read("out/api/AntScenarios.java").contains(r#""tan""#));
    project.remove("ant.json");
    project.generate().fails(Cause::Features, "1 error");
}

#[test]
fn a_feature_that_is_only_renamed_is_seen() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    std::fs::rename(project.path("features/ant.feature"), project.path("features/bee.feature")).unwrap();
    project.generate().succeeds();
    assert!(project.has("out/api/BeeMockTest.java") && !project.has("out/api/AntMockTest.java"));
}

#[test]
fn a_new_application_is_seen() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    project.write("main/Shop.java", "package shop; @SpringBootApplication public class Shop {}");
    project.generate().succeeds();
    assert!(project.has("out/shop/AntAppTest.java"));
}

#[test]
fn a_new_class_with_a_generated_name_is_seen() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    project.write("test/api/AntData.java", "");
    project.generate().fails(Cause::Setup, "has the name of a generated class");
}

#[test]
fn a_removed_report_is_written_again() {
    let project = Project::with(&["ant"]);
    project.generate_with(reporting(&project)).succeeds();
    project.remove("report/index.html");
    project.generate_with(reporting(&project)).succeeds();
    assert!(project.has("report/index.html"));
}

#[test]
fn a_damaged_receipt_is_replaced() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    let receipt = project.read(RECEIPT);
    project.write(RECEIPT, &receipt[..receipt.len() / 2]);
    assert!(project.generate().succeeds().changed.is_empty());
    assert_eq!(project.read(RECEIPT), receipt);
}
