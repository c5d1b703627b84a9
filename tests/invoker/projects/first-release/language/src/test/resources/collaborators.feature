Feature: Collaborators
  These steps stub and verify the application's beans with Mockito. The mock ignores them, and answers from the checks.

  Background:
    Given the mocked TideService answers station() with Bergen

  Scenario: An answer, and the calls that were received
    Given the mocked TideService answers findById(1) with {"id": 1, "height": 1.4}
    When sailor calls 'getTide' using GET on '/tides/1'
    Then the response must be {"id": 1, "height": 1.4}
    And TideService must have received findById(1)
    And TideService must have received findById(any) 1 times
    And TideService must not have received findById(2)
    And TideService must have received nothing else

  Scenario: An exception
    Given the mocked TideService answers forecast(any) by throwing GaugeOfflineException
    When sailor calls 'forecast' using GET on '/tide-forecast'
    Then status code must be 503

  Scenario: No call at all
    When sailor calls 'units' using GET on '/units'
    Then 'height' must be metres
    And TideService must have received nothing
