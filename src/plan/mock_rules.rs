//! The dry run's side of the table of cases that the mock is held to as well.

use std::cell::RefCell;
use std::sync::Arc;

use serde_json::Value as Json;

use super::answer::Answer;
use super::data::Data;
use super::datum::Datum;
use super::protocol::is_in;
use super::recipe::Mode;
use crate::diagnostic::Position;
use crate::model::{Background, FieldRule, Model, Pattern, Row, State, Subject, Table, Value, key_of};
use crate::syntax::phrase::SubjectKind;

fn list(json: &Json) -> &Vec<Json> {
    json.as_array().unwrap()
}

fn cases(kind: &str) -> Vec<Json> {
    let table: Json = include_str!("../../support/src/test/resources/mock-rules.json").parse().unwrap();
    assert!(!list(&table[kind]).is_empty());
    list(&table[kind]).clone()
}

fn with_rows<T>(ids: &[Json], work: impl FnOnce(Data) -> T) -> T {
    let position = Position::default();
    let rows = ids.iter().map(|id| Row { position, id: id.clone(), cells: Vec::new() }).collect();
    let index = ids.iter().map(key_of).zip(0..).collect();
    let tables = vec![Arc::new(Table { position, model: 0, columns: Vec::new(), rows, index })];
    let models = [Model { name: "Item".into(), id_field: "id".into(), ..Model::default() }];
    work(Data::new(&models, &Background { tables, ..Background::default() }, &RefCell::default()))
}

#[test]
fn ids_are_the_same() {
    for row in cases("sameId") {
        assert_eq!(Datum::from(&row[0]).key() == Datum::from(&row[1]).key(), row[2], "{row}");
    }
}

#[test]
fn a_new_document_gets_an_id() {
    for row in cases("newId") {
        let id = with_rows(list(&row["rows"]), |mut data| data.fresh_id(0, Some(&Datum::from(&row["sent"]))));
        assert_eq!(id.to_json(), row["id"], "{row}");
    }
}

#[test]
fn a_removal_fits_a_document() {
    for row in cases("removal") {
        let fits = with_rows(&[], |data| data.fits(&Datum::from(&row["stored"]), &Datum::from(&row["pattern"])));
        assert_eq!(fits, row["removes"].as_bool(), "{row}");
    }
}

#[test]
fn a_document_is_in_a_state() {
    for row in cases("state") {
        let state = State { position: Position::default(), field: "s".into(), allowed: list(&row["allowed"]).clone() };
        assert_eq!(is_in(&[state], &Datum::from(&row["document"])), row["holds"].as_bool(), "{row}");
    }
}

#[test]
fn a_recipe_gives_a_body() {
    for row in cases("recipe") {
        let mut answer = Answer::default();
        for step in list(&row["steps"]) {
            let mode =
                [Mode::Show, Mode::Set, Mode::Add].into_iter().find(|it| step[0] == format!("{it:?}").to_uppercase());
            let kind = if step[1] == "" { SubjectKind::Response } else { SubjectKind::Field };
            answer.take(
                mode.unwrap(),
                &Subject { kind, name: step[1].as_str().unwrap().into() },
                Datum::from(&step[2]),
            );
        }
        assert_eq!(answer.body.unwrap().to_json(), row["body"], "{row}");
    }
}

#[test]
fn a_body_breaks_a_rule() {
    for row in cases("fieldRule") {
        let rule = FieldRule {
            path: crate::syntax::path::parse(row["field"].as_str().unwrap()).unwrap(),
            is_required: row["required"] == true,
            max: row.get("max").cloned().map(Value::Json),
            pattern: row["pattern"].as_str().map(|source| Pattern::new(source).unwrap()),
            values: row["values"].as_array().cloned().unwrap_or_default(),
            ..FieldRule::default()
        };
        assert_eq!(rule.is_broken_by(&Datum::from(&row["body"])), row["broken"], "{row}");
    }
}
