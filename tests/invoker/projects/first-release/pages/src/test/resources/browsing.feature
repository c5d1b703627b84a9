Feature: The pages in a browser

  Background:
    Given the following $Bookings
      | id | workshop | name | level | seat | lunch | remarks |
      | 1  | Pottery  | Ada  | NONE  | DOOR | false | none    |

  Scenario: Booking a place
    When visitor opens page '/workshops'
    Then element 'li' must be ["Pottery", "Weaving"]
    When visitor clicks 'Weaving'
    Then the page address must have '/workshops/book?workshop=Weaving'
    And the page title must be 'Book a place'
    And view must be workshops/book
    And input 'workshop' must be Weaving
    And input '_csrf' must exist
    When visitor fills in
      | Your name     | Zoë & <Co>    |
      | Experience    | A few courses |
      | By the window | true          |
      | Lunch         | true          |
      | Remarks       | 100% a+b      |
    And visitor clicks 'Book'
    Then $Bookings must contain {"workshop": "Weaving", "name": "Zoë & <Co>", "level": "SOME", "seat": "WINDOW", "lunch": true, "remarks": "100% a+b"}
    And status code must be 200
    And the page address must have '/workshops'
    And element '#notice' must be 'Weaving is booked for Zoë & <Co>'

  Scenario: A refused form keeps what was filled in
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor fills in 'level' with SOME
    And visitor fills in 'seat' with 'By the door'
    And visitor fills in 'lunch' with true
    And visitor fills in 'remarks' with 'Left-handed'
    And visitor submits the form
    Then $Bookings must be unchanged
    And errors on 'booking' must be ["name"]
    And element '.error' must be 'Tell us your name'
    And input 'Your name' must be ''
    And input 'Experience' must be 'A few courses'
    And input 'seat' must be DOOR
    And input 'Lunch' must be true
    And input 'Remarks' must be 'Left-handed'

  Scenario: A script changes the page
    When visitor opens page '/workshops/book?workshop=Pottery'
    Then the page must not contain 'Lunch is at noon'
    And element '#lunch-note' must not exist
    When visitor fills in 'Lunch' with true
    And visitor fills in 'Remarks' with Hello
    Then the page must contain 'Lunch is at noon'
    And element '#left' must be 195
    And xpath '//span[@id="left"]' must be 195

  Scenario: A script asks the application
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor clicks 'Any places left?'
    Then element '#places' must be '11 places are free'

  Scenario: Each actor has a browser and a session
    When visitor opens page '/accounts/sign-in'
    And visitor fills in 'Name' with carol
    And visitor fills in 'Password' with secret
    And visitor submits the form
    Then the page must contain 'Welcome, carol'
    And session 'user' must be carol
    When stranger opens page '/accounts/me'
    Then the page title must be 'Sign in'
    When visitor fills in 'Portrait' with 'not much of a picture'
    And visitor submits the form
    Then status code must be 201
    And 'bytes' must be 21
