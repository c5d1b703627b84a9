Feature: Browser steps that cannot be done

  Scenario: A page that is not there
    When visitor opens page '/nowhere'

  Scenario: A misspelt label
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor fills in 'Your nmae' with Ada

  Scenario: A hidden field
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor fills in 'workshop' with Weaving

  Scenario: A read-only field
    When visitor opens page '/probe/controls'
    And visitor fills in 'Code' with 8

  Scenario: Two fields of one name
    When visitor opens page '/probe/controls'
    And visitor fills in 'twin' with x

  Scenario: An option that is not there
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor fills in 'Experience' with 'A few curses'

  Scenario: A disabled option
    When visitor opens page '/probe/controls'
    And visitor fills in 'Size' with XL

  Scenario: Two options where one is allowed
    When visitor opens page '/probe/controls'
    And visitor fills in 'Size' with ["S", "M"]

  Scenario: Two radio buttons
    When visitor opens page '/probe/controls'
    And visitor fills in 'pay' with ["Cash", "Card"]

  Scenario: A misspelt button
    When visitor opens page '/workshops/book?workshop=Pottery'
    And visitor clicks 'Boook'

  Scenario: A disabled button
    When visitor opens page '/probe/controls'
    And visitor clicks 'Publish'

  Scenario: One of several forms
    When visitor opens page '/probe/controls'
    And visitor submits the form

  Scenario: No form
    When visitor opens page '/workshops'
    And visitor submits the form

  Scenario: A form that the browser refuses
    When visitor opens page '/probe/controls'
    And visitor fills in 'Street' with High
    And visitor submits the form

  Scenario: A click on what is no page
    When visitor opens page '/workshops/places?workshop=Glass'
    And visitor clicks 'Book'

  Scenario: A form without its CSRF field
    When visitor opens page '/probe/no-token.html'
    And visitor submits the form

  Scenario: A broken script
    When visitor opens page '/probe/broken.html'

  Scenario: A missing script
    When visitor opens page '/probe/missing-script.html'

  Scenario: A broken handler
    When visitor opens page '/probe/late.html'
    And visitor clicks 'Now'

  Scenario: A broken timer
    When visitor opens page '/probe/late.html'
    And visitor clicks 'Later'

  Scenario: A field of a disabled group
    When visitor opens page '/probe/controls'
    And visitor fills in 'Voucher' with X1

  Scenario: A broken link into a new window
    When visitor opens page '/probe/controls'
    And visitor clicks 'Terms'
