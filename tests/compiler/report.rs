//! The report, and the diagram that the README shows.

use std::path::Path;

use restory::emit::{diagram, reports};

use crate::{analyze_bytes, analyze_file, compiled};

fn in_repository(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn rentit() -> restory::compile::Compiled {
    compiled(analyze_file(&in_repository("examples/rentit/src/test/resources/purchase-orders.feature")))
}

#[test]
fn the_readmes_diagram_is_the_one_that_the_report_draws() {
    let (rentit, path) = (rentit(), in_repository("docs/rentit-lifecycle.svg"));
    let drawn = diagram(&rentit.feature, &rentit.plan.lifecycles[0]).unwrap();
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        std::fs::write(&path, &drawn).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), drawn);
}

#[test]
fn the_page_has_the_table_the_examples_and_the_stories() {
    let page = &reports(&[&rentit()], "RentIT")[0].content;
    let cells =
        ["allowed", "refused", "untestable"].map(|class| page.matches(&format!("<td class=\"{class}\">")).count());
    assert_eq!(cells, [9, 29, 10]);
    for expected in [
        "curl -i -X POST &#x27;http://127.0.0.1:8080/pos/1/accept&#x27;",
        "Location: /pos/2",
        "Allowed when poStatus is OPEN or REJECTED.",
        "<li>customer calls cancelPO (409)</li>",
    ] {
        assert!(page.contains(expected), "{expected}");
    }
    assert!(!page.contains(" src=") && !page.contains("<link") && !page.contains('\u{FDD0}'));
}

#[test]
fn users_text_stays_text() {
    let feature = "Feature: EVIL\n  EVIL\n  Background:\n    Given the following $As\n      | id | s    |\n      | 1  | EVIL |\n  \
        Scenario: EVIL\n    Given <a> should be #{$As.findOne(id)}\n    And 's' is EVIL or xEVIL\n    \
        When EVIL calls \"EVIL\" using POST on '/a/{id}' with {\"it's\": \"EVIL\"}\n    \
        Then $As must contain $mergePatch(<a>, {\"s\": \"EVIL2\"})\n  Scenario: A story\n    When EVIL calls \"EVIL\"\n";
    let feature = feature.replace("EVIL", "</title><script>alert(1)</script>{{x}}");
    let files = reports(&[&compiled(analyze_bytes("<script>.feature", feature.as_bytes()))], "<script>");
    let page = &files[0].content;
    assert!(!page.contains("<script") && page.contains("<svg") && page.contains("never reached"));
    assert!(page.matches("&lt;script&gt;").count() > 12);
    assert!(page.contains("it&#x27;\\&#x27;&#x27;s"), "the curl line closes and reopens its quotes");
    serde_json::from_str::<serde_json::Value>(&files[1].content).unwrap();
}

fn helpdesk() -> restory::compile::Compiled {
    compiled(analyze_file(&in_repository("examples/helpdesk/src/test/resources/helpdesk.feature")))
}

#[test]
fn the_page_says_who_may_call() {
    let page = &reports(&[&helpdesk()], "Help desk")[0].content;
    let row = page.lines().find(|line| line.starts_with("<tr><th scope=\"row\">solve<")).unwrap();
    let cells = Vec::from_iter(row.split("<td ").skip(1).map(|cell| cell.split(['>', '<']).nth(1).unwrap()));
    assert_eq!(cells, ["refused", "forbidden", "forbidden", "allowed"]);
}

#[test]
fn openapi_has_the_forms_the_security_and_the_rules_for_fields() {
    let api: serde_json::Value = reports(&[&helpdesk()], "Help desk")[1].content.parse().unwrap();
    let body = |path: &str| &api["paths"][path]["post"]["requestBody"]["content"]["application/json"]["schema"];
    assert_eq!(
        *body("/api/tickets"),
        serde_json::json!({"type": "object", "required": ["title", "priority"], "properties": {
            "title": {"type": "string", "minLength": 3, "maxLength": 80},
            "priority": {"type": "integer", "minimum": 1, "maximum": 3},
        }})
    );
    assert_eq!(body("/api/users")["properties"]["email"]["pattern"], "^(?:[^@]+@[^@]+)$");
    let shown = api["components"]["schemas"]["User"]["properties"].as_object().unwrap();
    assert_eq!(Vec::from_iter(shown.keys()), ["email", "name", "role"]);
    let schemes = api["components"]["securitySchemes"].as_object().unwrap();
    assert_eq!(Vec::from_iter(schemes.values().map(|scheme| &scheme["scheme"])), ["bearer"]);
    assert!(api["paths"]["/api/tickets"]["get"]["security"].is_array());
    assert!(api["paths"]["/api/login"]["post"]["security"].is_null());
}
