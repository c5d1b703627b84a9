//! What a run of `generate` read and left behind, so that the next can see that it has nothing to do.
//!
//! Files are compared by content, since two edits can share a timestamp. A receipt is only a short cut: one that is
//! missing, damaged or cannot be written costs a full run and nothing else.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use walkdir::WalkDir;

use super::features::{self, Fingerprint};
use super::output::MANIFEST;
use super::reply::Reply;
use super::request::{Destination, Generate, Request};
use super::settings;
use crate::emit::{File, Options, results};

/// Tells this build of the library from any other, even of the same version.
const SOURCES_DIGEST: &str = env!("RESTORY_SOURCES_DIGEST");

#[derive(Serialize, Deserialize)]
struct Receipt<R> {
    fingerprints: Vec<Fingerprint>,
    surroundings: u64,
    reply: R,
}

/// The reply of the last run, if a run now would give the same and change no file.
pub fn recall(request: &Request, job: &Generate) -> Option<Reply> {
    let receipt: Receipt<Reply> = serde_json::from_slice(&fs::read(path(request, job)?).ok()?).ok()?;
    let files = features::find(&request.features).ok()?;
    let holds = files.len() == receipt.fingerprints.len()
        && files.iter().zip(&receipt.fingerprints).all(|(file, then)| file.reads_as(then, request.project.as_deref()))
        && surroundings(request, job, &settings::resolve(job).ok()?) == receipt.surroundings;
    holds.then_some(receipt.reply)
}

pub fn keep(
    request: &Request,
    job: &Generate,
    options: &Options,
    fingerprints: Vec<Fingerprint>,
    sources: &[File],
    reply: &Reply,
) {
    let Some(path) = path(request, job) else { return };
    let receipt = Receipt { fingerprints, surroundings: surroundings(request, job, options), reply };
    // An IDE's build may have written its own sources in the meantime, and those are not what the receipt vouches for.
    let is_replaced = |file: &File| {
        let path = job.destination.execution.output_directory.join(&file.path);
        fs::read(path).is_ok_and(|bytes| bytes != file.content.as_bytes())
    };
    if !sources.iter().any(is_replaced) {
        let _ = serde_json::to_vec(&receipt).map(|json| fs::write(path, json));
    }
}

/// Beside the journal, where no source folder is. A request with further jobs has to run.
fn path(request: &Request, Generate { destination, .. }: &Generate) -> Option<PathBuf> {
    let journal = destination.journal.as_ref().filter(|_| request.serve.is_none() && request.scaffold.is_none())?;
    Some(journal.with_file_name(format!("restory-{}.receipt", destination.execution.file_name())))
}

/// A digest of everything but the features that decides what a run does.
fn surroundings(request: &Request, job: &Generate, options: &Options) -> u64 {
    let Destination { execution, earlier, test_source_roots, journal, report_directory, .. } = &job.destination;
    let mut digest = DefaultHasher::new();
    (SOURCES_DIGEST, request, options).hash(&mut digest);
    // What the tests write into the report changes nothing that a run does.
    let is_no_result = |entry: &walkdir::DirEntry| entry.file_name() != results::FOLDER;
    let outputs = earlier.iter().chain([execution]).map(|execution| &execution.output_directory);
    let ours = outputs.chain(report_directory).chain(journal).map(|root| (root, true));
    // Of the project's own tests only the names count, which a generated class must not have.
    for (root, is_ours) in ours.chain(test_source_roots.iter().map(|root| (root, false))) {
        for entry in WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_no_result) {
            entry.as_ref().map_or_else(|error| error.path(), |entry| Some(entry.path())).hash(&mut digest);
            if let Ok(entry) = entry
                && entry.file_type().is_file()
                && (is_ours || entry.file_name() == MANIFEST)
            {
                match entry.file_name() == "index.html" {
                    true => fs::read_to_string(entry.path()).ok().as_deref().map(results::without).hash(&mut digest),
                    false => fs::read(entry.path()).ok().hash(&mut digest),
                }
            }
        }
    }
    digest.finish()
}
