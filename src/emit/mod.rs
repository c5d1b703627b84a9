//! The model and the plan, as files.

pub mod draft;
mod exchange;
mod java;
mod openapi;
mod options;
mod outline;
mod report;
pub(crate) mod results;
mod scaffold;
mod shape;
pub(crate) mod support;

pub use java::names::is_keyword as is_java_keyword;
pub use options::{BaseClass, Browser, File, MOCKITO, Options, Output, SUPPORT_JAR, Server, Setup};
pub use outline::{Outline, outline};
pub use report::diagram::draw as diagram;
pub use scaffold::{Existing, scaffold};

use crate::compile::Compiled;

pub fn emit(features: &[&Compiled], options: &Options) -> Output {
    if features.is_empty() {
        return Output::default();
    }
    Output { sources: java::sources(features, options), support: support::files(features, options) }
}

/// The page for people and the description for tools.
pub fn reports(features: &[&Compiled], title: &str) -> Vec<File> {
    let file = |path: &str, content| File { path: path.to_owned(), content };
    vec![file("index.html", report::page(features, title)), file("openapi.json", openapi::document(features, title))]
}
