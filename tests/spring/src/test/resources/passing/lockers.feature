Feature: Parcel lockers
  Two lifecycles with text ids: a locker's state is a boolean, and a parcel's a number.

  Background:
    Given the following $Lockers
      | door | locked |
      | A-01 | true   |
    And the following $Parcels
      | code | stage | locker |
    And a call in the wrong state answers 412
    And a call on a missing resource answers 410
    And responses link to the calls allowed next

  Scenario: Reading a Locker
    When courier calls 'readLocker' using GET on '/lockers/{door}'
    Then 'door' must be <door>

  Scenario Outline: Turning the key
    Given <locker> should be '#{$Lockers.findOne(door)}'
    And 'locked' is <before>
    When courier calls <operation> using POST on '/lockers/{door}/<action>' linked as <action>
    Then $Lockers must contain $mergePatch(<locker>, {"locked": <after>})

    Examples:
      | operation  | action | before | after |
      | openLocker | open   | true   | false |
      | lockLocker | lock   | false  | true  |

  Scenario: Announcing a Parcel for an open Locker
    Given <locker> should be '#{$Lockers.findOne(door)}'
    And 'locked' is false
    When courier calls 'announce' using POST on '/lockers/{door}/announce'
    Then $Parcels must contain {"stage": 0, "locker": <locker>}
    And status code must be 201

  Scenario: Reading a Parcel
    When customer calls 'readParcel' using GET on '/parcels/{code}'
    Then 'stage' must be #{$Parcels.findOne(code).stage}

  Scenario Outline: Moving a Parcel also turns its Locker's key
    Given <parcel> should be '#{$Parcels.findOne(code)}'
    And 'stage' is <from>
    When courier calls <operation> using POST on '/parcels/{code}/<operation>'
    Then $Parcels must contain $mergePatch(<parcel>, {"stage": <to>})
    And $Lockers must contain $mergePatch(<parcel.locker>, {"locked": <locked>})
    And 'stage' must be <to>

    Examples:
      | operation | from   | to | locked |
      | deposit   | 0      | 1  | true   |
      | collect   | 1      | 2  | false  |
      | withdraw  | 0 or 1 | 9  | false  |

  Scenario: A deposited Parcel keeps its Locker shut
    When courier calls 'openLocker'
    And courier calls 'announce'
    And courier calls 'deposit'
    And courier tries 'announce'
    Then status code must be 412
