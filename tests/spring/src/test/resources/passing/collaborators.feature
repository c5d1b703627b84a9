@app-only
Feature: Collaborators

  Background:
    Given the mocked Library answers find(1) with {"title": "Emma", "pages": 400, "due": "2031-03-03"}

  Scenario: A record in an Optional, from the Background
    When reader calls 'find' using GET on '/library/1'
    Then the response must be exactly {"title": "Emma", "pages": 400, "due": "2031-03-03"}
    And Library must have received find(1)
    And Library must not have received find(2)
    And Library must not have received search(any, any)
    And Library must have received nothing else

  Scenario: A later stub wins, and null is an empty Optional
    Given the mocked Library answers find(any) with null
    When reader calls 'find' using GET on '/library/1'
    Then status code must be 404

  Scenario: A call that no stub fits gets Mockito's default
    When reader calls 'find' using GET on '/library/2'
    Then status code must be 404

  Scenario Outline: A list, chosen by the arguments
    Given the mocked Library answers search('<word>', any) with [{"title": "<title>", "pages": 1}, {"title": "Kim", "pages": 2}]
    And the mocked Library answers search('other', 10) with []
    When reader calls 'search' using GET on '/library?word=<word>'
    Then '$[*].title' must be ["<title>", "Kim"]
    And Library must have received search(<word>, 10)

    Examples:
      | word | title     |
      | sea  | Moby Dick |
      | sand | Dune      |

  Scenario Outline: Enough alike rows to share a method
    Given the mocked Library answers find(<id>) with {"title": "<title>", "pages": <id>}
    When reader calls 'find' using GET on '/library/{id}'
    Then the response must be {"title": "<title>", "pages": <id>}
    And Library must have received find(<id>)
    And Library must not have received shelve(null)

    Examples:
      | id | title   |
      | 11 | Emma    |
      | 12 | Kim     |
      | 13 | Dune    |
      | 14 | Ulysses |
      | 15 | Beloved |
      | 16 | Rebecca |
      | 17 | Walden  |
      | 18 | Ivanhoe |
      | 19 | Carrie  |
      | 20 | Hamlet  |

  Scenario: The application's exception takes the call's argument
    Given the mocked Library answers find(7) by throwing BookLostException
    When reader calls 'find' using GET on '/library/7'
    Then status code must be 410
    And 'reason' must be 'book 7 is lost'

  Scenario: A checked exception from a void method
    Given the mocked Library answers shelve({"title": "Kim"}) by throwing IOException
    When reader calls 'shelve' using POST on '/library' with [{"title": "Kim", "pages": 2}]
    Then status code must be 500
    And the exception must be IOException

  Scenario: Counts, and parts of an argument
    When reader calls 'shelve' using POST on '/library' with
      """json
      [{"title": "Kim", "pages": 2}, {"title": "Kim", "pages": 3, "due": "2031-03-03"}, {"title": "Emma", "pages": 4}]
      """
    Then Library must have received shelve({"title": "Kim"}) 2 times
    And Library must have received shelve({"due": "2031-03-03"})
    And Library must have received shelve(any) 3 times
    And Library must have received nothing else

  Scenario: A page, a stream and a future
    Given the mocked Library answers newest() with [{"title": "Emma", "pages": 1}]
    And the mocked Library answers overdue() with [{"title": "Kim", "pages": 2}]
    And the mocked Library answers ordered() with {"title": "Dune", "pages": 3}
    When reader calls 'desk' using GET on '/library/desk'
    Then the response must be ["Emma", "Kim", "Dune"]

  Scenario: Nothing
    When reader calls 'shelve' using POST on '/library' with []
    Then Library must have received nothing

  Scenario: In a story a stub lasts, and each call is counted on its own
    Given the mocked Library answers find(3) with {"title": "Kim", "pages": 2}
    When reader calls 'find' using GET on '/library/3'
    Then Library must have received find(3)
    When reader calls 'find' using GET on '/library/3'
    Then 'title' must be Kim
    And Library must have received find(3)
