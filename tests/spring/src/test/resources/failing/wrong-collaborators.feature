@app-only
Feature: Collaborators that are not used as the steps say

  Background:
    Given the mocked Library answers find(1) with {"title": "Emma", "pages": 400}

  Scenario: A stub's value is what the controller gets
    When reader calls 'find' using GET on '/library/1'
    Then 'title' must be Kim

  Scenario: A value of the wrong type
    Given the mocked Library answers find(1) with {"title": "Kim", "pages": "many"}
    When reader calls 'find' using GET on '/library/1'

  Scenario: A value with a misspelt field
    Given the mocked Library answers find(1) with {"titel": "Kim", "pages": 2}
    When reader calls 'find' using GET on '/library/1'

  Scenario: An exception that the case does not expect
    Given the mocked Library answers find(1) by throwing BookLostException
    When reader calls 'find' using GET on '/library/1'

  Scenario: Another argument
    When reader calls 'find' using GET on '/library/1'
    Then Library must have received find(2)

  Scenario: Another part of an argument
    When reader calls 'shelve' using POST on '/library' with [{"title": "Kim", "pages": 2}, {"title": "Emma", "pages": 4}]
    Then Library must have received shelve({"title": "Kim", "pages": 4})

  Scenario: More than once
    When reader calls 'shelve' using POST on '/library' with [{"title": "Kim", "pages": 2}, {"title": "Emma", "pages": 4}]
    Then Library must have received shelve(any)

  Scenario: Too few times
    When reader calls 'shelve' using POST on '/library' with [{"title": "Kim", "pages": 2}, {"title": "Emma", "pages": 4}]
    Then Library must have received shelve(any) 3 times

  Scenario: A call that must not be
    When reader calls 'find' using GET on '/library/1'
    Then Library must not have received find(any)

  Scenario: Not nothing
    When reader calls 'find' using GET on '/library/1'
    Then Library must have received nothing

  Scenario: Something else
    When reader calls 'shelve' using POST on '/library' with [{"title": "Kim", "pages": 2}, {"title": "Emma", "pages": 4}]
    Then Library must have received shelve({"title": "Kim"})
    And Library must have received nothing else

  Scenario: A misspelt class
    When reader calls 'find' using GET on '/library/1'
    Then Libary must have received nothing

  Scenario: A misspelt method in a stub
    Given the mocked Library answers fnd(1) with null
    When reader calls 'find' using GET on '/library/1'

  Scenario: A misspelt method that must not be called
    When reader calls 'find' using GET on '/library/1'
    Then Library must not have received serch(any, any)

  Scenario: A misspelt field in an argument that must not be
    When reader calls 'shelve' using POST on '/library' with [{"title": "Kim", "pages": 2}, {"title": "Emma", "pages": 4}]
    Then Library must not have received shelve({"titel": "Kim"})

  Scenario: Too few arguments
    When reader calls 'find' using GET on '/library/1'
    Then Library must not have received search(any)

  Scenario: A misspelt exception
    Given the mocked Library answers find(1) by throwing BookLotsException
    When reader calls 'find' using GET on '/library/1'

  Scenario: A misspelt nested field does not make a "must not" hold
    When reader calls 'lend' using POST on '/library/loans' with {"reader": "Ann", "books": [{"title": "Kim", "pages": 2}]}
    Then Library must not have received lend({"books": [{"titel": "Kim"}]})
