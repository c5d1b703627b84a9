Feature: Quotes that do not enclose the value

  Scenario: Reading
    When user calls 'read' using GET on '/note'
    Then status code must be 200
    And 'title' must be 'Water plants
    And 'owner' must be "Ann" # the first user
    And 'text' must not contain 'secret'.
    And 'nickname' must be '"Big" Joe'
    And 'remark' must be About the "van"
