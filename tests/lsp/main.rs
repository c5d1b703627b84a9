//! `restory lsp`, driven over its standard input and output as an editor drives it.

mod client;
mod completion;
mod definition;
mod diagnostics;
mod formatting;
mod hover;
mod ownership;
mod protocol;

const SHOP: &str = r#"Feature: Shop
  Background:
    Given the following $Plants
      | id | name  | price |
      | 1  | Crane | 90    |
    And the following $Orders
      | id | note | status  | site.city |
      | 1  | 🌱   | PENDING | Tartu     |
    And clerk signs in as 'carol'
    And site engineer signs in as 'sam'

  Scenario Outline: Ordering
    When site engineer calls 'order' using POST on '/orders' with <draft>
    Then $Orders must contain $mergePatch(<draft>, {"note": "🌱", "status": "PENDING"})
    And remember 'id' as number

    Examples:
      | draft           |
      | {"note": "new"} |

  Scenario Outline: Deciding
    Given <order> should be '#{$Orders.findOne(id)}'
    And 'status' is PENDING
    When clerk calls <operation> using POST on <uri>
    Then $Orders must contain $mergePatch(<order>, {"status": <to>})

    Examples:
      | operation | uri                 | to       |
      | accept    | /orders/{id}/accept | OPEN     |
      | reject    | /orders/{id}/reject | REJECTED |

  Scenario: Browsing
    When guest calls 'listPlants' using GET on '/plants'
    Then the response must be '#{$Plants.findAll()}'

  Scenario: From start to end
    When scenario "Ordering"
    And clerk calls 'accept'
"#;

/// The shop with one more step in its last scenario.
fn with_step(step: &str) -> String {
    format!("{SHOP}    And {step}\n")
}

/// The shop with one more step in the outline that binds `<order>`.
fn with_deciding_step(step: &str) -> String {
    SHOP.replace("    And 'status' is PENDING\n", &format!("    And 'status' is PENDING\n    And {step}\n"))
}
