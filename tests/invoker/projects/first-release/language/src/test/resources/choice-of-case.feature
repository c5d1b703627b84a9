Feature: The mock's choice of case
  The mock takes the case whose example is this very request, else one whose `that` holds, else the first
  successful case without a `that`.

  Scenario: The default
    When traveller calls 'quote' using POST on '/quotes' with {"zones": 2, "age": 30}
    Then the response must be {"fare": #{body.zones * 3}}

  Scenario: This very request
    When traveller calls 'quote' using POST on '/quotes' with {"zones": 9, "age": 3}
    Then status code must be 422

  Scenario: A condition
    Given that #{body.age < 6}
    When traveller calls 'quote' using POST on '/quotes' with {"zones": 1, "age": 5}
    Then the response must be {"fare": 0}

  Scenario: Requests that are no case's example
    When traveller tries 'quote' with {"zones": 4, "age": 2}
    Then 'fare' must be 0
    When traveller tries 'quote' with {"zones": 4, "age": 40}
    Then 'fare' must be 12

  Scenario: A condition that cannot be evaluated does not hold
    When traveller tries 'quote' with {"zones": 5}
    Then 'fare' must be 15
    When traveller tries 'quote' with {"zones": 1}
    Then 'fare' must be 3

  Scenario Outline: A route with a variable
    When traveller calls 'getStop' using GET on '/stops/{name}'
    Then 'stop' must be <name>

    Examples:
      | name    |
      | Harbour |

  Scenario Outline: Each row is an example of its own
    When traveller calls 'getSeat' using GET on '/coaches/{coach}/seats?class=<class>'
    Then 'title' must be <title>
    And 'class' must be <class>
    And 'reserved' must be false

    Examples:
      | coach | class | title      |
      | A     | 1     | Window     |
      | A     | 2     | Aisle      |
      | B     | 1     | null       |
      | B     | 2     | ["a", "b"] |

  Scenario: The route with fewer variables wins
    When traveller calls 'nearestStop' using GET on '/stops/nearest'
    Then 'stop' must be Market
