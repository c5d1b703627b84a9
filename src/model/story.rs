//! Stories: scenarios with several calls.

use std::sync::Arc;

use super::case::{Case, ExampleRow};
use super::check::{Check, Memory};
use super::tags::Tags;
use crate::diagnostic::Position;

#[derive(Debug, Clone, Default)]
pub struct Story {
    pub title: String,
    pub row: Option<ExampleRow>,
    pub position: Position,
    pub background: usize,
    pub tags: Tags,
    /// With the steps of the stories that it includes.
    pub steps: Vec<StoryStep>,
}

#[derive(Debug, Clone)]
pub enum StoryStep {
    Call(Position, Arc<Case>),
    /// An operation's first successful case that its resource's state allows.
    Run {
        position: Position,
        actor: String,
        operation: usize,
    },
    /// With the line of the Examples row that it was read in.
    Check(Arc<Check>, usize),
    Remember(Arc<Memory>),
}
