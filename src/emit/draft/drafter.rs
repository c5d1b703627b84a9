//! Decides which operations are drafted, and into which feature.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexMap;

use super::feature::{Entry, Feature, State};
use super::names::{self, Taken};
use super::project::{Project, spellings};
use super::resources::{Action, Resources};
use super::rows::{self, Rows};
use super::scenario::Api;
use super::settle::settle;
use super::spec::{self, Node, Operation, Spec};
use super::text;
use crate::diagnostic::{Diagnostic, brief};
use crate::model::{PathPiece, text_of};
use crate::syntax::function::capitalized;

/// A larger tag gets several features, each of which can still be read.
const MOST_SCENARIOS: usize = 60;

#[derive(Debug, Default)]
pub struct Drafts {
    pub features: Vec<Drafted>,
    /// What could not be described, at its place in the specification.
    pub warnings: BTreeSet<Diagnostic>,
    /// How many routes the project's features describe already.
    pub described: usize,
    pub excepted: usize,
}

#[derive(Debug)]
pub struct Drafted {
    /// For its file, without the extension.
    pub name: String,
    pub text: String,
    pub routes: usize,
    /// How many of them read or change stored data.
    pub stateful: usize,
    /// The compiler's, at their places in `text`.
    pub warnings: Vec<Diagnostic>,
}

/// Drafts features from the text of an OpenAPI file. Each of them compiles.
pub fn draft(text: &str, project: &Project) -> Result<Drafts, Diagnostic> {
    let spec = Spec::read(text)?;
    let mut operations = spec::operations(&spec)?;
    drop_twins(&spec, &mut operations);
    spec.pass_over_calls(&spec.root, "webhooks");
    let general = spec.take_remarks();
    if operations.is_empty() {
        let position = spec.root.get("paths").unwrap_or(&spec.root).position;
        let cause = general.first().map(|it| format!(": {}", it.message)).unwrap_or_default();
        let hint = general.first().map_or("add them under `paths`", |it| &it.hint);
        return Err(Diagnostic::error(position, format!("this specification has no operations{cause}"), hint));
    }
    let mut resources = Resources::find(&operations);
    // What matters of these comes again, with the part of the draft that it is about.
    spec.take_remarks();
    let mut rows = rows::of(&resources.models);
    name_models(&mut resources, &mut rows, project);
    let api = Api { spec: &spec, resources: &resources, rows: &rows };

    let mut drafts = Drafts::default();
    let existing = || project.features.iter().map(|it| &it.feature);
    let mut operation_names = Taken::from_iter(existing().flat_map(|it| &it.operations).map(|it| &it.name));
    let (mut titles, mut files) = (Taken::from_iter(existing().map(|it| &it.title)), Taken::from_iter(project.files));
    for (topic, group) in groups(&operations, project, &mut drafts) {
        for part in group.chunks(MOST_SCENARIOS) {
            let mut remarks = if drafts.features.is_empty() { general.clone() } else { Vec::new() };
            remarks.extend(sign_in(&spec, part));
            let mut feature = Feature {
                title: titles.claim(&capitalized(&topic), " "),
                heading: heading(&spec, &remarks),
                entries: entries(part, &api, &mut operation_names),
            };
            let (text, warnings) = settle(&mut feature, &api);
            drafts.warnings.extend(remarks.into_iter().chain(remarks_of(&feature, &rows)));
            let drafted = Vec::from_iter(feature.entries.iter().filter(|it| it.state != State::LeftOut));
            let stateful = drafted.iter().filter(|it| it.scenario.is_stateful).count();
            let stem = Some(names::words(&topic).join("-")).filter(|it| !it.is_empty());
            let name = files.claim(stem.as_deref().map_or("api", |it| &it[..it.len().min(80)]), "-");
            drafts.features.push(Drafted { name, text, routes: drafted.len(), stateful, warnings });
        }
    }
    Ok(drafts)
}

/// Two paths that differ only in the names of their variables are one route.
fn drop_twins(spec: &Spec, operations: &mut Vec<Operation>) {
    let mut seen = HashSet::new();
    for twin in operations.extract_if(.., |it| !seen.insert((it.method.clone(), it.path.shape()))) {
        let message = format!("{} is the same route as an earlier one, and is left out", brief(&twin.route()));
        spec.remark(twin.position(), message, "add it to that route's feature as a further case");
    }
}

/// Served features share the models of one name, so each needs a name that no other data has.
fn name_models(resources: &mut Resources, rows: &mut [Rows], project: &Project) {
    let mut taken = Taken::default();
    for (index, rows) in rows.iter_mut().enumerate() {
        let model = &resources.models[index];
        let wanted = model.plural.clone();
        let under = model.parents.keys().map(|parent| format!("{}{wanted}", resources.models[*parent].name()));
        let others = (1..).map(|nth| if nth == 1 { format!("Other{wanted}") } else { format!("Other{nth}{wanted}") });
        let mut candidates = [wanted.clone()].into_iter().chain(under).chain(others);
        let plural = candidates.find(|it| taken.add(it) && project.can_share(it, &rows.rows)).unwrap_or_default();
        if !project.can_share(&wanted, &rows.rows) {
            let message = format!("another feature has other `${wanted}`, so these are `${plural}`");
            rows.remarks.push(Diagnostic::warning(
                model.schema.position(),
                message,
                "if they are one model, give both one name and one table",
            ));
        }
        resources.models[index].plural = plural;
    }
}

fn groups<'a, 's>(
    operations: &'a [Operation<'s>],
    project: &Project,
    drafts: &mut Drafts,
) -> Vec<(String, Vec<&'a Operation<'s>>)> {
    let (described, mut groups) = (project.routes(), IndexMap::<String, Vec<_>>::new());
    for operation in operations {
        if spellings(operation).any(|path| described.contains(&format!("{} {}", operation.method, path.shape()))) {
            drafts.described += 1;
        } else if project.excepts(operation) {
            drafts.excepted += 1;
        } else {
            groups.entry(topic(operation)).or_default().push(operation);
        }
    }
    groups.into_iter().collect()
}

/// Such as `api` and `v2`.
fn is_a_prefix(segment: &str) -> bool {
    segment == "api" || segment.trim_start_matches('v').chars().all(|c| c.is_ascii_digit() || c == '.')
}

/// The first tag, else the top-level resource.
fn topic(operation: &Operation) -> String {
    let resources = operation.path.0[operation.base..].iter().filter_map(|segment| match segment.first()? {
        PathPiece::Literal(text) if !is_a_prefix(text) => Some(text.as_str()),
        _ => None,
    });
    let tags = operation.node.items_of("tags").iter().filter_map(Node::text);
    tags.chain(resources).map(text::title).find(|it| !it.is_empty()).unwrap_or_else(|| "API".to_owned())
}

fn entries<'a, 's>(operations: &[&'a Operation<'s>], api: &Api<'_, 's>, names: &mut Taken) -> Vec<Entry<'a, 's>> {
    let mut titles = Taken::default();
    let entry = |operation: &&'a Operation<'s>| {
        let name = names.claim(&operation_name(operation, api.resources), "");
        let summary = operation.node.text_of("summary").map(text::title).filter(|it| !it.is_empty());
        let title = titles.claim(&summary.unwrap_or_else(|| capitalized(&names::words(&name).join(" "))), " ");
        Entry { operation, scenario: api.scenario(operation, &name), name, title, state: State::Enabled }
    };
    operations.iter().map(entry).collect()
}

fn operation_name(operation: &Operation, resources: &Resources) -> String {
    let given = operation.node.text_of("operationId").unwrap_or_default();
    let given = if names::is_identifier(given) && given.len() <= 100 { given.to_owned() } else { names::camel(given) };
    if !given.is_empty() {
        return given;
    } else if let Some(role) = resources.role(operation) {
        let model = &resources.models[role.collection.model];
        let verb = match role.action {
            Action::List => return format!("list{}", model.plural),
            Action::Create => "create",
            Action::Read => "read",
            Action::Update if operation.method == "PATCH" => "patch",
            Action::Update => "update",
            Action::Delete => "delete",
        };
        return format!("{verb}{}", model.name());
    }
    let words = operation.path.0[operation.base..].iter().flatten().map(|piece| match piece {
        PathPiece::Literal(text) if is_a_prefix(text) => String::new(),
        PathPiece::Literal(text) => text.clone(),
        PathPiece::Variable(name) => format!("by {name}"),
    });
    names::camel(&format!("{} {}", operation.method, Vec::from_iter(words).join(" ")))
}

fn heading(spec: &Spec, remarks: &[Diagnostic]) -> Vec<String> {
    let info = ["title", "version"].into_iter().filter_map(|key| spec.root.get("info")?.get(key)?.plain());
    let api = text::one_line(&Vec::from_iter(info.filter(|it| !it.is_null()).map(text_of)).join(" "));
    let mut lines = vec![
        format!("Drafted from the OpenAPI specification{}{api}.", if api.is_empty() { "" } else { " of " }),
        "It records what the specification says, not what an application does, and needs reading.".to_owned(),
        "Where the specification has no example, the values are made up.".to_owned(),
    ];
    lines.extend(remarks.iter().map(|it| format!("Note: {}.", text::one_line(&it.message))));
    lines
}

fn sign_in(spec: &Spec, operations: &[&Operation]) -> Option<Diagnostic> {
    let mut demands = operations.iter().filter_map(|it| it.node.get("security").or(spec.root.get("security")));
    let demand = demands.find(|it| !it.items().is_empty());
    let refusing = operations.iter().find(|it| it.other_statuses.iter().any(|status| [401, 403].contains(status)));
    let position = demand.map(|it| it.position).or(refusing.map(|it| it.position()))?;
    let position =
        spec.root.get("components").and_then(|it| it.get("securitySchemes")).map_or(position, |it| it.position);
    Some(Diagnostic::warning(
        position,
        "signing in is not drafted, so the mock lets everyone in",
        "say in the Background how the actors sign in",
    ))
}

fn remarks_of(feature: &Feature, rows: &[Rows]) -> Vec<Diagnostic> {
    let of_models = feature.models().into_iter().flat_map(|model| &rows[model].remarks);
    let mut remarks =
        Vec::from_iter(of_models.chain(feature.entries.iter().flat_map(|it| &it.scenario.remarks)).cloned());
    let incomplete = Vec::from_iter(feature.entries.iter().filter(|it| !feature.statuses_left(it).is_empty()));
    if let Some(first) = incomplete.first() {
        let names = brief(&Vec::from_iter(incomplete.iter().map(|it| it.name.as_str())).join(", "));
        let message = format!("the specification does not say which requests get the other statuses of {names}");
        remarks.push(Diagnostic::warning(
            first.operation.position(),
            message,
            "add a case where the draft says `No case yet`",
        ));
    }
    remarks
}
