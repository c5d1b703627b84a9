//! Chooses the parts of `support/` that a project needs and can compile.

use super::{File, Options};

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/support.rs"));

pub fn files(options: &Options) -> Vec<File> {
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
            "mock" => options.mock,
            "application" | "guard" => options.app,
            "application/security" => options.app && has("org.springframework.security:spring-security-web"),
            "store/hibernate" => options.app && has("org.hibernate.orm:hibernate-core"),
            "store/crud" => options.app && has_other_repositories,
            "store/jdbc" => options.app && has_other_repositories && has("org.springframework.data:spring-data-jdbc"),
            "store/sql" => options.app,
            "store" => options.app || !["Stores.java", "StoreProvider.java"].contains(&name),
            _ => true,
        }
    };
    let needed = SOURCES.iter().filter(|(path, _)| is_needed(path));
    needed.map(|(path, content)| File { path: (*path).to_owned(), content: (*content).to_owned() }).collect()
}
