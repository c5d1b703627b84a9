Feature: Authors

  Background:
    Given the following $Authors
      | id | name |
      | 4  | Ann  |

  Scenario: Reading an Author
    When reader calls 'author' using GET on '/authors/{id}'
    Then 'name' must be Ann
