@app-only
Feature: What is sent arrives unchanged

  Scenario Outline: In a path variable, a query value, a header and a body
    Given the request has query 'q' <text>
    And the request has header 'X-Text' <text>
    When user calls 'echo' using POST on '/echo/{text}?r=<text>' with {"t": <text>}
    Then 'segment' must be <text>
    And 'parameters' must be exactly {"q": [<text>], "r": [<text>]}
    And '$.headers['X-Text']' must be [<text>]
    And 'text' must be "#{$toJson(body)}"

    Examples:
      | text        |
      | a b         |
      | a+b         |
      | 100%        |
      | a%20b       |
      | a&b=c       |
      | '{"a":1}'   |
      | Jürgen 注文 |
      | a;b?c#d     |
      | a/b         |

  Scenario: Numbers are sent with their digits
    When user calls 'plainEcho' using POST on '/echo' with [1541609556000, 55534673.56, 12.00, 12345678901234567890, 0.00000001]
    Then 'text' must be '[1541609556000,55534673.56,12.00,12345678901234567890,0.00000001]'

  Scenario: Double quotes have JSON's escapes, and single quotes have none
    When user calls 'answer' using POST on '/answer' with {"a": "x\t\"y\"", "b": "C:\\temp", "c": $toJson(today.year > 2000)}
    Then 'a' must be "x\t\"y\""
    And 'b' must be 'C:\temp'
    And 'c' must be true

  Scenario: A Cookie header reaches the controller as cookies, and no Accept is sent
    Given the request has header 'Cookie' 'a=b; c=d=e'
    When user calls 'look' using GET on '/echo'
    Then 'cookies' must be exactly {"a": "b", "c": "d=e"}
    And 'headers.Accept' must not exist

  Scenario: A repeated name adds a value
    Given the request has query 'tag' a
    And the request has query 'tag' 2
    When user calls 'look' using GET on '/echo?page=1'
    Then 'parameters' must be exactly {"page": ["1"], "tag": ["a", "2"]}

  Scenario: A body that is not JSON is text, in UTF-8 both ways
    When user calls 'answer' using POST on '/answer?type=text/plain' with Grüße, Jürgen
    Then the response must be Grüße, Jürgen
    And the response must not be an object
