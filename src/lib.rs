//! Restory compiles a Gherkin description of a REST API into a mock and into tests.

#![deny(clippy::disallowed_methods, clippy::print_stdout, clippy::print_stderr)]

pub mod check;
pub mod compile;
pub mod diagnostic;
pub mod editor;
pub mod emit;
mod jni;
pub mod limits;
pub mod model;
pub mod plan;
pub mod syntax;
mod threads;
#[allow(clippy::disallowed_methods, reason = "all of a build's I/O is here")]
pub mod workspace;
