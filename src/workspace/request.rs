//! What a front door asks for.

use std::collections::BTreeMap;
use std::path::PathBuf;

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

/// The user's settings, as written.
#[derive(Debug, Clone, Default, Hash, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    pub package_name: Option<String>,
    pub application_class: Option<String>,
    pub targets: Vec<String>,
    pub disposable_database: bool,
    /// Whether the user has said that the database is not disposable, so that no system property can say otherwise.
    pub keeps_database: bool,
    /// The system property by which a single run says that the database is disposable.
    pub waiver_property: Option<String>,
    pub profiles: Vec<String>,
    pub base_class: Option<String>,
    pub test_configuration: Vec<String>,
    pub suffix: Option<String>,
    pub context_configuration: Vec<String>,
    pub controllers: Vec<String>,
    pub controller_advice: Vec<String>,
    pub hooks: Vec<String>,
    pub print_exchanges: bool,
    /// `report` or `fail`.
    pub undescribed_routes: Option<String>,
    pub excepted_routes: Vec<String>,
    /// Of a server that is already running.
    pub base_url: Option<String>,
    /// The one host besides this machine that `base_url` may name.
    pub allowed_host: Option<String>,
    /// Of that server's database.
    pub jdbc_url: Option<String>,
    /// `htmlunit`, `webdriver`, `chrome` or `firefox`.
    pub browser: Option<String>,
    pub browser_binary: Option<String>,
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
