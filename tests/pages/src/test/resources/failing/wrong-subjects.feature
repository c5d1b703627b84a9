@app-only
Feature: Checks on a page that do not hold

  Background:
    Given the following $Bookings

  Scenario: The text
    When visitor opens page '/workshops'
    Then the page must contain Glass

  Scenario: Text that is there
    When visitor opens page '/workshops'
    Then the page must not contain Pottery

  Scenario: The title
    When visitor opens page '/workshops'
    Then the page title must be Courses

  Scenario: The address
    When visitor opens page '/workshops'
    Then the page address must have '/courses'

  Scenario: An element
    When visitor opens page '/workshops'
    Then element 'h1' must be Courses

  Scenario: A hidden element
    When visitor opens page '/workshops/book?workshop=Pottery'
    Then element '#lunch-note' must exist

  Scenario: A broken selector
    When visitor opens page '/workshops'
    Then element 'h1[' must not exist

  Scenario: An input
    When visitor opens page '/workshops/book?workshop=Pottery'
    Then input 'Experience' must be 'A few courses'

  Scenario: A misspelt input
    When visitor opens page '/workshops/book?workshop=Pottery'
    Then input 'Remraks' must be ''

  Scenario: The view
    When visitor opens page '/workshops'
    Then view must be workshops/book

  Scenario: XPath in the browser
    When visitor opens page '/workshops'
    Then xpath '//h1' must be Courses

  Scenario: XPath without a browser
    When visitor calls 'list' using GET on '/workshops'
    Then xpath '//h1' must be Courses

  Scenario: What is no page
    When visitor opens page '/workshops/places?workshop=Glass'
    Then the page must not contain Glass

  Scenario: An effect
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor fills in 'Your name' with Ada
    And visitor submits the form
    Then $Bookings must contain {"name": "Ben"}
