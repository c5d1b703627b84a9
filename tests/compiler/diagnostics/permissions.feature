Feature: A permission that reads a misspelt field
  Background:
    Given the following $Users
      | id | role  |
      | 1  | AGENT |
    And ann signs in as 'ann' with roles AGENT
    And ann acts as '#{$Users.findOne(1)}'

  Scenario: Listing
    Given it is allowed if #{caller.rol == 'AGENT'}
    When ann calls 'list' using GET on '/users'
    Then status code must be 200
