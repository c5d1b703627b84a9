Feature: Broken values

  Background:
    Given the following $Orders
      | id | lines    | total |
      | 1  | [{…}]2   | 1,50  |
      | 2  | {"a": …} | 1     |
      | 3  | {'a': 1} | 1     |
      | 4  | {“a”: 1} | 1     |
      | 5  | [1, 2,]  | 1     |
      | 6  | {"a": 1  | 1     |
      | 7  | []       | 1     |
      | 7  | []       | 1     |
      |    | []       | 1     |

  Scenario: In a doc string
    When clerk calls 'add' using POST on '/orders' with
      """json
      {
        "a": "\d",
        "b": 2
      }
      """
    Then $Orders must contain $mergePach(<body>, {})
    And $Orders must contain 5
    And 'a' must be $file('missing.json')
    And 'b' must be $file('broken.json')
    And 'c' must be $file('/etc/hostname')
    And 'd' must be #{1 + (2
    And 'e' must be #{(1 + 2}
    And 'f' must be {"a": "open}

  Scenario Outline: A cell that names itself
    When clerk calls 'add' using POST on '/orders' with {"a": <a>}
    Examples:
      | a     |
      | [<a>] |
