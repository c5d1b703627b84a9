Feature: Names that nothing answers to
  Background:
    Given the following $Orders
      | id | status | total |
      | 1  | NEW    | 10.00 |
    And a call in the wrong state answers 409
    And a call on a missing resource answers 404
    And responses link to the calls allowed next

  Scenario Outline: Moving an Order
    Given <order> should be '#{$Orders.findOne(id)}'
    And 'status' is <from>
    When clerk calls <operation> using POST on <uri>
    Then $Orders must contain $mergePatch(<order>, {"status": <to>})
    And status code must be 200

    Examples:
      | operation | uri               | from | to      |
      | pay       | /orders/{id}/pay  | NEW  | PAID    |
      | ship      | /orders/{id}/ship | PAID | SHIPPED |

  Scenario Outline: Models and columns
    Given <order> should be '#{$Ordrs.findOne(id)}'
    When clerk calls 'update' using PUT on '/orders/{id}' with {"total": <totl>}
    Then $Order must contain <order>
    And 'total' must be #{$Orders.findFirst()}
    And 'status' must be #{ordr.status}
    Examples:
      | total |
      | 1     |

  Scenario: Variables and routes
    When clerk calls 'greet' using GET on '/greet/{name}'

  Scenario: Another operation on a route
    When clerk calls 'settle' using POST on '/orders/1/pay'

  Scenario: A host
    When clerk calls 'far' using GET on 'http://example.org/far'

  Scenario: A state of nothing
    Given 'status' is NEW
    When clerk calls 'ping' using GET on '/ping'

  Scenario: Operations and scenarios
    When clerk calls 'pya'
    And scenario "Moving an Ordr" with [1]
    And scenario "Moving an Order" with [3]
    And scenario "Moving an Order"

  Scenario: Round
    When clerk calls 'pay'
    And scenario "And round"

  Scenario: And round
    When scenario "Round"
