//! From syntax to model: names, routes, scopes and stories.

mod actors;
mod background;
mod binding;
mod browser;
mod checker;
mod checks;
mod collaborator;
mod collection;
mod feature;
mod fields;
mod file;
mod keys;
mod memory;
mod models;
mod naming;
mod natural_key;
mod outline;
mod request;
mod resource;
mod route;
mod scenario;
mod scope;
mod sent_id;
mod steps;
mod stored_column;
mod story;
mod success;
mod table;
mod tags;
mod uri_text;

pub use checker::ReadFile;
pub use feature::check;
pub(crate) use naming::{ENDINGS, singular};
