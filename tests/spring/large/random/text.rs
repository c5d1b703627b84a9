//! Random text in every position of a feature. What must arrive is spelled in Base64, which no escaper touches.

use base64::Engine;
use fastrand::Rng;

const TEXTS: usize = 60;
const PIECES: [&str; 40] = [
    "\"", "'", "\\", "\\\\", "\\u", "\\u0022", "\\n", "\n", "\r", "\t", "\0", "*/", "/*", "//", "$$", "${x}", "{{x}}",
    "{", "}", "#{1}", "<body>", "|", "%", "%20", "+", "&", "=", "?", "#", ";", " ", "a", "ü", "注", "😀", "\u{2028}",
    "\u{a0}", "\u{7f}", "@x", "\"\"\"",
];

/// A JSON string in which nothing is a placeholder or an expression.
fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap().replace('<', "\\u003c").replace("#{", "\\u0023{")
}

fn cell(text: &str) -> String {
    quoted(text).replace('\\', "\\\\").replace('|', "\\|")
}

fn decoded(text: &str) -> String {
    let base64 = base64::engine::general_purpose::STANDARD.encode(text);
    format!("#{{new String(T(java.util.Base64).getDecoder().decode('{base64}'), 'UTF-8')}}")
}

fn scenarios(id: usize, text: &str) -> String {
    let (title, written, expected) = (text.replace(|c: char| c.is_control(), ""), quoted(text), decoded(text));
    let bare = &expected[2..expected.len() - 1];
    let header = text.replace(['\r', '\n'], "");
    format!(
        "  @app-only
  Scenario Outline: Sent {title}
    Given the request has query 'q' {written}
    And the request has header 'X-Text' {}
    When user calls 'echo' using POST on '/echo/{{text}}' with {{{written}: <text>}}
    Then 'segment' must be {expected}
    And 'parameters.q' must be [{expected}]
    And 'headers.X-Text' must be [{}]
    And 'text' must be \"#{{$toJson({{({bare}): {bare}}})}}\"
    Examples:
      | text |
      | {} |
  Scenario: Stored {title}
    When user calls 'read' using GET on '/notes/{id}'
    Then 'title' must be {expected}
    And 'title' must be {written}
",
        quoted(&header),
        decoded(&header),
        cell(text),
    )
}

pub fn feature(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut text =
        || format!("x{}", (0..rng.usize(1..7)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect::<String>());
    let texts: Vec<String> = (0..TEXTS).map(|_| text()).collect();
    let rows: String =
        texts.iter().enumerate().map(|(at, text)| format!("      | {} | {} |\n", at + 1, cell(text))).collect();
    let all: String = texts.iter().enumerate().map(|(at, text)| scenarios(at + 1, text)).collect();
    format!(
        "Feature: Random text, seed {seed}\n  Background:\n    Given the following $Notes\n      | id | title |\n{rows}  \
         Scenario: Reading a Note\n    When user calls 'read' using GET on '/notes/{{id}}'\n{all}"
    )
}
