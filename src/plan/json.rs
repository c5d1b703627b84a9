//! The first release's names for what [`Datum`] does. They take `serde_json`'s values too, as they did.

use serde_json::Value as Json;

use super::datum::Datum;
pub use super::datum::all;
use crate::syntax::path::Segment;

pub trait Value {
    fn datum(&self) -> Datum;
}

#[rustfmt::skip]
mod names {
    use super::{Datum, Json, Segment, Value};

    impl Value for Datum { fn datum(&self) -> Datum { self.clone() } }
    impl Value for Json { fn datum(&self) -> Datum { self.into() } }
    impl<V: Value> Value for &V { fn datum(&self) -> Datum { V::datum(self) } }

    pub fn unknown() -> Datum { Datum::Unknown }
    pub fn is_unknown(value: &impl Value) -> bool { value.datum().is_unknown() }
    pub fn is_known(value: &impl Value) -> bool { value.datum().is_known() }
    pub fn model_of(value: &impl Value) -> Option<usize> { value.datum().model() }
    pub fn set_model(value: &mut Datum, model: Option<usize>) { *value = value.clone().with_model(model) }
    pub fn plain(value: &impl Value) -> Json { value.datum().to_json() }
    pub fn with_gaps(value: &impl Value) -> Json { plain(value) }
    pub fn fields(value: &Json) -> impl Iterator<Item = (&String, &Json)> { value.as_object().into_iter().flatten() }
    pub fn show(value: &impl Value) -> String { value.datum().show() }
    pub fn size(value: &impl Value, most: usize) -> usize { value.datum().size(most) }
    pub fn depth(value: &impl Value) -> usize { value.datum().depth() }
    pub fn equal(left: &impl Value, right: &impl Value) -> bool { left.datum().equals(&right.datum()) }
    pub fn at(value: &impl Value, path: &str) -> Option<Json> { value.datum().at(path).map(|field| field.to_json()) }
    pub fn renumbered(value: &impl Value, by: &impl Fn(usize) -> Option<usize>) -> Datum { value.datum().renumbered(by) }
    pub fn set(value: &mut Json, segments: &[Segment], field: Json) {
        let mut datum = value.datum();
        datum.set(segments, field.datum());
        *value = datum.to_json();
    }
}
pub use names::*;
