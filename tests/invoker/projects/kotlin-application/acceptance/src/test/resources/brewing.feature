Feature: An ordinary Cucumber feature
  Scenario: Brewing
    Given the water is hot
    Then the tea must be strong
