Feature: Catalog

  Background: The plants are RentIT's again, and the orders are left to it
    Given the following $Plants
      | _id | price  | name         |
      | 1   | 100.00 | Scissor lift |
      | 7   | 35.50  | Tower light  |
    And the following $PurchaseOrders

  Scenario: Adding a plant
    When clerk calls 'addPlant' using POST on '/plants' with {"name": "Digger", "price": 80.00}
    Then $Plants must contain <body>
    And status code must be 201

  Scenario: Listing the plants
    When clerk calls 'listPlants' using GET on '/plants'
    Then status code must be 200
    And the response must be '#{$Plants.findAll()}'

  Scenario: Listing the orders
    When clerk calls 'listPOs' using GET on '/pos'
    Then status code must be 200
    And the response must be '#{$PurchaseOrders.findAll()}'

  Scenario: Uploading a price list
    Given the request has file 'prices' named 'prices.csv' containing '1,100.00'
    When clerk calls 'uploadPrices' using POST on '/prices'
    Then status code must be 202

  Scenario: Notes are no price list
    Given the request has file 'prices' named 'notes.txt' containing 'très cher'
    When clerk calls 'uploadPrices' using POST on '/prices'
    Then status code must be 415

  Scenario: Choosing a depot
    When clerk calls 'chooseDepot' using POST on '/depots/chosen' with {"name": "North"}
    Then session 'depot' must be <body.name>

  Scenario: No depot is chosen
    When clerk calls 'readDepot' using GET on '/depots/chosen'
    Then status code must be 404

  Scenario: The chosen depot
    Given the request has session attribute 'depot' North
    When clerk calls 'readDepot' using GET on '/depots/chosen'
    Then status code must be 200

  Scenario: Leaving the depot
    When clerk calls 'leaveDepot' using DELETE on '/depots/chosen'
    Then session 'depot' must not exist
