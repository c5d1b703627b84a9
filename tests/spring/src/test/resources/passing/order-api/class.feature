@mock-only
Feature: Models whose names Java and JUnit use too
  Background:
    Given the following $Lists
      | id | name |
      | 1  | a    |
    And the following $Tests
      | id | list                 |
      | 1  | #{$Lists.findOne(1)} |
    And the following $Mocks
    And the following $注文
      | 番号 |
      | A-1  |

  Scenario: background
    When user calls 'mock' using GET on '/tests/{id}'
    Then the response must be {"list": {"name": "a"}}
    And 'id' must be #{$Tests.findOne(id).id}

  Scenario: request
    When user calls 'status' using POST on '/注文' with {}
    Then $注文 must contain <body>
    And '番号' must be A-2
