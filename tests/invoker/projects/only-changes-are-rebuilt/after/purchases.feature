Feature: Purchases

  Scenario: Listing purchases
    When user calls 'list' using GET on '/purchases'
    Then status code must be 200
