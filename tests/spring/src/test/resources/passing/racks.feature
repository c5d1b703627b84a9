Feature: Effects, answers and refusals

  Background:
    Given the following $Racks
      | id | label | state  | photo            |
      | 1  | A     | OPEN   | $file('dot.png') |
      | 2  | B     | BROKEN |                  |
    And the following $Tools
      | id | name | rack                 |
      | 1  | saw  | #{$Racks.findOne(1)} |
    And a call in the wrong state answers 200

  Scenario Outline: A stored column has its id
    When user calls 'addRack' using POST on '/depot/racks' with {"label": <rack.label>}
    Then $Racks must contain <rack>
    And status code must be 201
    And location must be '/depot/racks/<rack.id>'

    Examples:
      | rack           |
      | {"label": "C"} |

  @app-only
  Scenario: An id that the application ignores
    When user calls 'addRack' using POST on '/depot/racks' with {"id": 77, "label": "D"}
    Then $Racks must contain <body>
    And 'id' must not be 77

  Scenario: No label
    Given that #{body.label == null or body.label.isBlank()}
    And the mock answers {"label": null}
    When user calls 'change' using PUT on '/depot/racks/{id}' with {}
    Then 'label' must be null
    And $Racks may change

  Scenario: Changing
    Given <rack> should be '#{$Racks.findOne(id)}'
    When user calls 'change' using PUT on '/depot/racks/{id}' with {"label": "Left"}
    Then $Racks must contain $mergePatch(<rack>, <body>)
    And the response must be {"id": 1, "label": "Left"}

  Scenario: The answer follows another request, on another rack
    Given <id> should be 2
    When user tries 'change' with {"label": "Right"}
    Then the response must be {"id": 2, "label": "Right", "state": "BROKEN"}
    And $Racks may change

  Scenario: The parent goes first
    Given <rack> should be '#{$Racks.findOne(id)}'
    When user calls 'remove' using DELETE on '/depot/racks/{id}'
    Then $Racks must not contain <rack>
    And $Tools must not contain {"rack": <rack>}

  Scenario: A reference by its bare id
    When user calls 'empty' using DELETE on '/depot/racks/1/tools'
    Then $Tools must not contain {"rack": 1}

  Scenario: A fixed look-up, and a refusal with status 200
    Given <rack> should be '#{$Racks.findOne(1)}'
    And 'state' is OPEN
    When user calls 'lock' using POST on '/depot/racks/<rack.id>/lock'
    Then $Racks must contain $mergePatch(<rack>, {"state": "LOCKED"})
    And the response must be {"code": 0}

  Scenario: Bytes, both ways
    Given <rack> should be '#{$Racks.findOne(id)}'
    When user calls 'upload' using PUT on '/depot/racks/2/photo' with $file('dot.png')
    Then $Racks must contain $mergePatch(<rack>, {"photo": <body>})
    When user calls 'download' using GET on '/depot/racks/{id}/photo'
    Then content type must be image/png
    And the response must be $file('dot.png')

  Scenario: A packed body
    When user calls 'packed' using POST on '/depot/packed' with {"rows": 3}
    Then header 'Content-Encoding' must be gzip
    And 'rows' must be 3
    And 'secret' must not exist

  Scenario: A preflight
    Given the request has headers
      | Origin                        | http://localhost:4200 |
      | Access-Control-Request-Method | PUT                   |
    When browser calls 'preflight' using OPTIONS on '/depot/shared'
    Then header 'Access-Control-Allow-Origin' must be http://localhost:4200

  Scenario Outline: A column that holds the query
    When user calls 'uri' using GET on '/depot/uri/racks<query>'
    Then the response must be '/depot/uri/racks<sent>'

    Examples:
      | query                            | sent                             |
      |                                  | ''                               |
      | ?sort=a,desc                     | ?sort=a,desc                     |
      | ?b=1&flag&a=x%2Cy&b=10:30&c=%2B1 | ?b=1&flag&a=x%2Cy&b=10:30&c=%2B1 |

  Scenario Outline: The written parts of a URI stay, and its values are encoded
    When user calls 'odd' using GET on '/depot/uri/Items(<n>)/a+b?$top=<n>&q=(<q>)&<more>'
    Then the response must be '/depot/uri/Items(7)/a+b?$top=7&q=(x%2By%26z)&d=1&e=2'

    Examples:
      | n | q     | more    |
      | 7 | x+y&z | d=1&e=2 |
