//! Which features can be served as one API.

use restory::workspace::{self, Cause, Reply, Request, Serve};

use crate::project::{Expect, Project, feature};

const PLANTS: &str = "      | id | name |\n      | 1  | Lift |\n";

fn with_plants(name: &str, table: &str) -> String {
    feature(name).replace("  Scenario", &format!("  Background:\n    Given the following $Plants\n{table}  Scenario"))
}

fn serve(first: &str, second: &str) -> Reply {
    let project = Project::with(&[]);
    project.write("features/a.feature", first);
    project.write("features/b.feature", second);
    let serve = Some(Serve { directory: project.path("served"), ..Serve::default() });
    let reply = workspace::run(&Request { features: vec![project.path("features")], serve, ..Request::default() });
    assert_eq!(project.has("served"), reply.failure.is_none(), "{reply:#?}");
    reply
}

#[track_caller]
fn assert_conflict(reply: Reply, line: usize, message: &str) {
    let reply = reply.fails(Cause::Features, "1 conflict between features");
    let conflict = reply.findings.last().unwrap();
    assert!(conflict.path.ends_with("b.feature"), "{conflict:#?}");
    assert_eq!((conflict.diagnostic.position.line, conflict.diagnostic.message.as_str()), (line, message));
}

#[test]
fn a_model_is_shared_with_the_same_rows_or_without_a_table() {
    serve(&with_plants("a", PLANTS), &with_plants("b", "      | name | id |\n      | Lift | 1 |\n")).succeeds();
    serve(&with_plants("a", ""), &with_plants("b", PLANTS)).succeeds();
}

#[test]
fn other_rows_are_a_warning() {
    let reply = serve(&with_plants("a", PLANTS), &with_plants("b", &PLANTS.replace("Lift", "Crane"))).succeeds();
    let warning = reply.findings.last().unwrap();
    assert!(warning.path.ends_with("b.feature"), "{warning:#?}");
    assert_eq!(warning.diagnostic.message, "`$Plants` has other rows in a.feature:3, and those are served");
}

#[test]
fn a_route_in_two_features_is_a_conflict() {
    let reply = serve(&feature("a"), &feature("b").replace("'/b'", "'/a'"));
    assert_conflict(reply, 3, "GET /a is served by a.feature:3 already");
}

#[test]
fn another_method_or_an_app_only_case_is_no_conflict() {
    serve(&feature("a"), &feature("a").replace("GET", "DELETE")).succeeds();
    serve(&feature("a"), &feature("a").replace("  Scenario", "  @app-only\n  Scenario")).succeeds();
}
