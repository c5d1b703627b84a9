//! Bytes to a syntax tree with positions.

pub(crate) mod checks;
pub mod cursor;
pub mod encoding;
pub mod expression;
pub mod gherkin;
pub mod grammar;
pub mod path;
pub mod phrase;
pub mod repair;
pub(crate) mod steps;
pub mod template;
pub mod tree;
mod wording;
