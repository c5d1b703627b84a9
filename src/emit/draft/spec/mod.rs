//! Reads an OpenAPI file.

mod document;
mod json;
mod operation;
mod pattern;
mod schema;
mod tree;
mod yaml;

pub use document::Spec;
pub use operation::{Content, Operation, Parameter, operations};
pub use schema::{Bound, Direction, Kind, Property, Schema};
pub use tree::Node;
