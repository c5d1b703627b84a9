Feature: Loans

  Background: A drill that has been asked for
    Given the following $Tools
      | _id | name   | deposit |
      | 1   | Drill  | 20.00   |
      | 2   | Ladder | 35.00   |
    And the following $Loans
      | _id | tool       | days | stage     |
      | 1   | {"a": …}1  | 3    | REQUESTED |
    1. #{$toJson($Tools.findOne(1l))}

  Scenario Outline: Asking for a Tool
    When member calls 'ask' using 'POST' on '/loans' with <loan>
    Then $Loans must contain $mergePatch(<loan>, {"stage": "REQUESTED"})
    And status code must be 201
    And location must have /loans/<loan._id>

    Examples:
      | loan         |
      | {"tool": …}1 |
    1. {"tool": #{$toJson($Tools.findOne(2l))}, "days": 2}

  Scenario Outline: Deciding on a Loan
    Given <loan> should be '#{$Loans.findOne(id)}'
    When keeper calls <operation> using POST on <uri>
    Then $Loans must contain $patch(<loan>, [{"op": "replace", "path": "/stage", "value": <stage>}])
    And 'stage' must be <stage>

    Examples:
      | operation | uri                 | id | stage    |
      | lend      | /loans/{id}/lend    | 1L | LENT     |
      | decline   | /loans/{id}/decline | 1L | DECLINED |

  Scenario: Asking and getting
    When scenario "Asking for a Tool" with [1]
    And scenario "Deciding on a Loan" with [1]
