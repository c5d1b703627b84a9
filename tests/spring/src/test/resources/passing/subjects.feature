@app-only
Feature: Subjects whose checks hold
  Row by row, subjects.feature and wrong-subjects.feature hold the same kind of check on the same response.

  Scenario Outline: A subject
    Given the request has query 'name' <name>
    And the request has query 'age' <age>
    When user calls '<page>' using GET on '/desk/<page>'
    Then <check>

    Examples:
      | page          | name | age | check                                                  |
      | cookies       |      |     | cookie 'theme' must be dark                            |
      | cookies       |      |     | cookie 'visits' must be greater than 2                 |
      | cookies       |      |     | cookie 'theme' must not be light                       |
      | cookies       |      |     | cookie 'thema' must not be dark                        |
      | cookies       |      |     | cookie 'old' must not exist                            |
      | cookies       |      |     | cookie 'stale' must not exist                          |
      | links         |      |     | link 'self' must be '/desk/links'                      |
      | links         |      |     | link 'next' must have '/desk/links?page=2'             |
      | links         |      |     | link 'help' must exist                                 |
      | links         |      |     | link 'nxt' must not have '/desk'                       |
      | xml           |      |     | xpath '/feed/title' must be Grüße                      |
      | xml           |      |     | xpath '//g:lat' must be [61.1, 61.2]                   |
      | xml           |      |     | xpath '/a:feed/a:entry[2]/@id' must be 2               |
      | xml           |      |     | xpath 'count(//entry)' must be 2                       |
      | xml           |      |     | xpath '//author' must not exist                        |
      | links         |      |     | xpath '/feed' must not exist                           |
      | page          |      |     | view must be shelves/list                              |
      | page          |      |     | view must not contain form                             |
      | links         |      |     | view must not be shelves/list                          |
      | forward       |      |     | forward must be '/desk/page'                           |
      | forward       |      |     | forward must not have '/desk'                          |
      | leave         |      |     | forward must not exist                                 |
      | leave         |      |     | redirect must be '/desk/page?from=leave'               |
      | leave         |      |     | redirect must not match '.*login'                      |
      | forward       |      |     | redirect must not exist                                |
      | page          |      |     | model 'guest' must be {"name": "Ada"}                  |
      | page          |      |     | model 'guest.age' must be 36                           |
      | page          |      |     | model 'guest.name' must not be Bo                      |
      | page          |      |     | model 'guest' must contain age                         |
      | page          |      |     | model 'gust' must not exist                            |
      | links         |      |     | model 'guest' must not be {}                           |
      | form          |      | x   | errors on 'guest' must be ["name", "age"] in any order |
      | form          |      | x   | errors on 'guest.age' must be ["typeMismatch"]         |
      | form          | Bo   |     | errors on 'guest' must not exist                       |
      | form          |      | 1   | errors on 'guest.age' must not exist                   |
      | form          |      | 1   | errors on 'gust' must not contain name                 |
      | leave         |      |     | flash 'notice' must be Saved                           |
      | leave         |      |     | flash 'notice' must not be a number                    |
      | page          |      |     | flash 'notice' must not exist                          |
      | leave         |      |     | session 'guest.name' must be Ada                       |
      | leave         |      |     | session 'guest' must not be a list                     |
      | links         |      |     | session 'guest' must not exist                         |
      | page          |      |     | the handler must be DeskController.page                |
      | page          |      |     | the handler must be page                               |
      | handled       |      |     | the exception must be NoSuchElementException           |
      | handled       |      |     | the exception must not be IllegalStateException        |
      | page          |      |     | the exception must not exist                           |
      | events        |      |     | the events must be [{"n": 1}, "Grüße", "two\\nlines"]  |
      | events        |      |     | the events must have 3 items                           |
      | events        |      |     | the events must not contain {"n": 2}                   |
      | links         |      |     | the events must not exist                              |
      | endless       |      |     | the events must contain second                         |
      | endless       |      |     | the events must be ["first", "second"]                 |
      | broken        |      |     | the events must be ["first"]                           |
      | callable      |      |     | 'by' must be callable                                  |
      | deferred      |      |     | status code must be 202                                |
      | future        |      |     | 'by' must be future                                    |
      | futureView    |      |     | model 'guest.name' must be Ada                         |
      | futureHandled |      |     | the exception must be NoSuchElementException           |

  Scenario Outline: An exception that nothing handles is status 500
    When user calls '<page>' using GET on '/desk/<page>'
    Then status code must be 500
    And the exception must be IllegalStateException
    And the handler must be <page>

    Examples:
      | page           |
      | throwing       |
      | callableFailed |
      | deferredFailed |
      | futureFailed   |

  Scenario: A request that a filter refuses has no handler
    When user calls 'who' using GET on '/api/who'
    Then status code must be 401
    And the handler must not exist

  Scenario: Remembering
    When user calls 'cookies' using GET on '/desk/cookies'
    And remember cookie 'theme' as theme
    And user calls 'xml' using GET on '/desk/xml'
    And remember xpath '/feed/title' as title
    And user calls 'page' using GET on '/desk/page'
    And remember model 'guest' as guest
    And user calls 'echo' using POST on '/echo/{theme}' with {"t": <title>, "age": <guest.age>}
    Then 'segment' must be dark
    And 'text' must be '{"t":"Grüße","age":36}'
