//! Bytes to the syntax tree: what people really write, their usual mistakes, and Cucumber's own test files.

use std::path::{Path, PathBuf};
use std::{env, fs};

use restory::diagnostic::{Diagnostic, Position};
use restory::syntax::encoding::decode;
use restory::syntax::gherkin::{Parsed, parse};
use restory::syntax::tree::{Document, Located, Section, Step, Table};
use serde_json::{Value, json};

const CLEAN: &str = r#"@api
Feature: Café orders
  Rules apply.

  Then again, not always.

  Background:
    Given the following $Plants
      | id | name    |
      | 1  | {"a"…}1 |
    1. {"a": "\d"}

  Scenario Outline: Reading
    When clerk calls 'get' with
      """json
      {"id": <id>}
      """
    Examples:
      | id |
      | 1  |
"#;

/// Stands in for the step language.
fn is_step(text: &str) -> bool {
    text.split(' ').nth(1) == Some("calls") || text.starts_with("the following $") || text.starts_with("status code")
}

fn read(text: &str) -> Parsed {
    parse(text, &is_step)
}

fn document(text: &str) -> Document {
    let parsed = read(text);
    assert_eq!(parsed.diagnostics, [], "{text}");
    parsed.document.unwrap()
}

fn summaries(diagnostics: &[Diagnostic]) -> Vec<String> {
    let summary = |d: &Diagnostic| {
        format!("{}:{} {:?}: {} = {}", d.position.line, d.position.column, d.severity, d.message, d.hint)
    };
    diagnostics.iter().map(summary).collect()
}

/// The tree without its positions.
fn shape(document: &Document) -> String {
    let listing = format!("{document:#?}");
    listing.lines().filter(|line| !line.contains(" line: ") && !line.contains(" column: ")).collect()
}

fn utf_16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn encodings_and_line_ends_give_the_same_text() {
    let marked = format!("\u{FEFF}{CLEAN}");
    for bytes in [
        marked.clone().into_bytes(),
        utf_16(&marked, u16::to_le_bytes),
        utf_16(&marked, u16::to_be_bytes),
        utf_16(CLEAN, u16::to_le_bytes),
        utf_16(CLEAN, u16::to_be_bytes),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
    ] {
        assert_eq!(decode(&bytes), (CLEAN.to_owned(), vec![]));
    }
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    let (text, diagnostics) = decode(&encoding_rs::WINDOWS_1252.encode(CLEAN).0);
    assert_eq!(text, CLEAN);
    assert_eq!(
        summaries(&diagnostics),
        ["2:13 Warning: this file is not UTF-8, so it is read as Windows-1252 = save the file as UTF-8"]
    );
}

#[test]
fn what_is_not_text_is_an_error() {
    for (bytes, start) in [
        (&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], "2:1 Error: this file holds binary data"),
        (b"\xFF\xFE\0\0F\0\0\0", "1:1 Error: this file is UTF-32"),
        (b"\xC3\xA9\xC3\xA9\r\nab\xE9", "2:3 Error: the bytes here are not UTF-8"),
        (b"\xFF\xFEa\0\0\xD8b\0", "1:2 Error: the bytes here are not UTF-16LE"),
    ] {
        let found = summaries(&decode(bytes).1);
        assert!(found.len() == 1 && found[0].starts_with(start), "{found:?}");
    }
}

#[test]
fn layout_does_not_change_the_tree() {
    let clean = document(CLEAN);
    assert_eq!(clean.description, "Rules apply.\n\nThen again, not always.");
    for variant in [
        CLEAN.replace("  ", "\t"),
        CLEAN.replace("  ", "\u{A0}\u{A0}"),
        CLEAN.replace("Given ", "Given\u{A0}").replace("When ", "When\t").replace("o Outline: ", "o\u{A0}Outline:"),
        CLEAN.replace('\n', " \t\n").replace("<id>} \t", "<id>}"),
        CLEAN.trim_end().to_owned(),
        CLEAN.replace("|\n", "|\n\n  # aside\n"),
        CLEAN.replace("1. ", "# 1. "),
    ] {
        assert_eq!(shape(&document(&variant)), shape(&clean), "{variant}");
    }
}

#[test]
fn columns_count_characters() {
    let document = document("@é @b\nFeature: é\n Background:\n  Given é\n   | é\\|é | b |\n   # 1. x");
    let step = &document.body.background[0];
    let table = step.table.as_ref().unwrap();
    let parts = [&document.tags[1], &document.title, &step.text, &table.rows[0].cells[1], &table.footnotes[0].value];
    let found = parts.map(|part| (part.position.line, part.position.column));
    assert_eq!(found, [(1, 4), (2, 10), (4, 9), (5, 13), (6, 9)]);
}

#[test]
fn footnotes_go_on_over_indented_lines() {
    let document = document(
        "Feature:\nBackground:\n  Given x\n  | a |\n1. [1,\n\n    2.5,\n  # aside\n]\n\
         # 2. {\n#   \"a\": 1}\n# aside\n# 2. only a comment\n# 1.5 tons\n3.\n   late\n  And y",
    );
    let steps = &document.body.background;
    let footnotes = &steps[0].table.as_ref().unwrap().footnotes;
    let found: Vec<_> = footnotes.iter().map(|note| (note.number, note.value.text.as_str())).collect();
    assert_eq!(found, [(1, "[1,\n\n    2.5,\n\n]"), (2, "{\n    \"a\": 1}"), (3, "late")]);
    assert_eq!(footnotes[2].value.position, Position::new(16, 4));
    assert_eq!(steps[1].text.text, "y");
}

#[test]
fn a_mistyped_keyword_is_one_error_and_is_read_as_meant() {
    for (right, wrong, expected) in [
        ("Feature:", "Featur:", "2:1 Error: `Featur:` is not a keyword = did you mean `Feature:`?"),
        ("Feature:", "Feature", "2:1 Error: `Feature` needs a `:` right after it = did you mean `Feature:`?"),
        ("Background:", "Backgrond:", "7:3 Error: `Backgrond:` is not a keyword = did you mean `Background:`?"),
        ("Background:", "background:", "7:3 Error: `background:` is not a keyword = did you mean `Background:`?"),
        (
            "Background:",
            "Background",
            "7:3 Error: `Background` needs a `:` right after it = did you mean `Background:`?",
        ),
        ("Scenario Outline:", "Scenaro:", "13:3 Error: `Scenaro:` is not a keyword = did you mean `Scenario:`?"),
        (
            "Scenario Outline:",
            "Scenario :",
            "13:3 Error: `Scenario` needs a `:` right after it = did you mean `Scenario:`?",
        ),
        ("Outline:", "outline", "13:3 Error: `Scenario outline` is not a keyword = did you mean `Scenario Outline:`?"),
        ("Examples:", "Exmples:", "18:5 Error: `Exmples:` is not a keyword = did you mean `Examples:`?"),
        ("Examples:", "Exampls:", "18:5 Error: `Exampls:` is not a keyword = did you mean `Examples:`?"),
        ("When", "Wen", "14:5 Error: `Wen` is not a step keyword = did you mean `When`?"),
        ("When", "when", "14:5 Error: `when` is not a step keyword = did you mean `When`?"),
        ("Given", "Given:", "8:5 Error: `Given:` is not a step keyword = did you mean `Given`?"),
    ] {
        let parsed = read(&CLEAN.replace(right, wrong));
        assert_eq!(summaries(&parsed.diagnostics), [expected]);
        assert_eq!(shape(&parsed.document.unwrap()), shape(&document(CLEAN)), "{wrong}");
    }
}

#[test]
fn prose_stays_description() {
    for prose in [
        "Rules apply",
        "Rules:",
        "Rule of thumb",
        "Role: clerk",
        "Sample: one",
        "example: a wrapped line",
        "Scenarios cover the rest",
        "Background reading helps",
        "The clerk decides",
        "1. First",
    ] {
        let document = document(&format!("Feature: f\n{prose}\nScenario: s\n{prose}\nWhen clerk calls 'x'"));
        assert_eq!((document.description.as_str(), document.body.scenarios.len()), (prose, 1));
    }
}

#[test]
fn every_mistake_of_a_file_comes_in_one_run() {
    let parsed = read(
        "Feature: f\n| a |\nGiven the following $Plants\nScenario: s\nthe following $Orders\n| a | b |\n| 1 |\n\
         | 1 | 2 | lost\n1. x\n1. y\nAnd\n@tag\nThen status code\n2. z\nSuppose clerk calls 'x'\n\"\"\"{}\"\"\"\n\
         what is this\nExamples:\n| a |\nAnd more\nBackground:\nExamples:\n| a |\nFeature: g\n@a b\n",
    );
    let found: Vec<_> = parsed.diagnostics.iter().map(|d| (d.position.line, d.message.as_str())).collect();
    assert_eq!(
        found,
        [
            (2, "this table belongs to no step"),
            (3, "this step belongs to no scenario"),
            (5, "this step has no keyword"),
            (7, "this row has 1 cell, but the table's first row has 2"),
            (8, "`lost` is ignored, since it stands after the row's last `|`"),
            (10, "this table already has a footnote 1, on line 9"),
            (11, "nothing follows `And`"),
            (12, "a step cannot have a tag"),
            (14, "this footnote stands under no table"),
            (15, "`Suppose` is not a step keyword"),
            (16, "a doc string cannot open and close on one line"),
            (17, "`what is this` is not a step, a table row or a heading"),
            (20, "this step stands after its scenario's examples"),
            (21, "a feature or a rule has one background, before its scenarios"),
            (22, "these examples belong to no scenario"),
            (24, "a file holds one feature, at its top"),
            (25, "this line starts with `@` but is not a list of tags"),
        ]
    );
    assert_eq!(parsed.document.unwrap().body.scenarios[0].steps.len(), 4);
}

#[test]
fn a_file_without_a_feature_has_one_error_and_no_document() {
    for text in ["Scenario: s\nWhen clerk calls 'x'", "Funktionalität: f\nSzenario: s\nWenn clerk calls 'x'\n| a |"] {
        let parsed = read(text);
        assert!(parsed.document.is_none());
        assert_eq!(parsed.diagnostics.iter().filter(|d| d.position.line == 1).count(), 1, "{text}");
    }
}

#[test]
fn other_languages_have_their_own_keywords_and_suggestions() {
    let parsed = read("# language: de_DE \nFunktion: f\nSzenaro: s\nGegben sei the following $Plants");
    let hints: Vec<_> = parsed.diagnostics.iter().map(|d| d.hint.as_str()).collect();
    assert_eq!(hints, ["did you mean `de`?", "did you mean `Szenario:`?", "did you mean `Gegeben sei`?"]);

    assert_eq!(document("# language: es\nCaracterística: f\nRegla de negocio: r").rules[0].title.text, "r");
    // These keywords have combining marks.
    assert_eq!(document("# language: hi\nरूप लेख: f\nपरिदृश्य: s\nपरन्तु x").body.scenarios[0].steps[0].text.text, "x");
    assert_eq!(document("# language: ta\nஅம்சம்: f\nபின்னணி:\nமேலும் x").body.background[0].text.text, "x");
    assert_eq!(document("# language: ja\n機能: f\nシナリオ: s\nもしx").body.scenarios[0].steps[0].text.text, "x");
}

#[test]
fn long_files_are_read_whole() {
    let many = |line: &str| line.repeat(100_000);
    let scenarios = document(&format!("Feature:\n{}", many("@t\nScenario: s\nWhen x\n"))).body.scenarios;
    assert_eq!(scenarios.len(), 100_000);
    let steps = document(&format!("Feature:\nBackground:\n* x\n{}{}", many("| a |\n"), many("* x\n"))).body.background;
    assert_eq!((steps.len(), steps[0].table.as_ref().unwrap().rows.len()), (100_001, 100_000));
}

#[test]
fn any_mixture_of_fragments_gives_a_sound_tree() {
    let fragments: Vec<&str> = "\n,\n,\n,\n, ,\u{A0},\u{FEFF},|,| a |,\\,@,#,1.,é,😐,:,：,\"\"\",```,},Feature:,Rule:,\
        Background:,Scenario,Examples:,Wen ,When ,*,clerk calls x,# language: fr"
        .split(',')
        .collect();
    let mut seed = 1_u64;
    let mut pick = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        fragments[(seed >> 33) as usize % fragments.len()]
    };
    for round in 0..5_000 {
        let mut text = String::from(if round % 4 == 0 { "" } else { "Feature:\nScenario:\n* x\n" });
        text.extend((0..40).map(|_| pick()));
        let parsed = read(&text);
        let lines = 1..=text.lines().count() + 1;
        assert!(parsed.diagnostics.iter().all(|d| lines.contains(&d.position.line) && !d.hint.is_empty()), "{text:?}");
        let steps = parsed.document.iter().flat_map(|d| &d.body.scenarios).flat_map(|scenario| &scenario.steps);
        for table in steps.filter_map(|step| step.table.as_ref()) {
            let width = table.rows[0].cells.len();
            assert!(table.rows.iter().all(|row| row.cells.len() == width), "{text:?}");
        }
    }
}

/// The features of one conformance folder.
fn conformance(folder: &str) -> Vec<PathBuf> {
    let root = env::var_os("RESTORY_CONFORMANCE").expect("RESTORY_CONFORMANCE names the folder of the public suites");
    let entries = fs::read_dir(Path::new(&root).join("gherkin").join(folder)).unwrap();
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == "feature").collect()
}

fn read_file(path: &Path) -> Parsed {
    let (text, diagnostics) = decode(&fs::read(path).unwrap());
    assert_eq!(diagnostics, []);
    read(&text)
}

fn reference(path: &Path, extension: &str) -> Vec<Value> {
    let text = fs::read_to_string(path.with_extension(extension)).unwrap();
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn each(list: &Value, describe: impl Fn(&Value) -> Value) -> Value {
    list.as_array().into_iter().flatten().map(describe).collect()
}

fn our_tags(tags: &[Located]) -> Value {
    tags.iter().map(|tag| json!([format!("@{}", tag.text), tag.position])).collect()
}

fn their_tags(owner: &Value) -> Value {
    each(&owner["tags"], |tag| json!([tag["name"], tag["location"]]))
}

fn our_rows(table: Option<&Table>) -> Value {
    let cells = |cells: &[Located]| cells.iter().map(|cell| json!([cell.text, cell.position])).collect::<Value>();
    table.iter().flat_map(|table| &table.rows).map(|row| json!([row.position, cells(&row.cells)])).collect()
}

fn their_rows(rows: &Value) -> Value {
    each(rows, |row| json!([row["location"], each(&row["cells"], |cell| json!([cell["value"], cell["location"]]))]))
}

fn our_steps(steps: &[Step]) -> Value {
    let step = |step: &Step| {
        let doc_string = step.doc_string.as_ref();
        let (media_type, content) = (doc_string.map(|d| &d.media_type), doc_string.map(|d| &d.content.text));
        json!([
            step.text.position.line,
            step.keyword,
            step.text.text,
            our_rows(step.table.as_ref()),
            media_type,
            content
        ])
    };
    steps.iter().map(step).collect()
}

fn their_steps(owner: &Value) -> Value {
    each(&owner["steps"], |step| {
        let (keyword, rows) = (step["keyword"].as_str().unwrap().trim_end(), their_rows(&step["dataTable"]["rows"]));
        let doc_string = &step["docString"];
        json!([step["location"]["line"], keyword, step["text"], rows, doc_string["mediaType"], doc_string["content"]])
    })
}

fn our_section(title: &Located, tags: &[Located], section: &Section) -> Value {
    let scenarios = section.scenarios.iter().map(|scenario| {
        let examples = scenario.examples.iter();
        let examples: Value =
            examples.map(|e| json!([e.position, our_tags(&e.tags), our_rows(e.table.as_ref())])).collect();
        let title = &scenario.title;
        json!([title.position.line, title.text, our_tags(&scenario.tags), our_steps(&scenario.steps), examples])
    });
    json!([title.text, our_tags(tags), our_steps(&section.background), scenarios.collect::<Value>()])
}

fn children<'a>(owner: &'a Value, kind: &'a str) -> impl Iterator<Item = &'a Value> {
    owner["children"].as_array().into_iter().flatten().filter_map(move |child| child.get(kind))
}

fn their_section(owner: &Value) -> Value {
    let scenarios = children(owner, "scenario").map(|scenario| {
        let examples = each(&scenario["examples"], |examples| {
            let rows = examples.get("tableHeader").into_iter().chain(examples["tableBody"].as_array().unwrap());
            json!([examples["location"], their_tags(examples), their_rows(&rows.cloned().collect())])
        });
        json!([scenario["location"]["line"], scenario["name"], their_tags(scenario), their_steps(scenario), examples])
    });
    let background = their_steps(children(owner, "background").next().unwrap_or(&Value::Null));
    json!([owner["name"], their_tags(owner), background, scenarios.collect::<Value>()])
}

#[test]
#[cfg_attr(not(conformance), ignore = "RESTORY_CONFORMANCE is not set")]
fn good_conformance_files_give_the_reference_tree() {
    let paths = conformance("good");
    assert_eq!(paths.len(), 50);
    for path in paths {
        let parsed = read_file(&path);
        let warnings = if path.ends_with("extra_table_content.feature") { 2 } else { 0 };
        assert!(!parsed.diagnostics.iter().any(Diagnostic::is_error), "{path:?}: {:?}", parsed.diagnostics);
        assert_eq!(parsed.diagnostics.len(), warnings, "{path:?}");
        let ours = parsed.document.map(|feature| {
            let rules: Value =
                feature.rules.iter().map(|rule| our_section(&rule.title, &rule.tags, &rule.body)).collect();
            json!([our_section(&feature.title, &feature.tags, &feature.body), feature.description, rules])
        });
        let theirs = reference(&path, "feature.ast.ndjson")[0]["gherkinDocument"].get("feature").map(|feature| {
            let description: Vec<&str> = feature["description"].as_str().unwrap().lines().map(str::trim).collect();
            let rules: Value = children(feature, "rule").map(their_section).collect();
            json!([their_section(feature), description.join("\n"), rules])
        });
        assert_eq!(ours, theirs, "{path:?}");
    }
}

#[test]
#[cfg_attr(not(conformance), ignore = "RESTORY_CONFORMANCE is not set")]
fn bad_conformance_files_give_errors_on_the_reference_lines() {
    let paths = conformance("bad");
    assert_eq!(paths.len(), 12);
    for path in paths {
        let diagnostics = read_file(&path).diagnostics;
        let ours: Vec<Value> = diagnostics.iter().filter(|d| d.is_error()).map(|d| json!(d.position.line)).collect();
        let errors = reference(&path, "feature.errors.ndjson");
        let mut theirs: Vec<Value> =
            errors.iter().map(|e| e["parseError"]["source"]["location"]["line"].clone()).collect();
        if path.ends_with("repeated_step_docstring.feature") {
            // The reference reports each line of the second doc string; it is one mistake.
            theirs.truncate(1);
        }
        assert_eq!(ours, theirs, "{path:?}");
    }
}
