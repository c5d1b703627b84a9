@app-only
Feature: A hook, and a bean that only other features mock

  Scenario: The filter runs, and the expectation holds
    Given the request has header 'X-Audit' 'please'
    When reader calls 'find' using GET on '/library/1'
    Then header 'X-Audit' must be done

  Scenario: The bean is the real one
    When reader calls 'find' using GET on '/library/1'
    Then 'title' must be Real
