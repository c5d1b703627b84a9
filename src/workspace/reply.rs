//! What a front door tells the user.

use std::path::Path;
use std::{fmt, io};

use serde::{Deserialize, Serialize};

use crate::diagnostic::Diagnostic;
use crate::emit::Outline;

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Reply {
    /// Every feature file that was found, so that an editor can clear its old markers.
    pub features: Vec<String>,
    pub findings: Vec<Finding>,
    /// About the project, not about a place in a feature.
    pub warnings: Vec<String>,
    pub notes: Vec<String>,
    /// The files that were written or removed.
    pub changed: Vec<String>,
    pub failure: Option<Failure>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub outline: Option<Outline>,
}

/// A diagnostic, with its file and the text that a console shows.
#[derive(Debug, Serialize, Deserialize)]
pub struct Finding {
    pub path: String,
    pub diagnostic: Diagnostic,
    pub text: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Failure {
    pub cause: Cause,
    pub message: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cause {
    Features,
    /// The settings, the classpath or the file system.
    Setup,
    /// A fault of Restory's own.
    Internal,
}

impl Failure {
    pub fn setup(message: impl Into<String>) -> Self {
        Self { cause: Cause::Setup, message: message.into() }
    }

    pub fn internal(detail: impl fmt::Display) -> Self {
        let message = format!("Restory failed on a fault of its own; please report it with your features: {detail}");
        Self { cause: Cause::Internal, message }
    }

    pub(super) fn io(verb: &str, path: &Path, error: &io::Error) -> Self {
        Self::setup(format!("cannot {verb} {}: {error}", path.display()))
    }
}

impl From<Failure> for Reply {
    fn from(failure: Failure) -> Self {
        Self { failure: Some(failure), ..Self::default() }
    }
}
