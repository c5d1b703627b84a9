//! Bytes to a syntax tree with positions.

pub(crate) mod checks;
pub mod cursor;
pub mod encoding;
pub mod expression;
pub(crate) mod forms;
pub mod function;
pub mod gherkin;
pub mod grammar;
pub(crate) mod help;
mod operators;
pub mod path;
pub mod phrase;
pub mod repair;
pub(crate) mod steps;
pub mod template;
mod term;
pub mod tree;
mod wording;
