Feature: Only the store knows that the ids are UUIDs

  Background:
    Given the following $Complaints
    And a call on a missing resource answers 404

  Scenario: Adding
    When user calls 'addComplaint' using POST on '/depot/complaints' with {"subject": "Leak"}
    Then $Complaints must contain <body>

  Scenario: Reading
    When user calls 'complaint' using GET on '/depot/complaints/{id}'
    Then 'subject' must be Leak
