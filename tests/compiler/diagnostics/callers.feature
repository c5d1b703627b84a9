Feature: Mistakes in the steps on callers, forms and jobs

  Background:
    Given the following $Users
      | id | name |
      | 1  | ann  |
    And a Usr is shown as {"name": <it.name>}
    And responses are wrapped as {"code": 0}
    And a call succeeds when '$..code' is 0
    And an anonymos call answers 401
    And ann signs in with claim {"sub": "ann"}
    And bob signs in by calling 'logInn' with {"name": "bob"}
    And sheduled jobs are paused
    And an invalid request answer 400
    And nothing else is stord

  Scenario: Logging in
    Given it is allowed for bbo
    When guest calls 'logIn' using POST on '/login' with {"name": "ann"}
    Then within 5 seconds, 'name' must be ann
    And within 9999 seconds, $Users must contain <body>

  Scenario: A job
    When the job Sweeper.sweep runs
    Then status code must be 200
