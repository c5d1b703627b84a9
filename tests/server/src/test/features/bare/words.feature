Feature: A running server without its database

  Background:
    Given the following $Plants
      | _id | name | price |
      | 99  | Saw  | 1.00  |

  Scenario: No row is needed
    When ann calls 'word' using GET on '/words/saw'
    Then 'word' must be saw

  Scenario: A row is needed
    When ann calls 'price' using GET on '/pos'
    Then 'price' must be #{$Plants.findOne(99).price}
