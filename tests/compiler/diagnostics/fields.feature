Feature: Mistakes in a table of fields

  Scenario: No table
    Given the request's fields are
    When user calls 'a' using POST on '/a' with {"x": 1}

  Scenario: A near miss
    Given the requests fields are
      | field |
      | x     |
    When user calls 'b' using POST on '/b' with {"x": 1}

  Scenario: A column
    Given the request's fields are
      | field | requried |
      | x     | true     |
    When user calls 'c' using POST on '/c' with {"x": 1}

  Scenario: Cells
    Given the request's fields are
      | field | required | min        | max | pattern | values   |
      | a     | maybe    |            |     |         |          |
      | b     |          | few        |     |         |          |
      | c     |          | 5          | 4   |         |          |
      | d     |          | 2031-03-03 | 4   |         |          |
      | e     |          |            |     | (a      |          |
      | f     |          |            |     |         | {"a": 1} |
      |       | true     |            |     |         |          |
      | g     |          |            |     |         |          |
      | g     |          |            |     |         |          |
    When user calls 'd' using POST on '/d' with {"x": 1}

  Scenario: A second table
    Given the request's fields are
      | field |
      | x     |
    When user calls 'd' using POST on '/d' with {"x": 2}

  Scenario: No body
    Given the request's fields are
      | field |
      | x     |
    When user calls 'e' using GET on '/e'

  Scenario: In a story
    When user calls 'e'
    Given the request's fields are
      | field |
      | x     |
    When user calls 'a'
