//! What tells the cases of a route apart, besides their examples' values: the parameters and headers that they name,
//! and their media types. The mock reads the same marks from a request.

use std::collections::{BTreeSet, HashMap};

use crate::model::{Case, Feature, Value, text_of};
use crate::syntax::phrase::PartKind;

/// `?page` for a parameter, `if-match` for a header, `type a/b` for the body, and `accept a/b`.
pub type Marks = BTreeSet<String>;

#[derive(Debug, Clone, Default)]
pub struct Profile {
    /// Those of its marks that some other case of the route lacks.
    pub marks: Marks,
    /// The parameters that only other cases name. It does not answer a request that has one.
    pub declines: BTreeSet<String>,
    /// Whether another case has the same body and more marks, so that its example needs just its own.
    pub is_outdone: bool,
    /// Whether it fails for what its request lacks, or for its media type.
    pub fails_by_marks: bool,
}

/// By the case's id.
pub type Profiles = HashMap<usize, Profile>;

pub fn of(case: &Case) -> Marks {
    let request = &case.request;
    let media = |value: &Value| Some(text_of(value.json()?).split(';').next()?.trim().to_ascii_lowercase());
    let kind_of = |part: &crate::model::Part| match part.kind {
        PartKind::Header if part.name.eq_ignore_ascii_case("content-type") => PartKind::ContentType,
        PartKind::Header if part.name.eq_ignore_ascii_case("accept") => PartKind::Accept,
        kind => kind,
    };
    let stated = |kind| request.parts.iter().rfind(|part| kind_of(part) == kind).map(|part| media(&part.value));
    let is_form = request.body.iter().any(|body| body.is_form) || stated(PartKind::FormField).is_some();
    let usual = match case.in_example(&case.example_body()) {
        _ if !request.uploads.is_empty() => Some("multipart/form-data"),
        _ if is_form => (!request.is_safe()).then_some("application/x-www-form-urlencoded"),
        Value::Absent | Value::Text(_) => None,
        Value::Bytes(_) => Some("application/octet-stream"),
        Value::Json(serde_json::Value::String(text)) => {
            Some(if text.trim_start().starts_with('<') { "application/xml" } else { "text/plain" })
        }
        _ => Some("application/json"),
    };
    let named = request.parts.iter().filter_map(|part| match kind_of(part) {
        PartKind::Query => Some(format!("?{}", part.name)),
        PartKind::Header => Some(part.name.to_ascii_lowercase()),
        _ => None,
    });
    let media_type = stated(PartKind::ContentType).unwrap_or(usual.map(str::to_owned));
    let accepted = stated(PartKind::Accept).flatten().filter(|media| !media.contains(['*', ',']));
    named
        .chain(media_type.map(|media| format!("type {media}")))
        .chain(accepted.map(|media| format!("accept {media}")))
        .collect()
}

/// How far a request is from a case. Another media type counts for more than all else.
pub fn distance(sent: &Marks, own: &Marks) -> usize {
    sent.symmetric_difference(own).map(|mark| if mark.starts_with("type ") { 1_000 } else { 1 }).sum()
}

/// What the Background adds to requests tells no cases apart.
fn of_backgrounds(feature: &Feature) -> Marks {
    let mut marks = Marks::new();
    for background in &feature.backgrounds {
        let own = background.actor_headers.iter().map(|(_, part)| part);
        let parts =
            own.chain(background.signed_in_headers.iter().map(|(part, _)| part)).chain(&background.defaults.parts);
        let request = crate::model::Request { parts: parts.cloned().collect(), ..Default::default() };
        marks.extend(of(&Case { request, ..Case::default() }));
        marks.extend((!background.sign_ins.is_empty()).then(|| "authorization".to_owned()));
    }
    marks
}

pub fn profiles(feature: &Feature) -> Profiles {
    let mut routes: HashMap<_, Vec<(&Case, Marks)>> = HashMap::new();
    let usual = of_backgrounds(feature);
    for case in feature.cases.iter().filter(|case| case.is_taught_to_the_mock()) {
        routes.entry(case.request.route()).or_default().push((case, &of(case) - &usual));
    }
    routes.values().flat_map(|cases| on_a_route(cases, &usual)).collect()
}

fn on_a_route(cases: &[(&Case, Marks)], usual: &Marks) -> Profiles {
    let common = cases.iter().skip(1).fold(cases[0].1.clone(), |common, (_, marks)| &common & marks);
    let named = cases.iter().flat_map(|(case, _)| &case.request.named_parameters);
    let parameters: BTreeSet<&String> = named.filter(|name| !usual.contains(&format!("?{name}"))).collect();
    // What must be the same in two requests for their marks to be all that differs.
    let content = |case: &Case| {
        let variables = Vec::from_iter(case.variables.iter().map(|variable| variable.value.clone()));
        (case.example_body(), variables)
    };
    let mut by_content: HashMap<_, BTreeSet<(&Marks, bool)>> = HashMap::new();
    for (case, marks) in cases {
        by_content.entry(content(case)).or_default().insert((marks, case.is_successful()));
    }
    let successes: BTreeSet<&Marks> = by_content.values().flatten().filter(|it| it.1).map(|it| it.0).collect();
    let profile = |(case, marks): &(&Case, Marks)| {
        let alike = &by_content[&content(case)];
        let media_type = marks.iter().find(|mark| mark.starts_with("type "));
        let has_another_type = media_type.is_some_and(|own| successes.iter().all(|other| !other.contains(own)));
        let lacks_something = !successes.is_empty() && successes.iter().all(|other| !other.is_subset(marks));
        let (fails, has_a_condition) = (!case.is_successful() && !case.is_on_missing, !case.conditions.is_empty());
        let declines = |name: &&&String| !case.request.named_parameters.contains(name) && !case.reads(name);
        let profile = Profile {
            marks: marks - &common,
            declines: parameters
                .iter()
                .filter(|_| !(fails && has_a_condition))
                .filter(declines)
                .map(|it| (*it).clone())
                .collect(),
            is_outdone: alike.iter().any(|(other, succeeds)| *succeeds && *other != marks && other.is_superset(marks)),
            fails_by_marks: fails
                && !has_a_condition
                && lacks_something
                && (has_another_type || alike.iter().any(|it| it.1)),
        };
        (case.id, profile)
    };
    cases.iter().map(profile).collect()
}
