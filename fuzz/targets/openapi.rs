//! The reader of OpenAPI files and the drafter. Whatever is drafted has to compile.
#![no_main]

use restory::compile::{Outcome, Source, analyze};
use restory::emit::draft::{Project, draft};
use restory::syntax::encoding::decode;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(drafts) = draft(&decode(bytes).0, &Project::default()) else { return };
    for feature in drafts.features {
        let read_file = |name: &str| panic!("the draft reads the file {name}");
        let analysis = analyze(&Source { name: "a.feature", bytes: feature.text.as_bytes(), read_file: &read_file });
        assert!(!matches!(analysis.outcome, Outcome::Broken), "{}\n{:?}", feature.text, analysis.diagnostics);
    }
});
