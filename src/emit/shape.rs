//! The type of a field, inferred from the values that it has in a feature.

use indexmap::IndexMap;

use crate::model::starts_like;
use crate::plan::Datum;

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Shape {
    pub kind: Kind,
    pub is_nullable: bool,
}

#[derive(Debug, Clone, PartialEq, Default)]
pub enum Kind {
    /// No value says.
    #[default]
    Unknown,
    /// The values disagree.
    Any,
    Boolean,
    Integer,
    /// With the most digits after the point.
    Decimal(usize),
    /// With its format, and the most characters.
    Text(Option<Format>, usize),
    List(Box<Shape>),
    Object(IndexMap<String, Shape>),
    Document(usize),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Format {
    Date,
    LocalDateTime,
    OffsetDateTime,
    Uuid,
}

fn format_of(text: &str) -> Option<Format> {
    match text.len() {
        10 if starts_like(text, "9999-99-99") => Some(Format::Date),
        36 if starts_like(text, "ffffffff-ffff-ffff-ffff-ffffffffffff") => Some(Format::Uuid),
        ..=35 if starts_like(text, "9999-99-99T99:99") && text[16..].contains(['Z', '+', '-']) => {
            Some(Format::OffsetDateTime)
        }
        ..=29 if starts_like(text, "9999-99-99T99:99") => Some(Format::LocalDateTime),
        _ => None,
    }
}

impl Shape {
    pub fn of<'j>(values: impl IntoIterator<Item = &'j Datum>) -> Self {
        values.into_iter().fold(Self::default(), Self::with)
    }

    /// The fields of a model, from its documents.
    pub fn fields<'j>(documents: impl IntoIterator<Item = &'j Datum>) -> IndexMap<String, Shape> {
        let mut fields = IndexMap::new();
        documents.into_iter().for_each(|document| add_fields(&mut fields, document));
        fields
    }

    fn with(self, value: &Datum) -> Self {
        let kind = match (self.kind, value) {
            (kind, Datum::Null) => return Self { kind, is_nullable: true },
            (kind, value) if value.is_unknown() => kind,
            (Kind::Unknown | Kind::Document(_) | Kind::Object(_), value) if value.model().is_some() => {
                Kind::Document(value.model().unwrap_or_default())
            }
            (Kind::Document(model), Datum::Object(..)) => Kind::Document(model),
            (Kind::Unknown | Kind::Boolean, Datum::Bool(_)) => Kind::Boolean,
            (Kind::Unknown | Kind::Integer, Datum::Number(number)) if number.is_i64() => Kind::Integer,
            (kind @ (Kind::Unknown | Kind::Integer | Kind::Decimal(_)), Datum::Number(number)) => {
                let scale = number.as_str().split_once('.').map_or(0, |(_, fraction)| fraction.len());
                Kind::Decimal(if let Kind::Decimal(known) = kind { known.max(scale) } else { scale })
            }
            (Kind::Unknown, Datum::String(text)) => Kind::Text(format_of(text), text.chars().count()),
            (Kind::Text(format, length), Datum::String(text)) => {
                Kind::Text(format.filter(|known| Some(*known) == format_of(text)), length.max(text.chars().count()))
            }
            (Kind::Unknown, Datum::Array(items)) => Kind::List(Box::new(Self::of(items))),
            (Kind::List(item), Datum::Array(items)) => Kind::List(Box::new(items.iter().fold(*item, Self::with))),
            (Kind::Unknown, Datum::Object(..)) => Kind::Object(Self::fields([value])),
            (Kind::Object(mut fields), Datum::Object(..)) => {
                add_fields(&mut fields, value);
                Kind::Object(fields)
            }
            _ => Kind::Any,
        };
        Self { kind, ..self }
    }
}

fn add_fields(fields: &mut IndexMap<String, Shape>, object: &Datum) {
    for (name, value) in object.fields() {
        let shape = fields.entry(name.clone()).or_default();
        *shape = std::mem::take(shape).with(value);
    }
}
