//! Reads a Background's table.

use std::collections::HashMap;

use serde_json::Value as Json;

use super::checker::{Checked, Checker, fail};
use super::models::root;
use super::scope::Scope;
use crate::diagnostic::{Position, brief};
use crate::limits;
use crate::model::{Model, Row, Table, Value, key_of};
use crate::syntax::expression::Term;
use crate::syntax::tree::{self, Located};

pub fn check_header(header: &[Located], checker: &mut Checker) {
    let mut seen = std::collections::HashSet::new();
    for column in header {
        if column.text.is_empty() || column.text.chars().count() > limits::NAME_CHARS {
            checker.error(column.position, "this column needs a name", "name it, or remove it");
        } else if !seen.insert(&column.text) {
            checker.error(column.position, format!("there are two columns `{}`", brief(&column.text)), "rename one");
        }
    }
}

impl Table {
    pub(super) fn new(model: usize, position: Position, written: Option<&tree::Table>, checker: &mut Checker) -> Self {
        let mut table = Self { position, model, columns: Vec::new(), rows: Vec::new(), index: HashMap::new() };
        let Some(written) = written else { return table };
        let header = &written.rows[0].cells;
        check_header(header, checker);
        table.columns = header.iter().map(|column| column.text.clone()).collect();
        if let Some(row) = written.rows.get(limits::TABLE_ROWS + 1) {
            let message = format!("this table has more than {} rows", limits::TABLE_ROWS);
            checker.error(row.position, message, "keep the rows that the scenarios need");
            return table;
        }
        for column in header.iter().filter(|column| column.text.contains('.')) {
            let mut owners = column.text.match_indices('.').map(|(at, _)| &column.text[..at]);
            let is_deep = column.text.matches('.').count() > limits::NESTING;
            if is_deep
                || column.text.split('.').any(str::is_empty)
                || owners.any(|o| table.columns.iter().any(|c| c == o))
            {
                let hint = "write `address.city` beside `address.street`, or the whole `address` as JSON";
                checker.error(column.position, format!("the column `{}` cannot nest", brief(&column.text)), hint);
            }
        }
        let scope = Scope { footnotes: &written.footnotes, ..Scope::default() };
        let declared = checker.models[model].clone();
        let is_in_id = |column: &String| match declared.is_flat {
            true => declared.key_parts.contains(column),
            false => root(column) == declared.id_field,
        };
        let id_columns: Vec<usize> = (0..header.len()).filter(|at| is_in_id(&table.columns[*at])).collect();
        for row in &written.rows[1..] {
            let mut cells = Vec::new();
            for cell in &row.cells {
                let value = scope.value(cell, checker);
                cells.extend(checker.note(value));
                if checker.is_exhausted() {
                    return table;
                }
            }
            if !id_columns.is_empty() && cells.len() == header.len() {
                let id = table.id_in(&cells, &id_columns, &row.cells, &declared);
                let result =
                    id.and_then(|id| table.push(Row { position: row.position, id, cells }, &row.cells[id_columns[0]]));
                checker.note(result);
            }
        }
        if let Some(Json::Object(parts)) =
            table.rows.first().map(|row| &row.id).filter(|_| declared.key_parts.is_empty())
        {
            checker.models[model].key_parts = parts.keys().cloned().collect();
        }
        table
    }

    fn id_in(&self, cells: &[Value], id_columns: &[usize], written: &[Located], model: &Model) -> Checked<Json> {
        let mut fields = Json::Null;
        for at in id_columns {
            // A part of a composite id may be another model's document.
            let referred = cells[*at].look_up().filter(|_| id_columns.len() > 1);
            let referred = referred.and_then(|(_, id)| if let Term::Literal(id) = id { Some(id) } else { None });
            let Some(part) = cells[*at].json().or(referred).filter(|id| !id.is_null()) else {
                let hint = "write the id out; the id column is `_id` or `id`, else the first";
                return fail(written[*at].position, "this row has no fixed id", hint);
            };
            let slot = self.columns[*at].split('.').take(limits::NESTING).fold(&mut fields, |owner, name| {
                *owner = if owner.is_object() { owner.take() } else { Json::Null };
                &mut owner[name]
            });
            *slot = part.clone();
        }
        Ok(if model.is_flat { fields } else { fields[&model.id_field].take() })
    }

    fn push(&mut self, row: Row, written: &Located) -> Checked<()> {
        let id = &row.id;
        if let Some(earlier) = self.index.get(&key_of(id)) {
            let message =
                format!("the id {} is used on line {} too", brief(&id.to_string()), self.rows[*earlier].position.line);
            let hint = "give each row an id of its own; the id column is `_id` or `id`, else the first";
            return fail(written.position, message, hint);
        }
        self.index.insert(key_of(id), self.rows.len());
        self.rows.push(row);
        Ok(())
    }
}
