Feature: An example that breaks its own rules

  Background:
    Given an invalid request answers 400

  Scenario: Adding
    Given the request's fields are
      | field | required | max |
      | titel | true     |     |
      | count |          | 3   |
    When user calls 'add' using POST on '/a' with {"title": "A", "count": 4}
