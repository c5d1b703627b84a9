//! Drafts features from an OpenAPI file.

mod drafter;
mod effects;
mod feature;
mod fields;
mod guess;
mod names;
mod project;
mod request;
mod resources;
mod rows;
mod sample;
mod scenario;
mod settle;
mod shapes;
mod spec;
mod text;

pub use drafter::{Drafted, Drafts, draft};
pub use project::Project;
