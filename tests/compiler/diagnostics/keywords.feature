Feature: Mistyped keywords

  Scenario: A first step
    Wen clerk calls 'list' using GET on '/orders'

  Scenaro: A heading
    When clerk calls 'list'
    Thn status code must be 200

  Scenario Outline: A ragged table
    When clerk calls 'read' using GET on '/orders/{id}'
    Examples:
      | id |
      | 1  | 2 |
      | 3  |
