//! Reads tags, and warns of a misspelt one that decides where a test runs.

use super::checker::Checker;
use crate::diagnostic::nearest;
use crate::model::Tags;
use crate::syntax::tree::Located;

impl Tags {
    pub(super) fn with(&self, written: &[Located], checker: &mut Checker) -> Self {
        let mut tags = self.clone();
        for tag in written {
            match tag.text.to_lowercase().as_str() {
                "mock-only" => tags.mock_only = true,
                "app-only" => tags.app_only = true,
                "disabled" => tags.disabled = true,
                other => {
                    if let Some(near) = nearest(other, ["mock-only", "app-only", "disabled"]) {
                        let message = format!("`@{}` is an ordinary tag, and changes no test", tag.text);
                        checker.warn(tag.position, message, format!("did you mean `@{near}`?"));
                    }
                }
            }
            if tags.mock_only && tags.app_only && !(self.mock_only && self.app_only) {
                let message = "with both `@mock-only` and `@app-only` this would run nowhere";
                checker.error(tag.position, message, "remove one of them, or use `@disabled`");
            }
            if !tags.names.contains(&tag.text) {
                tags.names.push(tag.text.clone());
            }
        }
        tags
    }
}
