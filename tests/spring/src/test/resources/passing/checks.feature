@app-only
Feature: Checks that hold
  Row by row, checks.feature and wrong-checks.feature hold the same kind of check on the same response.

  Scenario Outline: A check
    Given the request has query parameters
      | type   | application/json;charset=UTF-8     |
      | header | Location                           |
      | value  | http://example.org/a%20b?x=1&y=2   |
    When user calls 'answer' using POST on '/answer' with
      """
      {"n": 12.00, "big": 12345678901234567890, "ms": 1541609556000, "sum": 55534673.56, "s": "Jürgen", "none": null, "empty": [], "yes": true, "a.b": 1, "o": {"x": 1, "y": 2}, "l": [{"n": "a", "v": 1}, {"n": "b", "v": 2}], "day": "2031-03-03"}
      """
    Then <check>

    Examples:
      | check |
      | status code must be 200 |
      | status code must not be 500 |
      | status code must be less than 300 |
      | content type must be application/json |
      | content type must be exactly 'application/json;charset=UTF-8' |
      | content type must contain json |
      | location must be '/a%20b?x=1&y=2' |
      | location must have '/a b?y=2&x=1' |
      | location must be 'http://example.org/a b?x=1&y=2' |
      | header 'location' must contain example.org |
      | header 'X-None' must not be 1 |
      | 'n' must be 12 |
      | 'big' must be 12345678901234567890 |
      | 'ms' must be 1541609556000L |
      | 'sum' must be 55534673.560 |
      | 's' must be Jürgen |
      | 'none' must be null |
      | 'none' must exist |
      | 'missing' must not exist |
      | 'empty' must be [] |
      | 'empty' must have 0 items |
      | 's' must match 'J.r\\w+' |
      | 'missing' must not match '.*' |
      | '$['a.b']' must be 1 |
      | 'o' must be {"x": 1} |
      | 'o' must be exactly {"y": 2, "x": 1} |
      | 'l' must be [{"n": "a"}, {"v": 2}] |
      | 'l' must be [{}, {"n": "a"}] in any order |
      | 'l' must not be [{"n": "a", "v": 2}, {"n": "b", "v": 1}] |
      | 'l' must be exactly [{"n": "b", "v": 2}, {"n": "a", "v": 1}] in any order |
      | 'l' must contain {"v": 2} |
      | 'l' must contain [{"v": 2}, {"v": 1}] |
      | 'o' must contain {"y": 2} |
      | 's' must contain ürg |
      | the response must not contain password |
      | the response must be {"o": {"x": 1}} |
      | 'l' must have 2 items |
      | '$.l[*].v' must be [1, 2] |
      | '$.l[?(@.v > 1)].n' must be ["b"] |
      | 'n' must be a number |
      | 's' must be a string |
      | 'yes' must be a boolean |
      | 'empty' must be a list |
      | 'o' must be an object |
      | 'n' must be greater than 11.99 |
      | 'big' must be less than 12345678901234567891 |
      | 'day' must be less than 2031-03-04 |
