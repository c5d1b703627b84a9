//! Tags, and the three that decide where a test runs.

use super::reading::Reading;
use crate::diagnostic::nearest;
use crate::syntax::tree::Located;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tags {
    pub names: Vec<String>,
    pub mock_only: bool,
    pub app_only: bool,
    pub disabled: bool,
}

impl Tags {
    pub fn with(&self, written: &[Located], reading: &mut Reading) -> Self {
        let mut tags = self.clone();
        for tag in written {
            match tag.text.to_lowercase().as_str() {
                "mock-only" => tags.mock_only = true,
                "app-only" => tags.app_only = true,
                "disabled" => tags.disabled = true,
                other => {
                    if let Some(near) = nearest(other, ["mock-only", "app-only", "disabled"]) {
                        let message = format!("`@{}` is an ordinary tag, and changes no test", tag.text);
                        reading.warn(tag.position, message, format!("did you mean `@{near}`?"));
                    }
                }
            }
            if tags.mock_only && tags.app_only && !(self.mock_only && self.app_only) {
                let message = "with both `@mock-only` and `@app-only` this would run nowhere";
                reading.error(tag.position, message, "remove one of them, or use `@disabled`");
            }
            if !tags.names.contains(&tag.text) {
                tags.names.push(tag.text.clone());
            }
        }
        tags
    }
}
