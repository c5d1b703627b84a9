//! The tests of a URI that names several documents: each one unknown on its own, and a child under another parent.

use serde_json::Value as Json;

use super::varied::Original;
use crate::diagnostic::brief;
use crate::model::{Rule, Variable};
use crate::plan::datum::Datum;
use crate::plan::planner::Planner;
use crate::plan::protocol;
use crate::plan::variation::{Change, Outcome, Variation};
use crate::syntax::phrase::RuleKind;

/// The documents that are tried as another parent.
const MOST_PARENTS: usize = 50;

struct Named<'n> {
    variable: &'n Variable,
    model: usize,
    id: &'n Datum,
}

pub fn derive<'a>(planner: &mut Planner<'a>, original: &Original<'a>) {
    let Original { case, sent, ready, .. } = original;
    let data = &ready.world.data;
    let in_path = case.variables.iter().zip(&sent.ids).filter(|(variable, _)| variable.sent_as.is_none());
    let named =
        Vec::from_iter(in_path.filter_map(|(variable, id)| Some(Named { variable, model: variable.model?, id })));
    let Some(rule) = data.background.rules.get(&RuleKind::Missing).filter(|_| named.len() > 1) else { return };
    for Named { variable, model, .. } in &named {
        let unknown = data.unused_key(*model, variable.key.as_deref());
        add(planner, original, rule, &format!("an unknown {{{}}}", variable.name), (variable, unknown));
    }
    for (at, parent) in named.iter().enumerate() {
        let belongs_to = |child: &Named, id: &Datum| data.are_related((child.model, child.id), (parent.model, id));
        let is_a_child = |child: &&Named| child.model != parent.model && data.is_parent_of(parent.model, child.model);
        let Some(child) = named[at + 1..].iter().filter(is_a_child).find(|it| belongs_to(it, parent.id) == Some(true))
        else {
            continue;
        };
        original.validation(planner).is_nested = true;
        let (child_name, parent_name) = (&data.models[child.model].name, &data.models[parent.model].name);
        let request = format!("the {child_name} under another {parent_name}");
        let others = data.ids(parent.model).take(MOST_PARENTS).filter(|id| belongs_to(child, id) == Some(false));
        let spelled = |id: &Datum| ready.world.spelled(parent.variable, id);
        let others = Vec::from_iter(others.filter(|id| spelled(id).is_known()));
        match (others.iter().find(|id| may_use(original, parent, id)), others.first()) {
            (Some(id), _) => add(planner, original, rule, &request, (parent.variable, spelled(id).to_json())),
            (None, Some(id)) => {
                let change = Change::Variable(parent.variable.name.clone(), spelled(id).to_json());
                original.add_attempt(planner, &format!("refuses {request}"), change, Outcome::AnyRefusal);
            }
            (None, None) => {
                let test = format!("`{}` on {request}", brief(&original.operation.name));
                planner.warn_of_no_test(
                    case,
                    &test,
                    &format!("there is no other {parent_name}"),
                    "add one to the Background",
                );
            }
        }
    }
}

fn add<'a>(
    planner: &mut Planner<'a>,
    original: &Original<'a>,
    rule: &Rule,
    request: &str,
    (variable, value): (&Variable, Json),
) {
    let key = ("elsewhere", original.index, original.case.background);
    let case = planner.derived_case(key, || original.case.turned_down_by(rule));
    let change = Change::Variable(variable.name.clone(), value);
    let variation = Variation { line: rule.position.line, change, outcome: Outcome::AsTheCaseSays };
    original.add(planner, &format!("answers {} for {request}", rule.status), variation, &case);
}

/// Whether no rule on the parent would refuse the call before the child is looked for. The rules of the operations
/// that only read the parent count too.
fn may_use(original: &Original, parent: &Named, id: &Datum) -> bool {
    let Original { case, .. } = original;
    let mut world = original.ready.world.clone();
    world.latest[parent.model] = Some(id.clone());
    let reads_it = |other: &&std::sync::Arc<crate::model::Case>| {
        other.request.is_safe() && other.variables.iter().map(|variable| variable.model).eq([Some(parent.model)])
    };
    let readers = world.stage.feature.operations.iter().map(|operation| operation.example()).filter(reads_it);
    let is_its_state = case.resource.as_ref().is_some_and(|resource| resource.model == parent.model);
    let is_in_state =
        || world.data.find(parent.model, id).and_then(|it| protocol::is_in(&case.states, &it)) == Some(true);
    readers.chain([*case]).all(|it| world.permits(it, &case.actor) == Some(true)) && (!is_its_state || is_in_state())
}
