//! Random features that hold the mock to what the dry run says of it. Each route has competing cases, and each story
//! sends random requests, checks every status, and ends by checking all of the mock's data.

use fastrand::Rng;
use restory::compile::{Compiled, Outcome, Source, analyze};
use restory::plan::{Datum, Kind};

const OPERATIONS: usize = 10;
const RIVALS: usize = 3;
const STORIES: usize = 4;
const CALLS: usize = 20;
const STATUSES: [u16; 6] = [200, 201, 202, 404, 409, 422];
const STATES: [&str; 3] = ["A", "B", "C"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn value(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 5 } else { 7 }) {
        0 => rng.i32(-5..100).to_string(),
        1 => pick(rng, &["1.50", "12345678901234567890", "true", "null", "0.001"]).to_owned(),
        2 => pick(rng, &["\"x\"", "\"\"", "\"Jürgen \\\"q\\\"\"", "\"a/b~c\""]).to_owned(),
        3 => pick(rng, &["#{$Items.count()}", "#{$Boxes.count() + 1}", "\"n#{$Items.count()}\""]).to_owned(),
        4 => "[]".to_owned(),
        5 => format!("[{}, {}]", value(rng, depth - 1), value(rng, depth - 1)),
        _ => format!("{{\"{}\": {}, \"z\": {}}}", pick(rng, &["x", "y"]), value(rng, depth - 1), value(rng, depth - 1)),
    }
}

fn patch_operation(rng: &mut Rng) -> String {
    let (field, value) = (pick(rng, &["/a", "/b", "/a~1b"]), value(rng, 2));
    match rng.usize(..6) {
        0 => format!(r#"{{"op": "add", "path": "{field}", "value": {value}}}"#),
        1 => format!(r#"{{"op": "add", "path": "/list/{}", "value": {value}}}"#, pick(rng, &["-", "0"])),
        2 => format!(r#"{{"op": "copy", "from": "/list", "path": "{field}"}}"#),
        3 => format!(
            r#"{{"op": "add", "path": "/t", "value": {value}}}, {{"op": "move", "from": "/t", "path": "{field}"}}"#
        ),
        4 => format!(
            r#"{{"op": "add", "path": "{field}", "value": 1.0}}, {{"op": "test", "path": "{field}", "value": 1}}"#
        ),
        _ => format!(r#"{{"op": "add", "path": "{field}", "value": 0}}, {{"op": "remove", "path": "{field}"}}"#),
    }
}

/// Few, so that requests meet examples, and examples each other. Some are equal only once they are evaluated.
fn sent(rng: &mut Rng) -> String {
    let usual = pick(rng, &["1", "1.0", "2", "\"1\"", "#{$Items.count()}", ""]);
    format!("{{\"a\": {}}}", if usual.is_empty() { value(rng, 2) } else { usual.to_owned() })
}

/// What an example or a request has besides its body.
fn details(rng: &mut Rng) -> &'static str {
    pick(rng, &["", "", "    And the request has header 'X-A' 1\n", "    And the request has query 'q' 1\n"])
}

fn case(rng: &mut Rng, number: usize, rival: usize, first_box: &str) -> String {
    let (state, next, body, details) = (pick(rng, &STATES), pick(rng, &STATES), sent(rng), details(rng));
    let status = if rival > 0 && rng.usize(..3) == 0 { 422 } else { STATUSES[rival] };
    let head = format!("  Scenario: Case {number}.{rival}\n");
    let call = |uri: &str| {
        let call = format!("    When user calls 'op{number}' using POST on '{uri}/op{number}' with {body}\n");
        format!("{call}{details}    Then status code must be {status}\n")
    };
    if status == 422 {
        return head
            + &call(
                ["/items", "/items/{id}", "/items/{id}", "/boxes/{id}", "/boxes", "/boxes/{id}", "/items/{id}"]
                    [number % 7],
            );
    }
    let on_item = format!("    Given <item> should be '#{{$Items.findOne(id)}}'\n{}", call("/items/{id}"));
    let on_box = format!("    Given <box> should be '#{{$Boxes.findOne(id)}}'\n{}", call("/boxes/{id}"));
    let guard = format!("    And 'state' is {state} or A\n");
    let new_item = format!(r#""state": "{next}", "list": [], "box": #{{$Boxes.findOne({first_box})}}"#);
    head + &match number % 7 {
        0 => format!("{}    Then $Items must contain $mergePatch(<body>, {{{new_item}}})\n", call("/items")),
        1 => format!(
            "{on_item}{guard}    Then $Items must contain $mergePatch(<item>, {{\"state\": \"{next}\", \"a\": <body.a>}})\n"
        ),
        2 => format!(
            "{on_item}    Then $Items must contain $patch(<item>, [{}, {}])\n",
            patch_operation(rng),
            patch_operation(rng)
        ),
        3 => format!("{on_box}    Then $Boxes must contain $mergePatch(<box>, <body>)\n"),
        4 => format!("{}    Then $Boxes must contain <body>\n", call("/boxes")),
        5 => format!(
            "{on_box}    Then $Items must contain {{\"id\": 2, \"state\": \"{next}\", \"list\": [], \"box\": <box>}}\n"
        ),
        _ => format!("{on_item}{guard}    Then $Items must not contain <item>\n"),
    }
}

fn compile(text: &str) -> Option<Box<Compiled>> {
    let source = Source { name: "random.feature", bytes: text.as_bytes(), read_file: &|_| Err(String::new()) };
    if let Outcome::Checked(compiled) = analyze(&source).outcome { Some(compiled) } else { None }
}

fn passes_on_the_mock(text: &str) -> bool {
    compile(text).is_some_and(|it| it.plan.tests.iter().all(|test| test.kind != Kind::Story || test.mock_gap.is_none()))
}

pub fn feature(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let first_box = ["1", "'B-07'", "'box'", "'6f1c2a34-0000-4000-8000-00000000abcd'"][seed as usize % 4];
    let mut text = format!(
        "@mock-only\nFeature: Random data, seed {seed}\n  Background:\n    Given the following $Boxes\n      | id | a |\n      \
         | {first_box} | 1 |\n    And the following $Items\n      | id | state | list | box |\n      \
         | 1 | A | [1] | #{{$Boxes.findOne({first_box})}} |\n    And $Items may change\n    And $Boxes may change\n"
    );
    text.extend((0..OPERATIONS * RIVALS).map(|at| case(rng, at / RIVALS, at % RIVALS, first_box)));
    let cases = text.clone();
    for story in 0..STORIES {
        let mut steps = format!("  Scenario: Story {story}\n");
        for _ in 0..CALLS {
            let call =
                format!("    When user tries 'op{}' with {}\n{}", rng.usize(..OPERATIONS), sent(rng), details(rng));
            let longer = STATUSES.iter().map(|status| format!("{steps}{call}    Then status code must be {status}\n"));
            let predicted = longer.into_iter().find(|longer| passes_on_the_mock(&format!("{cases}{longer}")));
            steps =
                predicted.unwrap_or_else(|| panic!("the dry run has no status for the end of\n{cases}{steps}{call}"));
        }
        steps += "    And user calls 'dump' using GET on '/dump'\n";
        let answer = "    Then the mock answers {\"items\": #{$Items.findAll()}, \"boxes\": #{$Boxes.findAll()}}\n";
        let compiled = compile(&format!("{cases}{steps}{answer}")).expect("the story was built call by call");
        let data = compiled.plan.examples["dump"][0].answer.as_ref().and_then(|answer| answer.body.as_ref());
        let data = data.filter(|data| data.is_known()).map(Datum::to_json).expect("the dry run knows all of this data");
        text += &format!("{steps}{answer}    And the response must be exactly {data}\n");
    }
    assert!(passes_on_the_mock(&text), "the mock must run every story of\n{text}");
    text
}
