//! Finding the Spring Boot application in Java and Kotlin sources, which may not have been compiled yet.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use walkdir::WalkDir;

const ANNOTATIONS: [&str; 2] = ["SpringBootApplication", "SpringBootConfiguration"];

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Application {
    pub package: String,
    pub class: String,
    pub is_public: bool,
}

impl Application {
    pub fn qualified(&self) -> String {
        if self.package.is_empty() { self.class.clone() } else { format!("{}.{}", self.package, self.class) }
    }
}

/// The top-level classes under `roots` that are marked as an application, sorted.
pub fn find(roots: &[PathBuf]) -> Vec<Application> {
    let marked = sources(roots).filter(|(source, _)| ANNOTATIONS.iter().any(|annotation| source.contains(annotation)));
    let found: BTreeSet<_> = marked.flat_map(|(source, is_kotlin)| declared_in(&source, is_kotlin)).collect();
    found.into_iter().collect()
}

/// The text of each source under `roots`, and whether it is Kotlin.
pub fn sources(roots: &[PathBuf]) -> impl Iterator<Item = (String, bool)> {
    // A source that cannot be read is javac's to report.
    let entries = roots.iter().flat_map(|root| WalkDir::new(root).follow_links(true)).flatten();
    entries.filter(|entry| entry.file_type().is_file()).filter_map(|entry| {
        let extension = entry.path().extension().filter(|it| *it == "java" || *it == "kt")?;
        Some((String::from_utf8_lossy(&fs::read(entry.path()).ok()?).into_owned(), extension == "kt"))
    })
}

/// Whether a test's base class, or one that it extends, has an annotation. Nothing if a source is not under `roots`.
pub fn is_annotated(base_class: &str, annotation: &str, roots: &[PathBuf]) -> Option<bool> {
    const DEEPEST: usize = 16;
    let files: Vec<PathBuf> = roots.iter().flat_map(WalkDir::new).flatten().map(walkdir::DirEntry::into_path).collect();
    let mut class = base_class.to_owned();
    for _ in 0..DEEPEST {
        let simple = class.rsplit('.').next().unwrap_or_default();
        let file = files.iter().find(|file| file.is_file() && file.file_stem().is_some_and(|stem| stem == simple));
        let source = fs::read(file?).ok()?;
        let source = String::from_utf8_lossy(&source);
        let words = top_level_words(&source);
        if words.iter().any(|word| word.starts_with('@') && word.ends_with(annotation)) {
            return Some(true);
        }
        match words.windows(2).find(|pair| pair[0] == "extends") {
            Some(pair) => class = pair[1].to_owned(),
            None => break,
        }
    }
    Some(false)
}

fn declared_in(source: &str, is_kotlin: bool) -> Vec<Application> {
    let words = top_level_words(source);
    let package = words.windows(2).find(|pair| pair[0] == "package").map_or("", |pair| pair[1]).replace('`', "");
    let is_marker = |word: &&str| {
        word.starts_with('@') && word.rsplit(['@', '.']).next().is_some_and(|name| ANNOTATIONS.contains(&name))
    };
    let mut found = Vec::new();
    let mut start = 0;
    for (index, pair) in words.windows(2).enumerate() {
        if matches!(pair[0], "class" | "interface" | "@interface" | "enum" | "record" | "object") {
            let modifiers = &words[start..index];
            if pair[0] == "class" && modifiers.iter().any(is_marker) && !modifiers.contains(&"annotation") {
                let is_public = is_kotlin || modifiers.contains(&"public");
                found.push(Application { package: package.clone(), class: pair[1].to_owned(), is_public });
            }
            start = index + 1;
        }
    }
    found
}

/// The keywords, dotted names and annotations that stand outside every comment, literal and bracket.
pub fn top_level_words(source: &str) -> Vec<&str> {
    let in_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '$' | '.' | '`');
    let mut words = Vec::new();
    let mut depth = 0_usize;
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let tail = &rest[first.len_utf8()..];
        rest = match first {
            '/' if tail.starts_with('/') => tail.trim_start_matches(|c| c != '\n' && c != '\r'),
            '/' if tail.starts_with('*') => after(&tail[1..], "*/"),
            '"' if tail.starts_with("\"\"") => after(&tail[2..], "\"\"\""),
            '"' | '\'' => after_literal(tail, first),
            '(' | '{' => {
                depth += 1;
                tail
            }
            ')' | '}' => {
                depth = depth.saturating_sub(1);
                tail
            }
            _ if first == '@' || in_word(first) => {
                let remainder = tail.trim_start_matches(in_word);
                if depth == 0 {
                    words.push(&rest[..rest.len() - remainder.len()]);
                }
                remainder
            }
            _ => tail,
        };
    }
    words
}

fn after<'a>(text: &'a str, end: &str) -> &'a str {
    text.split_once(end).map_or("", |(_, rest)| rest)
}

fn after_literal(text: &str, quote: char) -> &str {
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character == '\\' {
            characters.next();
        } else if character == quote || character == '\n' {
            break;
        }
    }
    characters.as_str()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn names(source: &str, is_kotlin: bool) -> Vec<String> {
        declared_in(source, is_kotlin).iter().map(Application::qualified).collect()
    }

    #[test]
    fn finds_the_marked_class_among_others() {
        let source = r#"/* package wrong; */ package com.acme;
            import org.springframework.boot.autoconfigure.SpringBootApplication;
            class Before { char brace = '{'; String text = "\"{"; }
            @SpringBootApplication(exclude = {Security.class}) @Import(Other.class)
            public final class Shop<T> {}
            class After {}"#;
        assert_eq!(names(source, false), ["com.acme.Shop"]);
    }

    #[test]
    fn reads_kotlin_and_qualified_annotations() {
        let source = "package com.`in`.shop\n@org.springframework.boot.SpringBootConfiguration\nopen class Shop\n";
        assert_eq!(names(source, true), ["com.in.shop.Shop"]);
    }

    #[test]
    fn a_mention_is_not_an_application() {
        for source in [
            "// @SpringBootApplication\nclass A {}",
            "/** Like {@link X}, @SpringBootApplication */ class A {}",
            "@Doc(\"\"\"\n) @SpringBootApplication \"\n\"\"\") class A {}",
            "import org.springframework.boot.SpringBootConfiguration; class A {}",
            "@SpringBootApplication @interface Service {} class A {}",
            "@SpringBootApplication annotation class Service\nclass A",
            "@NotSpringBootApplication class A {}",
        ] {
            assert_eq!(names(source, false), [""; 0], "{source}");
        }
    }
}
