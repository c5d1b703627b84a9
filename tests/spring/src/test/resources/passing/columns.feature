Feature: Names, maps and soft deletes

  Background:
    Given the following $Countries
      | code | name   | labels                         | facts                        |
      | NO   | Norway | {"de": "Norwegen", "fr": "N"}  | {"area": 385, "eu": false}   |
    And the following $Members
      | member_id | first_name | town | visited                             |
      | 1         | Ann        | Oslo | [{"code": "NO", "name": "Norway"}] |
      | 2         | Bo         | Rome | ["NO"]                              |
    And the following $Memos
      | id | title | deleted |
      | 1  | Milk  | false   |
      | 2  | Jam   | true    |
    And the following $Sketches
      | id | title | deleted |
      | 1  | Boat  | false   |
      | 2  | Tree  | true    |

  Scenario: The API's names for the fields
    When user calls 'addMember' using POST on '/depot/members' with {"first_name": "Cy", "town": "Riga"}
    Then $Members must contain <body>
    When user calls 'member' using GET on '/depot/members/{id}'
    Then the response must be '#{$Members.findOne(id)}'

  Scenario: A map loses a key
    Given <country> should be '#{$Countries.findOne(code)}'
    When user calls 'change' using PUT on '/depot/countries/{code}' with {"labels": {"de": "Norwegen"}, "facts": {"area": 385.5}}
    Then $Countries must contain $mergePatch(<country>, {"labels": {"fr": null}, "facts": {"area": 385.5, "eu": null}})

  Scenario Outline: A deleted row is seeded, and stays hidden
    When user calls '<operation>' using GET on '/depot/<kind>'
    Then the response must be ["<title>"]

    Examples:
      | operation | kind   | title |
      | memos     | Memo   | Milk  |
      | sketches  | Sketch | Boat  |

  Scenario: A soft delete sets the flag
    When user calls 'dropMemo' using DELETE on '/depot/Memo/1'
    Then $Memos must contain $mergePatch(#{$Memos.findOne(1)}, {"deleted": true})
    When user calls 'dropSketch' using DELETE on '/depot/Sketch/1'
    Then $Sketches must contain $mergePatch(#{$Sketches.findOne(1)}, {"deleted": true})

  @app-only
  Scenario: A soft delete is a removal too
    When user calls 'dropMemo' using DELETE on '/depot/Memo/1'
    Then $Memos must not contain {"id": 1}
    When user calls 'dropSketch' using DELETE on '/depot/Sketch/1'
    Then $Sketches must not contain {"id": 1}
