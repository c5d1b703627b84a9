Feature: Backgrounds and references
  Every test starts from these rows. A document of another model is a reference, so a change to it shows everywhere.

  Background:
    Given the following $People
      | _id | name  | address.city | address.street |
      | 1   | Imani | Tartu        | Lai 4          |
      | 2   | Piet  | Ghent        | Kaai 9         |
    And the following $Staff of type com.example.choir.Conductor
      | badge | name |
      | c-7   | Noor |
    And the following $Choirs
      | id | name  | conductor                | singers                                        |
      | 5  | Larks | #{$Staff.findOne('c-7')} | [#{$People.findOne(1)}, #{$People.findOne(2)}] |
    And the following $Rehearsals

  Scenario: A dotted column nests
    When member calls 'getPerson' using GET on '/people/{id}'
    Then the response must be '#{$People.findOne(id)}'
    And 'address' must be exactly {"city": "Tartu", "street": "Lai 4"}

  Scenario: Without an id column the first column is the id
    When member calls 'getStaff' using GET on '/staff/{badge}'
    Then the response must be '#{$Staff.findOne(badge)}'
    And 'name' must be Noor

  Scenario: References are shown whole
    When member calls 'getChoir' using GET on '/choirs/{id}'
    Then the response must be '#{$Choirs.findOne(id)}'
    And 'conductor.name' must be Noor
    And 'singers[1].address.city' must be Ghent

  Scenario: A model without a table starts empty
    When member calls 'listRehearsals' using GET on '/rehearsals'
    Then the response must be '#{$Rehearsals.findAll()}'
    And the response must have 0 items

  Scenario: The id of a new document is the server's choice
    When member calls 'planRehearsal' using POST on '/rehearsals' with {"day": "2031-02-03"}
    Then $Rehearsals must contain {"id": #{$Rehearsals.count() + 1}, "day": <body.day>, "choir": #{$Choirs.findOne(5)}}
    And $Choirs must be unchanged
    And $People may change
    And 'id' must be a number
    And 'choir.name' must be Larks

  Scenario: Moving house
    Given <person> should be '#{$People.findOne(id)}'
    When member calls 'move' using PUT on '/people/{id}/address' with {"city": "Oulu", "street": "Tori 1"}
    Then $People must contain $mergePatch(<person>, {"address": <body>})

  Scenario: A change shows through a reference
    When member calls 'move'
    And member calls 'getChoir' using GET on '/choirs/5'
    Then 'singers[0].address.city' must be Oulu
