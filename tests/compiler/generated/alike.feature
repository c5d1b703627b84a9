Feature: Alike cases

  Background:
    Given the following $Orders

  Scenario Outline: Ordering <item>
    When customer calls 'order' using POST on '/orders' with {"item": "<item>", "count": <count>, "gift": false}
    Then $Orders must contain $mergePatch(<body>, {"cost": <cost>})
    And status code must be 201
    And 'cost' must be <cost>

    Examples:
      | item | count | cost  |
      | eggs | 1     | 1.50  |
      | rice | 2     | 3.00  |
      | tea  | 3     | 4.50  |
      | salt | 4     | 6.00  |
      | oil  | 5     | 7.50  |
      | jam  | 6     | 9.00  |
      | figs | 7     | 10.50 |
      | oats | 8     | 12.00 |
      | kale | 9     | 13.50 |
      | soap | 10    | 15.00 |
