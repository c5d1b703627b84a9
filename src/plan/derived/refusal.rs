//! The test of each operation in each state that does not allow it.

use super::pair::{self, Trial};
use crate::plan::listing::Kind;
use crate::plan::planner::Planner;
use crate::syntax::phrase::RuleKind;

pub fn derive(planner: &mut Planner) {
    for pair in pair::all(&planner.charts.clone()).filter(|pair| !pair.is_allowed) {
        let background = pair.chart.background;
        let case = pair.own_case(planner).cloned().or_else(|| {
            let rule = planner.stage.feature.backgrounds[background].rules.get(&RuleKind::WrongState)?;
            let attempt = || pair.rule.cases[0].turned_down_by(rule);
            Some(planner.derived_case(("refused", pair.rule.operation, background), attempt))
        });
        if let Some(Trial { ready, case, .. }) = case.and_then(|case| pair.try_out(planner, &case)) {
            pair.add_test(planner, Kind::Refusal, ready, &case);
        }
    }
}
