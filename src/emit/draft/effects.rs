//! The case of an operation that lists, creates, reads, changes or deletes documents.

use serde_json::{Value as Json, json};

use super::names;
use super::request::Request;
use super::resources::{Action, Model, Role};
use super::rows::{ROWS, Rows};
use super::sample::{Label, Sampler};
use super::shapes::{self, Shape};
use super::spec::{Content, Direction, Kind, Operation, Schema};
use super::text::Written;
use crate::syntax::function::folded;

const COUNTS: [&str; 7] =
    ["total", "count", "totalcount", "totalelements", "totalitems", "totalresults", "numberofelements"];

#[derive(Default)]
pub struct Steps {
    pub bindings: Vec<String>,
    pub effects: Vec<String>,
    pub checks: Vec<String>,
    /// Whether the checks say what the body is.
    pub has_an_answer: bool,
}

pub struct Stateful<'a, 's> {
    pub operation: &'a Operation<'s>,
    pub role: &'a Role<'a>,
    pub models: &'a [Model<'s>],
    pub rows: &'a Rows,
}

impl<'s> Stateful<'_, 's> {
    fn model(&self) -> &Model<'s> {
        &self.models[self.role.collection.model]
    }

    /// Nothing if its bodies are not of the model after all.
    pub fn steps(&self, request: &mut Request) -> Option<Steps> {
        let plural = &self.model().plural;
        let item = request.documents.get(&self.role.item).map(|it| it.name.clone());
        let mut steps = Steps::default();
        let document = match self.role.action {
            Action::List => return self.list(request),
            Action::Create => self.create(request, &mut steps)?,
            Action::Read => item?,
            Action::Update => {
                let item = item?;
                steps.effects.push(self.update(request, &item)?);
                item
            }
            Action::Delete => {
                steps.effects.push(format!("${plural} must not contain <{}>", item.as_ref()?));
                item?
            }
        };
        let answer = self.operation.answer.as_ref().filter(|_| self.operation.status != 204);
        let shape = shapes::document(answer, Direction::Response, &self.role.collection.noun);
        if let Some((answer, shape)) = answer.zip(shape.filter(|it| self.is_of_the_model(it))) {
            let shown = if self.rows.form.is_some() { format!("$show(<{document}>)") } else { format!("<{document}>") };
            self.answer(answer, &shape.way, (&shown, None), &mut steps);
        }
        (steps.has_an_answer || self.role.action != Action::Read).then_some(steps)
    }

    fn is_of_the_model(&self, shape: &Shape) -> bool {
        shapes::is_like(&shape.schema, Direction::Response, &self.model().schema)
    }

    /// The parent's column, and where its value is.
    fn parent(&self, request: &Request) -> Option<(&str, String)> {
        let (at, column) = self.role.parent?;
        let parent = request.documents.get(&at)?;
        Some((column, format!("{}.{}", parent.name, self.models[parent.model].id)))
    }

    fn list(&self, request: &Request) -> Option<Steps> {
        let answer = self.operation.answer.as_ref()?;
        let shape = shapes::list(Some(answer), &self.role.collection.noun).filter(|it| self.is_of_the_model(it))?;
        let by =
            self.parent(request).map_or("()".to_owned(), |(column, id)| format!("By{}({id})", names::pascal(column)));
        let plural = &self.model().plural;
        let all = format!("${plural}.findAll{by}");
        let shown = if self.rows.form.is_some() { format!("#{{$show({all})}}") } else { format!("#{{{all}}}") };
        let mut steps = Steps::default();
        self.answer(answer, &shape.way, (&shown, Some(&format!("#{{${plural}.count{by}}}"))), &mut steps);
        Some(steps)
    }

    /// A test checks the documents alone, since the rest of a wrapper is made up.
    fn answer(&self, content: &Content, way: &[&str], (shown, count): (&str, Option<&str>), steps: &mut Steps) {
        let checked = way
            .iter()
            .rev()
            .fold(Written::Code(shown.to_owned()), |inner, name| Written::Object(vec![((*name).to_owned(), inner)]));
        if !way.is_empty() {
            let label = Label { owner: &self.role.collection.noun, name: "" };
            let sample = Sampler::new(Direction::Response, 0).value(&content.schema, label, content.example.as_ref());
            let whole = wrapper(&sample, way, shown, count);
            steps.checks.extend((whole.line() != checked.line()).then(|| whole.after("the mock answers")));
        }
        steps.checks.insert(0, checked.after("the response must be"));
        steps.has_an_answer = true;
    }

    /// Sends a document, and gives the way to it in the body and the fields that are the model's own.
    fn send(&self, request: &mut Request) -> Option<(String, Vec<&'s str>)> {
        let (model, content) = (self.model(), self.operation.body.as_ref()?);
        let shape = shapes::document(Some(content), Direction::Request, &self.role.collection.noun)?;
        if !shapes::is_like(&shape.schema, Direction::Request, &model.schema)
            || !shape.way.iter().all(|it| names::is_plain(it))
        {
            return None;
        }
        let label = Label { owner: &model.name(), name: "" };
        let nth = if content.example.is_some() { 0 } else { ROWS };
        let mut body = Sampler::new(Direction::Request, nth).value(&content.schema, label, content.example.as_ref());
        let fields = shape.way.iter().try_fold(&mut body, |it, name| it.get_mut(name))?.as_object_mut()?;
        let (first, is_new) = (self.rows.rows.first()?, self.role.action == Action::Create);
        let (shown, mut own, mut fixed) = (model.schema.properties(Direction::Response), Vec::new(), Vec::new());
        for property in shape.schema.properties(Direction::Request) {
            let name = property.name;
            let is_the_parent = self.role.parent.is_some_and(|(_, column)| column == name);
            if name == model.id && !property.is_required && (folded(name).ends_with("id") || !is_new) {
                fields.shift_remove(name);
                continue;
            } else if name == model.id || is_the_parent || model.keys.iter().any(|key| key == name) {
                let source = if is_new && !is_the_parent { &self.rows.fresh } else { first };
                fields.extend(source.get(name).map(|value| (name.to_owned(), value.clone())));
                fixed.extend(
                    (is_the_parent || name == model.id && !is_new)
                        .then(|| [&shape.way[..], &[name]].concat().join(".")),
                );
            }
            let kinds = |it: &Schema| {
                [it.kind(), it.items().kind()].map(|it| matches!(it, Kind::Object | Kind::List).then_some(it))
            };
            let differs = shown.iter().any(|it| it.name == name && kinds(&it.schema) != kinds(&property.schema));
            own.extend((fields.contains_key(name) && !differs).then_some(name));
        }
        request.send_json(content, &body);
        // Only the URI's own value is valid there.
        request.rules.retain(|rule| !fixed.contains(&rule.field));
        Some(([&["body"], &shape.way[..]].concat().join("."), own))
    }

    /// Gives the name that the new document has afterwards.
    fn create(&self, request: &mut Request, steps: &mut Steps) -> Option<String> {
        let (model, (mut source, sent)) = (self.model(), self.send(request)?);
        if source != "body" {
            let name = request.names.claim(&names::variable(&names::camel(&model.name())), "");
            steps.bindings.push(format!("<{name}> should be <{source}>"));
            source = name;
        }
        let parent = self.parent(request);
        let is_set_by_the_server = |name: &str| {
            name != model.id && !sent.contains(&name) && !model.parents.values().any(|column| column == name)
        };
        let chosen = self.rows.fresh.iter().filter(|(name, _)| is_set_by_the_server(name)).map(|(name, value)| {
            let is_a_key = model.keys.contains(name) && value.is_string();
            let counted =
                || format!("\"{}-#{{${}.count() + 1}}\"", names::words(&model.name()).join("-"), model.plural);
            let value = if is_a_key { counted() } else { Written::from(value).line() };
            (name.clone(), Written::Code(format!("$chosen({value})")))
        });
        let under = parent.map(|(column, id)| (column.to_owned(), Written::Code(format!("<{id}>"))));
        let (added, words) =
            (Vec::from_iter(under.into_iter().chain(chosen)), format!("${} must contain", model.plural));
        steps.effects.push(match added.is_empty() {
            true => format!("{words} <{source}>"),
            false => Written::Object(added).between(&words, &format!("$mergePatch(<{source}>, "), ")"),
        });
        let mut headers = self.operation.response.into_iter().flat_map(|it| it.entries_of("headers"));
        if let Some(key) =
            self.role.collection.key.as_ref().filter(|_| headers.any(|it| it.0.eq_ignore_ascii_case("location")))
        {
            let path = request.path.template().replace('{', "<").replace('}', ">");
            steps.effects.push(format!("location must be '{}/<{source}.{key}>'", path.trim_end_matches('/')));
        }
        Some(source)
    }

    fn update(&self, request: &mut Request, item: &str) -> Option<String> {
        let (model, content) = (self.model(), self.operation.body.as_ref()?);
        if content.media_type == "application/json-patch+json" {
            let writable = model.schema.properties(Direction::Request);
            let is_free = |name: &str| !model.is_in_paths(name) && writable.iter().any(|it| it.name == name);
            let (name, value) = self.rows.fresh.iter().find(|(name, _)| is_free(name))?;
            request.send_json(content, &json!([{"op": "replace", "path": format!("/{name}"), "value": value}]));
            request.rules.clear();
            return Some(format!("${} must contain $patch(<{item}>, <body>)", model.plural));
        }
        let (source, _) = self.send(request)?;
        Some(format!("${} must contain $mergePatch(<{item}>, <{source}>)", model.plural))
    }
}

/// The sample with the documents at the end of their way, and with their number where it has one.
fn wrapper(sample: &Json, way: &[&str], shown: &str, count: Option<&str>) -> Written {
    let Some((next, rest)) = way.split_first() else { return Written::Code(shown.to_owned()) };
    let inner = || wrapper(&sample[next], rest, shown, count);
    let fields = sample.as_object().into_iter().flatten().map(|(name, value)| {
        let is_a_count = value.is_number() && COUNTS.contains(&folded(name).as_str());
        let written = match count.filter(|_| is_a_count) {
            _ if name == next => inner(),
            Some(count) => Written::Code(count.to_owned()),
            None if count.is_some() && value.is_number() && folded(name) == "totalpages" => {
                Written::Code(1.to_string())
            }
            None => value.into(),
        };
        (name.clone(), written)
    });
    Written::Object(fields.chain(sample.get(next).is_none().then(|| ((*next).to_owned(), inner()))).collect())
}
