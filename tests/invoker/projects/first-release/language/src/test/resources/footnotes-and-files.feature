Feature: Footnotes and files
  A value that is too long for its cell or its step goes in a footnote, a doc string or a file.

  Background:
    Given the following $Recipes
      | id | name     | ingredients |
      | 1  | Porridge | […]1        |
      # 1. [{"item": "oats", "grams": 50}, {"item": "milk", "grams": 250}]

  Scenario: A footnote under a Background table
    When cook calls 'getRecipe' using GET on '/recipes/{id}'
    Then '$.ingredients[*].item' must be ["oats", "milk"]

  Scenario Outline: Footnotes and a file under Examples
    When cook calls 'addRecipe' using POST on '/recipes' with <recipe>
    Then $Recipes must contain <recipe>
    And 'name' must be <name>
    And 'ingredients' must have <count> items

    Examples:
      | recipe                       | name     | count |
      | {"name": …}1                 | Tea      | 1     |
      | {"name": …}2                 | Pancakes | 3     |
      | $file('files/focaccia.json') | Focaccia | 2     |
      1. {"name": "Tea", "ingredients": [{"item": "leaves", "grams": 3}]}
      2. {"name": "Pancakes", "ingredients": [
           {"item": "flour", "grams": 125},
           {"item": "milk", "grams": 300},
           {"item": "egg", "grams": 60}]}

  Scenario: A doc string is the step's last value
    When cook calls 'addRecipe' using POST on '/recipes' with
      """json
      {"name": "Ice", "ingredients": [{"item": "water", "grams": 100}]}
      """
    Then $Recipes must contain <body>
    And the response must be
      """json
      {"name": "Ice", "ingredients": [{"item": "water"}]}
      """

  Scenario: Nothing in a file is evaluated
    When cook calls 'addRecipe' using POST on '/recipes' with $file('files/focaccia.json')
    Then $Recipes must contain <body>
    And 'note' must contain '\#{1 + 1}'
