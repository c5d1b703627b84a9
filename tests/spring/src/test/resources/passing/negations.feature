@app-only
Feature: Negations that hold

  Scenario Outline: Nothing that the step could mean is there
    When user calls 'answer' using POST on '/answer' with {"app.name": "shop", "owners": [{"id": 12, "name": "Ann"}, {"id": 3, "name": "Bo"}]}
    Then <check>

    Examples:
      | check                                            |
      | '$.owners[*].name' must not be Cy                |
      | '$.owners[*].name' must not contain ["Cy", "Di"] |
      | '$.owners[*].name' must not be a list            |
      | '$.owners[*].id' must not contain 1              |
      | '$.owners[*].id' must not be greater than 12     |
      | '$.owners[*].id' must not have 3 items           |
      | 'owners.password' must not exist                 |
      | 'app.name' must not be depot                     |
      | 'app.secret' must not exist                      |

  Scenario: Plain text has no fields
    When user calls 'answer' using POST on '/answer?type=text/plain' with 'wrong password'
    Then 'password' must not exist

  @app-only
  Scenario: An id in a list does not contain its digits
    When user calls 'answer' using POST on '/answer' with {"o": [{"id": 12}]}
    Then 'o.id' must not contain 1
    And 'o[0].id' must be #{'10:00' == '10:00:00' ? 12 : 0}
