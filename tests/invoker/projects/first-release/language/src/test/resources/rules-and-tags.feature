@museum
Feature: Rules and tags
  A Rule groups scenarios and may add a Background. Tags become JUnit tags, so `-Dgroups=tours` chooses tests.
  Two tags are left out here because they skip tests: `@app-only` and `@disabled`.

  Background:
    Given the following $Exhibits
      | id | title     |
      | 1  | Astrolabe |
      | 2  | Loom      |

  Scenario: Listing Exhibits
    When visitor calls 'listExhibits' using GET on '/exhibits'
    Then the response must be '#{$Exhibits.findAll()}'
    And the response must have 2 items

  @tours
  Rule: A Rule's Background adds to the feature's

    Background:
      Given the following $Tours
        | id | highlight               |
        | 1  | #{$Exhibits.findOne(2)} |

    @mock-only
    Scenario: Reading a Tour, which the application cannot do yet
      When visitor calls 'getTour' using GET on '/tours/{id}'
      Then the response must be '#{$Tours.findOne(id)}'
      And 'highlight.title' must be Loom

  Rule: A Rule's table replaces the feature's table of that model

    Background:
      Given the following $Exhibits

    Scenario: An empty museum
      When visitor calls 'listExhibits' using GET on '/exhibits'
      Then the response must be '#{$Exhibits.findAll()}'
      And the response must be []
