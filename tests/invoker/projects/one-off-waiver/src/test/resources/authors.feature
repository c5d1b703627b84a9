Feature: Authors

  Background:
    Given the following $Authors

  Scenario: A call that starts from no authors
    When reader calls 'nothing' using GET on '/nothing'
    Then status code must be 404
