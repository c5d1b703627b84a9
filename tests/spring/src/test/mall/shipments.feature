Feature: Invalid requests, in an envelope

  Background:
    Given the following $Shipments
      | id | label | slug | carrier |
      | 1  | Lamp  | lamp | DHL     |
    And the following $Members
      | id | login |
      | 1  | ann   |
    And ann signs in as the user 'ann'
    And responses are wrapped as {"code": 0, "data": <it>}
    And a call succeeds when 'code' is 0
    And an invalid request answers 200 with {"code": 400}
    And nothing else is stored

  Scenario: Nested fields, lists and dates
    Given the request's fields are
      | field          | required | min                  | max    | pattern      | values     |
      | label          | true     |                      | 20     |              |            |
      | to             | true     |                      |        |              |            |
      | to.city        | true     | 2                    | 30     |              |            |
      | to.zip         |          |                      |        | \d{5}        |            |
      | lines          | true     | 1                    | 3      |              |            |
      | lines[*].sku   | true     |                      | 8      | [A-Z]{2}-\d+ |            |
      | lines.count    | true     | 1                    | 9      |              |            |
      | tags           |          |                      | 3      |              |            |
      | tags[*]        |          |                      | 5      |              |            |
      | weight         | true     | 0.01                 | 31.5   |              |            |
      | due            | true     | #{today.plusDays(1)} |        |              |            |
      | packed         |          |                      | #{now} |              |            |
      | speed          |          |                      |        |              | SLOW, FAST |
      | contact        |          |                      | 254    |              |            |
    When ann calls 'ship' using POST on '/shipment' with
      """json
      {"label": "Big Box", "to": {"city": "Köln", "zip": "50667"}, "lines": [{"sku": "AB-1", "count": 2}], "tags": ["glass"],
       "weight": 2.50, "due": "#{today.plusDays(7)}", "packed": "2020-02-02T10:00:00Z", "contact": "ann@example.org"}
      """
    Then $Shipments must contain {"label": <body.label>, "slug": "big-box"}

  Scenario: A form
    Given the request's fields are
      | field  | required | min | max |
      | reason | true     | 3   | 10  |
      | stars  |          | 1   | 5   |
    When ann calls 'complain' using POST on '/shipment/complaint' with form {"reason": "Broken", "stars": 2}
    Then $Shipments must contain {"label": "Broken"}

  Scenario Outline: Numbers in a URI
    When ann calls 'count' using GET on '/shipment/{year}?month=3'
    Then the response must be {"code": 0, "data": 2034}

    Examples:
      | year |
      | 2031 |

  Scenario: A story meets the same rules
    When ann calls 'count'
    And ann tries 'complain' with form {"reason": "No"}
    Then 'code' must be 400
    And $Shipments must be unchanged
