//! What the tests of changed requests share: the case that they start from, and the way to it.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Position, brief};
use crate::model::{Case, Operation, Rule, Value};
use crate::plan::datum::Datum;
use crate::plan::fields::{self, Field, Type};
use crate::plan::listing::{Kind, Test, Validation};
use crate::plan::moves::Move;
use crate::plan::planner::Planner;
use crate::plan::search::Situation;
use crate::plan::sending::Sent;
use crate::plan::variation::{Change, Outcome, Variation};
use crate::plan::world::{Handle, World};
use crate::syntax::phrase::{PartKind, RuleKind};

/// The fields of one example that are varied.
const MOST_FIELDS: usize = 200;

/// An operation's first successful case, played once.
pub struct Original<'a> {
    pub index: usize,
    pub operation: &'a Operation,
    pub case: &'a Arc<Case>,
    /// `an invalid request answers …`
    pub rule: &'a Rule,
    pub ready: Situation<'a>,
    pub sent: Sent,
    pub after: World<'a>,
    pub stored: Vec<Handle>,
    pub is_form: bool,
    pub fields: Vec<Field<'a>>,
}

impl<'a> Original<'a> {
    /// Nothing where the Background has no rule on invalid requests, or the operation is no request to a route.
    pub fn of(planner: &mut Planner<'a>, index: usize, operation: &'a Operation) -> Option<Self> {
        let case = operation.example();
        let rule = planner.stage.feature.backgrounds[case.background].rules.get(&RuleKind::Invalid)?;
        let test = format!("invalid requests to `{}`", brief(&operation.name));
        let played = planner.alone(case).filter(|_| case.is_successful()).and_then(|ready| {
            let mut after = ready.world.clone();
            after.play(case, case.position).ok().map(|played| (ready, after, played))
        });
        let Some((ready, after, played)) = played else {
            let hint = "describe a call that succeeds, on a row of the Background";
            planner.warn_of_no_test(case, &test, "it has no successful case that can run by itself", hint);
            return None;
        };
        let is_form = case.request.body.as_ref().is_some_and(|body| body.is_form)
            || case.request.parts.iter().any(|part| part.kind == PartKind::FormField);
        let (sent, stored, fields) = (played.sent, played.stored, Vec::new());
        let mut original = Self { index, operation, case, rule, ready, sent, after, stored, is_form, fields };
        original.find_fields(planner);
        Some(original)
    }

    fn find_fields(&mut self, planner: &mut Planner<'a>) {
        let (body, written) = (self.body().clone(), self.case.in_example(&self.case.example_body()));
        self.fields = fields::of_example(&body, &written);
        if self.fields.len() > MOST_FIELDS {
            let test =
                format!("`{}` with other values of {}", brief(&self.operation.name), self.fields[MOST_FIELDS].name());
            let reason = format!("only the first {MOST_FIELDS} fields of an example are varied");
            planner.warn_of_no_test(self.case, &test, &reason, "list the others that matter in the table of fields");
            self.fields.truncate(MOST_FIELDS);
        }
        for rule in self.operation.field_rules() {
            let (name, line) = (brief(&rule.name), self.case.position.line);
            let documents = self.stored.iter().flat_map(|(model, _)| &planner.plan.documents[*model]);
            let field = fields::of_rule(rule, (&body, &written), documents);
            if rule.is_broken_by(&body) {
                let known = Vec::from_iter(self.fields.iter().map(Field::name));
                let otherwise = "correct one of them: the operation's first successful case has to keep every rule";
                let others = known.iter().map(String::as_str).filter(|_| field.as_ref().is_none_or(|it| !it.is_sent));
                let hint = crate::diagnostic::suggest(&rule.name, others, otherwise);
                let message = format!("the request on line {line} breaks this rule for `{name}`");
                planner.diagnostics.insert(Diagnostic::error(rule.position, message, hint));
            } else if let Some(field) = field {
                self.validation(planner).numbers.extend((field.kind == Type::Number).then_some(rule.position));
                match self.fields.iter_mut().find(|known| known.path == field.path) {
                    Some(known) => *known = field,
                    None => self.fields.push(field),
                }
            } else {
                let reason = format!("the request on line {line} does not show what would hold it");
                self.warn(
                    planner,
                    rule.position,
                    &format!("of `{name}`"),
                    &reason,
                    "write that object or list out there",
                );
            }
        }
    }

    pub fn validation<'p>(&self, planner: &'p mut Planner) -> &'p mut Validation {
        planner.plan.validations.entry(self.operation.name.clone()).or_default()
    }

    /// Null if it sends none.
    pub fn body(&self) -> &Datum {
        self.sent.body.as_ref().unwrap_or(&Datum::Null)
    }

    /// Whether it sends an object or a list, as JSON.
    pub fn sends_json(&self) -> bool {
        let stated = self.content_types(self.case).next();
        !self.is_form
            && matches!(self.body(), Datum::Object(..) | Datum::Array(_))
            && stated.is_none_or(|it| it.contains("json"))
    }

    pub fn content_types<'c>(&'c self, case: &'c Case) -> impl Iterator<Item = &'c str> {
        let parts = case.request.parts.iter().chain(&self.ready.world.data.background.defaults.parts);
        let types = parts.filter(|it| it.kind == PartKind::ContentType || it.name.eq_ignore_ascii_case("content-type"));
        types.filter_map(|part| part.value.json()?.as_str())
    }

    /// `test` goes on from "there is no test".
    pub fn warn(&self, planner: &mut Planner, position: Position, test: &str, reason: &str, hint: &str) {
        let warning = Diagnostic::warning(position, format!("there is no test {test}: {reason}"), hint);
        planner.diagnostics.extend((!self.case.tags.disabled).then_some(warning));
    }

    /// Adds a test that expects what the Background says of an invalid request.
    pub fn add_refusal(&self, planner: &mut Planner<'a>, position: Position, request: &str, change: Change) {
        let key = ("invalid", self.index, self.case.background);
        let case = planner.derived_case(key, || self.case.turned_down_by(self.rule));
        let variation = Variation { line: position.line, change, outcome: Outcome::AsTheCaseSays };
        self.add(planner, &format!("refuses {request}"), variation, &case);
    }

    /// Adds a test that expects no more than this outcome.
    pub fn add_attempt(&self, planner: &mut Planner<'a>, claim: &str, change: Change, outcome: Outcome) {
        let attempt = || {
            let refused = self.case.turned_down_by(self.rule);
            Case { checks: Vec::new(), is_turned_down: outcome == Outcome::AnyRefusal, ..refused }
        };
        let purpose = if outcome == Outcome::AnyRefusal { "malformed" } else { "extreme" };
        let case = planner.derived_case((purpose, self.index, self.case.background), attempt);
        self.add(planner, claim, Variation { line: self.rule.position.line, change, outcome }, &case);
    }

    /// `claim` goes on from the operation's name.
    pub fn add<'p>(
        &self,
        planner: &'p mut Planner<'a>,
        claim: &str,
        variation: Variation,
        case: &Arc<Case>,
    ) -> &'p mut Test {
        let position = Position::new(variation.line, 1);
        let mut end = self.ready.clone();
        end.moves.extend([Move::Vary(Box::new(variation)), Move::call(case)]);
        if case.is_successful() && case.role != crate::model::Role::Attempt {
            end.world.gap.clone_from(&self.after.gap);
        }
        let mut tags = case.tags.clone();
        tags.mock_only |= self.rule.is_mock_only;
        planner.add_test(Kind::Varied, format!("{} {claim}", self.operation.name), (position, &tags), end, None)
    }

    /// Whether a value reads a field of the request.
    pub fn is_read_by(&self, value: &Value, field: &Field) -> bool {
        let (names, key) = (value.names(), field.key());
        let has_word = |text: &str| text.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == key);
        match value {
            _ if self.is_form && names.contains(&key) => true,
            _ if !names.iter().any(|name| self.case.request.is_its_body(name)) => false,
            Value::Expression(expression) => has_word(&expression.source),
            Value::Field(_, path) => has_word(path),
            _ => value.children().into_iter().any(|part| self.is_read_by(part, field)),
        }
    }
}
