# Drafted from the OpenAPI specification of Allotments 1.0.
# It records what the specification says, not what an application does, and needs reading.
# Where the specification has no example, the values are made up.
Feature: Allotments

  Background:
    Given the following $Plots
      | id | code | email           | area | soil | rentedAt             |
      | 1  | B-12 | ann@example.org | 10   | CLAY | 2031-03-03T09:30:00Z |
      | 2  | B-13 | bob@example.org | 11   | LOAM | 2031-04-14T12:00:00Z |
    And a Plot is shown as
      """
      {
        "id": <it.id>,
        "code": <it.code>,
        "email": <it.email>,
        "area": <it.area>,
        "soil": <it.soil>,
        "rentedAt": <it.rentedAt>
      }
      """
    And the following $Crops
      | id | slug   | name  | plotId |
      | 1  | crop-1 | Leeks | 1      |
      | 2  | crop-2 | Beans | 2      |
    And a Crop is shown as {"id": <it.id>, "slug": <it.slug>, "name": <it.name>}
    And a call on a missing resource answers 404
    And an invalid request answers 422

  Scenario: List the plots
    When client calls 'listPlots' using GET on '/api/plots'
    Then status code must be 200
    And the response must be {"items": #{$show($Plots.findAll())}}
    And the mock answers {"items": #{$show($Plots.findAll())}, "total": #{$Plots.count()}}

  Scenario: Rent a plot
    Given the request's fields are
      | field        | required | min | max | pattern        | values           |
      | code         | true     |     |     | [A-Z]-[0-9]{2} |                  |
      | email        | true     |     | 60  |                |                  |
      | area         | true     | 10  | 500 |                |                  |
      | soil         |          |     |     |                | CLAY, LOAM, SAND |
      | gatePassword |          | 8   |     |                |                  |
    When client calls 'rentPlot' using POST on '/api/plots' with
      """
      {
        "code": "B-14",
        "email": "cleo@example.org",
        "area": 12,
        "soil": "SAND",
        "gatePassword": "Cleo-secret-3"
      }
      """
    Then status code must be 201
    And $Plots must contain $mergePatch(<body>, {"rentedAt": $chosen("2031-05-25T16:45:00Z")})
    And location must be '/api/plots/<body.id>'
    And the response must be $show(<body>)

  Scenario: Read a plot
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    When client calls 'getPlot' using GET on '/api/plots/{plotId}'
    Then status code must be 200
    And the response must be $show(<plot>)

  Scenario: Change a plot
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    And the request's fields are
      | field        | required | min | max | pattern        | values           |
      | code         | true     |     |     | [A-Z]-[0-9]{2} |                  |
      | email        | true     |     | 60  |                |                  |
      | area         | true     | 10  | 500 |                |                  |
      | soil         |          |     |     |                | CLAY, LOAM, SAND |
      | gatePassword |          | 8   |     |                |                  |
    When client calls 'changePlot' using PUT on '/api/plots/{plotId}' with
      """
      {
        "code": "B-14",
        "email": "cleo@example.org",
        "area": 12,
        "soil": "SAND",
        "gatePassword": "Cleo-secret-3"
      }
      """
    Then status code must be 200
    And $Plots must contain $mergePatch(<plot>, <body>)
    And the response must be $show(<plot>)

  Scenario: Patch a plot
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    And the request has content type "application/json-patch+json"
    When client calls 'patchPlot' using PATCH on '/api/plots/{plotId}' with
      """
      [{"op": "replace", "path": "/code", "value": "B-14"}]
      """
    Then status code must be 200
    And $Plots must contain $patch(<plot>, <body>)
    And the response must be $show(<plot>)

  Scenario: Give a plot up
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    When client calls 'giveUpPlot' using DELETE on '/api/plots/{plotId}'
    Then status code must be 204
    And $Plots must not contain <plot>

  Scenario: List a plot's crops
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    When client calls 'listCrops' using GET on '/api/plots/{plotId}/crops'
    Then status code must be 200
    And the response must be #{$show($Crops.findAllByPlotId(plot.id))}

  Scenario: Sow a crop
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    And <crop> should be <body.crop>
    And the request's fields are
      | field     | required | min |
      | crop      | true     |     |
      | crop.name | true     | 2   |
    When client calls 'sow' using POST on '/api/plots/{plotId}/crops' with {"crop": {"name": "Kale"}}
    Then status code must be 201
    And $Crops must contain $mergePatch(<crop>, {"plotId": <plot.id>, "slug": $chosen("crop-#{$Crops.count() + 1}")})
    And the response must be {"crop": $show(<crop>)}

  Scenario: Read a crop
    Given <crop> should be '#{$Crops.findBySlug(slug)}'
    And <plot> should be '#{$Plots.findOne(plotId)}'
    When client calls 'getCrop' using GET on '/api/plots/{plotId}/crops/{slug}'
    Then status code must be 200
    And the response must be {"crop": $show(<crop>)}

  Scenario: Add a photo
    Given <plot> should be '#{$Plots.findOne(plotId)}'
    And the request has file 'photo' named 'sample.txt' containing "Sample"
    And the request's fields are
      | field   | required | max |
      | caption | true     | 40  |
    When client calls 'addPhoto' using POST on '/api/plots/{plotId}/photo' with form {"caption": "First caption"}
    Then status code must be 204

  Scenario Outline: Ask for the weather
    Given the request has header 'X-Station' "north-1"
    When client calls 'forecast' using GET on '/api/forecasts/{day}?units=metric'
    Then status code must be 200
    And the mock answers {"sky": "clear \u003cday> \#{1 + 1}", "rain": 0.5}

    Examples:
      | day        |
      | 2031-03-03 |
