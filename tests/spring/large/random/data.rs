//! Random features whose stories end by checking the mock's data against the dry run's.

use fastrand::Rng;
use restory::compile::{Compiled, Outcome, Source, analyze};
use restory::plan::json;

const OPERATIONS: usize = 10;
const STORIES: usize = 6;
const CALLS_TRIED: usize = 25;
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

fn operation(rng: &mut Rng, number: usize, first_box: &str) -> String {
    let (state, next, value) = (pick(rng, &STATES), pick(rng, &STATES), value(rng, 2));
    let head = format!("  Scenario: Case {number}\n");
    let call = |uri: &str| {
        format!("    When user calls 'op{number}' using POST on '{uri}/op{number}' with {{\"a\": {value}}}\n")
    };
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
    match analyze(&Source { name: "random.feature", bytes: text.as_bytes(), read_file: &|_| Err(String::new()) })
        .outcome
    {
        Outcome::Checked(compiled) if compiled.plan.tests.iter().all(|test| test.mock_gap.is_none()) => Some(compiled),
        _ => None,
    }
}

pub fn feature(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let first_box = ["1", "'B-07'", "'box'", "'6f1c2a34-0000-4000-8000-00000000abcd'"][seed as usize % 4];
    let mut text = format!(
        "@mock-only\nFeature: Random data, seed {seed}\n  Background:\n    Given the following $Boxes\n      | id | a |\n      \
         | {first_box} | 1 |\n    And the following $Items\n      | id | state | list | box |\n      \
         | 1 | A | [1] | #{{$Boxes.findOne({first_box})}} |\n    And a call in the wrong state answers 409\n"
    );
    text.extend((0..OPERATIONS).map(|number| operation(rng, number, first_box)));
    let cases = text.clone();
    for story in 0..STORIES {
        let mut steps = format!("  Scenario: Story {story}\n    When user calls 'op0'\n");
        for _ in 0..CALLS_TRIED {
            let longer = format!("{steps}    And user calls 'op{}'\n", rng.usize(..OPERATIONS));
            steps = if compile(&format!("{cases}{longer}")).is_some() { longer } else { steps };
        }
        steps += "    And user calls 'dump' using GET on '/dump'\n";
        let answer = "    Then the mock answers {\"items\": #{$Items.findAll()}, \"boxes\": #{$Boxes.findAll()}}\n";
        let compiled = compile(&format!("{cases}{steps}{answer}")).expect("the story was built call by call");
        let data = compiled.plan.examples["dump"][0].answer.as_ref().and_then(|answer| answer.body.as_ref());
        let data = data.filter(|data| json::is_known(data)).expect("the dry run knows all of this data");
        text += &format!("{steps}{answer}    And the response must be exactly {}\n", json::plain(data));
    }
    assert!(compile(&text).is_some(), "the mock must run every test of\n{text}");
    text
}
