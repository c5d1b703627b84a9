@app-only
Feature: An operation that stores whatever it is sent

  Background:
    Given the following $Shipments
      | id | label | slug | carrier |
      | 1  | Lamp  | lamp | DHL     |
    And the following $Members
      | id | login |
      | 1  | ann   |
    And ann signs in as the user 'ann'
    And a call succeeds when 'code' is 0
    And an invalid request answers 200 with {"code": 400}

  Scenario: Storing
    When ann calls 'raw' using POST on '/shipment/raw' with {"label": "Box"}
    Then $Shipments must contain <body>
