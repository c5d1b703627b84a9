//! A specification as a whole: its version, its references, and what a draft has to say of it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use percent_encoding::percent_decode_str;

use super::pattern::TextPattern;
use super::tree::Node;
use super::{json, yaml};
use crate::diagnostic::{Diagnostic, Position, brief};
use crate::limits;
use crate::model::text_of;

/// A longer chain of references is taken for a circle.
const MOST_HOPS: usize = 32;

pub struct Spec {
    pub root: Node,
    remarks: RefCell<Vec<Diagnostic>>,
    patterns: RefCell<HashMap<String, Option<Rc<TextPattern>>>>,
}

impl Spec {
    pub fn read(text: &str) -> Result<Self, Diagnostic> {
        let inside = text.trim_start().strip_prefix('{').map(str::trim_start);
        let is_json = inside.is_some_and(|inside| !inside.starts_with(char::is_alphabetic));
        let root = if is_json { json::read(text)? } else { yaml::read(text)? };
        let root = root.ok_or_else(|| Diagnostic::error(Position::new(1, 1), "this file is empty", NAME_ONE))?;
        check_version(&root)?;
        if let Some(paths) = root.get("paths").filter(|paths| !paths.is_map()) {
            let hint = "put each path under it as a key, such as `/orders:`";
            return Err(Diagnostic::error(paths.position, "`paths` is not an object", hint));
        }
        Ok(Self { root, remarks: RefCell::default(), patterns: RefCell::default() })
    }

    /// Notes something that the draft does not describe.
    pub fn remark(&self, position: Position, message: impl Into<String>, hint: &str) {
        let remark = Diagnostic::warning(position, message, hint);
        let mut remarks = self.remarks.borrow_mut();
        if remarks.len() == limits::DIAGNOSTICS {
            let hint = "correct the ones above, and draft again";
            remarks.push(Diagnostic::warning(position, "more is left out from here on, and not listed", hint));
        } else if remarks.len() < limits::DIAGNOSTICS && !remarks.contains(&remark) {
            remarks.push(remark);
        }
    }

    /// Notes the calls that the API itself makes, if `owner` has any under this key.
    pub fn pass_over_calls(&self, owner: &Node, key: &str) {
        if let Some(calls) = owner.get(key) {
            let hint = "describe the calls that the API makes with a mocked collaborator";
            self.remark(calls.position, format!("{key} are not drafted"), hint);
        }
    }

    /// Those since the last call, for the part of the draft that was made in between.
    pub fn take_remarks(&self) -> Vec<Diagnostic> {
        self.remarks.take()
    }

    /// The node itself, or the one that its references end at.
    pub fn resolve<'s>(&'s self, start: &'s Node) -> Option<&'s Node> {
        let mut node = start;
        for _ in 0..MOST_HOPS {
            if node.text_of("$ref").is_none() {
                return Some(node);
            }
            node = self.target(node)?;
        }
        self.remark(start.position, "a reference leads back to itself", "let it end at a definition");
        None
    }

    /// What a node's own `$ref` names.
    pub fn target(&self, node: &Node) -> Option<&Node> {
        let reference = node.get("$ref")?;
        let address = reference.text()?;
        let Some(pointer) = address.strip_prefix('#') else {
            let message = format!("`{}` is outside this file, and is not read", brief(address));
            self.remark(reference.position, message, "bundle the specification into one file");
            return None;
        };
        let pointer = percent_decode_str(pointer).decode_utf8_lossy();
        let found = pointer.strip_prefix('/').and_then(|steps| {
            steps.split('/').try_fold(&self.root, |node, step| {
                node.get(&step.replace("~1", "/").replace("~0", "~"))
                    .or_else(|| node.items().get(step.parse::<usize>().ok()?))
            })
        });
        if found.is_none() {
            let message = format!("`{}` leads nowhere", brief(address));
            self.remark(
                reference.position,
                message,
                "write the way to a definition, such as `#/components/schemas/Order`",
            );
        }
        found
    }

    pub fn pattern(&self, node: &Node) -> Option<Rc<TextPattern>> {
        let source = node.text()?;
        let mut known = self.patterns.borrow_mut();
        let pattern = known.entry(source.to_owned()).or_insert_with(|| TextPattern::new(source).map(Rc::new));
        if pattern.is_none() {
            let message = format!("the pattern `{}` cannot be read as Java's, and is left out", brief(source));
            self.remark(node.position, message, "add it to the table of fields in Java's spelling");
        }
        pattern.clone()
    }
}

const NAME_ONE: &str = "name an OpenAPI 3.0 or 3.1 file, in JSON or YAML";

fn check_version(root: &Node) -> Result<(), Diagnostic> {
    if let Some(version) = root.get("swagger").or_else(|| root.get("swaggerVersion")) {
        let number = version.plain().map(text_of).unwrap_or_default();
        let message = format!("this is Swagger {}, and drafts need OpenAPI 3.0 or 3.1", brief(&number));
        return Err(Diagnostic::error(version.position, message, "convert it first, for example with Swagger Editor"));
    }
    let Some(version) = root.get("openapi") else {
        return Err(Diagnostic::error(root.position, "this file has no `openapi` at its top level", NAME_ONE));
    };
    let number = version.plain().map(text_of).unwrap_or_default();
    match Vec::from_iter(number.trim().split('.').take(2))[..] {
        ["3"] | ["3", "0" | "1"] => Ok(()),
        _ => {
            let message = format!("this is OpenAPI `{}`, and drafts need 3.0 or 3.1", brief(&number));
            Err(Diagnostic::error(version.position, message, "convert it, or write a version such as `3.1.0`"))
        }
    }
}
