Feature: Requests
  Everything that a request can carry. Where the mock can read a part, the answer depends on it.

  Background:
    Given the request has header 'X-Client' 'station-app'
    And keeper signs in as 'kim' with password 'rainy'
    And robot sends header 'X-Api-Key' 'k-123'

  Scenario: Query parameters, in the URI and in steps
    Given the request has query 'days' 3
    And the request has query 'show' wind
    And the request has query 'show' rain
    When visitor calls 'forecast' using GET on '/forecast?city=Bergen'
    Then the response must be {"city": #{city}, "hours": #{days * 24}, "show": #{show}}
    And the response must be {"city": "Bergen", "hours": 72, "show": ["wind", "rain"]}

  Scenario: Tables of parts
    Given the request has query parameters
      | from | 2031-01-01 |
      | to   | 2031-01-31 |
    And the request has headers
      | X-Units | metric |
      | X-Trace | t-1    |
    And the request has cookies
      | theme | dark |
    When visitor calls 'history' using GET on '/history'
    Then 'period' must be "#{from}/#{to}"
    And 'period' must be 2031-01-01/2031-01-31

  Scenario: No header, no cookie, no preference
    When visitor calls 'greeting' using GET on '/greeting'
    Then the response must be Hello

  Scenario: A locale
    Given the request has locale de-DE
    When visitor calls 'greeting' using GET on '/greeting'
    Then the response must be Hallo

  Scenario: A cookie
    Given the request has cookie 'name' Ada
    When visitor calls 'greeting' using GET on '/greeting'
    Then the response must be 'Hello, Ada'

  Scenario: What the client accepts
    Given the request accepts text/html
    When visitor calls 'greeting' using GET on '/greeting'
    Then content type must be text/html
    And the response must be '<p>Hello</p>'

  Scenario: A body that is not JSON
    Given the request has content type text/plain
    When robot calls 'report' using POST on '/reports' with 'wind 12 m/s'
    Then 'received' must be <body>
    And 'received' must contain m/s

  Scenario: A form
    Given the request has form field 'daily' true
    When keeper calls 'subscribe' using POST on '/subscriptions' with form {"city": "Tromsø"}
    Then the response must be {"city": #{city}, "daily": #{daily}}
    And 'city' must be Tromsø

  Scenario: A form as a table
    Given the request has form fields
      | city   | Bodø  |
      | reason | moved |
    And the request has no CSRF token
    When keeper calls 'unsubscribe' using POST on '/cancellations'
    Then 'cancelled' must be '#{city}'

  Scenario: Uploading a file
    Given the request has file 'readings' from 'files/readings.csv'
    When keeper calls 'upload' using POST on '/readings'
    Then status code must be 202

  Scenario: Uploading text as a file
    Given the request has file 'readings' named 'notes.txt' containing 'no readings today'
    When keeper calls 'upload' using POST on '/readings'
    Then status code must be 415

  Scenario: A context path is left out of the URI
    Given the request has context path /weather
    When visitor calls 'latest' using GET on '/latest'
    Then redirect must be '/weather/history'

  Scenario: Session and flash attributes
    Given the request has session attribute 'city' Bergen
    And the request has flash attribute 'notice' Saved
    When keeper calls 'dashboard' using GET on '/dashboard'
    Then status code must be 200

  Scenario: Session and flash attributes as tables
    Given the request has session attributes
      | city  | Bergen |
      | units | metric |
    And the request has flash attributes
      | notice | Saved |
    When keeper calls 'settings' using GET on '/settings'
    Then session 'units' must be metric

  Scenario: A servlet path is part of the URI
    Given the request has servlet path /api
    When robot calls 'health' using GET on '/api/health'
    Then 'up' must be true

  Scenario: Any method, and an XML body
    When robot calls 'properties' using PROPFIND on '/archive' with
      """xml
      <propfind xmlns="DAV:"><allprop/></propfind>
      """
    Then status code must be 207

  Scenario: A multipart form without a file
    Given the request has content type multipart/form-data
    When keeper calls 'rename' using POST on '/station-name' with form {"name": "Ålesund"}
    Then 'renamed' must be '#{name}'
