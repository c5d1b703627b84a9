//! What Restory remembers between runs: which files it wrote, and where.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::disk::{self, Staged};
use crate::workspace::reply::Failure;
use crate::workspace::request::Destination;

/// Kept in the output folder itself, so that it lasts exactly as long as the files that it lists.
pub const MANIFEST: &str = ".restory.json";

pub type Paths = BTreeSet<String>;

/// A JSON file with an entry for each execution.
pub struct Record<T> {
    path: PathBuf,
    pub entries: BTreeMap<String, T>,
}

/// The files that each execution wrote into one folder. No other file is ever replaced or removed.
pub type Manifest = Record<Paths>;

/// Each execution's last output, which outlives a change or the removal of the output folder.
pub type Journal = Record<LastOutput>;

#[derive(Serialize, Deserialize)]
pub struct LastOutput {
    pub directory: PathBuf,
    pub files: Paths,
}

impl Manifest {
    pub fn of(directory: &Path) -> Result<Self, Failure> {
        let mut manifest = Self::read(directory.join(MANIFEST))?;
        manifest.entries.values_mut().for_each(|paths| paths.retain(|path| stays_inside(path)));
        Ok(manifest)
    }

    pub fn lists(&self, path: &str) -> bool {
        self.entries.values().any(|paths| paths.contains(path))
    }
}

impl Journal {
    pub fn at(path: &Path) -> Result<Self, Failure> {
        let mut journal = Self::read(path.to_owned())?;
        journal.entries.values_mut().for_each(|output| output.files.retain(|path| stays_inside(path)));
        Ok(journal)
    }
}

impl<T: Serialize + DeserializeOwned> Record<T> {
    fn read(path: PathBuf) -> Result<Self, Failure> {
        let entries = match fs::read(&path) {
            Ok(bytes) => serde_json::from_slice(&bytes).map_err(|error| {
                let shown = path.display();
                Failure::setup(format!("{shown} is damaged ({error}): remove it and the generated sources"))
            })?,
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => BTreeMap::new(),
            Err(error) => return Err(Failure::io("read", &path, &error)),
        };
        Ok(Self { path, entries })
    }

    /// Takes out the entries that this run answers for.
    pub fn take(&mut self, destination: &Destination) -> Vec<T> {
        self.entries.extract_if(.., |id, _| destination.succeeds(id)).map(|(_, entry)| entry).collect()
    }

    pub fn save(&self) -> Result<(), Failure> {
        if self.entries.is_empty() {
            return match fs::remove_file(&self.path) {
                Err(error) if self.path.exists() => Err(Failure::io("remove", &self.path, &error)),
                _ => Ok(()),
            };
        }
        let json = serde_json::to_string_pretty(&self.entries).map_err(Failure::internal)? + "\n";
        if !disk::holds(&self.path, &json) {
            Staged::new(self.path.clone(), &json)?.commit()?;
        }
        Ok(())
    }
}

/// A record can be edited or merged like any file, so its paths are not trusted.
fn stays_inside(path: &str) -> bool {
    Path::new(path).components().all(|part| matches!(part, Component::Normal(_)))
}
