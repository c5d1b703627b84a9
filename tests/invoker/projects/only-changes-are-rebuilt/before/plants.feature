Feature: Plants

  Scenario: Listing plants
    When user calls 'list' using GET on '/plants'
    Then status code must be 200
