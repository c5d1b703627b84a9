//! The language server's time from an edit to its diagnostics.

use std::io::{self, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value as Json, json};

pub const LINES: usize = 1_000;
const EDITS: usize = 50;
const URI: &str = "untitled:office.feature";

const MODELS: [&str; 13] = [
    "Order", "Invoice", "Claim", "Permit", "Ticket", "Quote", "Lease", "Refund", "Grant", "Booking", "Contract",
    "Loan", "Budget",
];

const RULES: &str = "    And clerk signs in as 'carol' with roles CLERK
    And manager signs in as 'max' with roles MANAGER
    And a call in the wrong state answers 409
    And a call on a missing resource answers 404
    And an anonymous call answers 401
    And a forbidden call answers 403
    And an invalid request answers 400
";

/// `Thing` and `thing` stand for a model's name, here and in its scenarios.
const TABLE: &str = "    Given the following $Things
      | id | title       | amount | status    |
      | 1  | First thing | 120.50 | DRAFT     |
      | 2  | Next thing  | 80.00  | SUBMITTED |
      | 3  | Last thing  | 15.25  | APPROVED  |
";

const SCENARIOS: &str = r#"
  Scenario Outline: Creating a Thing
    Given the request's fields are
      | field  | required | min | max  |
      | title  | true     | 3   | 80   |
      | amount | true     | 1   | 5000 |
    When clerk calls 'createThing' using POST on '/things' with <draft>
    Then $Things must contain $mergePatch(<draft>, {"status": "DRAFT"})
    And status code must be 201
    And location must have '/things/<draft.id>'

    Examples:
      | draft                                   |
      | {"title": "Small thing", "amount": 10}  |
      | {"title": "Large thing", "amount": 900} |

  Scenario: Reading a Thing
    When clerk calls 'getThing' using GET on '/things/{id}'
    Then status code must be 200
    And the response must be '#{$Things.findOne(id)}'

  Scenario: Listing Things
    When clerk calls 'listThings' using GET on '/things'
    Then the response must be '#{$Things.findAll()}'

  Scenario Outline: Moving a Thing on
    Given <stored> should be '#{$Things.findOne(id)}'
    And 'status' is <from>
    And it is allowed for <actor>
    When <actor> calls <operation> using POST on <uri>
    Then $Things must contain $mergePatch(<stored>, {"status": <to>})
    And 'status' must be <to>

    Examples:
      | actor   | operation    | uri                  | from      | to        |
      | clerk   | submitThing  | /things/{id}/submit  | DRAFT     | SUBMITTED |
      | manager | approveThing | /things/{id}/approve | SUBMITTED | APPROVED  |
      | manager | rejectThing  | /things/{id}/reject  | SUBMITTED | REJECTED  |
      | clerk   | reviseThing  | /things/{id}/revise  | REJECTED  | DRAFT     |
      | clerk   | closeThing   | /things/{id}/close   | APPROVED  | CLOSED    |

  Scenario: Removing a Thing
    Given <stored> should be '#{$Things.findOne(id)}'
    And 'status' is DRAFT or REJECTED
    When clerk calls 'removeThing' using DELETE on '/things/{id}'
    Then $Things must not contain <stored>
    And status code must be 204

  Scenario: A Thing is approved at the second attempt
    When scenario "Creating a Thing" with [2]
    And clerk calls 'submitThing'
    And manager calls 'rejectThing'
    And clerk calls 'reviseThing'
    And clerk calls 'submitThing'
    And manager calls 'approveThing'
    And clerk calls 'getThing'
    Then 'status' must be APPROVED
    And 'amount' must be 900

  Scenario: A closed Thing stays
    When clerk calls 'createThing'
    And clerk calls 'submitThing'
    And manager calls 'approveThing'
    And clerk calls 'closeThing'
    And clerk tries 'removeThing'
    Then status code must be 409
"#;

fn feature() -> String {
    let for_each_model =
        |text: &str| MODELS.map(|model| text.replace("Thing", model).replace("thing", &model.to_lowercase())).concat();
    let (tables, scenarios) = (for_each_model(TABLE), for_each_model(SCENARIOS));
    let mut feature = format!("Feature: Office\n  Background:\n{tables}{RULES}{scenarios}");
    for number in feature.lines().count()..LINES {
        feature += &format!("  # Line {}\n", number + 1);
    }
    feature
}

/// Every edit leaves the feature without an error, since an error would spare the server the dry run.
pub fn measure(binary: &Path) -> io::Result<Vec<Duration>> {
    let mut server = Command::new(binary).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = server.stdin.take().zip(server.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let mut output = BufReader::new(output);
    let mut exchange = |message: Message| {
        message.write(&mut input)?;
        Message::read(&mut output)?.ok_or(io::Error::from(io::ErrorKind::UnexpectedEof))
    };
    exchange(Request::new(1.into(), "initialize".into(), json!({"capabilities": {}})).into())?;
    let mut diagnose = |method: &str, params: Json| {
        let start = Instant::now();
        match exchange(Notification::new(format!("textDocument/{method}"), params).into())? {
            Message::Notification(answer) if answer.params["diagnostics"] == json!([]) => Ok(start.elapsed()),
            other => Err(io::Error::other(format!("the feature should have no diagnostics: {other:?}"))),
        }
    };

    let text = feature();
    diagnose("didOpen", json!({"textDocument": {"uri": URI, "languageId": "cucumber", "version": 0, "text": text}}))?;
    let times = (1..=EDITS).map(|version| {
        let title = format!("Small {}", MODELS[version % MODELS.len()].to_lowercase());
        let changes = json!([{"text": text.replace(&title, &format!("{title} {version}"))}]);
        diagnose("didChange", json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": changes}))
    });
    let times = times.collect();
    drop(input);
    server.wait()?;
    times
}
