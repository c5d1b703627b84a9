Feature: Pages under a context path

  Background:
    Given the request has context path '/school'

  Scenario: Links, scripts, forms and redirects stay under it
    When visitor opens page '/workshops'
    And visitor clicks 'Pottery'
    And visitor clicks 'Any places left?'
    Then element '#places' must contain 'places are free'
    When visitor fills in 'Your name' with Ada
    And visitor clicks 'Book'
    Then the page address must have '/workshops'
    And the page must contain 'booked for Ada'
