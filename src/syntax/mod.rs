//! Bytes to a syntax tree with positions.

pub mod tree;
