//! Cases of an API that tells success by a field of the body.

use serde_json::Value as Json;

use crate::model::{Background, Case, Check, Request, Role, Value, text_of};
use crate::syntax::path;
use crate::syntax::phrase::{SubjectKind, Verb};

/// Marks a case that expects another value as not successful, and lets one that states none expect the rule's.
pub fn apply(case: &mut Case, background: &Background) {
    let Some(rule) = &background.success else { return };
    let verdicts: Vec<bool> = case.checks.iter().filter_map(|check| admits(check, rule)).collect();
    case.is_turned_down |= verdicts.contains(&false);
    let names_another_type = case.checks.iter().any(|check| {
        check.subject.kind == SubjectKind::ContentType
            && check.value.json().is_some_and(|it| !text_of(it).contains("json"))
    });
    let Request { method, job, browses, .. } = &case.request;
    let has_a_body = case.answers_with_a_body() && method != "HEAD" && job.is_none() && browses.is_none();
    if verdicts.is_empty() && case.is_successful() && case.role != Role::Attempt && has_a_body && !names_another_type {
        case.checks.insert(0, rule.clone());
    }
}

/// Whether a check lets the rule's value pass; nothing if it does not say.
fn admits(check: &Check, rule: &Check) -> Option<bool> {
    let stated = match check.subject.kind {
        SubjectKind::Field if path::parse(&check.subject.name) == path::parse(&rule.subject.name) => {
            check.value.clone()
        }
        SubjectKind::Response if !check.negated && matches!(check.verb, Verb::Be { .. } | Verb::Contain) => {
            check.value.field(rule.subject.name.trim_start_matches("$.")).filter(|field| *field != Value::Absent)?
        }
        _ => return None,
    };
    let (stated, success): (&Json, &Json) = (stated.json()?, rule.value.json()?);
    let order = success.as_f64().zip(stated.as_f64()).and_then(|(success, stated)| success.partial_cmp(&stated));
    let holds = match check.verb {
        Verb::BeGreater => order?.is_gt(),
        Verb::BeLess => order?.is_lt(),
        Verb::Be { .. } | Verb::Contain => order.map_or(stated == success, |order| order.is_eq()),
        _ => return None,
    };
    // `must not be 7` leaves room for other failures.
    Some(holds != check.negated).filter(|admits| !admits || holds)
}
