//! The checked meaning of a feature: its models, operations, cases and stories.

mod access;
mod background;
mod browser;
mod case;
mod check;
mod collaborator;
mod example;
mod feature;
mod fields;
mod request;
mod route;
mod sharing;
mod story;
mod tags;
mod value;

pub use access::{Allowance, CALLER, Guise, Permission};
pub use background::{Background, Credentials, Form, IT, OtherTables, Row, Rule, SignIn, Table};
pub use browser::BrowserAction;
pub use case::{Binding, Case, Effect, ExampleRow, Resource, Role, State, Variable};
pub use check::{Check, Memory, MemorySource, Subject};
pub use collaborator::{Collaboration, CollaborationKind, Invocation};
pub(crate) use example::{is_blank_id, is_uuid};
pub(crate) use feature::model_named;
pub use feature::{Feature, Model, Operation};
pub use fields::{FieldRule, FieldTable, Pattern};
pub(crate) use fields::{is_date, starts_like};
pub use request::{Body, Job, Part, Request, STANDARD_METHODS, Upload};
pub use route::{Path, PathPiece};
pub use sharing::share;
pub use story::{Story, StoryStep};
pub use tags::Tags;
pub use value::{Expression, Value, key_of, text_of};

// The first release had these here.
#[doc(hidden)]
pub use crate::check::{ReadFile, check};
