Feature: What only a real server refuses

  Scenario: A small photo
    Given the request has file 'photo' named 'é "a".png' containing 'small'
    When ann calls 'upload' using POST on '/photos'
    Then the response must be {"bytes": 5, "name": "é \"a\".png"}

  Scenario: A photo past the limit
    Given the request has file 'photo' named 'a.png' containing 'more than sixteen bytes'
    When ann calls 'upload' using POST on '/photos'
    Then status code must be 413

  Scenario: An encoded slash
    When ann calls 'word' using GET on '/words/a%2Fb'
    Then status code must be 400

  Scenario: A redirect to another host is not followed
    When ann calls 'away' using GET on '/away'
    Then status code must be 302

  Scenario: A stream that has not ended
    When ann calls 'ticks' using GET on '/ticks'
    Then the events must contain 'one'

  Scenario: A look inside the server
    When ann calls 'inside' using GET on '/words/a'
    Then handler must be Probe.word
