Feature: Orders that sort nothing
  Background:
    Given the following $Notes
      | id | title | tags       |
      | 1  | Milk  | ["b", "a"] |
      | 2  | Bread | []         |

  Scenario: By a misspelt field
    When ann calls 'list' using GET on '/notes'
    Then the response must be $sorted(#{$Notes.findAll()}, 'titel,desc')

  Scenario: Inside an expression
    When ann calls 'top' using GET on '/top'
    Then the response must be #{$slice($sorted($Notes.findAll(), 'title,rank'), 0, 1)}

  Scenario: By what is there
    When ann calls 'tags' using GET on '/notes/{id}/tags'
    Then 'tags' must be #{$sorted($Notes.findOne(id).tags, 'desc')}
    And 'notes' must be #{$sorted($Notes.findAll(), 'title,id')}
