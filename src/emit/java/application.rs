//! The steps that only the application's tests take: collaborators and pages.

use serde_json::Value as Json;

use super::steps::Writer;
use super::text::string;
use crate::model::{BrowserAction, Collaboration, CollaborationKind, Invocation, Value};

impl Writer {
    /// The line and the step, as two arguments.
    pub fn collaboration(&mut self, step: &Collaboration) -> String {
        let class = &step.class;
        let rest = match &step.kind {
            CollaborationKind::Answers(invocation, value) => {
                format!(
                    "{}.answers({})",
                    self.invocation(invocation),
                    self.values.short(value, &format!("{} answer", invocation.method))
                )
            }
            CollaborationKind::Throws(invocation, exception) => {
                format!("{}.fails({})", self.invocation(invocation), string(exception))
            }
            CollaborationKind::Received(invocation, times) => {
                format!("{}.received({times})", self.invocation(invocation))
            }
            CollaborationKind::ReceivedNothing => ".receivedNothing()".to_owned(),
            CollaborationKind::ReceivedNothingElse => ".receivedNothingElse()".to_owned(),
        };
        format!("{}, mocked({}){rest}", self.line(step.position.line), string(class))
    }

    fn invocation(&mut self, Invocation { method, arguments }: &Invocation) -> String {
        let purpose = format!("{method} argument");
        let codes = arguments.iter().map(|value| match value {
            None => "ANY".to_owned(),
            // Never a hole, since a lone one needs a cast.
            Some(Value::Json(Json::Null)) => "null".to_owned(),
            Some(value) => self.values.short(value, &purpose),
        });
        let all: Vec<String> = [string(method)].into_iter().chain(super::values::arguments(codes.collect())).collect();
        format!(".on({})", all.join(", "))
    }

    pub fn browser_action(&mut self, action: &BrowserAction) -> String {
        match action {
            BrowserAction::Open(uri) => format!("open({})", self.values.short(uri, "page")),
            BrowserAction::Click(label) => format!("click({})", self.values.short(label, "label")),
            BrowserAction::Submit => "submit()".to_owned(),
            BrowserAction::Fill(fields) => {
                let fields = Value::object(fields.clone());
                format!("fillIn({})", self.values.short(&fields, "fields"))
            }
        }
    }
}
