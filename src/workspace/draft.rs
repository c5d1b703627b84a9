//! Reads an OpenAPI file and writes its drafts, never over a file.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::check::findings;
use super::features::read_bounded;
use super::reply::{Cause, Failure, Reply};
use super::request::{Draft, Settings};
use super::settings;
use crate::compile::Compiled;
use crate::diagnostic::{Diagnostic, Position, counted};
use crate::emit::draft::{self, Drafted, Project};
use crate::limits;
use crate::syntax::encoding;

pub fn write(features: &[&Compiled], job: &Draft, reply: &mut Reply) -> Result<(), Failure> {
    settings::validate(&Settings { excepted_routes: job.excepted_routes.clone(), ..Settings::default() })?;
    let (text, mut diagnostics) = read(&job.open_api)?;
    let beside = fs::read_dir(&job.directory).into_iter().flatten().flatten().map(|entry| entry.path());
    let files = beside.filter(|path| path.extension().is_some_and(|it| it.eq_ignore_ascii_case("feature")));
    let files = files.chain(reply.features.iter().map(PathBuf::from));
    let files = Vec::from_iter(files.filter_map(|path| Some(path.file_stem()?.to_string_lossy().into_owned())));
    let project = Project { features, files: &files, excepted_routes: &job.excepted_routes };
    let path = job.open_api.display().to_string();
    let unreadable = diagnostics.iter().find(|it| it.is_error()).cloned();
    let drafts = unreadable.map_or_else(|| draft::draft(&text, &project), Err).map_err(|error| {
        reply.findings.extend(findings(&path, &text, &[error]));
        Failure { cause: Cause::Features, message: format!("cannot draft from {path}") }
    })?;
    diagnostics.extend(drafts.warnings);
    if diagnostics.len() > limits::DIAGNOSTICS {
        let more = diagnostics.split_off(limits::DIAGNOSTICS).len();
        reply.warnings.push(format!("{path} has {}, which the drafts have as comments", counted(more, "more warning")));
    }
    reply.findings.extend(findings(&path, &text, &diagnostics));
    for feature in &drafts.features {
        let path = create(&job.directory, feature)?.display().to_string();
        reply.findings.extend(findings(&path, &feature.text, &feature.warnings));
        reply.notes.push(format!(
            "Wrote {path}: {}, {} on stored data",
            counted(feature.routes, "route"),
            feature.stateful
        ));
        reply.changed.push(path);
    }
    let drafted = drafts.features.iter().map(|feature| feature.routes).sum();
    let mut summary = format!("Drafted {} from {path}", counted(drafted, "route"));
    for (count, fate) in [(drafts.described, "described already"), (drafts.excepted, "excepted")] {
        summary.extend((count > 0).then(|| format!("; {count} {fate}")));
    }
    reply.notes.push(summary);
    Ok(())
}

fn read(path: &Path) -> Result<(String, Vec<Diagnostic>), Failure> {
    if path.to_string_lossy().starts_with("http:") || path.to_string_lossy().starts_with("https:") {
        return Err(Failure::setup(format!("{} is not fetched: save it, and name the file", path.display())));
    }
    // Opening a pipe would wait for its writer.
    if !fs::metadata(path).map_err(|error| Failure::io("read", path, &error))?.is_file() {
        return Err(Failure::setup(format!("cannot read {}: it is not a file", path.display())));
    }
    let bytes = read_bounded(path, limits::SPECIFICATION_BYTES).map_err(|error| Failure::io("read", path, &error))?;
    if bytes.len() > limits::SPECIFICATION_BYTES {
        let message = format!("this specification is larger than {} MiB", limits::SPECIFICATION_BYTES >> 20);
        return Ok((
            String::new(),
            vec![Diagnostic::error(Position::new(1, 1), message, "split it, or remove its examples")],
        ));
    }
    let (text, mut diagnostics) = encoding::decode(&bytes);
    diagnostics.iter_mut().for_each(|it| it.hint = it.hint.replace("a feature", "a specification"));
    Ok((text, diagnostics))
}

/// Takes the next name if a file has appeared since the names were chosen.
fn create(directory: &Path, feature: &Drafted) -> Result<PathBuf, Failure> {
    fs::create_dir_all(directory).map_err(|error| Failure::io("create", directory, &error))?;
    let (mut path, mut number) = (directory.join(format!("{}.feature", feature.name)), 1);
    loop {
        match File::create_new(&path).and_then(|mut file| file.write_all(feature.text.as_bytes())) {
            Ok(()) => return Ok(path),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(Failure::io("write", &path, &error)),
        }
        path = directory.join(format!("{}-{number}.feature", feature.name));
    }
}
