//! Encodings, and the reader of Gherkin's skeleton.
#![no_main]

use restory::syntax::{encoding, gherkin};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (text, _) = encoding::decode(bytes);
    gherkin::parse(&text, &|step| step.contains("calls"));
});
