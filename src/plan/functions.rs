//! The functions of values, as the mock evaluates them.

use std::cmp::Ordering;

use super::datum::{Datum, any};
use super::evaluation::{Evaluated, Evaluation, Fault, Showing};
use super::operators::may_be_a_time;
use crate::diagnostic::{brief, suggest};
use crate::limits;
use crate::model::Form;
use crate::syntax::function::Function;

impl Evaluation<'_> {
    pub fn call(&self, function: Function, arguments: Vec<Option<Datum>>) -> Evaluated {
        let argument = |at: usize| arguments.get(at).and_then(Option::as_ref).unwrap_or(&Datum::Null);
        let first = argument(0);
        let list = match first {
            Datum::Null => Some(&[][..]),
            other => other.as_array().map(Vec::as_slice),
        };
        let result = match function {
            Function::Password | Function::Chosen | Function::Shown if arguments[0].is_none() => return Ok(None),
            Function::Chosen | Function::Token if self.is_expected => None,
            Function::Password | Function::Chosen => Some(first.clone()),
            Function::Token => Some(Datum::String("(a token)".to_owned())),
            Function::Show if !argument(1).is_known() => None,
            Function::Show => Some(self.show(first, Some(argument(1).as_str().unwrap_or_default()))?),
            Function::Shown => Some(self.show(first, None)?),
            Function::Wrapped => match &self.data.background.envelope {
                Some((envelope, at)) => {
                    let showing = Showing { it: first, line: at.line, outer: None };
                    return Evaluation { showing: Some(&showing), position: *at, ..*self }.value(envelope);
                }
                None => Some(first.clone()),
            },
            Function::With => list.and_then(|items| {
                let is_there = argument(1).is_null() || any(items.iter().map(|it| self.are_equal(it, argument(1))))?;
                Some(items.iter().chain((!is_there).then_some(argument(1))).cloned().collect())
            }),
            Function::Without => list.and_then(|items| {
                let kept = |item: &Datum| Some((!self.are_equal(item, argument(1))?).then(|| item.clone()));
                items.iter().map(kept).collect::<Option<Vec<_>>>().map(|kept| kept.into_iter().flatten().collect())
            }),
            Function::Sorted if arguments.len() == 1 => list.and_then(|items| sorted(items, "asc")),
            Function::Sorted if argument(1).is_null() => list.map(|items| items.iter().cloned().collect()),
            Function::Sorted => list.and_then(|items| sorted(items, argument(1).as_str()?)),
            Function::Slice => list.and_then(|items| {
                let (offset, limit) = (count(argument(1), 0)?, count(argument(2), usize::MAX)?);
                Some(items.iter().skip(offset).take(limit).cloned().collect())
            }),
            Function::Page => Some(page(list, count(argument(1), 0), count(argument(2), 20).filter(|size| *size > 0))),
        };
        Ok(Some(result.unwrap_or(Datum::Unknown)))
    }

    /// Without a name, a document that has no form stays as it is.
    fn show(&self, value: &Datum, name: Option<&str>) -> Result<Datum, Fault> {
        let background = self.data.background;
        match (value, value.model()) {
            (Datum::Array(items), _) => items.iter().map(|item| self.show(item, name)).collect(),
            (_, Some(model)) => match (background.form(model, name.unwrap_or_default()), name) {
                (Some(form), _) => self.in_form(form, value),
                (None, None) => Ok(value.clone()),
                (None, Some(name)) => {
                    let kind = &self.data.models[model].name;
                    let (which, words) = match name {
                        "" => (String::new(), String::new()),
                        name => (format!(" `{}`", brief(name)), format!(" in '{}'", brief(name))),
                    };
                    let known = background.forms.iter().filter(|form| form.model == model && !form.name.is_empty());
                    let otherwise = format!("add `a {kind} is shown{words} as {{…}}` to the Background");
                    let hint = suggest(name, known.map(|form| form.name.as_str()), &otherwise);
                    Err(Fault::new(self.position, format!("{kind} has no form{which}"), hint))
                }
            },
            _ if name.is_none() || value.is_null() || value.is_unknown() => Ok(value.clone()),
            _ => {
                let hint = "give it a look-up, a bound document, or a name that an effect has stored";
                Err(Fault::new(self.position, format!("`$show` takes a stored document, not {}", value.show()), hint))
            }
        }
    }

    pub fn in_form(&self, form: &Form, document: &Datum) -> Result<Datum, Fault> {
        let open = || std::iter::successors(self.showing, |showing| showing.outer);
        let (kind, line) = (&self.data.models[form.model].name, form.position.line);
        let is_open = |showing: &Showing| showing.line == line && self.are_equal(showing.it, document) == Some(true);
        self.work.set(self.work.get() + 1);
        let fault = match () {
            () if open().any(is_open) => format!("this form has no end: through other forms, a {kind} shows itself"),
            () if open().count() > limits::NESTING => {
                format!("forms show each other more than {} levels deep", limits::NESTING)
            }
            () if self.work.get() > limits::SHOWN => {
                format!("these forms show more than {} documents at once", limits::SHOWN)
            }
            () => {
                let showing = Showing { it: &self.data.completed(document), line, outer: self.showing };
                let inner = Evaluation { showing: Some(&showing), position: form.position, item: None, ..*self };
                return Ok(inner.value(&form.value)?.unwrap_or_default().with_model(None));
            }
        };
        Err(Fault::new(
            form.position,
            fault,
            "in one of them, show an id or a shorter form, as in `$show(x, 'summary')`",
        ))
    }
}

fn count(value: &Datum, otherwise: usize) -> Option<usize> {
    if value.is_null() { Some(otherwise) } else { value.text().parse().ok() }
}

fn page(items: Option<&[Datum]>, number: Option<usize>, size: Option<usize>) -> Datum {
    let content = || Some(items?.iter().skip(number?.checked_mul(size?)?).take(size?).cloned().collect());
    let total = items.map(<[Datum]>::len);
    let pages = total.zip(size).map(|(total, size)| total.div_ceil(size));
    let counts = [("number", number), ("size", size), ("totalElements", total), ("totalPages", pages)];
    let counts = counts.map(|(name, count)| (name, count.map(|count| Datum::Number(count.into()))));
    let fields = [("content", content())].into_iter().chain(counts);
    fields.map(|(name, value)| (name.to_owned(), value.unwrap_or(Datum::Unknown))).collect()
}

/// The fields of `priority,title,desc`, and whether the order is descending. Without a field, items are their own keys.
pub fn sort_order(by: &str) -> (Vec<&str>, bool) {
    let mut paths: Vec<&str> = by.split(',').map(str::trim).filter(|path| !path.is_empty()).collect();
    let direction = paths.pop_if(|last| last.eq_ignore_ascii_case("asc") || last.eq_ignore_ascii_case("desc"));
    let paths = if paths.is_empty() && direction.is_some() { vec!["$"] } else { paths };
    (paths, direction.is_some_and(|it| it.eq_ignore_ascii_case("desc")))
}

/// Null comes first.
fn sorted(items: &[Datum], by: &str) -> Option<Datum> {
    let (paths, is_descending) = sort_order(by);
    let keyed =
        items.iter().map(|item| (Vec::from_iter(paths.iter().map(|path| item.at(path).unwrap_or_default())), item));
    let mut keyed: Vec<_> = keyed.collect();
    let is_all =
        |at: usize, kind: fn(&Datum) -> bool| keyed.iter().all(|(keys, _)| keys[at].is_null() || kind(&keys[at]));
    let is_plain_text = |key: &Datum| key.as_str().is_some_and(|text| text.is_ascii() && !may_be_a_time(text));
    let is_small = |key: &Datum| key.as_number().is_some_and(|number| number.as_str().len() < 15);
    (0..paths.len()).all(|at| is_all(at, is_plain_text) || is_all(at, is_small)).then_some(())?;
    let compare = |(a, b): (&Datum, &Datum)| {
        a.order(b).unwrap_or_else(|| (!a.is_null(), a.as_str()).cmp(&(!b.is_null(), b.as_str())))
    };
    keyed.sort_by(|(a, _), (b, _)| {
        let order = a.iter().zip(b).map(compare).fold(Ordering::Equal, Ordering::then);
        if is_descending { order.reverse() } else { order }
    });
    Some(keyed.into_iter().map(|(_, item)| item.clone()).collect())
}
