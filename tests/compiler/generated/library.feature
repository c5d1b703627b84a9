Feature: Library
  Background:
    Given the following $Books
      | isbn    | title  | author.name |
      | 0-12-34 | Ondine | Jürgen      |
    And librarian signs in as 'lee' with roles STAFF
    And librarian sends header 'X-Desk' 3
    And the request accepts application/json
    And header 'Cache-Control' must be no-store

  @search
  Scenario Outline: Searching Books
    When reader calls 'search' using GET on '/books?q=<text>'
    Then the response must be '#{$Books.findAll().?[title.contains(#q)]}'

    Examples:
      | text |
      | Ond  |
      | ine  |
      | Zed  |

  Scenario: Renaming a Book
    Given <book> should be '#{$Books.findOne(isbn)}'
    When librarian calls 'rename' using PATCH on '/books/{isbn}' with form {"title": "Undine"}
    Then $Books must contain $mergePatch(<book>, <body>)
    And remember 'title' as title

  Rule: An empty shelf
    Background:
      Given the following $Books

    @app-only
    Scenario: Nothing is found
      When librarian calls 'search'
      Then the response must have 0 items
