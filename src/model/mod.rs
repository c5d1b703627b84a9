//! The checked meaning of a feature: its models, operations, cases and stories.

mod background;
mod browser;
mod case;
mod collaborator;
mod feature;
mod naming;
mod reading;
mod request;
mod resource;
mod route;
mod scenario;
mod scope;
mod steps;
mod story;
mod value;

pub use background::{Background, Credentials, Row, SignIn, Table};
pub use browser::BrowserAction;
pub use case::{Binding, Case, Check, Effect, ExampleRow, Memory, Resource, Role, State, Subject, Tags, Variable};
pub use collaborator::{Collaboration, CollaborationKind, Invocation};
pub use feature::{Feature, Model, Operation, check};
pub use reading::ReadFile;
pub use request::{Body, Part, Request, Upload};
pub use route::{Path, PathPiece};
pub use story::{Story, StoryStep};
pub use value::{Expression, Value, text_of};
