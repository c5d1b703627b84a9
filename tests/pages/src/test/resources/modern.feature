Feature: A page that HtmlUnit cannot run

  Background:
    Given the following $Bookings
      | id | workshop | name |
      | 1  | Pottery  | Ada  |

  Scenario: A web component asks the application
    When visitor opens page '/probe/modern.html'
    Then element 'free-places' must be '11 free'
