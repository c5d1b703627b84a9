//! One thing that a derived test changes in a case's request, and what must come of it.

use serde_json::Value as Json;

use crate::model::Value;
use crate::syntax::path::Segment;

#[derive(Debug, Clone)]
pub struct Variation {
    /// The line that states the rule, for a failure to quote.
    pub line: usize,
    pub change: Change,
    pub outcome: Outcome,
}

#[derive(Debug, Clone)]
pub enum Change {
    /// An empty path is the whole body.
    Set(Vec<Segment>, Json),
    /// A field and the one that confirms it.
    SetBoth([Vec<Segment>; 2], Json),
    Remove(Vec<Segment>),
    /// A date at a bound, or one step past it.
    Date {
        path: Vec<Segment>,
        bound: Value,
        is_upper: bool,
        is_past: bool,
    },
    BrokenJson,
    ContentType(&'static str),
    Method(&'static str),
    Variable(String, Json),
    Query(String, Json),
    /// A field that the case's steps do not see. Of its values, the test sends the first that is not the watched one.
    Extra(Vec<Segment>, Vec<Json>),
    /// No change. The test notes what the case stores in this column, and then starts over.
    Watch {
        plural: String,
        column: String,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    AsTheCaseSays,
    AnyRefusal,
    NoCrash,
    CaseOrRefusal,
}
