Feature: Notes
  The cases of wrong-notes.feature, without a fault.

  Background:
    Given the following $Labels
      | id | name |
      | 1  | home |
      | 2  | work |
    And the following $Notes
      | id | title | label                 |
      | 1  | milk  | #{$Labels.findOne(1)} |
      | 2  | bread |                       |
    And a call on a missing resource answers 404

  Scenario: Adding a Note
    When user calls 'add' using POST on '/notes' with {"title": "eggs"}
    Then $Notes must contain <body>
    And status code must be 201
    And location must have '/notes/<body.id>'
    And 'id' must be <body.id>
    And 'title' must be eggs

  Scenario: Reading a Note
    When user calls 'read' using GET on '/notes/{id}'
    Then the response must be '#{$Notes.findOne(id)}'

  Scenario: Listing Notes
    When user calls 'list' using GET on '/notes'
    Then the response must be '#{$Notes.findAll()}'

  Scenario: Taking the label off a Note
    Given <note> should be '#{$Notes.findOne(id)}'
    When user calls 'unlabel' using PUT on '/notes/{id}/unlabel'
    Then $Notes must contain $mergePatch(<note>, {"label": null})

  Scenario: Removing a Note
    Given <note> should be '#{$Notes.findOne(id)}'
    When user calls 'remove' using DELETE on '/notes/{id}'
    Then $Notes must not contain <note>
    And status code must be 204

  @app-only
  Scenario: After a call that states no effect, the data is read afresh
    When user calls 'add' using POST on '/notes' with {"title": "unstated"}
    And user calls 'read'
    Then 'title' must be unstated
    When user calls 'list'
    Then the response must have 3 items

  @app-only
  Scenario: A model that may change is not compared
    Given the request has header 'Fault' changes another model
    When user calls 'add'
    Then $Labels may change

  @app-only
  Scenario: An exception that nothing handles counts as 500, and Boot's error page answers
    Given the request has header 'Fault' throws
    When user tries 'add'
    Then status code must be 500
    And the exception must be IllegalStateException
    And 'path' must be /notes
