//! SpEL's operators, as far as the dry run can be sure of their results. None of them ever finds a fault.

use std::cmp::Ordering;

use super::datum::{Datum, all, any};
use super::evaluation::{Evaluated, Evaluation};
use crate::limits;
use crate::syntax::expression::{Operator, Term};

fn truth(holds: Option<bool>) -> Datum {
    holds.map_or(Datum::Unknown, Datum::Bool)
}

/// Java compares such texts as times.
pub fn may_be_a_time(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) && text.contains(':')
}

impl Evaluation<'_> {
    pub fn operate(&self, operator: Operator, operands: &[Term]) -> Evaluated {
        let maybe = |at: usize| self.term(&operands[at]).unwrap_or(Some(Datum::Unknown));
        let operand = |at: usize| maybe(at).unwrap_or_default();
        let holds = |at: usize| operand(at).as_bool();
        // A null that comes of a look-up or of an absent value is an error or absent in Java, and no plain null.
        let passed_on = |at: usize| maybe(at).filter(|value| !value.is_null()).unwrap_or(Datum::Unknown);
        Ok(Some(match operator {
            Operator::Group => return Ok(maybe(0)),
            Operator::Equal => truth(self.are_equal(&operand(0), &operand(1))),
            Operator::Less => truth(operand(0).order(&operand(1)).map(Ordering::is_lt)),
            Operator::Greater => truth(operand(0).order(&operand(1)).map(Ordering::is_gt)),
            Operator::Not => truth(holds(0).map(|holds| !holds)),
            Operator::And => truth(all((0..2).map(holds))),
            Operator::Or => truth(any((0..2).map(holds))),
            Operator::Choose => holds(0).map_or(Datum::Unknown, |holds| passed_on(if holds { 1 } else { 2 })),
            Operator::Otherwise => match operand(0) {
                first if first.is_null() || first.as_str() == Some("") => passed_on(1),
                first => first,
            },
            Operator::SafeField => match operand(0) {
                Datum::Null => Datum::Null,
                owner if owner.is_object() => return Ok(owner.at(&operand(1).text())),
                _ => Datum::Unknown,
            },
            Operator::Select | Operator::Project => {
                self.over(&operand(0), &operands[1], operator == Operator::Select).unwrap_or(Datum::Unknown)
            }
            Operator::List => (0..operands.len()).map(operand).collect(),
            Operator::Contains => truth(match (operand(0), operand(1)) {
                (Datum::String(text), Datum::String(part)) => Some(text.contains(&part)),
                // A list takes 1 and 1.0 for two values.
                (Datum::Array(_), Datum::Number(number)) if !number.is_i64() => None,
                (Datum::Array(items), wanted) => any(items.iter().map(|item| self.are_equal(item, &wanted))),
                _ => None,
            }),
            Operator::Size => operand(0).as_array().map_or(Datum::Unknown, |items| Datum::Number(items.len().into())),
            Operator::Other => Datum::Unknown,
        }))
    }

    /// Documents are equal if they have one model and one id.
    pub fn are_equal(&self, left: &Datum, right: &Datum) -> Option<bool> {
        let id = |document: &Datum| self.data.own_id(document).filter(Datum::is_known);
        match (left, right) {
            (Datum::Unknown, _) | (_, Datum::Unknown) => None,
            (Datum::Null, _) | (_, Datum::Null) => Some(left == right),
            (Datum::Object(_, Some(a)), Datum::Object(_, Some(b))) => {
                Some(a == b && id(left)?.key() == id(right)?.key())
            }
            (Datum::Object(..), Datum::Object(..)) | (Datum::Array(_), Datum::Array(_)) => None,
            (Datum::String(a), Datum::String(b)) if a != b && may_be_a_time(a) && may_be_a_time(b) => None,
            _ => Some(left.equals(right)),
        }
    }

    fn over(&self, list: &Datum, term: &Term, selects: bool) -> Option<Datum> {
        let items = list.as_array()?;
        self.work.set(self.work.get() + items.len());
        let mut result = Vec::new();
        for item in items.iter().take_while(|_| self.work.get() <= limits::SHOWN) {
            let value = Evaluation { item: Some(item), ..*self }.term(term).ok()?.unwrap_or_default();
            result.extend(if selects { value.as_bool()?.then(|| item.clone()) } else { Some(value) });
        }
        (self.work.get() <= limits::SHOWN).then_some(Datum::Array(result))
    }
}
