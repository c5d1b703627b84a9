@app-only
Feature: Checks that once could not fail

  Scenario Outline: On JSON
    When user calls 'answer' using POST on '/answer' with {"app.name": "shop", "count": "5", "owners": [{"name": "Ann", "tags": ["a"]}, {"name": "Bo", "password": "pw"}]}
    Then <check>

    Examples:
      | check                                            |
      | '$.owners[*].name' must not be Bo                |
      | '$.owners[*].name' must not match 'B.'           |
      | '$.owners[*].name' must not contain ["Bo", "Cy"] |
      | '$.owners[*].tags' must not contain a            |
      | '$..password' must not be a string               |
      | 'owners.password' must not exist                 |
      | 'owners.1.password' must not exist               |
      | '$.owners.tags[*]' must not be a                 |
      | 'owners' must not contain password               |
      | 'app.name' must not exist                        |
      | 'count' must not be greater than 1               |
      | 'app.name' must not be <body.nmae>               |
      | the response must contain 'shop<body.nmae>'      |

  Scenario Outline: On another body
    When user calls 'answer' using POST on '/answer<query>' with <sent>
    Then <check>

    Examples:
      | query                              | sent                       | check                                |
      |                                    | [{"secret": 1}]            | 'secret' must not exist              |
      |                                    | [{"a": "secret"}]          | the response must not contain secret |
      |                                    | '{"secret": 1'             | 'secret' must not exist              |
      | ?type=application/xml              | '<a><secret/></a>'         | 'secret' must not exist              |
      | ?type=application/xml              | '<a><b>x</b><b>y</b></a>'  | xpath '//b' must not be y            |
      | ?header=Content-Encoding&value=br  | {"secret": 1}              | 'other' must not exist               |
      | ?header=Content-Encoding&value=gzip | {"secret": 1}             | 'other' must not exist               |

  Scenario: On a packed body
    When user calls 'packed' using POST on '/depot/packed' with {"secret": 1}
    Then 'secret' must not exist

  Scenario: On the model
    When user calls 'list' using GET on '/shelves'
    Then model 'shelves.books.title' must not be Atlas

  Scenario Outline: On mixed shapes
    When user calls 'answer' using POST on '/answer' with {"card": 4111, "a": {"b": 1}, "a.b": 2, "c": {"db.key": "x"}, "o": [{"t": {"k": "a"}}, {"t": [{"k": "b"}]}]}
    Then remember 'a' as known
    And <check>

    Examples:
      | check                                            |
      | the response must not contain 4111               |
      | the response must not contain ["card", "token"]  |
      | 'a' must not contain ["b", "z"]                  |
      | 'o.t.k' must not contain ["b", "z"]              |
      | '$..db.key' must not exist                       |
      | '$.o[*].t.k' must not be b                       |
      | 'a.b' must not be 2                              |
      | the response must contain {"card": <known.nmae>} |
      | 'a' must be {"b": <known.nmae>}                  |
      | 'o' must contain [<known.nmae>]                  |
      | 'none' must be greater than <known.nmae>         |
