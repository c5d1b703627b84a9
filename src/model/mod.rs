//! The checked meaning of a feature: its models, operations, cases and stories.

mod background;
mod browser;
mod case;
mod check;
mod collaborator;
mod collection;
mod feature;
mod naming;
mod outline;
mod reading;
mod request;
mod resource;
mod route;
mod scenario;
mod scope;
mod sharing;
mod steps;
mod story;
mod tags;
mod value;

pub use background::{Background, Credentials, Row, SignIn, Table};
pub use browser::BrowserAction;
pub use case::{Binding, Case, Effect, ExampleRow, Resource, Role, State, Variable};
pub use check::{Check, Memory, Subject};
pub use collaborator::{Collaboration, CollaborationKind, Invocation};
pub use feature::{Feature, Model, Operation, check};
pub use reading::ReadFile;
pub use request::{Body, Part, Request, STANDARD_METHODS, Upload};
pub use route::{Path, PathPiece};
pub use sharing::share;
pub use story::{Story, StoryStep};
pub use tags::Tags;
pub use value::{Expression, Value, text_of};
