Feature: Invalid requests
  The mock keeps the table's rules, and each rule gets its tests.

  Background:
    Given the following $Shelves
      | id | room   |
      | 1  | cellar |
      | 2  | attic  |
    And the following $Jars
      | id | shelf                  | label | grams | sealed |
      | 1  | #{$Shelves.findOne(1)} | Plums | 400   | true   |
    And an invalid request answers 422
    And a call on a missing resource answers 404

  Scenario: Filling a Jar
    Given the request's fields are
      | field | required | min        | max | pattern     | values        |
      | label | true     | 2          | 12  | [A-Z][a-z]+ |               |
      | grams | true     | 50         | 900 |             |               |
      | best  |          | 2031-01-01 |     |             |               |
      | lid   |          |            |     |             | GLASS, METAL  |
    When cook calls 'fill' using POST on '/shelves/{shelfId}/jars' with {"label": "Pears", "grams": 250, "best": "2033-09-30"}
    Then $Jars must contain $mergePatch(<body>, {"shelf": #{$Shelves.findOne(shelfId)}})
    And status code must be 201

  Scenario: Reading a Jar
    When cook calls 'read' using GET on '/shelves/{shelfId}/jars/{jarId}'
    Then the response must be #{$Jars.findOne(jarId)}

  Scenario: A refusal says why
    When cook calls 'fill'
    And cook tries 'fill' with {"label": "Pears", "grams": 901}
    Then status code must be 422
    And 'detail' must contain 'grams must be at most 900'

  Scenario: A form with an object, and a field that confirms another
    Given the request's fields are
      | field   | required | min | max |
      | to.city | true     | 2   | 9   |
      | pin     | true     | 4   | 6   |
    When cook calls 'send' using POST on '/parcels' with form {"to": {"city": "Tartu"}, "pin": "abcde", "pinAgain": "abcde"}
    Then status code must be 202

  Scenario: The types inside a part are checked too
    Given the request has content type multipart/form-data
    When clerk calls 'announce' using POST on '/announcements' with form
      """
      {"delivery": {"weight": 12, "due": "2031-03-03"}, "boxes": [{"count": 2}]}
      """
    Then status code must be 202
