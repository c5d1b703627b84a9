//! Recognises collections and their items among the paths, and the models behind them.

use indexmap::IndexMap;

use super::names::{self, is_identifier};
use super::shapes::{self, Shape};
use super::spec::{Direction, Kind, Operation, Property, Schema};
use crate::check::singular;
use crate::model::{Path, PathPiece};
use crate::syntax::function::folded;

pub struct Model<'s> {
    pub plural: String,
    pub schema: Schema<'s>,
    /// The schema may lack it.
    pub id: String,
    /// That of the path variable, for an id that the schema lacks.
    pub id_schema: Option<Schema<'s>>,
    /// The other columns by which a path names a document.
    pub keys: Vec<String>,
    /// The column that holds the id of each parent, by that parent's model.
    pub parents: IndexMap<usize, String>,
    /// What requests may store in it.
    pub sent: Vec<&'s str>,
}

impl Model<'_> {
    pub fn name(&self) -> String {
        singular(&self.plural)
    }

    /// Whether a path gives this column: it is the id, another key or a parent's id.
    pub fn is_in_paths(&self, column: &str) -> bool {
        column == self.id || self.keys.iter().chain(self.parents.values()).any(|it| it == column)
    }
}

pub struct Collection {
    pub model: usize,
    pub noun: String,
    /// The column that the variable of its item's path gives, if it has such a path.
    pub key: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    List,
    Create,
    Read,
    Update,
    Delete,
}

#[derive(Default)]
pub struct Resources<'s> {
    pub models: Vec<Model<'s>>,
    /// By the shape of their path.
    collections: IndexMap<String, Collection>,
}

/// The segments of an operation's collection, its noun, and the variable for an item.
struct Place<'o> {
    segments: &'o [Vec<PathPiece>],
    noun: &'o str,
    variable: Option<&'o str>,
}

fn shape(segments: &[Vec<PathPiece>]) -> String {
    Path(segments.to_vec()).shape()
}

fn place<'o>(operation: &'o Operation) -> Option<Place<'o>> {
    let all = operation.path.0.as_slice();
    let all = all.strip_suffix(&[Vec::new()]).unwrap_or(all);
    let (last, before) = all.split_last()?;
    let (segments, variable) = match last.as_slice() {
        [PathPiece::Variable(name)] => (before, Some(name.as_str())),
        _ => (all, None),
    };
    let [PathPiece::Literal(noun)] = segments.get(operation.base..)?.last()?.as_slice() else { return None };
    names::pascal(noun).starts_with(char::is_alphabetic).then_some(Place { segments, noun, variable })
}

fn action(operation: &Operation, place: &Place) -> Option<Action> {
    match (operation.method.as_str(), place.variable.is_some()) {
        _ if operation.status >= 300 => None,
        ("GET", false) => Some(Action::List),
        ("POST", false) => Some(Action::Create),
        ("GET", true) => Some(Action::Read),
        ("PUT" | "PATCH", true) => Some(Action::Update),
        ("DELETE", true) => Some(Action::Delete),
        _ => None,
    }
}

impl<'s> Resources<'s> {
    pub fn find(operations: &[Operation<'s>]) -> Self {
        let mut groups: IndexMap<String, Vec<(&Operation, Place, Action)>> = IndexMap::new();
        for (operation, place) in operations.iter().filter_map(|it| Some((it, place(it)?))) {
            if let Some(action) = action(operation, &place) {
                groups.entry(shape(place.segments)).or_default().push((operation, place, action));
            }
        }
        // A parent comes before its children, and a collection with items before one that may only share its model.
        groups
            .sort_by_cached_key(|_, group| (group.iter().all(|it| it.1.variable.is_none()), group[0].1.segments.len()));
        let mut resources = Self::default();
        for (path, group) in groups {
            if let Some(collection) = resources.collection(&group) {
                resources.adopt(&collection, &group);
                resources.collections.insert(path, collection);
            }
        }
        resources
    }

    fn collection(&mut self, group: &[(&Operation<'s>, Place, Action)]) -> Option<Collection> {
        let noun = group[0].1.noun;
        let with = |action: Action| group.iter().find(|it| it.2 == action).map(|it| it.0);
        let answer = |action| shapes::document(with(action)?.answer.as_ref(), Direction::Response, noun);
        let body = |action| shapes::document(with(action)?.body.as_ref(), Direction::Request, noun);
        let listed = || shapes::list(with(Action::List)?.answer.as_ref(), noun);
        let read = answer(Action::Read).filter(|_| with(Action::Read).is_some_and(|it| !is_a_search(it, noun)));
        let item = group.iter().find_map(|(operation, place, _)| Some((*operation, place.variable?)));
        let is_changed = [Action::Create, Action::Update, Action::Delete].into_iter().any(|it| with(it).is_some());
        let Shape { schema, .. } = read.or_else(listed).or_else(|| {
            let shown = answer(Action::Create).or_else(|| answer(Action::Update));
            shown.or_else(|| body(Action::Create)).or_else(|| body(Action::Update)).filter(|_| is_changed)
        })?;
        let plural = plural(noun, item.map(|(_, variable)| variable));
        let is_the_same =
            |it: &Model| folded(&it.plural) == folded(&plural) && it.schema.identity() == schema.identity();
        let known = self.models.iter().position(is_the_same);
        if known.is_none() && item.is_none() && (listed().is_none() || body(Action::Create).is_none()) {
            return None;
        }
        let properties = schema.properties(Direction::Response);
        let field = |name: &str| field_named(&properties, name);
        let name = singular(&plural);
        let named = item.and_then(|(_, variable)| {
            field(variable).or_else(|| field(folded(variable).strip_prefix(&folded(&name))?))
        });
        let model = known.unwrap_or_else(|| {
            let exact = |name: &str| properties.iter().find(|it| it.name == name).map(|it| it.name.to_owned());
            let id = exact("_id").or_else(|| exact("id")).or_else(|| named.clone()).or_else(|| field("id"));
            let id = id.or_else(|| field(&format!("{name}Id"))).or_else(|| field("uuid")).or_else(|| field("uid"));
            let parameter =
                item.and_then(|(operation, variable)| operation.parameters.iter().find(|it| it.name == variable));
            self.models.push(Model {
                plural,
                schema: schema.clone(),
                id: id.unwrap_or_else(|| "id".to_owned()),
                id_schema: parameter.map(|it| it.content.schema.clone()),
                keys: Vec::new(),
                parents: IndexMap::new(),
                sent: Vec::new(),
            });
            self.models.len() - 1
        });
        let key = item.map(|_| named.unwrap_or_else(|| self.models[model].id.clone()));
        Some(Collection { model, noun: noun.to_owned(), key })
    }

    /// Tells a model what this collection needs of it.
    fn adopt(&mut self, collection: &Collection, group: &[(&Operation<'s>, Place, Action)]) {
        let parent = self.parent(group[0].1.segments, collection).map(|(_, parent)| parent.model);
        let parent = parent.map(|parent| (parent, format!("{}Id", names::camel(&self.models[parent].name()))));
        let model = &mut self.models[collection.model];
        if let Some((parent, wanted)) = parent {
            let column = field_named(&model.schema.properties(Direction::Response), &wanted).unwrap_or(wanted);
            if column != model.id {
                model.parents.entry(parent).or_insert(column);
            }
        }
        model.keys.extend(collection.key.clone().filter(|key| *key != model.id));
        for (operation, ..) in group.iter().filter(|it| matches!(it.2, Action::Create | Action::Update)) {
            let body = shapes::document(operation.body.as_ref(), Direction::Request, &collection.noun);
            model.sent.extend(body.iter().flat_map(|it| it.schema.properties(Direction::Request)).map(|it| it.name));
        }
    }

    /// The collection whose document the variable in this segment names.
    pub fn named_at(&self, segments: &[Vec<PathPiece>], at: usize) -> Option<&Collection> {
        let is_whole = matches!(segments[at][..], [PathPiece::Variable(_)]);
        self.collections.get(&shape(&segments[..at])).filter(|it| is_whole && it.key.is_some())
    }

    /// The nearest document of another model that a collection's path names, with its segment.
    fn parent(&self, segments: &[Vec<PathPiece>], child: &Collection) -> Option<(usize, &Collection)> {
        let mut named = (0..segments.len()).rev().filter_map(|at| Some((at, self.named_at(segments, at)?)));
        named.next().filter(|(_, parent)| parent.model != child.model)
    }

    pub fn role(&self, operation: &Operation) -> Option<Role<'_>> {
        let place = place(operation)?;
        let collection = self.collections.get(&shape(place.segments))?;
        let parent = self
            .parent(place.segments, collection)
            .and_then(|(at, parent)| Some((at, self.models[collection.model].parents.get(&parent.model)?.as_str())));
        Some(Role { action: action(operation, &place)?, collection, item: place.segments.len(), parent })
    }
}

/// What an operation does to a collection.
pub struct Role<'r> {
    pub action: Action,
    pub collection: &'r Collection,
    /// The segment that names an item.
    pub item: usize,
    /// The segment that names the parent, and the column that holds its id.
    pub parent: Option<(usize, &'r str)>,
}

/// In `/lineitems/{lineItemId}` only the variable shows where the words part.
fn plural(noun: &str, variable: Option<&str>) -> String {
    let plural = names::plural(&names::pascal(noun));
    let spelled = variable.and_then(|variable| Some(names::plural(names::pascal(variable).strip_suffix("Id")?)));
    spelled.filter(|it| folded(it) == folded(&plural)).unwrap_or(plural)
}

/// In `/orders/{status}` the variable may pick many.
fn is_a_search(operation: &Operation, noun: &str) -> bool {
    let wraps = |shape: Shape| shape.way.first().is_some_and(|it| folded(it) == folded(noun));
    shapes::list(operation.answer.as_ref(), noun).is_some_and(wraps)
}

/// A text or a number by which a document can be looked up.
fn field_named(properties: &[Property], name: &str) -> Option<String> {
    let can_be_a_key = |it: &&Property| {
        is_identifier(it.name) && matches!(it.schema.kind(), Kind::Text | Kind::Integer | Kind::Number)
    };
    properties.iter().filter(can_be_a_key).find(|it| folded(it.name) == folded(name)).map(|it| it.name.to_owned())
}
