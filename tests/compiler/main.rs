//! The compiler from bytes to diagnostics and Java. A snapshot holds its input beside its output:
//! `INSTA_UPDATE=always cargo test` writes them anew.

mod diagnostics;
mod generated;
mod lifecycle;
mod limits;
mod manual;
mod meaning;
mod patches;
mod report;
mod spellings;
mod structure;
mod variations;

use std::path::Path;

use restory::compile::{Analysis, Compiled, Outcome, Source, analyze};

fn analyze_bytes(name: &str, bytes: &[u8]) -> Analysis {
    let read_file = |name: &str| match name {
        "broken.json" => Ok(b"{\"a\": ".to_vec()),
        _ => Err("there is no such file".to_owned()),
    };
    analyze(&Source { name, bytes, read_file: &read_file })
}

fn analyze_file(path: &Path) -> Analysis {
    analyze_bytes(path.file_name().unwrap().to_str().unwrap(), &std::fs::read(path).unwrap())
}

fn rendered(name: &str, analysis: &Analysis) -> String {
    let line = |number: usize| analysis.text.lines().nth(number - 1).unwrap_or_default();
    let all = analysis.diagnostics.iter().map(|diagnostic| diagnostic.render(name, line(diagnostic.position.line)));
    all.collect::<Vec<_>>().join("\n\n")
}

fn compiled(analysis: Analysis) -> Compiled {
    match analysis.outcome {
        Outcome::Checked(compiled) => *compiled,
        _ => panic!("the feature does not compile:\n{}", rendered("feature", &analysis)),
    }
}

fn snapshot(name: &str, input: &str, output: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_omit_expression(true);
    settings.set_prepend_module_to_snapshot(false);
    settings.bind(|| insta::assert_snapshot!(name, format!("----- FEATURE\n{input}\n----- OUTPUT\n{output}")));
}

fn features_in(folder: &str) -> Vec<std::path::PathBuf> {
    let entries = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|e| e == "feature"))
        .collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}
