//! What the generated code needs on the test classpath, so that a user never learns it from javac.

use std::collections::BTreeMap;

use super::reply::Failure;

const OLDEST_SPRING: u32 = 6;
const TEST_STARTER: &str = "org.springframework.boot:spring-boot-starter-test (scope test)";
const WEB_STARTER: &str = "org.springframework.boot:spring-boot-starter-web";

struct Need {
    any_of: &'static [&'static str],
    name: &'static str,
    starter: &'static str,
}

const ALWAYS: [Need; 4] = [
    Need { any_of: &["org.springframework:spring-webmvc"], name: "spring-webmvc", starter: WEB_STARTER },
    Need {
        any_of: &["tools.jackson.core:jackson-databind", "com.fasterxml.jackson.core:jackson-databind"],
        name: "jackson-databind",
        starter: WEB_STARTER,
    },
    Need { any_of: &["org.springframework:spring-test"], name: "spring-test", starter: TEST_STARTER },
    Need { any_of: &["org.junit.jupiter:junit-jupiter-api"], name: "JUnit Jupiter", starter: TEST_STARTER },
];

const FOR_THE_APPLICATION: Need =
    Need { any_of: &["org.springframework.boot:spring-boot-test"], name: "spring-boot-test", starter: TEST_STARTER };

pub fn check(libraries: &BTreeMap<String, String>, tests_application: bool) -> Result<(), Failure> {
    if let Some(version) = libraries.get("org.springframework:spring-core")
        && version
            .split('.')
            .next()
            .and_then(|major| major.parse().ok())
            .is_some_and(|major: u32| major < OLDEST_SPRING)
    {
        return Err(Failure::setup(format!(
            "this project has Spring {version}, and the generated code needs Spring {OLDEST_SPRING} or later: \
             move to Spring Boot 3 or 4"
        )));
    }
    let missing: Vec<&Need> = ALWAYS
        .iter()
        .chain(tests_application.then_some(&FOR_THE_APPLICATION))
        .filter(|need| !need.any_of.iter().any(|library| libraries.contains_key(*library)))
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names: Vec<&str> = missing.iter().map(|need| need.name).collect();
    let mut starters: Vec<&str> = missing.iter().map(|need| need.starter).collect();
    starters.dedup();
    Err(Failure::setup(format!(
        "the generated tests need {} on the test classpath: add {} to the project's dependencies",
        names.join(", "),
        starters.join(" and ")
    )))
}
