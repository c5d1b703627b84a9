Feature: Text stays text */ \u000a {{x}} 😀
  Background:
    Given the following $Labels
      | id | name                          |
      | 1  | "\\d+ \"q\" $$ {{x}} 😀\nnext" |

  Scenario: A title with "quotes", docs\users, \u0041, */ and @deprecated
    When the "odd" actor calls 'class' using POST on '/answer' with {"*/ \\u \"k\"": "\\d+ \"v1\" $$ {{x}} \#{1} 😀\n\u0000"}
    Then the response must be exactly <body>
    And the response must contain '\\d+ \"v1\" $$ {{x}} \#{1} 😀\n\u0000'
    And $Labels must be unchanged

  @app-only
  Scenario: Equal names
    Given the request has query parameters
      | header | ETag   |
      | value  | '"v1"' |
    When user calls 'class' using POST on '/answer'
    Then header 'ETag' must be '"v1"'

  @app-only @a(b)!
  Scenario: Equal, names!
    When user calls 'delete' using DELETE on '/echo'
    Then 'method' must be DELETE

  Scenario: 注文
    When user calls '2fa' using GET on '/echo/注文 *'
    Then 'segment' must be '注文 *'
