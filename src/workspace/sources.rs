//! What a project's sources have already, so that the scaffold adds only the rest. They may not compile yet, so they
//! are read as text.

use std::path::PathBuf;

use super::application;
use crate::emit::Existing;

pub fn survey(roots: &[PathBuf]) -> Existing {
    let mut existing = Existing::default();
    application::sources(roots).for_each(|(source, _)| add(&mut existing, &source));
    existing
}

fn identifier(text: &str) -> &str {
    let text = text.trim_start();
    &text[..text.find(|c: char| !c.is_alphanumeric() && !"_.".contains(c)).unwrap_or(text.len())]
}

fn add(existing: &mut Existing, source: &str) {
    let words = application::top_level_words(source);
    let package = words.windows(2).find(|pair| pair[0] == "package").map_or("", |pair| pair[1]);
    for pair in words.windows(2).filter(|pair| ["class", "record", "interface", "enum"].contains(&pair[0])) {
        existing.classes.insert(identifier(pair[1]).to_owned(), package.to_owned());
    }
    existing.stored.extend(source.split("Repository<").skip(1).map(|rest| identifier(rest).to_owned()));

    let is_code = |line: &&str| !["//", "*", "/*"].iter().any(|start| line.trim_start().starts_with(start));
    let code = source.lines().filter(is_code).collect::<Vec<_>>().join("\n");
    let class_start = code.find("class ").unwrap_or(0);
    let prefix = mappings(&code[..class_start]).into_iter().next().map(|(_, path)| path).unwrap_or_default();
    for (method, path) in mappings(&code[class_start..]) {
        let whole = format!("{prefix}/{path}");
        let segments = whole
            .split('/')
            .filter(|segment| !segment.is_empty())
            .map(|segment| if segment.contains('{') { "*" } else { segment });
        existing.routes.insert((method, format!("/{}", segments.collect::<Vec<_>>().join("/"))));
    }
}

/// The method and the path of each mapping annotation.
fn mappings(code: &str) -> Vec<(Option<String>, String)> {
    let mut found = Vec::new();
    for annotation in code.split('@').skip(1) {
        let Some(kind) = identifier(annotation).strip_suffix("Mapping") else { continue };
        let arguments = annotation[kind.len() + "Mapping".len()..]
            .trim_start()
            .strip_prefix('(')
            .and_then(|rest| rest.split(')').next())
            .unwrap_or_default();
        let method = match kind {
            "Request" => arguments.split("RequestMethod.").nth(1).map(|rest| identifier(rest).to_owned()),
            _ => Some(kind.to_uppercase()),
        };
        let pieces: Vec<&str> = arguments.split('"').collect();
        let is_path = |pair: &&[&str]| {
            !["produces", "consumes", "params", "headers", "name"].iter().any(|other| pair[0].contains(other))
        };
        let paths: Vec<&str> = pieces.chunks_exact(2).filter(is_path).map(|pair| pair[1]).collect();
        found.extend(
            if paths.is_empty() { vec![""] } else { paths }.into_iter().map(|path| (method.clone(), path.to_owned())),
        );
    }
    found
}
