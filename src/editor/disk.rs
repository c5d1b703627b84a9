//! Reads the files that a feature names, by the rules of a build.

use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use crate::workspace::read_within;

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
        let folder = self.folder.as_deref().ok_or("this feature is not saved in a folder")?;
        read_within(&folder.join(name), (self.find_project)(folder).as_deref().into_iter().chain([folder]))
    }
}

fn path_of(uri: &str) -> Option<PathBuf> {
    let rest = percent_decode_str(uri.strip_prefix("file:")?).decode_utf8().ok()?;
    let local = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).filter(|path| path.starts_with('/'));
    let path = local.unwrap_or(&rest);
    let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
    Some(path.strip_prefix('/').filter(|_| has_drive).unwrap_or(path).into())
}
