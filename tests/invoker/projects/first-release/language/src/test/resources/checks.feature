Feature: Checks
  A check is a subject and a verb. Every verb has a `must not`.

  Background:
    Given the following $Trails
      | id | name       | km   | open | stops                    | start.height | start.name |
      | 1  | Ridge walk | 12.5 | true | ["hut", "lake", "cairn"] | 840          | Car park   |
    And header 'X-Debug' must not exist

  Scenario: Verbs on a Trail's JSON
    When hiker calls 'getTrail' using GET on '/trails/{id}'
    Then the response must be '#{$Trails.findOne(id)}'
    And the response must contain {"open": true}
    And 'start' must be exactly {"height": 840, "name": "Car park"}
    And 'stops' must be ["cairn", "hut", "lake"] in any order
    And 'stops' must contain lake
    And 'stops' must contain ["cairn", "hut"]
    And 'stops' must have 3 items
    And 'stops[0]' must be hut
    And '$.stops[*]' must have 3 items
    And 'name' must contain Ridge
    And 'name' must match '[A-Z][a-z]+ walk'
    And 'start.height' must exist
    And 'km' must be a number
    And 'name' must be a string
    And 'open' must be a boolean
    And 'stops' must be a list
    And 'start' must be an object
    And 'km' must be greater than 12
    And 'km' must be less than 13

  Scenario: Their opposites
    When hiker calls 'getTrail' using GET on '/trails/{id}'
    Then 'km' must not be "12.5"
    And 'stops' must not be ["cairn", "hut", "lake"]
    And 'stops' must not be ["hut", "lake"] in any order
    And 'start' must not be exactly {"height": 840}
    And 'stops' must not contain summit
    And 'stops' must not have 2 items
    And 'name' must not match 'Ridge'
    And 'closedUntil' must not exist
    And 'km' must not be a string
    And 'km' must not be greater than 12.5
    And 'km' must not be less than 12.5
    And status code must not be 204

  Scenario: Status, location, headers, cookies and links
    When ranger calls 'addTrail' using POST on '/trails' with {"name": "Shore path"}
    Then $Trails must contain <body>
    And status code must be 201
    And location must have '/trails/<body.id>'
    And location must match 'http://.+/trails/\d+'
    And location must not have '/trails/1'
    And content type must be application/json
    And header 'X-Total' must be '#{$Trails.count()}'
    And header 'X-Total' must be greater than 1
    And header 'Cache-Control' must contain no-store
    And header 'ETag' must not exist
    And cookie 'last' must be shore
    And link 'all' must have '/trails?sort=name'
    And link 'next' must not exist

  Scenario: A redirect
    When hiker calls 'trailOfTheDay' using GET on '/trail-of-the-day'
    Then redirect must be '/trails/1'
    And status code must be less than 400

  Scenario: XML
    When hiker calls 'exportTrails' using GET on '/export'
    Then xpath '/gpx/trk/name' must be 'Ridge walk'
    And xpath '//trkpt' must have 2 items
    And xpath '//wpt' must not exist
    And the mock answers
      """xml
      <gpx><trk><name>Ridge walk</name><trkpt lat="61.1"/><trkpt lat="61.2"/></trk></gpx>
      """

  Scenario: HTML, with jsoup on the test classpath
    When hiker calls 'trailPage' using GET on '/trail-page'
    Then content type must be text/html
    And xpath '//h1' must be 'Ridge walk'
    And xpath '//li' must be ["hut", "lake"]
    And xpath '//table' must not exist
    And the mock answers '<h1>Ridge   walk</h1><br><ul><li>hut<li>lake</ul>'

  Scenario: Server-sent events
    When hiker calls 'warnings' using GET on '/warnings'
    Then the events must be [{"wind": 18}, "all clear"]
    And the events must have 2 items

  Scenario: The server's insides are checked on the application only
    When ranger calls 'submitTrail' using POST on '/trail-form' with form {"name": ""}
    Then status code must be 200
    And view must be trails/form
    And forward must not exist
    And model 'trail.name' must be ''
    And errors on 'trail' must be ["name"]
    And errors on 'trail.name' must contain NotBlank
    And flash 'notice' must not exist
    And session 'draft' must exist
    And the exception must not exist
    And the handler must be TrailFormController.submit
