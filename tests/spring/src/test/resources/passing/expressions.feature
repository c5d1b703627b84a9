Feature: Operators

  Background:
    Given the following $Racks
      | id | label | state |
      | 1  | A     | OPEN  |
      | 2  | B     |       |

  Scenario Outline: What an expression comes to
    Given <price> should be 12.50
    And <noon> should be '2031-03-03T12:00:00+01:00'
    When user calls 'answer' using POST on '/answer' with {"is": <result>}
    Then 'is' must be '#{<expression>}'

    Examples:
      | expression                                                       | result |
      | price == null                                                    | false  |
      | price != null                                                    | true   |
      | null == noon                                                     | false  |
      | $Racks.findAll().?[state == 'OPEN'].size()                       | 1      |
      | $Racks.findAll().?[state != null].size()                         | 1      |
      | price / 100                                                      | 0.125  |
      | (price / 3).setScale(2, T(java.math.RoundingMode).HALF_UP)       | 4.17   |
      | '' + price / 5                                                   | "2.50" |
      | 7 / 2                                                            | 3      |
      | noon == '2031-03-03T11:00:00Z'                                   | true   |
      | noon != '2031-03-03T12:00:00Z'                                   | true   |
      | noon lt '2031-03-03T11:30:00Z'                                   | true   |
      | now lt now.atZone(T(java.time.ZoneId).systemDefault()).plusMinutes(5).withZoneSameInstant(T(java.time.ZoneOffset).ofHours(-12)) | true |
      | today == today.toString()                                        | true   |
