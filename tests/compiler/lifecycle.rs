//! The tests that the plan derives from `is` steps.

use restory::plan::{Move, Verdict};

use crate::{analyze_bytes, compiled};

const ORDERS: &str = include_str!("../../examples/rentit/src/test/resources/purchase-orders.feature");

/// The operations that a test calls.
fn calls_of(feature: &str, test: &str) -> Option<String> {
    let compiled = compiled(analyze_bytes("a.feature", feature.as_bytes()));
    let moves = &compiled.plan.tests.iter().find(|found| found.name == test)?.moves;
    let operation = |step: &Move| if let Move::Call { case, .. } = step { Some(case.operation.clone()) } else { None };
    Some(moves.iter().filter_map(operation).collect::<Vec<_>>().join(" "))
}

#[test]
fn each_state_is_reached_by_the_shortest_chain() {
    assert_eq!(calls_of(ORDERS, "closePO is refused when PENDING").unwrap(), "closePO");
    assert_eq!(calls_of(ORDERS, "closePO is refused when CANCELLED").unwrap(), "acceptPO cancelPO closePO");
    assert_eq!(calls_of(ORDERS, "Update of a rejected PurchaseOrder").unwrap(), "rejectPO updatePO");
}

#[test]
fn a_background_row_is_read_first_so_that_its_link_is_followed() {
    assert_eq!(calls_of(ORDERS, "acceptPO is allowed when PENDING").unwrap(), "getPO acceptPO");
}

#[test]
fn another_orders_extension_does_not_make_a_pair_testable() {
    let compiled = compiled(analyze_bytes("a.feature", ORDERS.as_bytes()));
    let verdicts = compiled.plan.lifecycles[0].states.iter().flat_map(|state| &state.verdicts);
    assert_eq!(verdicts.filter(|verdict| matches!(verdict, Verdict::NotTestable { .. })).count(), 10);
    assert_eq!(calls_of(ORDERS, "acceptPOExtension is refused when OPEN"), None);
}

#[test]
fn refusals_and_missing_resources_are_tested_only_when_turned_on() {
    let feature = ORDERS.replace("And a call in", "# ").replace("And a call on", "# ");
    assert_eq!(calls_of(&feature, "closePO is refused when CANCELLED"), None);
    assert_eq!(calls_of(&feature, "getPO answers 404 on a missing PurchaseOrder"), None);
    assert!(calls_of(&feature, "closePO is allowed when OPEN").is_some());
}

const COUNTER: &str = "Feature: Counter
  Background:
    Given the following $Counters
      | id | n | open |
      | 1  | 0 | true |
  Scenario: Up
    Given <c> should be '#{$Counters.findOne(id)}'
    When user calls 'up' using POST on '/c/{id}/up'
    Then $Counters must contain $mergePatch(<c>, {\"n\": #{c.n + 1}})
  Scenario: Ring
    Given <c> should be '#{$Counters.findOne(id)}'
    And 'n' is 3
    When user calls 'ring' using POST on '/c/{id}/ring'
    Then $Counters must be unchanged
";

#[test]
fn a_counter_is_searched_only_so_far() {
    assert_eq!(calls_of(COUNTER, "Ring").unwrap(), "up up up ring");
    assert!(compiled(analyze_bytes("a.feature", COUNTER.as_bytes())).warnings.is_empty());
}

#[test]
fn what_cannot_be_evaluated_is_never_an_error() {
    let opaque = COUNTER.replace("c.n + 1", "T(Math).abs(c.n) + 3")
        + "  Scenario: Story\n    When user calls 'up'\n    And user calls 'ring'\n";
    assert_eq!(calls_of(&opaque, "Story").unwrap(), "up ring");
    let silent = opaque.replace("Then $Counters must contain", "# ");
    assert_eq!(calls_of(&silent, "Story").unwrap(), "up ring");
}

#[test]
fn a_check_that_describes_the_example_is_not_made_on_another_document() {
    let feature = "Feature: F\nBackground:\n* the following $As\n|id|s|n|\n|1|NEW|5|\n|2|LATE|6|\nScenario: Paying\n\
        * <a> should be #{$As.findOne(id)}\n* 's' is NEW or LATE\n* u calls 'pay' using POST on '/a/{id}'\n\
        * $As must contain $mergePatch(<a>, {\"s\": \"PAID\"})\n* 'n' must be 5\n* 's' must be PAID\n";
    let compiled = compiled(analyze_bytes("a.feature", feature.as_bytes()));
    let checks = |name: &str| match compiled.plan.tests.iter().find(|test| test.name == name).unwrap().moves.last() {
        Some(Move::Call { case, .. }) => case.checks.iter().map(|check| check.subject.name.clone()).collect::<Vec<_>>(),
        _ => panic!("{name} ends with a call"),
    };
    assert_eq!(checks("pay is allowed when NEW"), ["n", "s"]);
    assert_eq!(checks("pay is allowed when LATE"), ["s"]);
    assert!(compiled.warnings.is_empty());
}
