Feature: Lifecycle and links
  The `is` steps make a lifecycle. Every operation is tested in every state that some chain of calls reaches.

  Background:
    Given the following $Repairs
      | id | bike   | status   |
      | 1  | Tandem | RECEIVED |
    And a call in the wrong state answers 409
    And a call on a missing resource answers 404
    And responses link to the calls allowed next

  Scenario: Bringing a bike in
    When owner calls 'bringIn' using POST on '/repairs' with {"bike": "Cargo"}
    Then $Repairs must contain $mergePatch(<body>, {"status": "RECEIVED"})
    And status code must be 201
    And location must have '/repairs/<body.id>'

  Scenario: A bike needs a description
    Given that #{body.bike.isEmpty()}
    When owner calls 'bringIn' using POST on '/repairs' with {"bike": ""}
    Then status code must be 400

  Scenario: Reading a Repair
    When owner calls 'getRepair' using GET on '/repairs/{id}'
    Then the response must be '#{$Repairs.findOne(id)}'

  Scenario Outline: Working on a Repair
    Given <repair> should be '#{$Repairs.findOne(id)}'
    And 'status' is <from>
    When mechanic calls <operation> using POST on <uri>
    Then $Repairs must contain $mergePatch(<repair>, {"status": <to>})
    And 'status' must be <to>

    Examples:
      | operation | uri                  | from     | to      |
      | start     | /repairs/{id}/start  | RECEIVED | STARTED |
      | finish    | /repairs/{id}/finish | STARTED  | READY   |

  Scenario: Taking the bike home
    Given <repair> should be '#{$Repairs.findOne(id)}'
    And 'status' is RECEIVED or READY
    When owner calls 'collectBike' using POST on '/repairs/{id}/collect' linked as 'collect'
    Then $Repairs must contain $mergePatch(<repair>, {"status": "COLLECTED"})

  Scenario: A bike in pieces stays in the shop
    When owner calls 'bringIn'
    Then link 'collect' must exist
    When mechanic calls 'start'
    Then link 'collect' must not exist
    When owner tries 'collectBike'
    Then status code must be 409
