@app-only
Feature: Shelves
  Scenario: An empty list or a null in a later item hides no field of an earlier one
    When user calls 'list' using GET on '/shelves'
    Then model 'shelves' must be [{"featured": {"pages": 90}, "books": [{"title": "Atlas"}, {"pages": 40}]}, {"featured": null, "books": []}]
    And model 'shelves' must be [{"books": []}, {"books": [{"pages": 40}, {"title": "Atlas"}]}] in any order
    And model 'shelves' must contain {"featured": {"title": "Atlas"}}
