Feature: What the feature's own rules contradict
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

  Scenario: A call that its state forbids
    When clerk calls 'pay'
    And clerk calls 'pay'

  Scenario: A success that is refused
    When clerk tries 'ship'
    Then status code must be 200

  Scenario: A refusal that is allowed
    When clerk tries 'pay'
    Then status code must be 409

  Scenario: Another refusal than the Background's
    When clerk tries 'ship'
    Then status code must be 405

  Scenario: Another status than the case's
    When clerk calls 'pay'
    Then status code must be 201

  Scenario: A link that is not offered
    When clerk calls 'pay'
    Then link 'pay' must exist

  Scenario: A patch that cannot apply
    Given <order> should be '#{$Orders.findOne(id)}'
    When clerk calls 'void' using POST on '/orders/{id}/void'
    Then $Orders must contain $patch(<order>, [{"op": "replace", "path": "/totl", "value": 0}])

  Scenario: A look-up that finds nothing
    When clerk calls 'copy' using POST on '/copies' with '#{$Orders.findOne(2)}'

  Scenario: A field that the document lacks
    Given <order> should be '#{$Orders.findOne(id)}'
    When clerk calls 'read' using GET on '/orders/{id}'
    Then 'total' must be <order.totl>

  Scenario: Removing
    Given <order> should be '#{$Orders.findOne(id)}'
    When clerk calls 'remove' using DELETE on '/orders/{id}'
    Then $Orders must not contain <order>

  Scenario: A call on what was removed
    When clerk calls 'remove'
    And clerk calls 'pay'
