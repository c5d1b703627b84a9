@app-only
Feature: Alike cases that go wrong
  They share one method, and each must still fail at its own step, with its own values.

  Background:
    Given the following $Notes
      | id | title |
      | 1  | milk  |
      | 2  | bread |

  Scenario: Adding eggs
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' wrong status
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be eggs
    And 'id' must be <body.id>

  Scenario: Adding rice
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' wrong field
    When user calls 'add' using POST on '/notes' with {"title": "rice"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be rice
    And 'id' must be <body.id>

  Scenario: Adding tea
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' wrong type
    When user calls 'add' using POST on '/notes' with {"title": "tea"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be tea
    And 'id' must be <body.id>

  Scenario: Adding salt
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' wrong location
    When user calls 'add' using POST on '/notes' with {"title": "salt"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be salt
    And 'id' must be <body.id>

  Scenario: Adding oil
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' saves nothing
    When user calls 'add' using POST on '/notes' with {"title": "oil"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be oil
    And 'id' must be <body.id>

  Scenario: Adding jam
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' saves twice
    When user calls 'add' using POST on '/notes' with {"title": "jam"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be jam
    And 'id' must be <body.id>

  Scenario: Adding figs
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' stores another title
    When user calls 'add' using POST on '/notes' with {"title": "figs"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be figs
    And 'id' must be <body.id>

  Scenario: Adding oats
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' changes another row
    When user calls 'add' using POST on '/notes' with {"title": "oats"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be oats
    And 'id' must be <body.id>

  Scenario: Adding kale
    Given <first> should be '#{$Notes.findOne(1)}'
    And the request has header 'Fault' deletes another row
    When user calls 'add' using POST on '/notes' with {"title": "kale"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be kale
    And 'id' must be <body.id>

  Scenario: Adding soap
    Given <first> should be #{$Notes.findOne(1).noSuchMethod()}
    And the request has header 'Fault' none
    When user calls 'add' using POST on '/notes' with {"title": "soap"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'title' must be soap
    And 'id' must be <body.id>
