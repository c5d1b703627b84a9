//! The test of each operation in each state that allows it.

use super::pair::{self, Trial};
use crate::plan::lifecycle::Verdict;
use crate::plan::listing::Kind;
use crate::plan::planner::Planner;

pub fn derive(planner: &mut Planner) {
    for pair in pair::all(&planner.charts.clone()).filter(|pair| pair.is_allowed) {
        let trial = pair.own_case(planner).and_then(|case| pair.try_out(planner, case));
        let Some(Trial { ready, case, after, document }) = trial else { continue };
        let is_removed = after.data.stored(document.0, &document.1).is_none();
        pair.decide(planner, if is_removed { Verdict::Removes } else { Verdict::Allowed(after.state_name(&document)) });
        pair.add_test(planner, Kind::Transition, ready, &case);
    }
}
