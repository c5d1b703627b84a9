@mock-only
Feature: A mock for hand-written tests

  Background:
    Given the following $Seats
      | id | place       |
      | 1  | By the door |

  Scenario: Reading a Seat
    When visitor calls 'read' using GET on '/seats/{id}'
    Then the response must be #{$Seats.findOne(id)}

  Scenario: Removing a Seat
    When visitor calls 'remove' using DELETE on '/seats/{id}'
    Then $Seats must not contain #{$Seats.findOne(id)}
    And status code must be 204
