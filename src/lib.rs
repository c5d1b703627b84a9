//! Restory compiles a Gherkin description of a REST API into a mock and into tests.

pub mod diagnostic;
pub mod syntax;
