//! What the classes of one feature are written from.

use crate::compile::Compiled;
use crate::emit::options::Options;

/// A feature, and the name that its classes start with.
pub struct Unit<'a> {
    pub compiled: &'a Compiled,
    pub options: &'a Options,
    pub name: String,
    /// How many features have a test of the application.
    pub tested_features: usize,
    /// The packages of `support/` that the project has.
    pub packages: &'a [&'static str],
}
