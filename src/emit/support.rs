//! Chooses the packages of `support/` that a project needs and can compile.
//!
//! An adapter states its needs in comments at the top of its `package-info.java`:
//!
//! - `when:` uses (see `uses`) and libraries that together call for it. `!` negates a library, and `*` is any text.
//!   Of several such lines, one is enough.
//! - `except:` libraries that a final `*` does not stand for.
//! - `requires:` a library that a project with such a use has to add.
//! - `oldest:` a library, and its first version that the adapter compiles against.
//! - `jar:` why it is in the jar, although libraries call for it.
//!
//! A package also brings those that it imports. The jar holds the ones that need no library, and that tests use.

use std::collections::BTreeSet;

use super::options::{Browser, File, Options, SUPPORT_JAR, Server, Setup};
use crate::compile::Compiled;

/// Tells a support jar of this build from any other, even of the same version.
pub const DIGEST: &str = env!("RESTORY_SUPPORT_DIGEST");

/// Keeps a project's linters from code that its developers cannot change.
const MARKS: &str = "@dev.restory.support.Generated @SuppressWarnings(\"all\") ";

const PACKAGES: &[Package] = include!(concat!(env!("OUT_DIR"), "/support.rs"));

struct Package {
    /// The folder below `dev/restory/support`.
    name: &'static str,
    info: &'static str,
    needs: &'static [(&'static str, &'static str)],
    imports: &'static [&'static str],
    /// Each file's name, what stands before its declaration, and the rest.
    classes: &'static [(&'static str, &'static str, &'static str)],
}

/// What a project does, by the word that `when:` has for it, and where it does so.
type Uses = Vec<(&'static str, String)>;

fn uses(features: &[&Compiled], options: &Options) -> Uses {
    let stands_alone = matches!(options.setup, Setup::Standalone { .. });
    let has_database = matches!(options.server, Some(Server::Running { jdbc_url: Some(_), .. }));
    let of_the_project = [
        ("always", true, ""),
        ("mock", options.mock, "the mock"),
        ("served", options.is_served, "the served mock"),
        ("draft", options.drafts, "a draft"),
        ("data", options.drafts, "a draft"),
        ("application", options.setup != Setup::None, "the application"),
        ("context", (options.setup != Setup::None && !stands_alone) || has_database, "the application"),
        ("server", options.server.is_some(), "a real server"),
        ("jdbc", has_database, "`jdbcUrl`"),
        (options.browser.name.unwrap_or(Browser::NAMES[0]), true, "the setting `browser`"),
        ("boot", matches!(options.setup, Setup::Boot(_)), "a Spring Boot application"),
        ("standalone", stands_alone, "a controller that stands alone"),
    ];
    let mut uses: Uses = of_the_project
        .iter()
        .filter(|(_, holds, _)| *holds)
        .map(|(word, _, user)| (*word, (*user).to_owned()))
        .collect();
    for Compiled { name, feature, .. } in features {
        uses.extend(feature.models.first().map(|model| ("data", format!("${} of {name}", model.plural))));
        let mut sign_ins = feature.backgrounds.iter().flat_map(|background| &background.sign_ins);
        let with_claims = sign_ins.find(|sign_in| matches!(sign_in.credentials, crate::model::Credentials::Claims(_)));
        uses.extend(
            with_claims.map(|it| ("claims", format!("the sign-in with claims at {name}:{}", it.position.line))),
        );
        let other_tables = feature.backgrounds.iter().find_map(|background| background.other_tables.as_ref());
        uses.extend(other_tables.map(|step| ("tables", format!("the step at {name}:{}", step.position.line))));
        uses.extend(feature.browses().map(|at| ("pages", format!("the page that {name}:{} opens", at.line))));
        uses.extend(
            feature.collaborators().first().map(|class| ("collaborators", format!("the mocked {class} of {name}"))),
        );
    }
    uses
}

fn fits(pattern: &str, library: &str) -> bool {
    pattern
        .split_once('*')
        .map_or(pattern == library, |(start, end)| library.starts_with(start) && library.ends_with(end))
}

impl Package {
    fn lines(&self, key: &'static str) -> impl Iterator<Item = &'static str> {
        self.needs.iter().filter(move |(known, _)| *known == key).map(|(_, line)| *line)
    }

    fn words(&self, key: &'static str) -> impl Iterator<Item = &'static str> {
        self.lines(key).flat_map(str::split_whitespace)
    }

    fn is_called_for(&self, uses: &Uses, libraries: &BTreeSet<String>) -> bool {
        let counts = |library: &str| !self.words("except").any(|pattern| fits(pattern, library));
        let has = |word: &str| {
            libraries.iter().any(|library| fits(word, library) && (!word.ends_with('*') || counts(library)))
        };
        let holds = |word: &str| match word.strip_prefix('!') {
            Some(library) => !has(library),
            None => has(word) || uses.iter().any(|(known, _)| *known == word),
        };
        self.lines("when").any(|line| line.split_whitespace().all(holds))
    }

    fn is_in_the_jar(&self) -> bool {
        let stays_out = |package: &&Package| {
            package.lines("jar").next().is_none()
                && package.needs.iter().any(|(_, it)| it.contains(':') || *it == "draft")
        };
        !with_imports([self.name]).iter().any(stays_out)
    }

    fn file(&self, name: &str, content: String) -> File {
        let parts = ["dev/restory/support", self.name, name];
        File { path: parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("/"), content }
    }

    fn files(&self, marks: &str) -> impl Iterator<Item = File> {
        self.classes.iter().map(move |(name, head, rest)| self.file(name, [head, marks, rest].concat()))
    }
}

fn with_imports(names: impl IntoIterator<Item = &'static str>) -> Vec<&'static Package> {
    let (mut open, mut found) = (Vec::from_iter(names), BTreeSet::new());
    while let Some(name) = open.pop() {
        if found.insert(name) {
            open.extend(PACKAGES.iter().filter(|package| package.name == name).flat_map(|package| package.imports));
        }
    }
    PACKAGES.iter().filter(|package| found.contains(package.name)).collect()
}

fn needed(features: &[&Compiled], options: &Options) -> Vec<&'static Package> {
    let uses = uses(features, options);
    with_imports(
        PACKAGES.iter().filter(|package| package.is_called_for(&uses, &options.libraries)).map(|package| package.name),
    )
}

/// The names of the packages that generated code may use.
pub fn packages(features: &[&Compiled], options: &Options) -> Vec<&'static str> {
    needed(features, options).iter().map(|package| package.name).collect()
}

/// Without `package-info.java`, which makes Maven compile everything anew in each build.
pub fn files(features: &[&Compiled], options: &Options) -> Vec<File> {
    let has_jar = options.libraries.contains(SUPPORT_JAR);
    let written = needed(features, options).into_iter().filter(|package| !(has_jar && package.is_in_the_jar()));
    // Maven does not compile again when only a library's version has changed, and an adapter's bytecode depends on that.
    let stamped = format!("/* libraries {:016x} */ {MARKS}", options.versions);
    written.flat_map(|package| package.files(if package.is_in_the_jar() { MARKS } else { &stamped })).collect()
}

/// What the support jar is built from.
pub fn jar() -> Vec<File> {
    let packages = PACKAGES.iter().filter(|package| package.is_in_the_jar());
    let sources = packages
        .flat_map(|package| package.files("").chain([package.file("package-info.java", package.info.to_owned())]));
    sources.chain([File { path: "META-INF/restory-support.digest".to_owned(), content: DIGEST.to_owned() }]).collect()
}

/// Each library that the project must have, and what uses it.
pub fn required(features: &[&Compiled], options: &Options) -> Vec<(&'static str, String)> {
    let uses = uses(features, options);
    let of = |package: &'static Package| {
        let user = uses.iter().rfind(|(word, _)| package.words("when").any(|known| known == *word))?;
        Some((package.words("requires").next()?, user.1.clone()))
    };
    PACKAGES.iter().filter(|package| package.is_called_for(&uses, &options.libraries)).filter_map(of).collect()
}

/// The first version of a library that its adapter compiles against.
pub fn oldest(library: &str) -> Option<&'static str> {
    PACKAGES
        .iter()
        .flat_map(|package| package.lines("oldest"))
        .find_map(|line| line.strip_prefix(library)?.strip_prefix(' '))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Feature, Model};

    const JPA: &str = "org.hibernate.orm:hibernate-core org.springframework.data:spring-data-jpa";

    fn adapters(setup: Setup, has_data: bool, libraries: &str) -> String {
        let common = ["org.springframework:spring-tx", "org.springframework.data:spring-data-commons"];
        let libraries = libraries.split(' ').chain(common).map(str::to_owned).collect();
        let feature = Feature { models: Vec::from_iter(has_data.then(Model::default)), ..Feature::default() };
        let compiled = Compiled { name: String::new(), feature, plan: Default::default(), warnings: Vec::new() };
        let mut names = packages(&[&compiled], &Options { setup, libraries, ..Options::default() });
        names.retain(|name| name.contains('/') && *name != "application/work");
        names.join(" ")
    }

    #[test]
    fn a_project_gets_only_the_adapters_that_it_uses_and_can_compile() {
        let (boot, xml) = (|| Setup::Boot("a.B".to_owned()), || Setup::Xml(Vec::new()));
        let with_jpa = |module: &str| format!("{JPA} org.springframework.data:spring-data-{module}");
        assert_eq!(adapters(Setup::None, true, JPA), "");
        assert_eq!(adapters(boot(), true, JPA), "application/boot store/hibernate store/sql");
        assert_eq!(adapters(boot(), false, &format!("{JPA} com.h2database:h2")), "application/boot");
        assert_eq!(adapters(xml(), true, "com.h2database:h2"), "application/h2 store/crud");
        assert_eq!(adapters(xml(), true, &with_jpa("rest-core")), "store/hibernate store/sql");
        assert_eq!(adapters(xml(), true, &with_jpa("jdbc")), "store/crud store/hibernate store/jdbc store/sql");
    }

    #[test]
    fn the_jar_replaces_just_the_sources_that_it_is_built_from() {
        let mut options = Options { setup: Setup::Boot("a.B".to_owned()), mock: true, ..Options::default() };
        let jar = jar();
        let (replaced, kept): (Vec<_>, Vec<_>) =
            files(&[], &options).into_iter().partition(|file| jar.iter().any(|own| own.path == file.path));
        options.libraries.insert(SUPPORT_JAR.to_owned());
        assert!(!replaced.is_empty() && !kept.is_empty());
        assert_eq!(files(&[], &options), kept);
        assert!(jar.iter().all(|file| !file.content.contains("import org.mockito")));
    }
}
