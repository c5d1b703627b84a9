Feature: Actors

  Background:
    Given the following $Users
      | id | email           | name | role     | password                |
      | 1  | ann@example.org | Ann  | CUSTOMER | $password('ann-secret') |
      | 2  | bob@example.org | Bob  | CUSTOMER | $password('bob-secret') |
      | 3  | eve@example.org | Eve  | AGENT    | $password('eve-secret') |
    And ann signs in by calling 'logIn' with {"email": "ann@example.org", "password": "ann-secret"}
    And bob signs in by calling 'logIn' with {"email": "bob@example.org", "password": "bob-secret"}
    And eve signs in by calling 'logIn' with {"email": "eve@example.org", "password": "eve-secret"}
    And signed-in actors send header 'Authorization' 'Bearer <token>'
    And scheduled jobs are paused
  Scenario: Logging in
    Given <user> should be '#{$Users.findByEmail(body.email)}'
    And that #{user != null and user.password == body.password}
    When guest calls 'logIn' using POST on '/api/login' with {"email": "ann@example.org", "password": "ann-secret"}
    Then 'token' must be a string
    And the mock answers {"token": $token(<user>)}
    And remember 'token' as token
    And $Users must be unchanged

