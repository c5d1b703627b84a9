//! Changes to files that a reader never sees half done.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, process};

use crate::workspace::reply::Failure;

/// New content, waiting beside the file that it will replace. Dropping it leaves no trace.
pub struct Staged {
    temporary: PathBuf,
    path: PathBuf,
}

impl Staged {
    pub fn new(path: PathBuf, content: &str) -> Result<Self, Failure> {
        static SERIAL: AtomicUsize = AtomicUsize::new(0);
        let name = format!(".restory-{}-{}.tmp", process::id(), SERIAL.fetch_add(1, Ordering::Relaxed));
        let staged = Self { temporary: path.with_file_name(name), path };
        let folder = staged.path.parent().map_or(Ok(()), fs::create_dir_all);
        folder
            .and_then(|()| fs::write(&staged.temporary, content))
            .map_err(|error| Failure::io("write", &staged.path, &error))?;
        Ok(staged)
    }

    pub fn commit(self) -> Result<PathBuf, Failure> {
        fs::rename(&self.temporary, &self.path).map_err(|error| Failure::io("write", &self.path, &error))?;
        Ok(self.path.clone())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.temporary);
    }
}

pub fn holds(path: &Path, content: &str) -> bool {
    fs::metadata(path).is_ok_and(|metadata| metadata.len() == content.len() as u64)
        && fs::read(path).is_ok_and(|bytes| bytes == content.as_bytes())
}

/// Whether two spellings lead to one file or folder.
pub fn same(a: &Path, b: &Path) -> bool {
    a == b || matches!((fs::canonicalize(a), fs::canonicalize(b)), (Ok(a), Ok(b)) if a == b)
}

/// Removes a file, and the folders under `root` that this leaves empty. Says whether the file was there.
pub fn remove(root: &Path, relative: &Path) -> Result<bool, Failure> {
    let path = root.join(relative);
    match fs::remove_file(&path) {
        Ok(()) => {}
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(false),
        Err(error) => return Err(Failure::io("remove", &path, &error)),
    }
    for folder in relative.ancestors().skip(1) {
        if folder.as_os_str().is_empty() || fs::remove_dir(root.join(folder)).is_err() {
            break;
        }
    }
    Ok(true)
}

/// Removes what javac made of `source`, or a deleted test would go on running.
pub fn remove_classes(classes: &Path, source: &Path) -> Result<(), Failure> {
    let (Some(package), Some(class)) = (source.parent(), source.file_stem()) else { return Ok(()) };
    for entry in fs::read_dir(classes.join(package)).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let compiled = name.to_str().and_then(|name| name.strip_suffix(".class"));
        if compiled.and_then(|name| name.split('$').next()).is_some_and(|outermost| class == outermost) {
            remove(classes, &package.join(name))?;
        }
    }
    Ok(())
}
