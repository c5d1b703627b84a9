Feature: A script that fails later

  Scenario: A rejected promise
    When visitor opens page '/probe/modern.html'
    And visitor clicks 'Break'
