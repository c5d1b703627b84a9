//! Bytes to a syntax tree with positions.

pub mod encoding;
pub mod gherkin;
pub mod tree;
