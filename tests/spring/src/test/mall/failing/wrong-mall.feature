@app-only
Feature: What the mall does not do

  Background:
    Given the following $Members
      | id | login |
      | 1  | ann   |
    And the following $Purchases
      | id | buyer                  | item | status |
      | 1  | #{$Members.findOne(1)} | Lamp | PAID   |
    And a call succeeds when 'code' is 0
    And ann signs in as the user 'ann'
    And cy signs in as the user 'cy'

  Scenario: A refusal with status 200
    When ann calls 'pay' using POST on '/purchase/pay?id=1'
    Then status code must be 200

  Scenario: A user who is not there
    When cy calls 'detail' using GET on '/purchase/detail?id=1'
