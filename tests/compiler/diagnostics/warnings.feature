Feature: What may be a slip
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

  Scenario: A state that is never reached
    Given <order> should be '#{$Orders.findOne(id)}'
    And 'status' is SHIPED
    When clerk calls 'return' using POST on '/orders/{id}/return'

  Scenario: A check that disagrees with the stored document
    When clerk calls 'pay'
    Then 'total' must be 12

  @app_only
  Scenario: A check that tells the mock too little
    When clerk calls 'count' using GET on '/count'
    Then 'count' must be greater than 0

  Scenario: Ambiguous values and a surplus brace
    When clerk calls 'note' using POST on '/notes' with {"a": 1}}
    Then 'day' must be 03/04/2031
    And 'price' must be 1,50
    And 'order' must be $Orders.findOne(1)

  Scenario: A request that another case answers
    When stranger calls 'note' using POST on '/notes' with {"a": 1}
    Then status code must be 401

  Scenario: Nothing

  Scenario Outline: A stored field that responses hide is reported once
    When clerk calls 'add' using POST on '/orders' with {"total": <total>}
    Then $Orders must contain <body>
    And 'total' must not exist

    Examples:
      | total |
      | 1     |
      | 2     |

  Scenario Outline: So is a check that disagrees with each row's document
    When clerk calls 'add' using POST on '/orders' with {"total": <total>}
    Then $Orders must contain <body>
    And 'total' must be 0

    Examples:
      | total |
      | 3     |
      | 4     |
