Feature: Ids of every kind

  Background:
    Given the following $Seats
      | hall | place | guest | state |
      | A    | 1     | Ann   | TAKEN |
      | A    | 2     |       | FREE  |
    And the following $Slots
      | id.week | id.room | guest |
      | 1       | A       | Ann   |
      | 1       | B       | Bo    |
    And the following $Permits
      | id                                   | note |
      | 00000000-0000-0000-0000-000000000001 | roof |
    And the following $Complaints
    And the following $Countries
      | code | name   |
      | NO   | Norway |
    And a call on a missing resource answers 404
    And a call in the wrong state answers 409

  Scenario: A key in columns of its own
    When user calls 'seat' using GET on '/depot/seats/{hall}/{place}'
    Then the response must be '#{$Seats.findOne(hall, place)}'
    And 'id' must not exist

  Scenario: The states of such a row
    Given <seat> should be '#{$Seats.findOne({place: place, hall: hall})}'
    And 'state' is FREE
    When user calls 'take' using POST on '/depot/seats/{hall}/{place}/take'
    Then $Seats must contain $mergePatch(<seat>, {"state": "TAKEN"})

  Scenario: A new seat is the one that the story goes on with
    When user calls 'addSeat' using POST on '/depot/seats' with {"hall": "A", "place": 3, "state": "FREE"}
    Then $Seats must contain <body>
    When user calls 'take'
    Then 'place' must be 3

  Scenario Outline: An embedded key
    When user calls 'slot' using GET on '/depot/slots/{week}/{room}'
    Then the response must be '#{$Slots.findOne(id)}'
    And 'guest' must be <guest>

    Examples:
      | week | room | guest |
      | 1    | B    | Bo    |

  Scenario: Its parts may come in any order
    When user calls 'addSlot' using POST on '/depot/slots' with {"id": {"room": "A", "week": 2}, "guest": "Cy"}
    Then $Slots must contain <body>
    When user calls 'slot' using GET on '/depot/slots/2/A'
    Then the response must be '#{$Slots.findOne(2, "A")}'

  Scenario: A wrapped id
    When user calls 'permit' using GET on '/depot/permits/{id}'
    Then 'note' must be '#{$Permits.findOne(id).note}'

  Scenario: A new wrapped id goes into a URI as its value
    When user calls 'addPermit' using POST on '/depot/permits' with {"note": "cellar"}
    Then $Permits must contain <body>
    And status code must be 201
    And location must be '/depot/permits/<body.id>'
    When user calls 'permit'
    Then 'note' must be cellar

  Scenario: A UUID without rows
    When user calls 'addComplaint' using POST on '/depot/complaints' with {"subject": "Leak"}
    Then $Complaints must contain <body>
    And 'id' must match '[0-9a-f-]{36}'

  Scenario: Reading one
    When user calls 'complaint' using GET on '/depot/complaints/{id}'
    Then the response must be '#{$Complaints.findOne(id)}'

  Scenario: A body that is made of the resource
    Given <complaint> should be '#{$Complaints.findOne(id)}'
    When user calls 'changeComplaint' using PUT on '/depot/complaints/{id}' with $mergePatch(<complaint>, {"subject": "Flood"})
    Then $Complaints must contain $mergePatch(<complaint>, <body>)

  Scenario: A key that the client chooses
    When user calls 'addCountry' using POST on '/depot/countries' with {"code": "FI", "name": "Finland"}
    Then $Countries must contain <body>

  Scenario: The mock keeps another client's key too
    When user tries 'addCountry' with {"code": "DK", "name": "Denmark"}
    Then 'code' must be DK

  Rule: Other spellings

    Background:
      Given the following $Slots
        | id                       | guest |
        | {"room": "C", "week": 4} | Di    |
      And the following $Permits
        | id                                               | note |
        | {"uuid": "00000000-0000-0000-0000-000000000002"} | yard |

    Scenario: Objects
      When user calls 'slot' using GET on '/depot/slots/4/C'
      Then 'guest' must be Di
      When user calls 'permit'
      Then 'note' must be yard
