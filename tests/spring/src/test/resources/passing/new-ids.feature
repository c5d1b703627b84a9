Feature: The mock chooses the id where the example does not send one

  Background:
    Given the following $Racks
      | id | label |
      | 1  | A     |

  Scenario: Adding
    When user calls 'addRack' using POST on '/depot/racks' with {"label": "B"}
    Then $Racks must contain <body>
    And status code must be 201

  Scenario Outline: What a form sends for a new row
    When user tries 'addRack' with {"id": <sent>, "label": "C"}
    Then 'id' must be 2
    And $Racks may change

    Examples:
      | sent |
      | 0    |
      | 50   |

    @mock-only
    Examples:
      | sent    |
      | "tmp-1" |
