Feature: Orders

  Scenario: Listing orders
    When user calls 'list' using GET on '/orders'
    Then status code must be 200
