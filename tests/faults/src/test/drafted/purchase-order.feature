# Drafted from PurchaseOrderController. It records what the application does, right or wrong.
# Read it before you rely on it, and correct whatever is not meant to be so.
Feature: Purchase order

  Background:
    Given the following $Plants
      | _id | name   | price |
      | 1   | Willow | 12.50 |
      | 2   | Maple  | 19.75 |
    And the following $PurchaseOrders
      | _id | plant                 | startDate  | endDate    | cost  | poStatus |
      | 11  | #{$Plants.findOne(1)} | 2041-03-04 | 2041-03-08 | 41.50 | PENDING  |
      | 12  | #{$Plants.findOne(1)} | 2041-04-04 | 2041-04-09 | 48.75 | PENDING  |
    And the following $PurchaseOrderExtensions
    And a call on a missing resource answers 404
    And a call in the wrong state answers 409
    And responses link to the calls allowed next
    And an invalid request answers 400

  Scenario: Create PO
    Given <purchaseOrder> should be
      """
      {"plant": #{$Plants.findOne(body.plant._id)}, "startDate": <body.startDate>, "endDate": <body.endDate>,
       "poStatus": "PENDING"}
      """
    And the request's fields are
      | field     | required |
      | plant     | true     |
      | startDate | true     |
      | endDate   | true     |
    When client calls 'createPO' using POST on '/pos' with
      """
      {"plant": {"_id": 2}, "startDate": "2041-05-06", "endDate": "2041-05-12"}
      """
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"cost": 138.25})
    And status code must be 201
    And location must have '/pos/<purchaseOrder._id>'
    And the response must be <purchaseOrder>

  Scenario: Get PO
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    When client calls 'getPO' using GET on '/pos/{id}'
    Then status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Update PO
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And 'poStatus' is REJECTED
    And the request's fields are
      | field     | required |
      | startDate | true     |
      | endDate   | true     |
    When client calls 'updatePO' using PUT on '/pos/{id}' with {"startDate": "2041-05-08", "endDate": "2041-05-14"}
    Then $PurchaseOrders must contain
      """
      $mergePatch(<purchaseOrder>, {"startDate": <body.startDate>, "endDate": <body.endDate>, "cost": 87.50,
       "poStatus": "PENDING"})
      """
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Close PO
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And 'poStatus' is OPEN
    When client calls 'closePO' using DELETE on '/pos/{id}'
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"poStatus": "CLOSED"})
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Accept PO
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And 'poStatus' is PENDING
    When client calls 'acceptPO' using POST on '/pos/{id}/accept'
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"poStatus": "OPEN"})
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Reject PO
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And 'poStatus' is PENDING
    When client calls 'rejectPO' using DELETE on '/pos/{id}/accept'
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"poStatus": "REJECTED"})
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Cancel PO
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And 'poStatus' is OPEN or REJECTED
    When client calls 'cancelPO' using POST on '/pos/{id}/cancel'
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"poStatus": "CANCELLED"})
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Create PO extension
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And 'poStatus' is OPEN
    And the request's fields are
      | field   | required |
      | endDate | true     |
    When client calls 'createPOExtension' using POST on '/pos/{id}/extensions' with {"endDate": "2041-05-19"}
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"poStatus": "PENDING_EXTENSION"})
    And $PurchaseOrderExtensions must contain $mergePatch(<body>, {"purchaseOrder": <purchaseOrder>})
    And status code must be 201
    And the response must be <purchaseOrder>

  Scenario: Accept PO extension
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And <purchaseOrderExtension> should be '#{$PurchaseOrderExtensions.findOne(extensionId)}'
    And 'poStatus' is PENDING_EXTENSION
    When client calls 'acceptPOExtension' using POST on '/pos/{id}/extensions/{extensionId}/accept'
    Then $PurchaseOrders must contain
      """
      $mergePatch(<purchaseOrder>, {"endDate": <purchaseOrderExtension.endDate>, "poStatus": "OPEN"})
      """
    And $PurchaseOrderExtensions must not contain <purchaseOrderExtension>
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Reject PO extension
    Given <purchaseOrder> should be '#{$PurchaseOrders.findOne(id)}'
    And <purchaseOrderExtension> should be '#{$PurchaseOrderExtensions.findOne(extensionId)}'
    And 'poStatus' is PENDING_EXTENSION
    When client calls 'rejectPOExtension' using DELETE on '/pos/{id}/extensions/{extensionId}/accept'
    Then $PurchaseOrders must contain $mergePatch(<purchaseOrder>, {"poStatus": "OPEN"})
    And $PurchaseOrderExtensions must not contain <purchaseOrderExtension>
    And status code must be 200
    And the response must be <purchaseOrder>

  Scenario: Create PO, then accept PO, then create PO extension, then accept PO extension
    When client calls 'createPO'
    And client calls 'acceptPO'
    And client calls 'createPOExtension'
    And client calls 'acceptPOExtension'

  Scenario: Create PO, then accept PO, then create PO extension, then reject PO extension
    When client calls 'createPO'
    And client calls 'acceptPO'
    And client calls 'createPOExtension'
    And client calls 'rejectPOExtension'

  Scenario: Create PO, then accept PO, then close PO
    When client calls 'createPO'
    And client calls 'acceptPO'
    And client calls 'closePO'

  Scenario: Create PO, then accept PO, then cancel PO
    When client calls 'createPO'
    And client calls 'acceptPO'
    And client calls 'cancelPO'

  Scenario: Create PO, then reject PO, then cancel PO
    When client calls 'createPO'
    And client calls 'rejectPO'
    And client calls 'cancelPO'
