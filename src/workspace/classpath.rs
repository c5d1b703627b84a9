//! What the generated code needs on the test classpath, so that a user never learns it from javac.

use std::collections::{BTreeMap, BTreeSet};

use super::reply::Failure;
use crate::compile::Compiled;
use crate::emit::{MOCKITO, SUPPORT_JAR, Setup};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const OLDEST_SPRING: u32 = 6;
const OLDEST_HIBERNATE: (u32, u32) = (6, 6);
const HIBERNATE: [&str; 3] =
    ["org.hibernate.orm:hibernate-core", "org.hibernate:hibernate-core-jakarta", "org.hibernate:hibernate-core"];
const TEST_STARTER: &str = "org.springframework.boot:spring-boot-starter-test (scope test)";
const WEB_STARTER: &str = "org.springframework.boot:spring-boot-starter-web";

struct Need {
    any_of: &'static [&'static str],
    name: &'static str,
    starter: &'static str,
}

const OLDEST_DATA_JDBC: (u32, u32) = (3, 2);

const ALWAYS: [Need; 5] = [
    Need { any_of: &["org.springframework:spring-webmvc"], name: "spring-webmvc", starter: WEB_STARTER },
    Need {
        any_of: &["com.fasterxml.jackson.core:jackson-databind", "tools.jackson.core:jackson-databind"],
        name: "jackson-databind",
        starter: WEB_STARTER,
    },
    Need { any_of: &["org.springframework:spring-test"], name: "spring-test", starter: TEST_STARTER },
    Need { any_of: &["org.junit.jupiter:junit-jupiter-api"], name: "JUnit Jupiter", starter: TEST_STARTER },
    Need { any_of: &["com.jayway.jsonpath:json-path"], name: "json-path", starter: TEST_STARTER },
];

const FOR_THE_APPLICATION: Need =
    Need { any_of: &["org.springframework.boot:spring-boot-test"], name: "spring-boot-test", starter: TEST_STARTER };

pub fn check(libraries: &BTreeMap<String, String>, starts_boot: bool) -> Result<(), Failure> {
    if let Some(version) = libraries.get("org.springframework:spring-core")
        && is_older(version, (OLDEST_SPRING, 0))
    {
        return Err(Failure::setup(format!(
            "this project has Spring {version}, and the generated code needs Spring {OLDEST_SPRING} or later: \
             move to Spring Boot 3 or 4"
        )));
    }
    let missing: Vec<&Need> = ALWAYS
        .iter()
        .chain(starts_boot.then_some(&FOR_THE_APPLICATION))
        .filter(|need| !need.any_of.iter().any(|library| libraries.contains_key(*library)))
        .collect();
    if missing.is_empty() {
        return Ok(());
    }
    let names: Vec<&str> = missing.iter().map(|need| need.name).collect();
    // A project that has Spring but not Boot has chosen to do without the starters.
    let is_plain = libraries.contains_key("org.springframework:spring-core")
        && !libraries.keys().any(|library| library.starts_with("org.springframework.boot:"));
    let mut additions: Vec<&str> =
        missing.iter().map(|need| if is_plain { need.any_of[0] } else { need.starter }).collect();
    additions.dedup();
    Err(Failure::setup(format!(
        "the generated tests need {} on the test classpath: add {} to the project's dependencies",
        names.join(", "),
        additions.join(" and ")
    )))
}

/// What only some steps need.
pub fn check_for_steps(
    libraries: &BTreeMap<String, String>,
    features: &[&Compiled],
    setup: &Setup,
) -> Result<(), Failure> {
    let lacks = |library: &str, user: String| match libraries.contains_key(library) {
        true => Ok(()),
        false => Err(Failure::setup(format!(
            "{user} needs {library}: add it to the project's dependencies, with the scope test"
        ))),
    };
    if let Setup::Standalone { .. } = setup {
        lacks(MOCKITO, "a controller that stands alone".to_owned())?;
    }
    for Compiled { name, feature, .. } in features {
        if let Some(position) = feature.browses() {
            lacks("org.htmlunit:htmlunit", format!("the page that {name}:{} opens", position.line))?;
        }
        if let Some(class) = feature.collaborators().first() {
            lacks(MOCKITO, format!("the mocked {class} of {name}"))?;
        }
    }
    Ok(())
}

/// The libraries that support code can be compiled against.
pub fn usable(libraries: &BTreeMap<String, String>) -> BTreeSet<String> {
    let is_old_jdbc = |name: &str, version| {
        name == "org.springframework.data:spring-data-jdbc" && is_older(version, OLDEST_DATA_JDBC)
    };
    let usable = libraries.iter().filter(|(name, version)| {
        !is_old_hibernate(name, version) && !is_old_jdbc(name, version) && !is_other_jar(name, version)
    });
    usable.map(|(name, _)| name.clone()).collect()
}

/// Only a warning, since a project with a `Store` of its own, or features without data, loses nothing.
pub fn seeding_warning(libraries: &BTreeMap<String, String>) -> Option<String> {
    let (_, version) = libraries.iter().find(|(name, version)| is_old_hibernate(name, version))?;
    let (major, minor) = OLDEST_HIBERNATE;
    Some(format!(
        "this project has Hibernate {version}, and Restory stores a Background only through {major}.{minor} or later. \
         Unless the application's tests have a bean of type dev.restory.support.store.Store, those with data will \
         fail: move to Spring Boot 3.4 or later, define that bean, or set `targets` to `mock`"
    ))
}

/// Only a warning, since the sources that are written instead come before the jar on the classpath.
pub fn jar_warning(libraries: &BTreeMap<String, String>) -> Option<String> {
    let (_, version) = libraries.iter().find(|(name, version)| is_other_jar(name, version))?;
    Some(format!(
        "this project has {SUPPORT_JAR} {version} and the plugin is {VERSION}, so the support classes are compiled \
         from source, which is slower: give both the same version"
    ))
}

/// The command line knows no versions.
fn is_other_jar(library: &str, version: &str) -> bool {
    library == SUPPORT_JAR && !["", VERSION].contains(&version)
}

fn is_old_hibernate(library: &str, version: &str) -> bool {
    HIBERNATE.contains(&library) && is_older(version, OLDEST_HIBERNATE)
}

/// A version that does not start with a number gets the benefit of the doubt.
fn is_older(version: &str, oldest: (u32, u32)) -> bool {
    let mut numbers = version.split(['.', '-']).map_while(|part| part.parse().ok());
    numbers.next().is_some_and(|major| (major, numbers.next().unwrap_or(0)) < oldest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_project_without_boot_is_asked_for_the_library_itself() {
        let names = ALWAYS[..4].iter().map(|need| need.any_of[0]).chain(["org.springframework:spring-core"]);
        let libraries = names.map(|name| (name.to_owned(), "6.2.0".to_owned())).collect();
        let failure = format!("{:?}", check(&libraries, false));
        assert!(failure.contains("need json-path on the test classpath: add com.jayway.jsonpath:json-path to"));
    }

    #[test]
    fn an_old_hibernate_is_left_out_with_a_warning() {
        for (version, is_old) in [
            ("5.6.15.Final", true),
            ("6.5.3.Final", true),
            ("6.6.0.CR1", false),
            ("6.6-SNAPSHOT", false),
            ("6.10.0.Final", false),
            ("7.0.0.Final", false),
            ("", false),
        ] {
            let libraries = BTreeMap::from([(HIBERNATE[0].to_owned(), version.to_owned())]);
            assert_eq!(usable(&libraries).is_empty(), is_old, "{version}");
            assert_eq!(seeding_warning(&libraries).is_some(), is_old, "{version}");
        }
    }
}
