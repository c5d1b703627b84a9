@app-only
Feature: Checks that do not hold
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
      | status code must be 201 |
      | status code must not be 200 |
      | status code must be greater than 200 |
      | content type must be application/xml |
      | content type must be exactly application/json |
      | content type must match 'text/.*' |
      | location must be '/a%20b' |
      | location must have '/a b?x=1&y=3' |
      | location must be 'http://example.com/a b?x=1&y=2' |
      | header 'Location' must not exist |
      | header 'Locaton' must exist |
      | 'n' must be "12.00" |
      | 'big' must be 12345678901234567891 |
      | 'ms' must be 1541609556001 |
      | 'sum' must be 55534673.5600000001 |
      | 's' must be Jurgen |
      | 'missing' must be null |
      | 'missing' must exist |
      | 'none' must not exist |
      | 'l' must be [] |
      | 'none' must be [] |
      | 'missing' must match '.*' |
      | 's' must match 'rg' |
      | 'a.b' must be 1 |
      | 'o' must be {"x": 1, "z": null} |
      | 'o' must be exactly {"x": 1} |
      | 'l' must be [{"n": "b"}, {"n": "a"}] |
      | 'l' must be [{"n": "a", "v": 2}, {"n": "b", "v": 1}] in any order |
      | 'l' must be [{"n": "a", "v": 2}, {"n": "b", "v": 1}] |
      | 'l' must be [{"n": "a"}, {"n": "b"}, {"n": "a"}] in any order |
      | 'l' must be [{"n": "a"}] in any order |
      | 'l' must contain [{"v": 2}, {"n": "b"}] |
      | 'o' must contain {"y": 1} |
      | 's' must not contain ürg |
      | the response must not contain Jürgen |
      | the response must be {"l": [{"v": 1}, {"v": 3}]} |
      | 'l' must have 1 item |
      | '$.l[*].w' must exist |
      | 'o' must have 2 items |
      | 's' must be a number |
      | 'n' must be a string |
      | 'none' must be a boolean |
      | 'o' must be a list |
      | 'l' must be an object |
      | 'n' must be greater than 12 |
      | 's' must be less than 5 |
      | 'day' must be greater than #{today.plusYears(900).withYear(2999).withDayOfYear(1)} |
