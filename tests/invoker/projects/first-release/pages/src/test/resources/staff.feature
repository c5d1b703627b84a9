@app-only
Feature: The staff's pages
  Spring Security's form login guards them.

  Background:
    Given the following $Bookings
      | id | workshop | name | lunch |
      | 1  | Pottery  | Ada  | true  |
      | 2  | Weaving  | Ben  | false |
    And clerk signs in as 'carol' with password 'example-only' through '/login'

  Scenario: A clerk sees the bookings
    When clerk calls 'bookings' using GET on '/staff/bookings'
    Then view must be staff/bookings
    And model 'user' must be carol
    And xpath '//td[@class="name"]' must be ["Ada", "Ben"]

  Scenario: A visitor is sent to the form
    When visitor calls 'bookings' using GET on '/staff/bookings'
    Then redirect must be /login

  Scenario: Signing in on the page
    When visitor opens page '/staff/bookings'
    Then the page address must have '/login'
    When visitor fills in
      | Name     | carol |
      | Password | wrong |
    And visitor submits the form
    Then element '.error' must be 'Wrong name or password'
    When visitor fills in
      | Name     | carol        |
      | Password | example-only |
    And visitor clicks 'Sign in'
    Then the page title must be Bookings
    And element '#user' must be carol

  Scenario: A script cancels a booking, with the page's CSRF token
    When clerk opens page '/staff/bookings'
    And clerk clicks 'Cancel for Ada'
    Then $Bookings must not contain {"id": 1}
    And the page must not contain Ada
    And the page must contain Ben

  Scenario: Signing out on the page ends the session of the clerk's calls too
    When clerk opens page '/staff/bookings'
    And clerk clicks 'Sign out'
    And clerk tries 'bookings'
    Then redirect must be /login
