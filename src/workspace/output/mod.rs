//! Bringing the output folder up to date: writing what changed, and removing what is stale.

mod claims;
mod disk;
mod records;

use std::path::{Path, PathBuf};

use self::disk::Staged;
pub use self::records::MANIFEST;
use self::records::{Journal, LastOutput, Manifest, Paths};
use super::reply::Failure;
use super::request::Destination;
use crate::emit::File;

#[derive(Default)]
pub struct Changes {
    pub written: Vec<PathBuf>,
    pub removed: Vec<PathBuf>,
}

pub fn publish(files: &[File], destination: &Destination) -> Result<Changes, Failure> {
    let (id, directory) = (&destination.execution.id, &destination.execution.output_directory);
    let mut journal = destination.journal.as_deref().map(Journal::at).transpose()?;
    let mut manifest = Manifest::of(directory)?;
    let claimed = claims::claim(files, destination, &manifest)?;
    let paths: Paths = claimed.iter().map(|file| file.path.clone()).collect();

    // A full disk shows here, while the earlier output is still whole.
    let mut staged = Vec::new();
    for file in claimed {
        let path = directory.join(&file.path);
        if !disk::holds(&path, &file.content) {
            staged.push(Staged::new(path, &file.content)?);
        }
    }

    let mut sweep = Sweep { destination, generated: files, removed: Vec::new() };
    sweep.folder(directory, &mut manifest, &paths)?;
    if let Some(journal) = &mut journal {
        sweep.last_outputs(journal)?;
        if !paths.is_empty() {
            journal.entries.insert(id.clone(), LastOutput { directory: directory.clone(), files: paths.clone() });
        }
        journal.save()?;
    }

    // Listed before they exist, so that an interrupted run leaves no file that looks like the user's.
    if !paths.is_empty() {
        manifest.entries.insert(id.clone(), paths);
    }
    manifest.save()?;
    let written = staged.into_iter().map(Staged::commit).collect::<Result<_, _>>()?;
    Ok(Changes { written, removed: sweep.removed })
}

/// The removal of what this execution, or one that is no longer configured, wrote before.
struct Sweep<'a> {
    destination: &'a Destination,
    generated: &'a [File],
    removed: Vec<PathBuf>,
}

impl Sweep<'_> {
    /// Takes the old entries out of `manifest`, and removes their files unless `kept` or another execution has them.
    fn folder(&mut self, directory: &Path, manifest: &mut Manifest, kept: &Paths) -> Result<(), Failure> {
        let old = manifest.take(self.destination);
        for path in old.iter().flatten().filter(|path| !kept.contains(*path) && !manifest.lists(path)) {
            self.classes(path)?;
            if disk::remove(directory, Path::new(path))? {
                self.removed.push(directory.join(path));
            }
        }
        Ok(())
    }

    /// Cleans up after an output folder that has been changed or removed since the last run.
    fn last_outputs(&mut self, journal: &mut Journal) -> Result<(), Failure> {
        for last in journal.take(self.destination) {
            if !disk::same(&last.directory, &self.destination.execution.output_directory) {
                let mut manifest = Manifest::of(&last.directory)?;
                self.folder(&last.directory, &mut manifest, &Paths::new())?;
                manifest.save()?;
            }
            for path in &last.files {
                if !journal.entries.values().any(|other| other.files.contains(path)) {
                    self.classes(path)?;
                }
            }
        }
        Ok(())
    }

    fn classes(&self, source: &str) -> Result<(), Failure> {
        match &self.destination.classes_directory {
            Some(classes) if !self.generated.iter().any(|file| file.path == source) => {
                disk::remove_classes(classes, Path::new(source))
            }
            _ => Ok(()),
        }
    }
}
