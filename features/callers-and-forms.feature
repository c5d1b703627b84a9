Feature: Callers and forms
  Who is calling decides what may be done, and what is shown.

  Background:
    Given the following $Cooks
      | id | name | password           |
      | 1  | ada  | $password('thyme') |
      | 2  | ben  | $password('chive') |
    And the following $Recipes
      | id | slug    | title   | minutes | cook                 |
      | 1  | rye     | Rye     | 90      | #{$Cooks.findOne(1)} |
      | 2  | borscht | Borscht | 45      | #{$Cooks.findOne(2)} |
    And a Recipe is shown as {"slug": <it.slug>, "title": <it.title>, "mine": #{it.cook == caller}}
    And ada signs in by calling 'logIn' with {"name": "ada", "password": "thyme"}
    And ben signs in by calling 'logIn' with {"name": "ben", "password": "chive"}
    And signed-in actors send header 'Authorization' 'Bearer <token>'
    And an anonymous call answers 401
    And a forbidden call answers 403

  Scenario: Logging in
    Given <cook> should be '#{$Cooks.findByName(body.name)}'
    And that #{cook != null and cook.password == body.password}
    When guest calls 'logIn' using POST on '/login' with {"name": "ada", "password": "thyme"}
    Then the mock answers {"token": $token(<cook>)}
    And remember 'token' as token

  Scenario: Listing, the quickest first
    When ada calls 'list' using GET on '/recipes?page=0&size=1'
    Then the response must be exactly #{$page($show($sorted($Recipes.findAll(), 'minutes')), page, size)}

  Scenario: Renaming, with a rule that only a test can evaluate
    Given <recipe> should be '#{$Recipes.findBySlug(slug)}'
    And it is allowed if #{caller.name.toUpperCase() == recipe.cook.name.toUpperCase()}
    When ada calls 'rename' using PUT on '/recipes/{slug}' with {"title": "Dark rye"}
    Then $Recipes must contain $mergePatch(<recipe>, <body>)

  Scenario: The second page shows the change
    When ada calls 'rename'
    Given the request has query 'page' 1
    When ada tries 'list'
    Then 'content' must be exactly [{"slug": "rye", "title": "Dark rye", "mine": true}]
