Feature: Tests of invalid requests that cannot be made

  Background:
    Given the following $Orders
      | id | code | owner | amount | status |
      | 1  | abab | ann   | 5      | NEW    |
    And an invalid request answers 400

  Scenario: Ordering
    Given the request's fields are
      | field   | min | max  | pattern |
      | code    | 2   | 4    | (ab)+   |
      | note    |     |      | .*      |
      | size    | 1   |      |         |
      | to.city |     | 9    |         |
      | owner   |     | 9    |         |
      | amount  |     | 5000 |         |
    And <other> should be '#{$Orders.findByOwner(body.owner)}'
    When user calls 'order' using POST on '/orders' with {"code": "ab", "owner": "ann", "amount": 5}
    Then $Orders must contain $mergePatch(<body>, {"status": "NEW"})

  Scenario: Too much
    Given that #{body.amount > 1000}
    When user calls 'order' using POST on '/orders' with {"code": "ab", "owner": "ann", "amount": 2000}
    Then status code must be 422
