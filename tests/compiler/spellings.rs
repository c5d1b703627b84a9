//! However a file was saved or typed, it gives the code of the clean one.

use restory::emit::emit;

use crate::generated::options;
use crate::{analyze_bytes, compiled, rendered};

const CLEAN: &str = "Feature: Orders
  Background:
    Given the following $Orders
      | id | owner  | status |

      | 1  | Jürgen | NEW    |
    And a call in the wrong state answers 409

  Scenario Outline: Paying an Order
    Given <order> should be '#{$Orders.findOne(id)}'
    And 'status' is NEW or LATE
    When clerk calls 'pay' using POST on '/orders/{id}/pay' with
      \"\"\"json
      {
        \"sum\": <sum>
      }
      \"\"\"
    Then $Orders must contain $mergePatch(<order>, {\"status\": \"LATE\"})
    And status code must be 200
    And 'owner' must not be 'Jür gen'

    Examples:
      | sum  |
      | 1.50 |
";

/// A failure quotes a step as it was typed, so the quotes are left out of the comparison.
fn code(bytes: &[u8]) -> String {
    let mut compiled = compiled(analyze_bytes("orders.feature", bytes));
    compiled.feature.quotes.clear();
    emit(&[&compiled], &options()).sources.into_iter().map(|file| file.content).collect()
}

fn each_line(change: impl Fn(&str) -> String) -> String {
    CLEAN.lines().map(|line| change(line) + "\n").collect()
}

fn indented_with(unit: &str) -> String {
    let is_content = |line: &str| line.trim_start().starts_with("\"sum");
    each_line(|line| {
        unit.repeat((line.len() - line.trim_start().len()) / 2 - usize::from(is_content(line))) + line.trim_start()
    })
}

#[test]
fn text_variants_give_the_same_code() {
    let variants = [
        ("a BOM", format!("\u{feff}{CLEAN}")),
        ("CRLF", CLEAN.replace('\n', "\r\n")),
        ("CR", CLEAN.replace('\n', "\r")),
        ("tabs", indented_with("\t")),
        ("no-break spaces", indented_with("\u{a0}\u{a0}")),
        ("trailing spaces", each_line(|line| format!("{line} \t"))),
        ("no last newline", CLEAN.trim_end().to_owned()),
        ("a comment in a table", CLEAN.replace("status |\n\n", "status |\n  # one order\n")),
        ("curly quotes", CLEAN.replace(" '", " ‘").replace('\'', "’")),
        ("double quotes", CLEAN.replace("'pay'", "“pay”").replace("'owner'", "\"owner\"")),
        (
            "letter case",
            CLEAN.replace("must", "MUST").replace("calls", "Calls").replace("POST", "post").replace(" or ", " OR "),
        ),
        ("runs of spaces", CLEAN.replace(" must ", "   must \u{a0}").replace("the following", "the  following")),
    ];
    let clean = code(CLEAN.as_bytes());
    for (name, text) in variants {
        assert_eq!(code(text.as_bytes()), clean, "{name}");
    }
}

#[test]
fn other_encodings_give_the_same_code() {
    let units = || format!("\u{feff}{CLEAN}").encode_utf16().collect::<Vec<_>>().into_iter();
    let windows: Vec<u8> = CLEAN.chars().map(|c| u8::try_from(c).unwrap()).collect();
    for bytes in
        [units().flat_map(u16::to_le_bytes).collect(), units().flat_map(u16::to_be_bytes).collect(), windows.clone()]
    {
        assert_eq!(code(&bytes), code(CLEAN.as_bytes()));
    }
    assert!(rendered("a", &analyze_bytes("a", &windows)).contains("Windows-1252"));
}
