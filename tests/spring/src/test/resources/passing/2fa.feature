Feature: A file whose name starts with a digit
  Scenario:
    When user calls 'echo' using GET on '/echo'
    Then 'method' must be GET
