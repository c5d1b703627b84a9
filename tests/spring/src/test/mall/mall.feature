Feature: A mall that always answers 200

  Background:
    Given the following $Members
      | id | login |
      | 1  | ann   |
      | 2  | bob   |
    And the following $Purchases
      | id | buyer                  | item | status |
      | 1  | #{$Members.findOne(1)} | Lamp | NEW    |
      | 2  | #{$Members.findOne(2)} | Desk | NEW    |
    And a Purchase is shown as {"id": <it.id>, "item": <it.item>, "status": <it.status>}
    And responses are wrapped as {"code": 0, "data": <it>}
    And a call succeeds when 'code' is 0
    And ann signs in as the user 'ann'
    And ann acts as '#{$Members.findOne(1)}'
    And bob signs in as the user 'bob'
    And bob acts as '#{$Members.findOne(2)}'
    And an anonymous call answers 200 with {"code": 401}
    And a forbidden call answers 200 with {"code": 403}
    And a call on a missing resource answers 200 with {"code": 404}
    And a call in the wrong state answers 200 with {"code": 7}
    And an invalid request answers 200 with {"code": 400}
    And nothing else is stored

  Scenario: Buying
    When ann calls 'create' using POST on '/purchase/create' with {"items": ["Pen", "Ink"]}
    Then $Purchases must contain each of #{body.items.![{item: #this, status: 'NEW', buyer: #caller}]}

  Scenario: Reading
    Given <purchase> should be '#{$Purchases.findOne(id)}'
    And it is allowed if #{caller == purchase.buyer}
    When ann calls 'detail' using GET on '/purchase/detail?id=1'
    Then 'data' must be exactly $show(<purchase>)

  Scenario: Paying
    Given <purchase> should be '#{$Purchases.findOne(id)}'
    And it is allowed if #{caller == purchase.buyer}
    And 'status' is NEW
    When ann calls 'pay' using POST on '/purchase/pay?id=1'
    Then $Purchases must contain $mergePatch(<purchase>, {"status": "PAID"})
    And 'data.status' must be PAID

  Scenario: Cancelling
    Given <purchase> should be '#{$Purchases.findOne(body.purchaseId)}'
    And it is allowed if #{caller == purchase.buyer}
    And 'status' is NEW
    When ann calls 'cancel' using POST on '/purchase/cancel' with {"purchaseId": 1}
    Then $Purchases must contain $mergePatch(<purchase>, {"status": "CANCELLED"})
