@app-only
Feature: A hook's expectation

  Scenario: The filter is not on this path
    Given the request has header 'X-Audit' 'please'
    When reader calls 'who' using GET on '/spa/who'
