Feature: Stories
  A scenario with several calls is a story. A path variable names the latest document that the story created or used.

  Background:
    Given the following $Bookings
      | id | guest | seats |
      | 1  | Sol   | 2     |

  Scenario Outline: Booking a table
    When guest calls 'book' using POST on '/bookings' with <booking>
    Then $Bookings must contain <booking>
    And status code must be 201
    And link 'details' must have '/bookings/<booking.id>'

    Examples:
      | booking                      |
      | {"guest": "Uma", "seats": 4} |
      | {"guest": "Tam", "seats": 6} |

  Scenario: Too large a party
    Given that #{body.seats > 8}
    When guest calls 'book' using POST on '/bookings' with {"guest": "Vic", "seats": 9}
    Then status code must be 400

  Scenario: Reading a Booking
    When guest calls 'getBooking' using GET on '/bookings/{id}'
    Then the response must be '#{$Bookings.findOne(id)}'

  Scenario: Cancelling a Booking
    Given <booking> should be '#{$Bookings.findOne(id)}'
    When guest calls 'cancel' using DELETE on '/bookings/{id}'
    Then $Bookings must not contain <booking>
    And status code must be 204

  Scenario: Running a row of another scenario
    When scenario "Booking a table" with [2]
    And guest calls 'getBooking'
    Then 'guest' must be Tam

  Scenario: Running an operation's first successful case, and trying one
    When guest calls 'book'
    And scenario "Cancelling a Booking"
    And guest tries 'getBooking'
    Then status code must be 404

  Scenario: Trying another body
    When guest tries 'book' with {"guest": "Wen", "seats": 20}
    Then status code must be 400
    When guest calls 'getBooking'
    Then 'guest' must be Sol

  Scenario: Following a link
    When guest calls 'book'
    And guest follows link 'details'
    Then 'guest' must be Uma

  Scenario: Remembering part of a response, and defining a case on the way
    When guest calls 'book'
    And remember 'id' as number
    And host calls 'announce' using POST on '/announcements' with {"text": "Table for booking <number>"}
    Then 'said' must be <body.text>
    And 'said' must match 'Table for booking \d+'
