//! What the generated code needs on the test classpath, so that a user never learns it from javac.

use std::collections::{BTreeMap, BTreeSet};

use super::reply::Failure;
use super::request::Module;
use crate::compile::Compiled;
use crate::emit::{Options, SUPPORT_JAR, support};

const VERSION: &str = env!("CARGO_PKG_VERSION");
const OLDEST_SPRING: &str = "6";
const HIBERNATE: [&str; 3] =
    ["org.hibernate.orm:hibernate-core", "org.hibernate:hibernate-core-jakarta", "org.hibernate:hibernate-core"];
const TEST_STARTER: &str = "org.springframework.boot:spring-boot-starter-test (scope test)";
const WEB_STARTER: &str = "org.springframework.boot:spring-boot-starter-web";

struct Need {
    any_of: &'static [&'static str],
    name: &'static str,
    starter: &'static str,
}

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
        && is_older(version, OLDEST_SPRING)
    {
        return Err(Failure::setup(format!(
            "this project has Spring {version}, and the generated code needs Spring {OLDEST_SPRING} or later: \
             put the features into a module of its own that is on Spring Boot 3 or 4, start this application, \
             and test it over HTTP with the target `server` and the setting `baseUrl`"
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
pub fn check_for_steps(module: &Module, features: &[&Compiled], options: &Options) -> Result<(), Failure> {
    match support::required(features, options).into_iter().find(|(library, _)| !module.libraries.contains_key(*library))
    {
        Some((library, user)) => Err(Failure::setup(format!(
            "{user} needs {library}: add it to the project's dependencies, with the scope test"
        ))),
        None => Ok(()),
    }
}

/// The libraries that support code can be compiled against.
pub fn usable(module: &Module) -> BTreeSet<String> {
    let is_usable = |(name, version): &(&String, &String)| match support::oldest(name) {
        Some(oldest) => !is_older(version, oldest),
        None => *name != SUPPORT_JAR || jar_warning(module).is_none(),
    };
    module.libraries.iter().filter(is_usable).map(|(name, _)| name.clone()).collect()
}

/// Only a warning, since a project with a `Store` of its own, or features without data, loses nothing.
pub fn seeding_warning(libraries: &BTreeMap<String, String>) -> Option<String> {
    let oldest = support::oldest(HIBERNATE[0])?;
    let version = HIBERNATE.iter().find_map(|name| libraries.get(*name)).filter(|version| is_older(version, oldest))?;
    Some(format!(
        "this project has Hibernate {version}, and Restory stores a Background through {oldest} or later. \
         Its models are taken for plain tables, so each column is named as in the database. \
         To name the entities' fields instead, set the property `hibernate.version` to 6.6.0.Final or later"
    ))
}

/// Only a warning, since the sources that are written instead come before the jar on the classpath.
pub fn jar_warning(module: &Module) -> Option<String> {
    let version = module.libraries.get(SUPPORT_JAR)?;
    // The command line knows neither a version nor a digest.
    let (cause, cure) = if !["", VERSION].contains(&version.as_str()) {
        (format!("and the plugin is {VERSION}"), "give both the same version")
    } else if module.support_digest.as_ref().is_some_and(|digest| digest != support::DIGEST) {
        ("from another build than the plugin".to_owned(), "install both from the same sources")
    } else {
        return None;
    };
    Some(format!(
        "this project has {SUPPORT_JAR} {version} {cause}, so the support classes are compiled from source, which is slower: {cure}"
    ))
}

/// A version that does not start with a number gets the benefit of the doubt.
fn is_older(version: &str, oldest: &str) -> bool {
    let numbers = |text: &str| text.split(['.', '-']).map_while(|part| part.parse().ok()).collect::<Vec<u32>>();
    !numbers(version).is_empty() && numbers(version) < numbers(oldest)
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
            ("6.0.2.Final", true),
            ("6.1.0.CR1", false),
            ("6.6-SNAPSHOT", false),
            ("6.10.0.Final", false),
            ("7.0.0.Final", false),
            ("", false),
        ] {
            let libraries = BTreeMap::from([(HIBERNATE[0].to_owned(), version.to_owned())]);
            assert_eq!(
                usable(&Module { libraries: libraries.clone(), ..Module::default() }).is_empty(),
                is_old,
                "{version}"
            );
            assert_eq!(seeding_warning(&libraries).is_some(), is_old, "{version}");
        }
    }
}
