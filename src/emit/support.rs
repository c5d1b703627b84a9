//! Chooses the parts of `support/` that a project needs and can compile.

use super::{File, H2, MOCKITO, Options, SUPPORT_JAR, Setup};
use crate::compile::Compiled;

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/support.rs"));

/// The others each bind to a library that a project may lack, and whose methods move between its versions.
const FOLDERS_OF_THE_JAR: [&str; 11] =
    ["", "application", "check", "data", "feature", "guard", "http", "json", "mock", "store", "store/sql"];

pub fn files(features: &[&Compiled], options: &Options) -> Vec<File> {
    let app = options.setup != Setup::None;
    let stands_alone = matches!(options.setup, Setup::Standalone { .. });
    let has = |library: &str| options.libraries.contains(library);
    // Hibernate stores what JPA's repositories hold, so a project that has no others is spared compiling their stores.
    let is_other_store = |library: &String| {
        let module = library.strip_prefix("org.springframework.data:spring-data-");
        module.is_some_and(|name| !["commons", "jpa", "envers", "rest-"].iter().any(|known| name.starts_with(known)))
    };
    let has_other_repositories = has("org.springframework.data:spring-data-commons")
        && has("org.springframework:spring-tx")
        && (!has("org.springframework.data:spring-data-jpa") || options.libraries.iter().any(is_other_store));
    let is_needed = |path: &str| {
        let (folder, name) = path.trim_start_matches("dev/restory/support/").rsplit_once('/').unwrap_or_default();
        match folder {
            _ if has(SUPPORT_JAR) && FOLDERS_OF_THE_JAR.contains(&folder) => false,
            "mock" if name == "ServedApi.java" => options.is_served,
            "mock" => options.mock,
            // The scenarios name their collaborators even where only the mock runs them, and those are a hook.
            "application" => app || name == "MockMvcHook.java",
            "guard" => app,
            "application/boot" => matches!(options.setup, Setup::Boot(_)),
            "application/h2" => options.has_context_with(H2),
            "application/mockito" => options.has_context_with(MOCKITO),
            "application/standalone" => stands_alone,
            "collaborator" => {
                stands_alone || features.iter().any(|compiled| !compiled.feature.collaborators().is_empty())
            }
            "browser" => features.iter().any(|compiled| compiled.feature.browses().is_some()),
            "application/security" => app && has("org.springframework.security:spring-security-web"),
            "store/hibernate" => app && has("org.hibernate.orm:hibernate-core"),
            "store" => app || !["Stores.java", "StoreProvider.java"].contains(&name),
            "store/crud" => app && has_other_repositories,
            "store/jdbc" => app && has_other_repositories && has("org.springframework.data:spring-data-jdbc"),
            "store/sql" => app,
            _ => true,
        }
    };
    let needed = SOURCES.iter().filter(|(path, _)| is_needed(path));
    needed.map(|(path, content)| File { path: (*path).to_owned(), content: (*content).to_owned() }).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn folders(setup: Setup, libraries: &[&str]) -> Vec<String> {
        let libraries = libraries.iter().map(|library| library.to_string()).collect();
        let all = files(&[], &Options { setup, libraries, ..Options::default() });
        let folder = |file: &File| Some(file.path.strip_prefix("dev/restory/support/")?.rsplit_once('/')?.0.to_owned());
        let optional = all.iter().filter_map(folder).filter(|folder| folder.contains('/') && folder != "store/sql");
        optional.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    #[test]
    fn a_project_gets_only_what_it_can_compile() {
        let boot = || Setup::Boot("a.B".to_owned());
        let data = ["org.springframework:spring-tx", "org.springframework.data:spring-data-commons"];
        let jpa =
            [&data[..], &["org.hibernate.orm:hibernate-core", "org.springframework.data:spring-data-jpa"]].concat();
        let jdbc = [&data[..], &["org.springframework.data:spring-data-jdbc"]].concat();
        assert!(folders(Setup::None, &jpa).is_empty());
        assert_eq!(folders(boot(), &jpa), ["application/boot", "store/hibernate"]);
        assert_eq!(folders(boot(), &[H2]), ["application/boot", "application/h2"]);
        assert!(folders(Setup::None, &[H2]).is_empty());
        assert_eq!(folders(Setup::Xml(Vec::new()), &jdbc), ["store/crud", "store/jdbc"]);
    }

    #[test]
    fn the_jar_replaces_just_the_sources_that_it_is_built_from() {
        let pom = std::fs::read_to_string("support/jar/pom.xml").unwrap();
        let is_in_jar = |file: &File| {
            let (folder, _) = file.path.rsplit_once('/').unwrap();
            pom.contains(&format!(" {folder}/*.java"))
        };
        let libraries = ["org.hibernate.orm:hibernate-core".to_owned()].into();
        let mut options = Options { setup: Setup::Boot("a.B".to_owned()), mock: true, libraries, ..Options::default() };
        let (replaced, kept): (Vec<_>, Vec<_>) = files(&[], &options).into_iter().partition(is_in_jar);
        options.libraries.insert(SUPPORT_JAR.to_owned());
        assert!(!replaced.is_empty() && !kept.is_empty());
        assert_eq!(files(&[], &options), kept);
        assert_eq!(pom.matches("/*.java").count(), FOLDERS_OF_THE_JAR.len());
    }
}
