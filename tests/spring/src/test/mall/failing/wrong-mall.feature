@app-only
Feature: What the mall does not do

  Background:
    Given the following $Members
      | id | login |
      | 1  | ann   |
    And the following $Purchases
      | id | buyer                  | item | status |
      | 1  | #{$Members.findOne(1)} | Lamp | PAID   |
    And a call succeeds when 'code' is 0
    And ann signs in as the user 'ann'
    And cy signs in as the user 'cy'

  Scenario: A refusal with status 200
    When ann calls 'pay' using POST on '/purchase/pay?id=1'
    Then status code must be 200

  Scenario: A user who is not there
    When cy calls 'detail' using GET on '/purchase/detail?id=1'

  Rule: Other tables

    Background:
      Given nothing else is stored except shipmnet

    Scenario: An exception for a table that is not there
      When ann calls 'detail' using GET on '/purchase/detail?id=1'

  Rule: Tables of another entity

    Background:
      Given nothing else is stored, except hibernate_sequences

    Scenario: A write that no model names
      When ann calls 'complain' using POST on '/shipment/complaint' with form {"reason": "Broken"}
