//! Deciding, before anything is written, which files an execution may and must write.

use std::collections::HashSet;
use std::path::Path;

use super::disk;
use super::records::Manifest;
use crate::emit::File;
use crate::workspace::reply::Failure;
use crate::workspace::request::{Destination, Execution};

/// The `files` that belong in this execution's folder. A class may exist only once in a module, so one that an
/// earlier execution put in another folder is left out.
pub fn claim<'a>(files: &'a [File], destination: &Destination, manifest: &Manifest) -> Result<Vec<&'a File>, Failure> {
    let directory = &destination.execution.output_directory;
    let mut earlier = Vec::new();
    for execution in &destination.earlier {
        earlier.extend(Manifest::of(&execution.output_directory)?.entries.remove(&execution.id).zip(Some(execution)));
    }
    let mut other_roots = Vec::new();
    for root in destination.test_source_roots.iter().filter(|root| !disk::same(root, directory)) {
        other_roots.push((root, Manifest::of(root)?));
    }

    let mut claimed = Vec::new();
    let mut faults = Vec::new();
    let mut seen = HashSet::new();
    for file in files {
        if !seen.insert(&file.path) {
            return Err(Failure::internal(format_args!("{} was generated twice", file.path)));
        }
        if let Some((_, other)) = earlier.iter().find(|(paths, _)| paths.contains(&file.path)) {
            if !disk::holds(&other.output_directory.join(&file.path), &file.content) {
                faults.push(clash(other, &destination.execution, &file.path));
            } else if disk::same(&other.output_directory, directory) {
                claimed.push(file);
            }
            continue;
        }
        let path = directory.join(&file.path);
        if is_foreign(directory, &file.path, manifest) && !disk::holds(&path, &file.content) {
            faults.push(in_the_way(&path));
        }
        let twins = other_roots.iter().filter(|(root, manifest)| is_foreign(root, &file.path, manifest));
        faults.extend(twins.map(|(root, _)| in_the_way(&root.join(&file.path))));
        claimed.push(file);
    }
    if faults.is_empty() { Ok(claimed) } else { Err(Failure::setup(faults.join("\n"))) }
}

/// Whether something is at `path` that Restory did not write.
fn is_foreign(root: &Path, path: &str, manifest: &Manifest) -> bool {
    // Where the file system ignores letter case, a renamed class finds its own old file.
    let is_respelled = |old: &String| old.eq_ignore_ascii_case(path) && disk::same(&root.join(old), &root.join(path));
    !manifest.lists(path)
        && root.join(path).symlink_metadata().is_ok()
        && !manifest.entries.values().flatten().any(is_respelled)
}

fn in_the_way(path: &Path) -> String {
    format!(
        "{} has the name of a generated class, and Restory did not write it: \
         rename or remove it, rename the feature, or set another `packageName`",
        path.display()
    )
}

fn clash(first: &Execution, second: &Execution, path: &str) -> String {
    format!(
        "the executions `{}` and `{}` each generate a different {path}: give each its own `packageName`",
        first.id, second.id
    )
}
