Feature: Cases and conditions
  An operation has one case for each way that it can go. `that` says which requests a case answers.

  Background:
    Given the following $Lockers
      | id | size  | holder |
      | 1  | small | Ravi   |
      | 2  | large | Mette  |
    And a call on a missing resource answers 404

  Scenario Outline: Each row is a case
    When member calls rentLocker using POST on /lockers with <locker>
    Then $Lockers must contain $mergePatch(<locker>, {"fee": <fee>})
    And status code must be 201
    And location must have '/lockers/<locker.id>'
    And 'fee' must be <fee>

    Examples:
      | locker                             | fee  |
      | {"size": "small", "holder": "Ola"} | 2.50 |
      | {"size": "large", "holder": "Ola"} | 4.00 |

  Scenario: A condition on the body
    Given that #{body.holder.isBlank()}
    When member calls 'rentLocker' using POST on '/lockers' with {"size": "small", "holder": " "}
    Then status code must be 400
    And 'field' must be holder

  Scenario: A condition on the stored data
    Given that #{$Lockers.findAll().![holder].contains(body.holder)}
    When member calls 'rentLocker' using POST on '/lockers' with {"size": "small", "holder": "Ravi"}
    Then status code must be 422
    And $Lockers must be unchanged

  Scenario: The body is the Locker unless the checks state another
    When member calls 'getLocker' using GET on '/lockers/{id}'
    Then 'holder' must be Ravi

  Scenario: A binding comes before the call wherever it stands
    When member calls 'freeLocker' using DELETE on '/lockers/{id}'
    Then <locker> should be '#{$Lockers.findOne(id)}'
    And $Lockers must not contain <locker>
    And status code must be 204

  Scenario: An operation's own case on an unknown id overrides the Background
    When member calls 'freeLocker' using DELETE on '/lockers/99'
    Then status code must be 410

  Scenario: Checks that imply no body
    When member calls 'occupancy' using GET on '/occupancy'
    Then 'percent' must be less than 101
    And the mock answers {"percent": 40}

  Scenario: Letter case, spaces and curly quotes do not matter
    * member CALLS ‘openingHours’   Using GET On “/hours”
    * The Response Must Be {"opens": "06:00"}
