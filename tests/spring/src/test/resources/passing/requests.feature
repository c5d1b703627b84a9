@app-only
Feature: Each part of a request arrives

  Background:
    Given the request has header 'X-Client' usual
    And the request has cookie 'lang' et
    And header 'X-Debug' must not exist
    And status code must be less than 400

  Scenario: Any method, with the Background's defaults
    When user calls 'find' using PROPFIND on '/echo'
    Then 'method' must be PROPFIND
    And '$.headers['X-Client']' must be ["usual"]
    And 'cookies' must be exactly {"lang": "et"}

  Scenario: A case replaces a default
    Given the request has header 'x-client' own
    And the request has cookie 'lang' fi
    And the request has cookie 'lang' sv
    When user calls 'look' using GET on '/echo'
    Then '$.headers['x-client']' must be ["own"]
    And 'headers.Cookie' must be ["lang=fi; lang=sv"]

  Scenario Outline: A form
    Given the request has form field 'tag' 'a&b'
    When user calls '<operation>' using <method> on '/echo?tag=first' with form {"name": "Jürgen +1", "ids": [1, 2]}
    Then 'parameters' must be exactly {"tag": ["first", "a&b"], "name": ["Jürgen +1"], "ids": ["1", "2"]}

    Examples:
      | operation | method |
      | send      | POST   |
      | put       | PUT    |
      | patch     | PATCH  |
      | remove    | DELETE |
      | look      | GET    |

  Scenario Outline: A body and its type
    Given the request has content type <given>
    When user calls 'send' using POST on '/echo' with <text>
    Then 'text' must be <text>
    And '$.headers['Content-Type'][0]' must contain <sent>

    Examples:
      | text                | given    | sent            |
      | Grüße               |          | text/plain      |
      | '<a b="c">ü</a>'    |          | application/xml |
      | 'a,b'               | text/csv | text/csv        |

  Scenario: A body in the charset that its type names
    Given the request has content type 'text/plain;charset=ISO-8859-1'
    When user calls 'answer' using POST on '/answer?type=text/plain;charset=ISO-8859-1' with Jürgen
    Then the response must be Jürgen

  Scenario: Accept, locale, context path and servlet path
    Given the request accepts application/json
    And the request has locale de-CH
    And the request has context path /shop
    And the request has servlet path /app
    When user calls 'lookInside' using GET on '/app/echo'
    Then the response must be {"uri": "/shop/app/echo", "contextPath": "/shop", "servletPath": "/app", "locale": "de-CH"}
    And 'headers.Accept' must be ["application/json"]

  Scenario: Session and flash attributes
    Given the request has session attribute 'cart' {"items": [1, 2]}
    And the request has flash attribute 'notice' Hello
    When user calls 'page' using GET on '/desk/page'
    Then session 'cart.items' must be [1, 2]
    And model 'notice' must be Hello

  Scenario Outline: Files and a field
    Given the request has file 'photo' from 'dot.png'
    And the request has file 'photo' named 'b.txt' containing more
    When user calls '<operation>' using <method> on '/upload/file' with form {"caption": "Grüße"}
    Then the response must be {"count": 2, "name": "dot.png", "type": "image/png", "hex": "89504e4700fffe0d0a", "caption": "Grüße"}

    Examples:
      | operation | method |
      | upload    | POST   |
      | replace   | PUT    |

  Scenario: A servlet Part
    Given the request has file 'photo' named 'ü.txt' containing ü
    When user calls 'uploadPart' using POST on '/upload/part'
    Then the response must be {"name": "ü.txt", "hex": "c3bc"}

  Scenario: Fields as converted parts
    Given the request has content type multipart/form-data
    When user calls 'convert' using POST on '/upload/converted' with form {"guest": {"name": "Jürgen", "age": 3}, "caption": "Grüße"}
    Then the response must be {"guest": {"name": "Jürgen", "age": 3}, "caption": "Grüße"}

  Scenario: A file as a converted part
    Given the request has file 'guest' named 'guest.json' containing {"name": "Bo"}
    And the request has form field 'caption' Hi
    When user calls 'convert' using POST on '/upload/converted'
    Then the response must be {"guest": {"name": "Bo"}, "caption": "Hi"}

  Scenario: Each actor keeps a session, and a flash attribute for one request
    When ada calls 'leave' using GET on '/desk/leave'
    And bo calls 'page' using GET on '/desk/page?from=leave'
    Then session 'guest' must not exist
    And model 'notice' must not exist
    When ada calls 'page' using GET on '/desk/page?from=leave'
    Then session 'guest.name' must be Ada
    And model 'notice' must be Saved
    When ada calls 'page' using GET on '/desk/page?from=leave'
    Then model 'notice' must not exist
    When ada calls 'forget' using GET on '/desk/forget'
    And ada calls 'page' using GET on '/desk/page'
    Then session 'guest' must not exist

  Scenario: Each actor keeps cookies, under their paths, until they are deleted
    When ada calls 'cookies' using GET on '/desk/cookies'
    And bo calls 'look' using GET on '/echo'
    Then 'cookies' must be exactly {"lang": "et"}
    When ada calls 'look' using GET on '/echo'
    Then 'cookies' must be exactly {"lang": "et", "theme": "dark", "visits": "3"}
    When ada calls 'forget' using GET on '/desk/forget'
    And ada calls 'look' using GET on '/echo'
    Then 'cookies' must be exactly {"lang": "et", "visits": "3"}
