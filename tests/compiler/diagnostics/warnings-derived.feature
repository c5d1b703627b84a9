Feature: Tests that cannot be derived, and steps that cannot fail

  Background:
    Given the following $Taps
      | id | state | label |
      | 1  | SHUT  | a     |
      | 2  | OPEN  |       |
    And the following $Leaks
    And a call in the wrong state answers 409
    And a call on a missing resource answers 404

  Scenario: The URI does not choose the document
    Given <tap> should be '#{$Taps.findOne(1)}'
    And 'state' is SHUT
    When user calls 'open' using POST on '/open?tap=1'
    Then $Taps must contain $mergePatch(<tap>, {"state": "#{'DRIP' + 'PING'.trim()}"})

  Scenario: The effect does not apply to the document in that state
    Given <tap> should be '#{$Taps.findOne(id)}'
    And 'state' is SHUT or OPEN or DRIPPING
    When user calls 'unlabel' using DELETE on '/taps/{id}/label'
    Then $Taps must contain $patch(<tap>, [{"op": "remove", "path": "/label"}])

  Scenario: No chain leads to the document that the body is made of
    Given <leak> should be '#{$Leaks.findOne(id)}'
    When user calls 'report' using PUT on '/leaks/{id}' with <leak>

  Scenario: A removal that fits nothing
    When user calls 'clear' using DELETE on '/taps'
    Then $Taps must not contain {"state": "RUSTY"}

  Scenario Outline: Only a field that no row has is a slip
    When user calls 'add' using POST on '/taps' with <tap>
    Then $Taps must contain {"label": <tap.lable>, "note": <tap.note>, "state": "SHUT"}
    And 'colour' must be <tap.colour>
    And 'size' must be <tap.size>

    Examples:
      | tap                             |
      | {"label": "b"}                  |
      | {"label": "c", "colour": "red"} |

  Scenario: A plus sign
    When user calls 'search' using GET on '/taps?since=13:40+01:00'
