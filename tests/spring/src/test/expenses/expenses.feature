Feature: Expenses, behind an OAuth2 resource server

  Background:
    Given the following $Expenses
      | id | owner | amount | status   | pin  | receipt |
      | 1  | ann   | 30     | CLAIMED  | 1111 |         |
      | 2  | ann   | 50     | APPROVED | 2222 |         |
      | 3  | max   | 70     | PAID     | 3333 |         |
    And an Expense is shown as {"id": <it.id>, "amount": <it.amount>, "status": <it.status>, "receipt": <it.receipt>}
    And ann signs in with claims {"sub": "ann", "groups": ["staff"]}
    And max signs in with claims {"sub": "max", "groups": ["staff", "managers"]}
    And an anonymous call answers 401
    And a forbidden call answers 403
    And a call in the wrong state answers 409
    And a call on a missing resource answers 404
    And scheduled jobs are paused

  Scenario: Claiming
    When ann calls 'claim' using POST on '/expenses' with {"amount": 90}
    Then $Expenses must contain $mergePatch(<body>, {"owner": "ann", "status": "CLAIMED", "pin": $chosen("0000")})
    And the response must be exactly $show(<body>)
    And remember the stored 'pin' as pin

  Scenario: Listing
    When ann calls 'mine' using GET on '/expenses'
    Then the response must be exactly #{$show($sorted($Expenses.findAllByOwner('ann'), 'amount,desc'))}
    And each '$[*].amount' must be greater than 20

  Scenario: Reading
    Given <expense> should be '#{$Expenses.findOne(id)}'
    And it is allowed for ann
    When ann calls 'read' using GET on '/expenses/{id}'
    Then the response must be exactly $show(<expense>)

  Scenario: Approving
    Given <expense> should be '#{$Expenses.findOne(id)}'
    And it is allowed for max
    And 'status' is CLAIMED
    When max calls 'approve' using POST on '/expenses/{id}/approve'
    Then $Expenses must contain $mergePatch(<expense>, {"status": "APPROVED"})

  Scenario: Filing, on an executor
    Given <expense> should be '#{$Expenses.findOne(id)}'
    When ann calls 'file' using POST on '/expenses/{id}/file'
    Then $Expenses must contain $mergePatch(<expense>, {"receipt": "filed"})

  Scenario: Scanning, on a thread of its own
    Given <expense> should be '#{$Expenses.findOne(id)}'
    When ann calls 'scan' using POST on '/expenses/{id}/scan'
    Then within 10 seconds, $Expenses must contain $mergePatch(<expense>, {"receipt": "scanned"})

  Scenario: Paying, on a schedule
    Given <expense> should be '#{$Expenses.findOne(2)}'
    When the job Office.pay runs
    Then $Expenses must contain $mergePatch(<expense>, {"status": "PAID"})

  Scenario: Purging, by Quartz
    When the job Purge.execute runs
    Then $Expenses must not contain each of #{$Expenses.findAllByStatus('PAID')}

  Scenario: A wrong PIN
    Given <expense> should be '#{$Expenses.findOne(id)}'
    When ann calls 'check' using GET on '/expenses/{id}/pin?guess=none'
    Then the response must be exactly {"fits": #{guess == expense.pin}}

  Scenario: The PIN that the server chose
    When ann calls 'claim'
    Given the request has query 'guess' <pin>
    When ann tries 'check'
    Then 'fits' must be true

  @app-only
  Scenario: The PIN in a mail
    When ann calls 'claim'
    And ann calls 'remind' using POST on '/expenses/{id}/remind'
    Then Mailer must have received send('ann', <pin>)
    And remember argument 2 of Mailer.send as mailed
    Given the request has query 'guess' <mailed>
    When ann tries 'check'
    Then 'fits' must be true
