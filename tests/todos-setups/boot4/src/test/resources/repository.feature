@app-only
Feature: A Spring Data repository as the collaborator
  Its bean comes from a factory, and its methods have the types of a generic interface.

  Scenario: An entity in an Optional
    Given the mocked TodoRepository answers findById(4) with {"id": 4, "title": "Water plants"}
    When user calls 'delete' using DELETE on '/api/todo/4'
    Then status code must be 204
    And TodoRepository must have received delete({"id": 4, "title": "Water plants"})

  Scenario: A method with overloads
    Given the mocked TodoRepository answers findAll(any) with [{"id": 4, "title": "Water plants"}]
    When user calls 'findAll' using GET on '/api/todo'
    Then the response must be [{"id": 4, "title": "Water plants"}]

  Scenario: A method with a type variable of its own
    Given the mocked TodoRepository answers save({"title": "Pay rent"}) with {"id": 5, "title": "Pay rent"}
    When user calls 'add' using POST on '/api/todo' with {"title": "Pay rent"}
    Then 'id' must be 5
