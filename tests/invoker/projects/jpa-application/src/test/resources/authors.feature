Feature: Authors

  Background:
    Given the following $Authors
      | id | name       |
      | 4  | Anonymous  |
      | 70 | The Editor |

  Scenario: Reading an Author
    When reader calls 'getAuthor' using GET on '/authors/70'
    Then status code must be 200
    And the response must be '#{$Authors.findOne(70)}'
