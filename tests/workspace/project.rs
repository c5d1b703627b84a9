//! A project in a temporary folder, and the request that Maven would make for it.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::time::SystemTime;

use restory::workspace::{self, Cause, Destination, Execution, Generate, Module, Reply, Request};
use tempfile::TempDir;
use walkdir::WalkDir;

pub struct Project(TempDir);

pub fn feature(name: &str) -> String {
    format!(
        "Feature: Calls\n  Scenario: A call\n    When user calls '{name}' using GET on '/{name}'\n    \
         Then status code must be 200\n"
    )
}

pub fn broken_feature(name: &str) -> String {
    feature(name).replace("status code must be", "juggles")
}

impl Project {
    /// A project with the file `features/<name>.feature` for each name.
    pub fn with(names: &[&str]) -> Self {
        let project = Self(tempfile::Builder::new().prefix("订单 api ").tempdir().unwrap());
        for name in names {
            project.write(&format!("features/{name}.feature"), &feature(name.rsplit('/').next().unwrap()));
        }
        project
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, content: &str) {
        fs::create_dir_all(self.path(relative).parent().unwrap()).unwrap();
        fs::write(self.path(relative), content).unwrap();
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    pub fn remove(&self, relative: &str) {
        fs::remove_file(self.path(relative)).or_else(|_| fs::remove_dir_all(self.path(relative))).unwrap();
    }

    pub fn has(&self, relative: &str) -> bool {
        self.path(relative).exists()
    }

    /// Each file under a folder, with its content and the time when it was written.
    pub fn files(&self, folder: &str) -> BTreeMap<PathBuf, (Vec<u8>, SystemTime)> {
        let root = self.path(folder);
        let files = WalkDir::new(&root).into_iter().flatten().filter(|entry| entry.file_type().is_file());
        files
            .map(|file| {
                let state = (fs::read(file.path()).unwrap(), file.metadata().unwrap().modified().unwrap());
                (file.path().strip_prefix(&root).unwrap().to_owned(), state)
            })
            .collect()
    }

    pub fn contents(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        self.files(folder).into_iter().map(|(path, (content, _))| (path, content)).collect()
    }

    pub fn execution(&self, id: &str, output: &str) -> Execution {
        Execution { id: id.to_owned(), output_directory: self.path(output) }
    }

    pub fn generate(&self) -> Reply {
        self.generate_with(|_| {})
    }

    pub fn generate_with(&self, adjust: impl FnOnce(&mut Generate)) -> Reply {
        self.generate_from("features", adjust)
    }

    /// Generates into `out`, in the package `api` unless there is an application.
    pub fn generate_from(&self, features: &str, adjust: impl FnOnce(&mut Generate)) -> Reply {
        let mut job = Generate {
            module: Module {
                artifact_id: "api".to_owned(),
                source_roots: vec![self.path("main")],
                upstream_source_roots: vec![self.path("upstream")],
                ..Module::default()
            },
            destination: Destination {
                execution: self.execution("default", "out"),
                configured: Some(vec!["default".to_owned()]),
                test_source_roots: vec![self.path("test"), self.path("out")],
                classes_directory: Some(self.path("classes")),
                journal: Some(self.path("journal.json")),
                ..Destination::default()
            },
            ..Generate::default()
        };
        adjust(&mut job);
        let project = Some(self.0.path().to_owned());
        workspace::run(&Request {
            features: vec![self.path(features)],
            project,
            generate: Some(job),
            ..Request::default()
        })
    }
}

pub trait Expect {
    fn succeeds(self) -> Self;
    fn fails(self, cause: Cause, saying: &str) -> Self;
}

impl Expect for Reply {
    #[track_caller]
    fn succeeds(self) -> Self {
        assert!(self.failure.is_none(), "{self:#?}");
        self
    }

    #[track_caller]
    fn fails(self, cause: Cause, saying: &str) -> Self {
        let failure = self.failure.as_ref();
        assert!(failure.is_some_and(|it| it.cause == cause && it.message.contains(saying)), "{saying}: {self:#?}");
        self
    }
}
