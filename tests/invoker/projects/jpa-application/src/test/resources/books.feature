Feature: Books

  Background:
    Given the following $Authors
      | id | name       |
      | 4  | Anonymous  |
      | 70 | The Editor |
    And the following $Books
      | id | title   | author                 |
      | 12 | Beowulf | #{$Authors.findOne(4)} |

  Scenario: Reading a Book
    When reader calls 'getBook' using GET on '/books/12'
    Then status code must be 200
    And the response must be '#{$Books.findOne(12)}'

  Scenario: Adding a Book
    When librarian calls 'addBook' using POST on '/books' with {"title": "Almanac", "author": #{$Authors.findOne(70)}}
    Then $Books must contain <body>
    And status code must be 201
    And 'author.name' must be 'The Editor'
