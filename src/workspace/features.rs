//! Finding feature files, and reading them and the files that they name.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};
use std::fs::{self, File};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use super::reply::Failure;
use crate::compile::{self, Analysis, Source};
use crate::limits::FILE_BYTES;
use crate::threads;

pub struct FeatureFile {
    pub path: PathBuf,
    /// Relative to `root`, with `/`.
    name: String,
    /// The folder that was searched, or the one that holds a file named on its own.
    root: PathBuf,
}

/// Digests of what one analysis read: the feature, and each file that it names.
#[derive(Serialize, Deserialize)]
pub struct Fingerprint {
    feature: u64,
    neighbours: BTreeMap<String, u64>,
}

/// The features under `paths`, in an order that is the same on every machine.
pub fn find(paths: &[PathBuf]) -> Result<Vec<FeatureFile>, Failure> {
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() {
            found.extend(search(path)?);
        } else if path.is_file() {
            found.push(FeatureFile::new(path, path.parent().unwrap_or(path)));
        }
    }
    // Links and overlapping paths can lead to one file twice.
    let mut seen = HashSet::new();
    found.retain(|file| seen.insert(fs::canonicalize(&file.path).unwrap_or_else(|_| file.path.clone())));
    Ok(found)
}

fn search(root: &Path) -> Result<Vec<FeatureFile>, Failure> {
    let mut found = Vec::new();
    for entry in WalkDir::new(root).follow_links(true) {
        match entry {
            Ok(entry) if entry.file_type().is_file() && is_feature(entry.path()) => {
                found.push(FeatureFile::new(entry.path(), root));
            }
            Ok(_) => {}
            Err(error) => {
                let path = error.path().unwrap_or(root);
                let leads_nowhere = path.is_symlink() && !path.exists();
                // A link back to a folder above has no I/O error, and hides nothing.
                if let Some(cause) = error.io_error().filter(|_| is_feature(path) || !leads_nowhere) {
                    return Err(Failure::io("read", path, cause));
                }
            }
        }
    }
    found.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(found)
}

fn is_feature(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // macOS keeps a file's attributes in `._name`, and Emacs its lock in `.#name`.
    let is_companion = name.starts_with("._") || name.starts_with(".#");
    !is_companion && path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("feature"))
}

impl FeatureFile {
    fn new(path: &Path, root: &Path) -> Self {
        let parts: Vec<_> = path.strip_prefix(root).unwrap_or(path).iter().map(|part| part.to_string_lossy()).collect();
        let root = if root.as_os_str().is_empty() { Path::new(".") } else { root };
        Self { path: path.to_owned(), name: parts.join("/"), root: root.to_owned() }
    }

    pub fn analyze(&self, project: Option<&Path>) -> Result<(Analysis, Fingerprint), Failure> {
        let bytes = read_bounded(&self.path, FILE_BYTES).map_err(|error| Failure::io("read", &self.path, &error))?;
        let neighbours = RefCell::new(BTreeMap::new());
        let read_file = |name: &str| {
            let content = self.read_neighbour(name, project);
            neighbours.borrow_mut().entry(name.to_owned()).or_insert_with(|| digest(&content));
            content
        };
        let analysis =
            threads::catching(|| compile::analyze(&Source { name: &self.name, bytes: &bytes, read_file: &read_file }))
                .map_err(|message| Failure::internal(format_args!("{}: {message}", self.path.display())))?;
        Ok((analysis, Fingerprint { feature: digest(&(&self.path, bytes)), neighbours: neighbours.into_inner() }))
    }

    pub fn reads_as(&self, then: &Fingerprint, project: Option<&Path>) -> bool {
        read_bounded(&self.path, FILE_BYTES).is_ok_and(|bytes| digest(&(&self.path, bytes)) == then.feature)
            && then.neighbours.iter().all(|(name, content)| digest(&self.read_neighbour(name, project)) == *content)
    }

    fn read_neighbour(&self, name: &str, project: Option<&Path>) -> Result<Vec<u8>, String> {
        read_within(&self.path.with_file_name(name), project.into_iter().chain([self.root.as_path()]))
    }
}

/// Reads a file that a feature names, if it lies in one of these folders.
pub(crate) fn read_within<'f>(path: &Path, folders: impl Iterator<Item = &'f Path>) -> Result<Vec<u8>, String> {
    let unreadable = |error: io::Error| match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        kind => kind.to_string(),
    };
    // Resolved first, so that neither `..` nor a link leads out.
    let path = fs::canonicalize(path).map_err(unreadable)?;
    if !folders.flat_map(fs::canonicalize).any(|folder| path.starts_with(folder)) {
        return Err("it is outside the project".to_owned());
    }
    if !path.is_file() {
        return Err("it is not a file".to_owned());
    }
    read_bounded(&path, FILE_BYTES).map_err(unreadable)
}

pub(super) fn digest(content: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(content)
}

/// Reads one byte past the limit, which is enough to refuse the file.
pub(super) fn read_bounded(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
