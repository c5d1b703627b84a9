//! What the emitter is asked for, and what it gives.

use std::collections::BTreeSet;

#[doc(hidden)]
pub const MOCKITO: &str = "org.mockito:mockito-core";
pub const SUPPORT_JAR: &str = "dev.restory:restory-support";

#[derive(Debug, Default, Clone, Hash)]
pub struct Options {
    pub package: String,
    pub mock: bool,

    pub setup: Setup,
    /// Whether the application is tested on a real server alone, and not through MockMvc.
    pub skips_mock_mvc: bool,
    pub server: Option<Server>,
    pub disposable_database: bool,
    /// Whether the tests refuse a database that is not disposable, whatever a system property says.
    pub keeps_database: bool,
    /// The system property that stands for `disposable_database` in the runs that set it.
    pub waiver_property: Option<String>,
    pub profiles: Vec<String>,
    pub base_class: Option<BaseClass>,
    /// Qualified.
    pub test_configuration: Vec<String>,
    /// What the test classes' names end in, if not `Test`.
    pub suffix: Option<String>,
    /// The classes that add to the MockMvc builder.
    pub hooks: Vec<String>,
    pub print_exchanges: bool,
    pub browser: Browser,
    /// The report's folder from that of the compiled tests, with `/`.
    pub report_folder: Option<String>,
    pub fails_on_undescribed_routes: bool,
    pub excepted_routes: Vec<String>,
    /// Whether the mocks are to be served, rather than tested.
    pub is_served: bool,
    /// Whether the application is to be surveyed for a draft.
    pub drafts: bool,
    /// The `group:artifact` of everything on the test classpath.
    pub libraries: BTreeSet<String>,
    /// A digest of their versions.
    pub versions: u64,
}

/// How the application's tests start it. Classes are qualified.
#[derive(Debug, Default, Clone, PartialEq, Eq, Hash)]
pub enum Setup {
    /// With the application's class.
    Boot(String),
    /// Plain Spring MVC, from configuration classes.
    Classes(Vec<String>),
    /// Plain Spring MVC, from XML files.
    Xml(Vec<String>),
    Standalone {
        controllers: Vec<String>,
        advice: Vec<String>,
    },
    /// Only the mock is tested.
    #[default]
    None,
}

/// The browser in which pages are opened.
#[derive(Debug, Default, Clone, PartialEq, Eq, Hash)]
pub struct Browser {
    /// Nothing stands for HtmlUnit.
    pub name: Option<&'static str>,
    pub binary: String,
    pub driver: String,
}

impl Browser {
    pub const NAMES: [&str; 4] = ["htmlunit", "webdriver", "chrome", "firefox"];
}

/// The real server that tests call.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Server {
    /// The application's, which the tests start.
    Own,
    Running {
        base_url: String,
        allowed_host: Option<String>,
        jdbc_url: Option<String>,
    },
}

/// A class of the project's that the application's tests extend.
#[derive(Debug, Clone, Hash)]
pub struct BaseClass {
    /// Qualified.
    pub name: String,
    /// Whether it has a `@SpringBootTest` of its own, which one on a subclass would replace.
    pub starts_the_application: bool,
    /// Whether its source has `@Transactional`, which tells where the libraries are not known.
    pub is_transactional: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct File {
    /// Relative, with `/`.
    pub path: String,
    pub content: String,
}

#[derive(Debug, Default)]
pub struct Output {
    pub sources: Vec<File>,
    /// The parts of `dev.restory.support` that the sources need.
    pub support: Vec<File>,
}
