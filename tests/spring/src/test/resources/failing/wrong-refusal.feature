@app-only
Feature: A refusal with status 200 that stores

  Background:
    Given the following $Racks
      | id | state  |
      | 1  | OPEN   |
      | 2  | BROKEN |
    And a call in the wrong state answers 200

  Scenario: Locking
    Given <rack> should be '#{$Racks.findOne(1)}'
    And 'state' is OPEN
    And the request has header 'X-Fault' yes
    When user calls 'lock' using POST on '/depot/racks/<rack.id>/lock'
    Then $Racks must contain $mergePatch(<rack>, {"state": "BROKEN"})

  Scenario: In a story
    Given <rack_id> should be 2
    When user tries 'lock'
    Then status code must be 200
