//! The steps that only the application's tests take: collaborators and pages.

use serde_json::Value as Json;

use super::code::{Code, code};
use super::steps::Writer;
use super::text::string;
use super::values;
use crate::model::{BrowserAction, Collaboration, CollaborationKind, Invocation, Value};

impl Writer<'_> {
    pub fn collaboration(&mut self, method: &str, step: &Collaboration) -> Code {
        let rest = match &step.kind {
            CollaborationKind::Answers(call, value) => {
                code!(
                    "{}.answers({})",
                    self.invocation(call),
                    self.values.short(value, &format!("{} answer", call.method))
                )
            }
            CollaborationKind::Throws(call, exception) => {
                code!("{}.fails({})", self.invocation(call), string(exception))
            }
            CollaborationKind::Received(call, times) => code!("{}.received({})", self.invocation(call), times),
            CollaborationKind::ReceivedNothing => code!(".receivedNothing()"),
            CollaborationKind::ReceivedNothingElse => code!(".receivedNothingElse()"),
        };
        self.patient_step(method, step.position.line, step.patience, code!("`mocked`({}){}", string(&step.class), rest))
    }

    fn invocation(&mut self, Invocation { method, arguments }: &Invocation) -> Code {
        let purpose = format!("{method} argument");
        let codes = arguments.iter().map(|value| match value {
            None => code!("`ANY`"),
            // Never a hole, since a lone one needs a cast.
            Some(Value::Json(Json::Null)) => code!("null"),
            Some(value) => self.values.short(value, &purpose),
        });
        let all = [code!("{}", string(method))].into_iter().chain(values::arguments(codes.collect()));
        code!(".on({})", Code::join(all, ", "))
    }

    pub fn browser_action(&mut self, action: &BrowserAction) -> Code {
        match action {
            BrowserAction::Open(uri) => code!("`open`({})", self.values.short(uri, "page")),
            BrowserAction::Click(label) => code!("`click`({})", self.values.short(label, "label")),
            BrowserAction::Submit => code!("`submit`()"),
            BrowserAction::Fill(fields) => {
                code!("`fillIn`({})", self.values.short(&Value::object(fields.clone()), "fields"))
            }
        }
    }
}
