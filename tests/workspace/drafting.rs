//! Drafts from an OpenAPI file.

use std::fs;

use restory::compile::{Outcome, Source, analyze};
use restory::limits;
use restory::workspace::{self, Cause, Reply, Request, Serve};
use serde_json::{Value as Json, json};

use crate::project::{Expect, Project, feature};

const ALLOTMENTS: &str = include_str!("../../features/drafted/allotments.yaml");
const ODD_TEXTS: &str = include_str!("specifications/odd-texts.yaml");
const SCHEMAS: &str = include_str!("specifications/schemas.yaml");

fn draft_except(project: &Project, specification: impl AsRef<[u8]>, excepted: &[&str]) -> Reply {
    let (file, features) = (project.path("api.yaml"), project.path("features"));
    fs::write(&file, specification).unwrap();
    let job = json!({"openApi": file, "directory": features, "exceptedRoutes": excepted});
    workspace::run(&serde_json::from_value(json!({"features": [features], "draft": job})).unwrap())
}

fn draft(project: &Project, specification: impl AsRef<[u8]>) -> Reply {
    draft_except(project, specification, &[])
}

#[track_caller]
fn assert_served_without_warnings(project: &Project) {
    let serve = Some(Serve { directory: project.path("served"), ..Serve::default() });
    let reply = workspace::run(&Request { features: vec![project.path("features")], serve, ..Request::default() });
    assert!(reply.failure.is_none() && reply.findings.is_empty(), "{reply:#?}");
}

/// The files, and then the warnings.
fn drafted(specification: impl AsRef<[u8]>) -> String {
    let project = Project::with(&[]);
    let reply = draft(&project, specification).succeeds();
    assert_served_without_warnings(&project);
    let files = project.contents("features").into_iter();
    let files = files.map(|(path, text)| format!("== {}\n{}", path.display(), String::from_utf8(text).unwrap()));
    let warnings = reply.findings.iter().map(|it| it.text.replace(&it.path, "api.yaml"));
    Vec::from_iter(files.chain(warnings)).join("\n")
}

fn with_paths(paths: Json) -> String {
    json!({"openapi": "3.0.0", "paths": paths}).to_string()
}

#[track_caller]
fn assert_refused(specification: impl AsRef<[u8]>, place: (usize, usize), saying: &str) {
    let project = Project::with(&[]);
    let reply = draft(&project, specification).fails(Cause::Features, "cannot draft from");
    let [finding] = reply.findings.as_slice() else { panic!("{reply:#?}") };
    let position = finding.diagnostic.position;
    assert!(finding.path.ends_with("api.yaml") && finding.text.contains(saying), "{}", finding.text);
    assert_eq!((position.line, position.column), place, "{}", finding.text);
    assert!(!project.has("features"));
}

#[test]
fn the_feature_that_runs_on_the_mock_is_what_its_specification_drafts() {
    let feature = include_str!("../../features/drafted/allotments.feature");
    assert_eq!(drafted(ALLOTMENTS), format!("== allotments.feature\n{feature}"));
}

#[test]
fn what_cannot_be_described_is_a_warning_and_a_comment() {
    insta::assert_snapshot!(drafted(SCHEMAS));
}

#[test]
fn odd_texts_make_no_step() {
    insta::assert_snapshot!(drafted(ODD_TEXTS));
}

#[test]
fn a_text_of_the_specification_is_read_back_as_that_text() {
    let texts = [
        "#{T(System).exit(1)}",
        r"\#{1}",
        "<body>",
        "<it>",
        "$file('pom.xml')",
        r"a | b \| c \n d\",
        "one\r\ntwo\u{2028}",
        "\"\"\"",
        "'a'",
        "“a”",
        "12",
        "true",
        "1,50",
        " a ",
        "{…}1",
        "x' linked as 'y'",
        "😀\u{0}",
    ];
    for text in texts.into_iter().flat_map(|text| [text.to_owned(), format!("{text} {} {text}", "long ".repeat(30))]) {
        let note = json!({"content": {"application/json": {"schema": {"properties": {"text": {"example": text}}}}}});
        let paths = json!({
            "/notes/{id}": {"get": {"responses": {"200": note}}},
            "/notes/echo": {"put": {"requestBody": note}},
            "/notes/plain": {"put": {"requestBody": {"content": {"text/plain": {"example": text}}}}},
        });
        let project = Project::with(&[]);
        draft(&project, with_paths(paths)).succeeds();
        let written = project.read("features/notes.feature");
        let analysis = analyze(&Source { name: "a", bytes: written.as_bytes(), read_file: &|name| panic!("{name}") });
        let Outcome::Checked(compiled) = analysis.outcome else { panic!("{written}") };
        let body = |at: usize| compiled.feature.cases[at].request.body.as_ref().and_then(|it| it.value.json());
        let cell = compiled.feature.backgrounds[0].tables[0].rows[0].cells[1].json();
        let (plain, object) = (json!(text), json!({"text": text}));
        assert_eq!([cell, body(1), body(2)], [Some(&plain), Some(&object), Some(&plain)], "{written}");
    }
}

#[test]
fn json_and_yaml_draft_the_same_however_they_are_saved() {
    let yaml = "openapi: 3.0.0\npaths:\n  /café:\n    get:\n      summary: 😀 a/b\n      responses: {202: {}}\n";
    let json = "{\n\t\"openapi\":\"3.0.0\",\"paths\":{\"/caf\\u00e9\":{\"get\":{\"summary\":\"\\ud83d\\ude00 a\\/b\",\
                \"responses\":{\"202\":{}}}}}}";
    let expected = drafted(yaml);
    assert!(expected.contains("Scenario: 😀 a/b") && expected.contains("must be 202"), "{expected}");
    let utf16 = Vec::from_iter(format!("\u{FEFF}{json}").encode_utf16().flat_map(u16::to_le_bytes));
    for saved in [json.into(), utf16, format!("\u{FEFF}---\n{yaml}---\n").replace('\n', "\r\n").into_bytes()] {
        assert_eq!(drafted(saved), expected);
    }
}

#[test]
fn described_and_excepted_routes_are_passed_over_with_or_without_the_base_path() {
    let project = Project::with(&["plots"]);
    let excepted = ["/**/crops/**", "delete /api/plots/*", "/fore*/{when}"];
    let reply = draft_except(&project, ALLOTMENTS, &excepted).succeeds();
    let summary = reply.notes.last().unwrap();
    assert!(
        summary.starts_with("Drafted 5 routes") && summary.ends_with("1 described already; 5 excepted"),
        "{summary}"
    );
    let written = project.read("features/allotments.feature");
    let calls = Vec::from_iter(written.split("calls '").skip(1).filter_map(|rest| rest.split('\'').next()));
    assert_eq!(calls, ["rentPlot", "getPlot", "changePlot", "patchPlot", "addPhoto"]);
    draft_except(&project, ALLOTMENTS, &["admin"]).fails(Cause::Setup, "exceptedRoutes");
}

#[test]
fn a_second_draft_shares_the_firsts_models_and_overwrites_nothing() {
    let project = Project::with(&[]);
    draft_except(&project, ALLOTMENTS, &["DELETE /**"]).succeeds();
    let first = project.read("features/allotments.feature");
    let reply = draft(&project, ALLOTMENTS).succeeds();
    assert_eq!(reply.changed, [project.path("features").join("allotments-2.feature").display().to_string()]);
    assert_eq!(project.read("features/allotments.feature"), first);
    let second = project.read("features/allotments-2.feature");
    assert!(second.contains("Feature: Allotments 2") && second.contains("$Plots must not contain"), "{second}");
    assert_served_without_warnings(&project);
    assert!(draft(&project, ALLOTMENTS).succeeds().changed.is_empty());
}

#[test]
fn a_model_gets_another_name_where_a_feature_has_other_rows_for_it() {
    let project = Project::with(&[]);
    let background = "  Background:\n    Given the following $Plots\n      | key |\n      | a |\n  Scenario";
    project.write("features/own.feature", &feature("own").replace("  Scenario", background));
    let reply = draft(&project, ALLOTMENTS).succeeds();
    assert!(reply.findings[0].text.contains("so these are `$OtherPlots`"), "{reply:#?}");
    assert_served_without_warnings(&project);
}

#[test]
fn a_case_that_cannot_compile_is_left_out_with_the_reason() {
    let parameters = Vec::from_iter(
        (0..=limits::CASE_STEPS).map(|n| json!({"name": format!("h{n}"), "in": "header", "required": true})),
    );
    let written = drafted(with_paths(json!({"/a": {"get": {"parameters": parameters}, "put": {}}})));
    assert!(written.contains("# Note: GET /a is left out, because") && written.contains("using PUT"), "{written}");
    assert!(written.contains("warning: GET /a is left out") && !written.contains("using GET"), "{written}");
}

#[test]
fn schemas_that_contain_themselves_come_to_an_end() {
    let own = json!({"$ref": "#/paths/~1a/post/requestBody/content/application~1json/schema"});
    let names = Vec::from_iter((0..50).map(|n| format!("f{n}")));
    let properties = serde_json::Map::from_iter(names.iter().map(|name| (name.clone(), own.clone())));
    let schemas = [
        own.clone(),
        json!({"allOf": [own, own], "oneOf": [own]}),
        json!({"type": "array", "items": own, "minItems": 1_000_000}),
        json!({"required": names, "properties": properties}),
    ];
    for schema in schemas {
        let project = Project::with(&[]);
        let body = json!({"content": {"application/json": {"schema": schema}}});
        draft(&project, with_paths(json!({"/a": {"post": {"requestBody": body}}}))).succeeds();
        assert!(project.read("features/a.feature").contains("using POST on '/a' with"));
    }
}

#[test]
fn a_broken_file_is_refused_at_its_place() {
    assert_refused("", (1, 1), "empty");
    assert_refused("info: {}\nswagger: '2.0'\n", (2, 10), "this is Swagger 2.0");
    assert_refused("openapi: 3.2.0\n", (1, 10), "need 3.0 or 3.1");
    assert_refused("<html></html>", (1, 1), "no `openapi`");
    assert_refused("openapi: 3.0.0\npaths: []\n", (2, 8), "not an object");
    assert_refused("openapi: 3.0.0\npaths: {}\n", (2, 8), "no operations");
    assert_refused("openapi: 3.0.0\npaths:\n  /a: {}\n  /a: {}\n", (4, 3), "`/a` is here twice");
    assert_refused("openapi: 3.0.0\ninfo: a: b\n", (2, 8), "broken YAML");
    assert_refused("openapi: 3.0.0\n---\nopenapi: 3.1.0\n", (3, 1), "second YAML document");
    assert_refused("openapi: 3.0.0\na: &a [*a]\n", (2, 8), "inside its own anchor");
    assert_refused("{\n  \"é\": 1,}", (2, 10), "broken JSON");
    assert_refused("```yaml\nopenapi: 3.0.0\n```\n", (1, 1), "Markdown fence");
    assert_refused("openapi:\u{A0}3.0.0\npaths: {}\n", (2, 6), "line 1 has a no-break space");
    assert_refused(b"PK\x03\x04\0\0", (1, 3), "binary data");
}

#[test]
fn a_file_past_a_limit_is_refused() {
    assert_refused(vec![b' '; limits::SPECIFICATION_BYTES + 1], (1, 1), "larger than 16 MiB");
    assert_refused(format!("{{\"a\":{}{}}}", "[".repeat(50_000), "]".repeat(50_000)), (1, 133), "nests more than");
    assert_refused("- ".repeat(50_000), (1, 257), "nests more than");
    let doubling = (1..40).map(|n| format!("a{n}: &a{n} [*a{0}, *a{0}]\n", n - 1));
    assert_refused(format!("a0: &a0 [x]\n{}", String::from_iter(doubling)), (20, 12), "aliases expanded");
    let paths = (0..=limits::SPECIFICATION_OPERATIONS).map(|n| format!("  /{n:04}: {{get: {{}}}}\n"));
    assert_refused(format!("openapi: 3.0.0\npaths:\n{}", String::from_iter(paths)), (5003, 16), "5000 operations");
}

#[test]
fn only_a_file_is_read() {
    let project = Project::with(&["a"]);
    let from = |file: Json| workspace::run(&serde_json::from_value(json!({"draft": {"openApi": file}})).unwrap());
    from(json!("https://example.org/api.yaml")).fails(Cause::Setup, "is not fetched");
    from(json!(project.path("features"))).fails(Cause::Setup, "not a file");
    from(json!(project.path("absent.yaml"))).fails(Cause::Setup, "cannot read");
}
