Feature: Plants

  Scenario: Listing plants
    When user calls 'list' using GTE on '/plants'
    Then status code must be 200
