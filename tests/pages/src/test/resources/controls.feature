Feature: Controls that the example lacks

  Scenario: A form without a button, sent with GET
    When visitor opens page '/probe/controls'
    And visitor fills in 'Search' with 'Zoë & a+b'
    And visitor submits the form
    Then the response must be exactly {"q": ["Zoë & a+b"]}

  Scenario: Several choices, and the button that was clicked
    When visitor opens page '/probe/controls'
    And visitor fills in 'Days' with ["Tue", "Wed"]
    And visitor fills in 'tools' with ["Awl"]
    Then input 'Days' must be ["Tue", "Wed"]
    When visitor clicks 'Draft'
    Then 'days' must be ["Tue", "Wed"]
    And 'tools' must be ["awl"]
    And 'action' must be ["draft"]

  Scenario: Submitting takes the first button
    When visitor opens page '/probe/controls'
    And visitor fills in 'Saw' with false
    And visitor submits the form
    Then 'action' must be ["save"]
    And 'tools' must not exist

  Scenario: A timer is waited for
    When visitor opens page '/probe/controls'
    And visitor clicks 'Later'
    Then the page title must be Later

  Scenario: A script posts form data
    When visitor opens page '/probe/controls'
    And visitor clicks 'Post'
    Then element '#echo' must be Zoë

  @app-only
  Scenario: XPath on HTML without a browser
    When visitor calls 'form' using GET on '/workshops/book?workshop=Pottery'
    Then xpath '//h1' must be Pottery
    And xpath '//input[@name="workshop"]/@value' must be Pottery
    And xpath 'count(//option)' must be 2
    And xpath '//table' must not exist

  Scenario: A slow answer is waited for, and a timer that never ends is not
    When visitor opens page '/probe/slow.html'
    Then the page title must be Answered
