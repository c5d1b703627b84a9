//! Reads a `remember` step.

use super::checker::Checked;
use super::collaborator::class_and_method;
use super::scope::Scope;
use super::steps::FilledStep;
use crate::diagnostic::Diagnostic;
use crate::model::{Memory, MemorySource, Subject};
use crate::syntax::phrase::{Phrase, SubjectKind};

impl Memory {
    /// Nothing for another step.
    pub(super) fn new(filled: &FilledStep, scope: &Scope) -> Checked<Option<Self>> {
        let (subject, source) = match &*filled.phrase {
            Phrase::Remember { subject, .. } => (Subject::new(subject, scope)?, MemorySource::Response),
            Phrase::RememberStored { field, .. } => {
                (Subject { kind: SubjectKind::Field, name: scope.field_path(field, "pin")? }, MemorySource::Store)
            }
            Phrase::RememberArgument { number, method, .. } => {
                let number =
                    scope.word(number)?.text.parse().ok().filter(|n| (1..=255).contains(n)).ok_or_else(|| {
                        Diagnostic::error(number.position, "this is not the number of an argument", "count from 1")
                    })?;
                let (class, method) = class_and_method(method, scope)?;
                (Subject::of(SubjectKind::Response), MemorySource::Argument { class, method, number })
            }
            _ => return Ok(None),
        };
        let name = filled.phrase.remembered_name().map(|name| name.text.clone());
        Ok(name.map(|name| Self { position: filled.position(), subject, name, source }))
    }
}
