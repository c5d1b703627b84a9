@app-only
Feature: What the expenses do not do

  Background:
    Given the following $Expenses
      | id | owner | amount | status   | pin  | receipt |
      | 1  | ann   | 30     | CLAIMED  | 1111 |         |
      | 2  | ann   | 50     | APPROVED | 2222 |         |
    And ann signs in with claims {"sub": "ann", "groups": ["staff"]}
    And old signs in with claims {"sub": "ann", "exp": 1}
    And joe signs in as 'joe'
    And scheduled jobs are paused

  Scenario: A claim that gives no role
    When ann calls 'approve' using POST on '/expenses/1/approve'

  Scenario: An expired token
    When old calls 'mine' using GET on '/expenses'

  Scenario: A plain test user
    When joe calls 'read' using GET on '/expenses/1'
    Then status code must be 200

  Scenario: Work that the feature does not state
    When ann calls 'file' using POST on '/expenses/1/file'
    Then $Expenses must be unchanged

  Scenario: Work that never comes
    When ann calls 'scan' using POST on '/expenses/1/scan'
    Then within 1 second, $Expenses must contain $mergePatch(#{$Expenses.findOne(1)}, {"receipt": "printed"})

  Scenario: A job that does more
    When the job Office.pay runs
    Then $Expenses must be unchanged

  Scenario: A misspelt job
    When the job Office.play runs

  Scenario: A value that nobody chose
    When ann calls 'claim' using POST on '/expenses' with {"amount": 90}
    Then $Expenses must contain $mergePatch(<body>, {"receipt": $chosen("r")})

  Scenario: Not each
    When ann calls 'mine' using GET on '/expenses?all'
    Then each '$[*].amount' must be greater than 40

  Scenario: Each of none
    When ann calls 'mine' using GET on '/expenses?none'
    Then each '$[*].total' must be a number
