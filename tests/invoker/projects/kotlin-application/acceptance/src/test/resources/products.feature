Feature: Products
  Background:
    Given the following $Products
      | id | name | stock |
      | 4  | Tea  | 2     |

  Scenario: Selling a Product
    Given <product> should be '#{$Products.findOne(id)}'
    When clerk calls 'sell' using POST on '/products/{id}/sell'
    Then $Products must contain $mergePatch(<product>, {"stock": #{product.stock - 1}})

  Scenario: The base class, the profile and the test configuration take part
    When clerk calls 'setup' using GET on '/setup'
    Then the response must be {"rate": 3, "profiles": ["sale"], "branch": "Tartu"}
