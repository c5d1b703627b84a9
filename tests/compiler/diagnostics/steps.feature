Feature: Mistyped and misplaced steps

  Background:
    Given the folowing $Plants
    And clerk calls 'list' using GET on '/orders'
    And a call in the wrong state answers 4090

  Scenario: Steps
    When clerk calls 'list' using GET on '/orders'
    Then status code mst be 200
    And status code should be 200
    And status must be 200
    And the response is fine
    And everything is well

  Scenario: Methods and statuses
    When clerk calls 'add' using PSOT on '/orders'
    Then status code must be 2000
    And status code must be OK
    And status code must contain 2

  Scenario: Two statuses
    When clerk calls 'two' using fetch on '/two'
    Then status code must be 200
    And status code must be 201

  Scenario: Arguments
    When clerk calls 'put' using PUT on '/orders'
      """
      {}
      """
    Then 'total' must be
    And 'total' must be 1
      | a |
    And the request has headers

  Scenario: Out of place
    Given the following $Orders
    And the request has header 'Bad Name:' 1
    When clerk calls 'list' using GET on '/orders'
    Then 'total' must have many items
    And location must have 5

  Scenario: No call
    Then status code must be 200

  Scenario: An operation with another body
    When clerk calls 'put' with {"total": 1}
