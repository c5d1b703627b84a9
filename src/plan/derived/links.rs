//! The test that a document in each state links to just the calls that are allowed.

use super::reader;
use crate::plan::listing::Kind;
use crate::plan::planner::Planner;

pub fn derive(planner: &mut Planner) {
    let feature = planner.stage.feature;
    for chart in planner.charts.clone().iter() {
        let Some(position) = feature.backgrounds[chart.background].hypermedia else { continue };
        let Some(reader) = reader::of(planner, chart.background, chart.model) else {
            let name = &feature.models[chart.model].name;
            let message =
                format!("there are no tests of each {name}'s links by state: no case only reads one by its id");
            let hint = "describe the GET on its URI, with a path variable and without `is`, `that`, `@app-only` or `@mock-only`";
            planner.warn(position, message, hint);
            continue;
        };
        for state in &chart.states {
            let (way, document) = &state.ways[0];
            if let Some(ready) = way.ready_for(&reader, Some(document)) {
                let name = format!("{} links to the calls allowed when {}", reader.operation, state.name);
                let reader = ready.world.as_allowed(&reader);
                planner.add_call_test(Kind::Links, name, ready, &reader);
            }
        }
    }
}
