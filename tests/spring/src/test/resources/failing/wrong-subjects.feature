@app-only
Feature: Subjects whose checks do not hold
  Row by row, subjects.feature and wrong-subjects.feature hold the same kind of check on the same response.

  Scenario Outline: A subject
    Given the request has query 'name' <name>
    And the request has query 'age' <age>
    When user calls '<page>' using GET on '/desk/<page>'
    Then <check>

    Examples:
      | page          | name | age | check                                                 |
      | cookies       |      |     | cookie 'theme' must be light                          |
      | cookies       |      |     | cookie 'visits' must be greater than 3                |
      | cookies       |      |     | cookie 'theme' must not exist                         |
      | cookies       |      |     | cookie 'thema' must be dark                           |
      | cookies       |      |     | cookie 'old' must exist                               |
      | cookies       |      |     | cookie 'stale' must exist                             |
      | links         |      |     | link 'self' must be '/desk'                           |
      | links         |      |     | link 'next' must have '/desk/links?page=3'            |
      | links         |      |     | link 'help' must not exist                            |
      | links         |      |     | link 'nxt' must have '/desk'                          |
      | xml           |      |     | xpath '/feed/title' must be Grusse                    |
      | xml           |      |     | xpath '//g:lat' must have 3 items                     |
      | xml           |      |     | xpath '/g:feed/g:entry[2]/@id' must be 2              |
      | xml           |      |     | xpath 'count(//entry)' must not be 2                  |
      | xml           |      |     | xpath '//author' must match '.*'                      |
      | links         |      |     | xpath '/feed' must exist                              |
      | page          |      |     | view must be shelves/form                             |
      | page          |      |     | view must not exist                                   |
      | links         |      |     | view must be shelves/list                             |
      | forward       |      |     | forward must be '/desk/links'                         |
      | forward       |      |     | forward must not exist                                |
      | leave         |      |     | forward must be '/desk/page'                          |
      | leave         |      |     | redirect must be '/desk/page'                         |
      | leave         |      |     | redirect must not match '/desk/.*'                    |
      | forward       |      |     | redirect must be '/desk/page'                         |
      | page          |      |     | model 'guest' must be exactly {"name": "Ada"}         |
      | page          |      |     | model 'guest.age' must be "36"                        |
      | page          |      |     | model 'guest.name' must not be Ada                    |
      | page          |      |     | model 'guest' must not contain age                    |
      | page          |      |     | model 'gust' must exist                               |
      | links         |      |     | model 'guest' must be {}                              |
      | form          |      | x   | errors on 'guest' must be ["name"]                    |
      | form          |      | x   | errors on 'guest.name' must contain Size              |
      | form          | Bo   |     | errors on 'guest' must exist                          |
      | form          |      | 1   | errors on 'guest.name' must not contain required      |
      | form          |      | 1   | errors on 'gust' must be []                           |
      | leave         |      |     | flash 'notice' must be Lost                           |
      | leave         |      |     | flash 'notice' must not exist                         |
      | page          |      |     | flash 'notice' must be Saved                          |
      | leave         |      |     | session 'guest' must be {"age": 37}                   |
      | leave         |      |     | session 'guest' must not exist                        |
      | links         |      |     | session 'guest' must exist                            |
      | page          |      |     | the handler must be DeskController.form               |
      | page          |      |     | the handler must not be DeskController                |
      | handled       |      |     | the exception must be IllegalStateException           |
      | handled       |      |     | the exception must not exist                          |
      | page          |      |     | the exception must be NoSuchElementException          |
      | events        |      |     | the events must be [{"n": 2}, "Grüße", "two\\nlines"] |
      | events        |      |     | the events must have 2 items                          |
      | events        |      |     | the events must not contain Grüße                     |
      | links         |      |     | the events must be []                                 |
      | endless       |      |     | the events must not contain second                    |
      | endless       |      |     | the events must contain third                         |
      | broken        |      |     | the exception must not exist                          |
      | callable      |      |     | 'by' must be deferred                                 |
      | deferred      |      |     | status code must be 200                               |
      | future        |      |     | the handler must be callable                          |
      | futureView    |      |     | view must not exist                                   |
      | futureHandled |      |     | the exception must be CompletionException             |

  Scenario Outline: No answer
    When user calls '<page>' using GET on '/desk/<page>'

    Examples:
      | page         |
      | throwing     |
      | futureFailed |
      | never        |

  Scenario: A request that a filter answers has no handler
    When user calls 'who' using GET on '/api/who'
    Then status code must be 401
    And the handler must exist

  Scenario: Remembering what is not there
    When user calls 'cookies' using GET on '/desk/cookies'
    Then remember cookie 'token' as token

  Scenario: What was remembered differs
    When user calls 'cookies' using GET on '/desk/cookies'
    And remember cookie 'theme' as theme
    And user calls 'page' using GET on '/desk/page'
    Then model 'guest.name' must be <theme>

  Scenario: XPath on HTML without jsoup
    When user calls 'page' using GET on '/desk/page'
    Then xpath '//title' must not exist

  Scenario: XPath on broken XML
    When user calls 'answer' using POST on '/answer?type=application/xml' with "<a>"
    Then xpath '/b' must not exist

  Scenario: A URI outside the servlet path
    Given the request has servlet path /app
    When user calls 'links' using GET on '/desk/links'
