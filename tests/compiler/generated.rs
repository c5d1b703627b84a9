//! The generated Java. `tests/spring` and the examples compile and run it.

use restory::emit::{Options, Setup, emit};

use crate::{analyze_file, compiled, features_in, snapshot};

pub fn options() -> Options {
    let setup = Setup::Boot("com.example.Application".to_owned());
    Options { package: "com.example".to_owned(), mock: true, setup, ..Options::default() }
}

#[test]
fn generated_code_is_pinned() {
    let folders = ["examples/rentit/src/test/resources", "tests/compiler/generated"];
    for path in folders.into_iter().flat_map(features_in) {
        let analysis = analyze_file(&path);
        let input = analysis.text.clone();
        let sources = emit(&[&compiled(analysis)], &options()).sources;
        let output: String = sources.iter().map(|file| format!("// {}\n{}\n", file.path, file.content)).collect();
        assert!(output.is_ascii());
        snapshot(path.file_stem().unwrap().to_str().unwrap(), &input, &output);
    }
}
