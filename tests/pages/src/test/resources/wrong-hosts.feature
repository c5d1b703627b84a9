Feature: A page that names other hosts
  It opens, and the last step of each scenario fails. OtherHostsTest runs them.

  Scenario: Another host
    When visitor opens page '/probe/other-hosts'
    Then element '#tried' must be all
    And the page title must be 'Other hosts'
    When visitor clicks 'Another host'

  Scenario: Another port
    When visitor opens page '/probe/other-hosts'
    Then element '#tried' must be all
    And the page title must be 'Other hosts'
    When visitor clicks 'Another port'

  Scenario: A redirect
    When visitor opens page '/probe/other-hosts'
    Then element '#tried' must be all
    And the page title must be 'Other hosts'
    When visitor clicks 'A redirect'

  Scenario: A script
    When visitor opens page '/probe/other-hosts'
    Then element '#tried' must be all
    And the page title must be 'Other hosts'
    When visitor clicks 'A script'

  Scenario: A form
    When visitor opens page '/probe/other-hosts'
    Then element '#tried' must be all
    And the page title must be 'Other hosts'
    When visitor submits the form
