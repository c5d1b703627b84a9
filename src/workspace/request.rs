//! What a front door asks for.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;
use serde::Deserialize;

#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Request {
    /// Feature files, and folders to search for them. Diagnostics spell a path as it is spelled here.
    pub features: Vec<PathBuf>,
    /// The folder that `$file` may read in, besides the one where the feature was found.
    pub project: Option<PathBuf>,
    /// Without one of these jobs the features are only checked.
    pub generate: Option<Generate>,
    pub serve: Option<Serve>,
    pub scaffold: Option<Scaffold>,
    pub draft: Option<Draft>,
    /// Whether the reply is to say what a draft takes over from the features.
    pub outline: bool,
    /// Whether the sources are to bring the classes that draft features from an application.
    pub drafts: bool,
}

/// Drafts features from an OpenAPI file, for the routes that no feature describes.
#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Draft {
    pub open_api: PathBuf,
    /// The folder to write into.
    pub directory: PathBuf,
    pub excepted_routes: Vec<String>,
}

/// Writes the sources of all the features' mocks as one API, for the front door to compile and run.
#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Serve {
    pub module: Module,
    pub directory: PathBuf,
}

#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Scaffold {
    pub settings: Settings,
    pub module: Module,
    /// The source root to write into.
    pub directory: PathBuf,
}

#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Generate {
    pub settings: Settings,
    pub module: Module,
    pub destination: Destination,
}

/// The user's settings, as written. The comments are also the help of the command line's options.
#[derive(Debug, Clone, Default, Hash, Deserialize, Args)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    /// The package of the generated classes [default: the application's, else restory]
    #[arg(long, value_name = "NAME")]
    pub package_name: Option<String>,
    /// What the tests run against: any of mock, app and server [default: mock,app when there is an application]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub targets: Vec<String>,
    /// The application, with its package [default: the project's class with @SpringBootApplication]
    #[arg(long, value_name = "CLASS")]
    pub application_class: Option<String>,
    /// Let the tests erase the application's database even though it is not in memory
    #[arg(long)]
    pub disposable_database: bool,
    /// Whether the user has said that the database is not disposable, so that no system property can say otherwise.
    #[arg(skip)]
    pub keeps_database: bool,
    /// The system property by which a single run says that the database is disposable.
    #[arg(skip)]
    pub waiver_property: Option<String>,
    /// The Spring profiles that the application's tests activate
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub profiles: Vec<String>,
    /// A class for the application's tests to extend, with its package
    #[arg(long, value_name = "CLASS")]
    pub base_class: Option<String>,
    /// Configuration classes that the application's tests import, with their packages
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub test_configuration: Vec<String>,
    /// What the test classes' names end in [default: Test]
    #[arg(long, value_name = "TEXT")]
    pub suffix: Option<String>,
    /// The configuration classes or XML files of a Spring MVC application without Boot
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub context_configuration: Vec<String>,
    /// Controllers to test alone, with their collaborators mocked
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub controllers: Vec<String>,
    /// The advice of those controllers [default: all in the tests' package and below]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub controller_advice: Vec<String>,
    /// Classes that implement MockMvcHook
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub hooks: Vec<String>,
    /// Let the tests print every request and response
    #[arg(long)]
    pub print_exchanges: bool,
    /// What becomes of the application's routes that no test reached: report or fail
    #[arg(long)]
    pub undescribed_routes: Option<String>,
    /// A route that needs no test, such as '/admin/**'
    #[arg(long = "excepted-route", value_name = "PATTERN")]
    pub excepted_routes: Vec<String>,
    /// The address of a server that is already running, for the tests to call
    #[arg(long, value_name = "URL")]
    pub base_url: Option<String>,
    /// The host other than this machine that the base URL may name
    #[arg(long, value_name = "HOST")]
    pub allowed_host: Option<String>,
    /// That server's database
    #[arg(long, value_name = "URL")]
    pub jdbc_url: Option<String>,
    /// Where pages are opened: htmlunit, webdriver, chrome or firefox [default: htmlunit]
    #[arg(long, value_name = "NAME")]
    pub browser: Option<String>,
    /// The program of Chrome or Firefox [default: the one on the PATH]
    #[arg(long, value_name = "FILE")]
    pub browser_binary: Option<String>,
    /// The program of chromedriver or geckodriver [default: the one on the PATH]
    #[arg(long, value_name = "FILE")]
    pub browser_driver: Option<String>,
}

/// The project that the generated code becomes a part of.
#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Module {
    pub group_id: String,
    pub artifact_id: String,
    pub source_roots: Vec<PathBuf>,
    /// Searched for the application when the module has none of its own.
    pub upstream_source_roots: Vec<PathBuf>,
    /// The version of each `group:artifact` on the test classpath.
    pub libraries: BTreeMap<String, String>,
    /// Whether `libraries` is the whole classpath, so that what it lacks is really missing.
    pub all_libraries_known: bool,
    /// What the support jar on the classpath says of its sources, if it has been looked into.
    pub support_digest: Option<String>,
}

#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Destination {
    pub execution: Execution,
    /// The module's executions that came before this one in the same build.
    pub earlier: Vec<Execution>,
    /// The ids of all the module's executions, if known. What any other once wrote is stale.
    pub configured: Option<Vec<String>>,
    /// The folders that are compiled together with the output.
    pub test_source_roots: Vec<PathBuf>,
    pub classes_directory: Option<PathBuf>,
    /// A file that lives as long as the compiled classes, to remember where their sources were.
    pub journal: Option<PathBuf>,
    /// The folder for the report and the OpenAPI description.
    pub report_directory: Option<PathBuf>,
}

#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Execution {
    pub id: String,
    pub output_directory: PathBuf,
}

impl Execution {
    /// Its id, as far as a file may be called so.
    pub(super) fn file_name(&self) -> String {
        self.id.replace(|c: char| !c.is_alphanumeric() && c != '-', "_")
    }
}

impl Destination {
    /// A folder that no other execution and no compiler of the project's knows of.
    pub(super) fn apart(id: &str, directory: PathBuf) -> Self {
        Self { execution: Execution { id: id.to_owned(), output_directory: directory }, ..Self::default() }
    }

    /// A module's further executions each get a folder, so that none replaces another's report.
    pub(super) fn own_report_directory(&self) -> Option<PathBuf> {
        let directory = self.report_directory.as_ref()?;
        Some(if self.earlier.is_empty() { directory.clone() } else { directory.join(self.execution.file_name()) })
    }

    /// The same from the compiled tests, so that no source holds a path of the machine.
    pub(super) fn report_from_classes(&self) -> Option<String> {
        let (report, classes) = (self.own_report_directory()?, self.classes_directory.as_ref()?);
        let (up, shared) = classes.ancestors().enumerate().find(|(_, ancestor)| report.starts_with(ancestor))?;
        let down = report.strip_prefix(shared).ok()?.iter().map(|part| part.to_string_lossy());
        Some(Vec::from_iter(std::iter::repeat_n("..".into(), up).chain(down)).join("/"))
    }

    /// Whether this run answers for the files that the execution `id` wrote.
    pub(super) fn succeeds(&self, id: &str) -> bool {
        id == self.execution.id || self.configured.as_ref().is_some_and(|ids| !ids.iter().any(|other| other == id))
    }
}
