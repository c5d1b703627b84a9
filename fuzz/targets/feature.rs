//! Every stage, from bytes to Java.
#![no_main]

use restory::compile::{Outcome, Source, analyze};
use restory::emit::{Options, Setup, emit};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let analysis = analyze(&Source { name: "a.feature", bytes, read_file: &|_| Ok(b"{}".to_vec()) });
    if let Outcome::Checked(compiled) = analysis.outcome {
        let options =
            Options { package: "a".into(), mock: true, setup: Setup::Boot("a.A".into()), ..Options::default() };
        assert!(emit(&[&compiled], &options).sources.iter().all(|file| file.content.is_ascii()));
    }
});
