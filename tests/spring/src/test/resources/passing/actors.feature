@app-only
Feature: Actors go through the application's own security chain

  Background:
    Given tester signs in as 'tess' with roles STAFF, OTHER
    And guest signs in as 'gil' with roles GUEST
    And robot signs in as 'r2' with roles SCOPE_read
    And client signs in as 'carol' with password 'päss word'
    And impostor signs in as 'carol' with password 'guess'
    And browser signs in as 'carol' with password 'päss word' through '/site/login'
    And tester sends header 'X-Desk' 7

  Scenario Outline: Someone is let in
    When <actor> calls <operation> using <method> on <uri>
    Then the response must be exactly {"name": <name>, "desk": <desk>}

    Examples:
      | actor    | operation | method | uri       | name  | desk |
      | tester   | site      | POST   | /site/who | tess  | '7'  |
      | tester   | api       | DELETE | /api/who  | tess  | '7'  |
      | robot    | api       | DELETE | /api/who  | r2    | null |
      | client   | api       | DELETE | /api/who  | carol | null |
      | browser  | site      | POST   | /site/who | carol | null |
      | stranger | spa       | PUT    | /spa/who  | null  | null |

  Scenario: Each actor of a story is someone else
    When tester calls 'api'
    And guest tries 'api'
    Then status code must be 403
    When impostor tries 'api'
    Then status code must be 401
    When stranger tries 'api'
    Then status code must be 401
    When browser calls 'look' using GET on '/site/who'
    Then 'name' must be carol
    When stranger tries 'look'
    Then redirect must have '/site/login'

  Scenario Outline: Without a CSRF token a call is refused
    Given the request has no CSRF token
    When tester tries <operation>
    Then status code must be 403

    Examples:
      | operation |
      | site      |
      | spa       |

  Scenario: The application's filters run where they are mapped
    When tester calls 'api'
    Then header 'X-Stamp' must be filtered
    When tester calls 'site'
    Then header 'X-Stamp' must not exist
