@app-only
Feature: Faults in what is stored

  Background:
    Given the following $Seats
      | hall | place | guest |
      | A    | 1     | Ann   |
    And the following $Slots
      | id.week | id.room | guest |
      | 1       | A       | Ann   |
    And the following $Countries
      | code | labels             | facts         |
      | NO   | {"de": "Norwegen"} | {"area": 385} |
    And the following $Memos
      | id | title | deleted |
      | 1  | Milk  | false   |
      | 2  | Jam   | true    |
    And the following $Sketches
      | id | title |
      | 1  | Boat  |
    And the following $Racks
      | id | label | photo                     |
      | 1  | A     | $file('../passing/dot.png') |
    And the following $Tools
      | id | name | rack                 |
      | 1  | saw  | #{$Racks.findOne(1)} |
    And faulty sends header 'X-Fault' 'yes'
    And purger sends header 'X-Fault' 'purges'

  Scenario: Another key in columns
    When faulty calls 'addSeat' using POST on '/depot/seats' with {"hall": "A", "place": 2}
    Then $Seats must contain <body>

  Scenario: Another embedded key
    When faulty calls 'addSlot' using POST on '/depot/slots' with {"id": {"week": 2, "room": "A"}}
    Then $Slots must contain <body>

  Scenario: Another code
    When faulty calls 'addCountry' using POST on '/depot/countries' with {"code": "FI"}
    Then $Countries must contain <body>

  Scenario Outline: Another map
    Given <country> should be '#{$Countries.findOne(code)}'
    When <actor> calls 'change' using PUT on '/depot/countries/{code}' with {"labels": <labels>, "facts": <facts>}
    Then $Countries must contain $mergePatch(<country>, <change>)

    Examples:
      | actor  | labels                        | facts                  | change                   |
      | user   | {"de": "Norwegen", "fr": "N"} | {"area": 385}          | {}                       |
      | user   | {"de": "Norwegen"}            | {"area": 385, "eu": 0} | {}                       |
      | user   | {"de": "Norwegen"}            | {"area": "385"}        | {}                       |
      | faulty | {}                            | {"area": 385}          | {"labels": {"de": null}} |

  Scenario: A real delete for a soft one
    When purger calls 'dropMemo' using DELETE on '/depot/Memo/1'
    Then $Memos must contain $mergePatch(#{$Memos.findOne(1)}, {"deleted": true})

  Scenario: A hidden row that is not purged
    When faulty calls 'purgeMemo' using DELETE on '/depot/Memo/2'
    Then $Memos must not contain {"id": 2}

  Scenario: A soft delete that no step states
    When user calls 'dropMemo' using DELETE on '/depot/Memo/1'
    Then $Memos must be unchanged

  Scenario: The same, where the feature does not name the flag
    When user calls 'dropSketch' using DELETE on '/depot/Sketch/1'
    Then $Sketches must be unchanged

  Scenario: Nothing is removed by a bare id
    When faulty calls 'empty' using DELETE on '/depot/racks/1/tools'
    Then $Tools must not contain {"rack": 1}

  Scenario: Nothing is removed by a misspelt field
    When faulty calls 'empty' using DELETE on '/depot/racks/1/tools'
    Then $Tools must not contain {"nmae": "saw"}

  Scenario: Bytes that went through a string
    When faulty calls 'download' using GET on '/depot/racks/1/photo'
    Then the response must be $file('../passing/dot.png')

  Scenario Outline: The location of another rack
    When faulty calls 'addRack' using POST on '/depot/racks' with {"label": <rack.label>}
    Then $Racks must contain <rack>
    And location must contain '/racks/<rack.id>'

    Examples:
      | rack           |
      | {"label": "B"} |
