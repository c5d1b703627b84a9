//! Restory compiles a Gherkin description of a REST API into a mock and into tests.

pub mod check;
pub mod compile;
pub mod diagnostic;
pub mod emit;
mod jni;
pub mod limits;
pub mod model;
pub mod plan;
pub mod syntax;
mod threads;
pub mod workspace;
