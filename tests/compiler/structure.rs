//! The shape of the crate: no import cycle, and every public path of the first release.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

/// The file that a path such as `super::world::World` leads to, from the file that has it.
fn target(file: &Path, path: &str) -> Option<PathBuf> {
    let mut module = if file.ends_with("mod.rs") { file.parent()?.to_owned() } else { file.with_extension("") };
    let mut found = None;
    for part in path.split("::") {
        module = match part {
            "crate" => "src".into(),
            "super" => module.parent()?.to_owned(),
            "self" => module,
            _ => module.join(part),
        };
        let files = [module.with_extension("rs"), module.join("mod.rs")];
        found = files.into_iter().find(|file| file.exists() && !part.starts_with(char::is_uppercase)).or(found);
    }
    found
}

fn imports(file: &Path) -> BTreeSet<PathBuf> {
    let text = std::fs::read_to_string(file).unwrap();
    // What stands after either of these lines is no part of the design.
    let code = ["#[cfg(test)]\nmod tests", "// The first release"]
        .iter()
        .fold(text.as_str(), |code, end| code.split(end).next().unwrap());
    let declarations = code.split("\nuse ").skip(1).chain(code.split("\npub use ").skip(1));
    let paths = declarations.flat_map(|rest| {
        let declaration = rest.split(';').next().unwrap();
        let (start, names) = declaration.split_once('{').unwrap_or(("", declaration));
        names.split(',').map(move |name| format!("{start}{}", name.trim().trim_end_matches('}')))
    });
    paths.filter_map(|path| target(file, &path)).filter(|other| other != file).collect()
}

#[test]
fn no_file_imports_itself_through_others() {
    let files = WalkDir::new("src").into_iter().map(|entry| entry.unwrap().into_path());
    let files = files.filter(|file| file.extension().is_some_and(|it| it == "rs"));
    let mut left: BTreeMap<PathBuf, BTreeSet<PathBuf>> = files.map(|file| (file.clone(), imports(&file))).collect();
    assert!(left[Path::new("src/compile.rs")].contains(Path::new("src/check/mod.rs")));
    let is_outside = |file: &PathBuf, left: &BTreeMap<PathBuf, BTreeSet<PathBuf>>| {
        left[file].iter().all(|other| !left.contains_key(other)) || left.values().all(|others| !others.contains(file))
    };
    while let Some(file) = left.keys().find(|file| is_outside(file, &left)).cloned() {
        left.remove(&file);
    }
    assert_eq!(Vec::from_iter(left.keys()), [] as [&PathBuf; 0]);
}

#[test]
#[expect(unused_imports, reason = "they only have to compile")]
fn the_first_releases_paths_still_lead_somewhere() {
    use restory::compile::{Analysis, Compiled, Outcome, Source, analyze};
    use restory::emit::{BaseClass, Existing, File, MOCKITO, Options, Output, SUPPORT_JAR, Setup};
    use restory::emit::{diagram, emit, is_java_keyword, reports, scaffold};
    use restory::model::{Background, Binding, Body, BrowserAction, Case, Check, Collaboration, CollaborationKind};
    use restory::model::{Credentials, Effect, ExampleRow, Expression, Feature, Invocation, Memory, Model, Operation};
    use restory::model::{Part, Path, PathPiece, ReadFile, Request, Resource, Role, Row, STANDARD_METHODS, SignIn};
    use restory::model::{State, Story, StoryStep, Subject, Table, Tags, Upload, Value, Variable};
    use restory::model::{check, key_of, share, text_of};
    use restory::plan::json::{all, at, depth, equal, fields, is_known, is_unknown, model_of, plain, renumbered};
    use restory::plan::json::{set, set_model, show, size, unknown, with_gaps};
    use restory::plan::patch::{apply, merge};
    use restory::plan::{Answer, Example, Guard, Kind, Lifecycle, LifecycleState, Move, Plan, Protocol};
    use restory::plan::{References, Sent, Test, Verdict, plan};
    use restory::syntax::expression::{LOOK_UPS, Term, Token, fault, tokens};
    use restory::syntax::template::{Hole, Piece, Template, pieces, placeholder_length, scalar};
    use restory::syntax::{cursor, encoding, gherkin, grammar, path, phrase, repair, tree};

    let (one, other) = (serde_json::json!({"a": [1]}), serde_json::json!({"a": [1.0]}));
    assert!(equal(&one, &other) && is_known(&one) && is_unknown(&unknown()));
    assert_eq!(at(&one, "a[0]"), Some(1.into()));
}
