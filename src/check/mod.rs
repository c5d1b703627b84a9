//! From syntax to model: names, routes, scopes and stories.

mod background;
mod browser;
mod checker;
mod checks;
mod collaborator;
mod collection;
mod feature;
mod file;
mod keys;
mod models;
mod naming;
mod outline;
mod request;
mod resource;
mod route;
mod scenario;
mod scope;
mod steps;
mod stored_column;
mod story;
mod table;
mod tags;
mod uri_text;

pub use checker::ReadFile;
pub use feature::check;
