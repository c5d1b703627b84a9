Feature: Invoices

  Scenario: Listing invoices
    When user calls 'list' using GET on '/invoices'
    Then status code must be 200
