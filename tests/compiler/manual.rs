//! The features, steps and links that the README and `docs/` show.

use std::fs;
use std::path::{Path, PathBuf};

use restory::compile::Outcome;
use restory::syntax::grammar;
use restory::syntax::tree::Located;

use crate::{analyze_bytes, rendered};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.chain([root().join("README.md")]).filter(|path| path.extension().is_some_and(|it| it == "md"));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn features(page: &str) -> impl Iterator<Item = &str> {
    page.split("```gherkin\n").skip(1).map(|rest| rest.split("```").next().unwrap())
}

/// An excerpt may leave out the lines above its first.
fn completed(excerpt: &str) -> String {
    match excerpt.split([' ', ':']).next().unwrap() {
        "Given" => format!("Feature:\nBackground:\n{excerpt}"),
        "Background" | "Scenario" => format!("Feature:\n{excerpt}"),
        _ => excerpt.to_owned(),
    }
}

#[test]
fn every_feature_compiles_without_a_warning() {
    let mut count = 0;
    for (path, page) in pages() {
        for feature in features(&page) {
            let analysis = analyze_bytes("shown.feature", completed(feature).as_bytes());
            assert_eq!(rendered(&path.display().to_string(), &analysis), "");
            assert!(matches!(analysis.outcome, Outcome::Checked(_)), "{feature}");
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn every_step_in_a_table_of_steps_is_one() {
    let mut steps = Vec::new();
    for (_, page) in pages() {
        for table in page.split("\n| step |").skip(1).map(|rest| rest.split("\n\n").next().unwrap()) {
            let first_cells = table.lines().skip(2).map(|row| row.split('|').nth(1).unwrap());
            steps.extend(first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).map(str::to_owned));
        }
    }
    assert!(!steps.is_empty());
    steps.retain(|text| grammar::parse(&Located { text: text.clone(), ..Located::default() }).is_none());
    assert_eq!(steps, [""; 0]);
}

#[test]
fn the_readme_shows_the_real_error_for_its_feature() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    let mistaken = features(&readme).next().unwrap().replace("Then $Todos", "Then $Todo");
    let error = rendered("src/test/resources/todos.feature", &analyze_bytes("todos.feature", mistaken.as_bytes()));
    assert!(readme.contains(&format!("```\n{error}\n```")), "{error}");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| heading.trim().to_lowercase().replace([',', '`', ':', '\''], "").replace(' ', "-");
    for (path, page) in pages() {
        for link in page.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, section) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_section = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line.trim_start_matches('#')) == section)
            };
            let leads_there = link.contains("://") || target.exists() && (section.is_empty() || has_section());
            assert!(leads_there, "{}: {link}", path.display());
        }
    }
}
