Feature: Values
  A value is JSON if it reads as JSON, and text otherwise. Placeholders and expressions may stand anywhere in it.

  Background:
    Given the following $Parcels
      | id | label     | weight | fragile | zip   | tags             | note |
      | 1  | Teapot    | 1.50   | true    | 01067 | ["glass", "red"] | null |
      | 2  | Zoë's "A" | 12     | false   | '100' | []               |      |

  Scenario Outline: Literals keep their type
    When courier calls 'getParcel' using GET on '/parcels/{id}'
    Then 'label' must be <label>
    And 'weight' must be <weight>
    And 'fragile' must be <fragile>
    And 'zip' must be a string
    And 'tags' must be <tags>

    Examples: Numbers compare by value, and an empty cell makes no check
      | id | label     | weight | fragile | tags             |
      | 1  | Teapot    | 1.5    | true    | ["glass", "red"] |
      | 2L | Zoë's "A" | 12.00  | false   |                  |

  Scenario: Null is a value
    When courier calls 'getParcel' using GET on '/parcels/1'
    Then 'note' must be null
    And 'zip' must be "01067"

  Scenario: An empty cell is no field at all
    When courier calls 'getParcel' using GET on '/parcels/2'
    Then 'note' must not exist
    And 'zip' must not be 100

  Scenario Outline: Placeholders are JSON outside a string, and text inside one
    When sender calls 'sendParcel' using POST on '/parcels' with {"label": "For <name>", "weight": <weight>, "note": "<b>dry</b>"}
    Then $Parcels must contain <body>
    And status code must be 201
    And 'label' must be "For Ann \"Q\" Lee"
    And 'weight' must be '<body.weight>'
    And 'weight' must be a number
    And 'note' must contain <b>dry

    Examples:
      | name        | weight |
      | Ann "Q" Lee | 0.25   |

  Scenario: Expressions are SpEL, on the feature's own data
    When clerk calls 'summary' using GET on '/summary'
    Then the response must be
      """json
      {
        "parcels": #{$Parcels.count()},
        "first": #{$Parcels.findById(1).label.toUpperCase()},
        "fragile": #{$Parcels.findAll().?[fragile].![id]},
        "tags": $toJson($Parcels.findOne(1).tags),
        "due": "#{today.plusDays(3)}",
        "at": #{now},
        "template": "\#{kept}"
      }
      """
    And 'parcels' must be 2
    And 'first' must be TEAPOT
    And 'fragile' must be [1]
    And 'tags' must be ["glass", "red"]
    And 'due' must be greater than '#{today}'
    And 'at' must match '\d{4}-\d\d-\d\dT.+'
    And 'template' must match '#.kept.'

  Scenario: Inside a selection a bound name takes a hash
    Given <limit> should be 10
    When clerk calls 'heavyParcels' using GET on '/heavy-parcels'
    Then the response must be '#{$Parcels.findAll().?[weight > #limit]}'
    And the response must be [{"id": 2}]

  Scenario: A merge patch sets and removes fields
    Given <parcel> should be '#{$Parcels.findOne(id)}'
    When sender calls 'changeParcel' using PATCH on '/parcels/{id}' with {"weight": 2, "zip": null}
    Then $Parcels must contain $mergePatch(<parcel>, <body>)
    And the response must be {"label": "Teapot", "weight": 2}
    And 'zip' must not exist

  Scenario: A JSON patch reaches into lists
    Given <parcel> should be '#{$Parcels.findOne(id)}'
    When sender calls 'tagParcel' using POST on '/parcels/{id}/tags' with {"tag": "urgent"}
    Then $Parcels must contain $patch(<parcel>, [{"op": "add", "path": "/tags/-", "value": <body.tag>}])
    And 'tags' must be ["glass", "red", "urgent"]
