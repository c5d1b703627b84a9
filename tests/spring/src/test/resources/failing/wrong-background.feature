@app-only
Feature: A check of the Background that a response does not meet

  Background:
    Given content type must contain json
    And header 'Link' must not exist

  Scenario: Another value, in the middle of a story
    When user calls 'look' using GET on '/echo'
    And user calls 'page' using GET on '/desk/page'
    And user calls 'look' using GET on '/echo'

  Scenario: No value
    When user calls 'cookies' using GET on '/desk/cookies'

  Scenario: A value that must not be there
    When user calls 'links' using GET on '/desk/links'
