//! Chooses the parts of `support/` that a project needs and can compile.

use super::{File, Options};

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/support.rs"));

pub fn files(options: &Options) -> Vec<File> {
    let has = |library: &str| options.libraries.contains(library);
    let is_needed = |path: &str| {
        let (folder, name) = path.trim_start_matches("dev/restory/support/").rsplit_once('/').unwrap_or_default();
        match folder {
            "mock" => options.mock,
            "application" | "guard" => options.app,
            "application/security" => options.app && has("org.springframework.security:spring-security-web"),
            "store/hibernate" => options.app && has("org.hibernate.orm:hibernate-core"),
            "store" => options.app || !["Stores.java", "StoreProvider.java"].contains(&name),
            _ => true,
        }
    };
    let needed = SOURCES.iter().filter(|(path, _)| is_needed(path));
    needed.map(|(path, content)| File { path: (*path).to_owned(), content: (*content).to_owned() }).collect()
}
