@app-only
Feature: An actor who is not let in

  Background:
    Given browser signs in as 'carol' with password 'guess' through '/site/login'

  Scenario: The form refuses the password
    When browser calls 'look' using GET on '/site/who'
