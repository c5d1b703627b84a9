@app-only
Feature: Notes that go wrong

  Background:
    Given the following $Labels
      | id | name |
      | 1  | home |
      | 2  | work |
    And the following $Notes
      | id | title | label                 |
      | 1  | milk  | #{$Labels.findOne(1)} |
      | 2  | bread |                       |

  Scenario Outline: Adding a Note
    Given the request has header 'Fault' <fault>
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be eggs
    And 'id' must be <body.id>

    Examples:
      | fault                 |
      | wrong status          |
      | wrong field           |
      | wrong type            |
      | wrong location        |
      | saves nothing         |
      | saves twice           |
      | stores another title  |
      | changes another row   |
      | changes an empty cell |
      | changes a reference   |
      | changes another model |
      | deletes another row   |
      | throws                |

  Scenario: A change is not saved
    Given <note> should be '#{$Notes.findOne(id)}'
    And the request has header 'Fault' saves nothing
    When user calls 'unlabel' using PUT on '/notes/{id}/unlabel'
    Then $Notes must contain $mergePatch(<note>, {"label": null})

  Scenario: A removal is not saved, late in a story
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must contain <body>
    Given the request has header 'Fault' saves nothing
    When user calls 'remove' using DELETE on '/notes/{id}'
    Then $Notes must not contain #{$Notes.findOne(id)}

  Scenario: A model must be unchanged
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must be unchanged

  Scenario: A model that may change is still held to its effects
    Given the request has header 'Fault' stores another title
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must contain <body>
    And $Notes may change

  Scenario: An effect names a field that the entity lacks
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must contain {"titel": "eggs"}

  Scenario: An expression cannot be evaluated
    When user calls 'read' using GET on '/notes/1'
    Then 'title' must be #{'a'.noSuchMethod()}

  Rule: A column that the entity lacks
    Background:
      Given the following $Labels
        | id | nmae |
        | 1  | home |

    Scenario: Seeding fails at the table
      When user calls 'list' using GET on '/notes'
