//! What the scaffold writes, and what it leaves alone. tests/invoker/projects/tutorial compiles and runs it.

use std::path::Path;

use restory::workspace::{self, Cause, Module, Reply, Request, Scaffold, Settings};

use crate::project::{Expect, Project};

const SHOP: &str = "Feature: Shop
  Background:
    Given the following $Plants
      | id | name |
      | 1  | Lift |
    And the following $Orders
      | id | plant                 |
      | 1  | #{$Plants.findOne(1)} |

  Scenario: Listing Plants
    When user calls 'listPlants' using GET on '/api/plants'
    Then status code must be 200

  Scenario: Reading an Order
    Given <order> should be '#{$Orders.findOne(id)}'
    When user calls 'getOrder' using GET on '/api/orders/{id}'
    Then the response must be <order>

  Scenario: Removing an Order
    Given <order> should be '#{$Orders.findOne(id)}'
    When user calls 'removeOrder' using DELETE on '/api/orders/{id}'
    Then $Orders must not contain <order>
";

fn project(feature: &str) -> Project {
    let project = Project::with(&[]);
    project.write("features/shop.feature", feature);
    project
}

fn scaffold(project: &Project) -> Reply {
    scaffold_in(project, Module::default())
}

fn scaffold_in(project: &Project, module: Module) -> Reply {
    let module = Module { artifact_id: "api".to_owned(), source_roots: vec![project.path("main")], ..module };
    let job = Scaffold { settings: Settings::default(), module, directory: project.path("main") };
    workspace::run(&Request { features: vec![project.path("features")], scaffold: Some(job), ..Request::default() })
}

/// The classes that a run says it wrote.
fn written(reply: Reply) -> Vec<String> {
    let notes = reply.succeeds().notes;
    let paths = notes.iter().filter_map(|note| note.strip_prefix("Wrote "));
    paths.map(|path| Path::new(path).file_stem().unwrap().to_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_has(project: &Project, class: &str, pieces: &[&str]) {
    let source = project.read(&format!("main/api/{class}.java"));
    let flat = source.split_whitespace().collect::<Vec<_>>().join(" ");
    for piece in pieces {
        assert!(flat.contains(piece), "no `{piece}` in\n{source}");
    }
}

#[test]
fn lists_what_it_wrote_and_a_second_run_writes_nothing() {
    let project = project(SHOP);
    let classes = written(scaffold(&project));
    assert_eq!(classes, ["Application", "Plant", "PlantRepository", "Order", "OrderRepository", "ShopController"]);
    let before = project.files("main");
    assert_eq!(before.len(), classes.len());
    assert_has(&project, "ShopController", &["getOrder(@PathVariable(\"id\") Long id)", "NOT_IMPLEMENTED"]);

    let again = scaffold(&project).succeeds();
    assert!(again.changed.is_empty() && again.notes.iter().any(|note| note.starts_with("Nothing to write")));
    assert_eq!(project.files("main"), before);
}

#[test]
fn never_overwrites_a_file() {
    let project = project(SHOP);
    project.write("main/api/Plant.java", "// To do");
    let reply = scaffold(&project);
    assert!(reply.notes.iter().any(|note| note.ends_with("Plant.java as it is")), "{reply:#?}");
    assert!(!written(reply).contains(&"Plant".to_owned()));
    assert_eq!(project.read("main/api/Plant.java"), "// To do");
}

#[test]
fn leaves_out_the_entities_repositories_and_routes_that_are_there() {
    let project = project(SHOP);
    project.write("main/api/Shop.java", "package api; @SpringBootApplication public class Shop {}");
    project.write("main/api/stock/Plant.java", "package api.stock; @Entity public class Plant {}");
    project.write(
        "main/api/stock/Stock.java",
        "package api.stock; interface Stock extends CrudRepository<Plant, Long> {}",
    );
    project.write(
        "main/api/Orders.java",
        r#"package api;
        @RestController @RequestMapping("/api/orders")
        class Orders {
            @GetMapping(path = "/{number}", produces = "application/json") Object one() {}
            // @DeleteMapping("/{number}")
        }"#,
    );
    assert_eq!(written(scaffold(&project)), ["Order", "OrderRepository", "ShopController"]);
    assert_has(&project, "Order", &["import api.stock.Plant;"]);
    assert_has(&project, "ShopController", &["listPlants(", "removeOrder("]);
    assert!(!project.read("main/api/ShopController.java").contains("getOrder"));
}

#[test]
fn a_route_that_comes_later_gets_a_controller_of_its_own() {
    let project = project(SHOP);
    scaffold(&project).succeeds();
    let more =
        "  Scenario: Health\n    When user calls 'ping' using GET on '/ping'\n    Then status code must be 200\n";
    project.write("features/shop.feature", &format!("{SHOP}{more}"));
    assert_eq!(written(scaffold(&project)), ["ShopPingController"]);
    assert_eq!(project.read("main/api/ShopPingController.java").matches("Mapping(").count(), 1);
}

#[test]
fn a_model_may_be_called_application() {
    let project = project(&SHOP.replace("$Plants", "$Applications"));
    scaffold(&project).succeeds();
    assert_has(&project, "Application", &["@Entity"]);
    assert_has(&project, "ServerApplication", &["run(ServerApplication.class, args)"]);
}

#[test]
fn a_project_without_jpa_is_told_what_to_add() {
    let project = project(SHOP);
    scaffold_in(&project, Module { all_libraries_known: true, ..Module::default() })
        .fails(Cause::Setup, "add spring-boot-starter-data-jpa");
    assert!(!project.has("main"));
}

#[test]
fn infers_types_from_the_data() {
    let project = project(
        r#"Feature: Shop
  Background:
    Given the following $Tags
      | id  | count | done | eMail | on         | at                   | local               |
      | red | 1     | true | a@b   | 2031-01-02 | 2031-01-02T10:00:00Z | 2031-01-02T10:00:00 |
    And the following $Lists
      | id                                   | class |
      | 123e4567-e89b-12d3-a456-426614174000 | A     |
    And the following $Orders
      | _id | value | address.city | notes | tags                      | fees         | lines              |
      | 1   | 3     | Tartu        | []    | []                        | []           | []                 |
      | 2   | 0.125 | Riga         | ["a"] | [#{$Tags.findOne('red')}] | [{"sum": 1}] | [{"marks": ["p"]}] |

  Scenario: Health
    When user calls 'ping' using GET on '/ping'
    Then status code must be 200
"#,
    );
    scaffold(&project).succeeds();
    let tag = [
        "@Id private String id;",
        "Long count;",
        "Boolean done;",
        "public String geteMail()",
        "@Column(name = \"`on`\") private LocalDate on;",
        "OffsetDateTime at;",
        "LocalDateTime local;",
    ];
    assert_has(&project, "Tag", &tag);
    assert_has(&project, "List", &["UUID) private UUID id;", "@JsonProperty(\"class\") private String class_;"]);
    assert_has(&project, "ListRepository", &["JpaRepository<List, UUID>"]);
    let order = [
        "IDENTITY) @JsonProperty(\"_id\") private Long id;",
        "@Column(name = \"`value`\", precision = 38, scale = 3) private BigDecimal value;",
        "@Embedded private AddressValue address;",
        "@Column(name = \"address_city\") private String city;",
        "@ElementCollection(fetch = FetchType.EAGER) @OrderColumn private java.util.List<String> notes",
        "@ManyToMany(fetch = FetchType.EAGER) @OrderColumn private java.util.List<Tag> tags",
        "@ElementCollection(fetch = FetchType.EAGER) @OrderColumn private java.util.List<FeesValue> fees",
        "@Entity @Table(name = \"order_lines\") public static class LinesItem",
    ];
    assert_has(&project, "Order", &order);
}
