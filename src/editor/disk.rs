//! Reads the files that a feature names, by the rules of a build.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use crate::limits::FILE_BYTES;

/// Gives the project that a folder belongs to.
pub type FindProject = fn(&Path) -> Option<PathBuf>;

pub struct Neighbours {
    /// Nothing for a feature that is no file yet.
    folder: Option<PathBuf>,
    find_project: FindProject,
}

impl Neighbours {
    pub fn of(uri: &str, find_project: FindProject) -> Self {
        Self { folder: path_of(uri).and_then(|path| Some(path.parent()?.to_owned())), find_project }
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        let unreadable = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => "there is no such file".to_owned(),
            kind => kind.to_string(),
        };
        let folder = self.folder.as_ref().ok_or("this feature is not saved in a folder")?;
        // Resolved first, so that neither `..` nor a link leads out.
        let path = fs::canonicalize(folder.join(name)).map_err(unreadable)?;
        let mut allowed = (self.find_project)(folder).into_iter().chain([folder.clone()]).flat_map(fs::canonicalize);
        if !allowed.any(|folder| path.starts_with(folder)) {
            return Err("it is outside the project".to_owned());
        }
        if !path.is_file() {
            return Err("it is not a file".to_owned());
        }
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(unreadable)?;
        Ok(bytes)
    }
}

fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = percent_decode_str(uri.strip_prefix("file:")?).decode_utf8().ok()?;
    let local = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).filter(|path| path.starts_with('/'));
    let path = local.unwrap_or(&rest);
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    Some(path.strip_prefix('/').filter(|_| has_drive).unwrap_or(path).into())
}
