//! Tags, and the three that decide where a test runs.

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Tags {
    pub names: Vec<String>,
    pub mock_only: bool,
    pub app_only: bool,
    pub disabled: bool,
}
