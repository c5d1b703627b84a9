@app-only
Feature: Wrong pages
  Scenario: Unordered lists that differ in one field
    When user calls 'list' using GET on '/shelves'
    Then model 'shelves' must be [{"name": "low"}, {"name": "top", "books": [{"title": "Almanac", "pages": 41}, {"title": "Atlas"}]}] in any order

  Scenario: Unordered lists with an item that is like no other
    When user calls 'list' using GET on '/shelves'
    Then model 'shelves' must be [{"name": "low"}, {"name": "middle"}] in any order

  Scenario: A form that is shown again
    When user calls 'add' using POST on '/shelves' with form {"name": "top"}
    Then redirect must have '/shelves'

  Scenario: A page without a view
    When user calls 'answer' using POST on '/answer?type=text/html' with '<html><head></head><body>Closed</body></html>'
    Then status code must be 201
