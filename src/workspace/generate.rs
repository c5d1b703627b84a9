//! The job of the goal `generate`: the sources, and the report beside them.

use std::collections::BTreeSet;

use super::features::Fingerprint;
use super::output::{self, Changes};
use super::reply::{Failure, Reply};
use super::request::{Destination, Generate, Request};
use super::{classpath, receipt, settings};
use crate::compile::Compiled;
use crate::diagnostic::counted;
use crate::emit::{self, Options, Server, Setup};

/// The reply, if there is nothing to do.
pub fn recall(request: &Request, job: &Generate) -> Option<Reply> {
    let mut reply = receipt::recall(request, job)?;
    note(&Changes::default(), job, &mut reply);
    Some(reply)
}

pub fn write(
    features: &[&Compiled],
    fingerprints: Vec<Fingerprint>,
    request: &Request,
    job: &Generate,
    reply: &mut Reply,
) -> Result<(), Failure> {
    if features.is_empty() {
        return remove(job, reply);
    }
    let options = Options { drafts: request.drafts, ..settings::resolve(job)? };
    if job.module.all_libraries_known {
        classpath::check_for_steps(&job.module, features, &options)?;
    }
    advise(features, &options, job, reply);
    let output = emit::emit(features, &options);
    let files: Vec<_> = output.sources.into_iter().chain(output.support).collect();
    let changes = output::publish(&files, &job.destination)?;
    report(features, job)?;
    receipt::keep(request, job, &options, fingerprints, &files, reply);
    note(&changes, job, reply);
    Ok(())
}

/// Removes what was written for features that are gone.
fn remove(job: &Generate, reply: &mut Reply) -> Result<(), Failure> {
    let changes = output::publish(&[], &job.destination)?;
    report(&[], job)?;
    if !changes.removed.is_empty() {
        note(&changes, job, reply);
    }
    Ok(())
}

/// Says what the user may expect to be generated, and is not.
fn advise(features: &[&Compiled], options: &Options, Generate { module, settings, .. }: &Generate, reply: &mut Reply) {
    reply.warnings.extend(classpath::jar_warning(module));
    if let Some(Server::Running { jdbc_url, .. }) = &options.server {
        let tests = features.iter().flat_map(|it| it.plan.tests.iter().map(|test| (test, &it.feature)));
        let obstacles = Vec::from_iter(tests.map(|(test, feature)| test.obstacle(feature, jdbc_url.is_some())));
        for reason in BTreeSet::from_iter(obstacles.iter().flatten()) {
            let (count, all) = (obstacles.iter().flatten().filter(|it| *it == reason).count(), obstacles.len());
            reply.warnings.push(format!("at `baseUrl`, {count} of {} will be skipped: {reason}", counted(all, "test")));
        }
    } else if options.setup == Setup::None {
        let note = "No class has @SpringBootApplication, so only the mock is tested; `applicationClass` can name one";
        reply.notes.extend(settings.targets.is_empty().then(|| note.to_owned()));
        return;
    }
    reply.warnings.extend(classpath::seeding_warning(&module.libraries));
    let has_data = features.iter().any(|compiled| !compiled.feature.models.is_empty());
    if has_data && !module.all_libraries_known && module.libraries.is_empty() {
        let note = "No library is named, so only a Store bean can seed the application; \
                    for Hibernate, add `--library org.hibernate.orm:hibernate-core`";
        reply.notes.push(note.to_owned());
    }
}

fn report(features: &[&Compiled], Generate { module, destination, .. }: &Generate) -> Result<(), Failure> {
    let Some(directory) = destination.own_report_directory() else { return Ok(()) };
    output::publish(&reports(features, module), &Destination::apart("report", directory)).map(|_| ())
}

pub(super) fn reports(features: &[&Compiled], module: &super::request::Module) -> Vec<emit::File> {
    let title = match features {
        [] => return Vec::new(),
        [only] => &only.feature.title,
        _ => &module.artifact_id,
    };
    emit::reports(features, if title.is_empty() { "API" } else { title })
}

fn note(changes: &Changes, job: &Generate, reply: &mut Reply) {
    let directory = job.destination.execution.output_directory.display();
    reply.notes.push(match (changes.written.len(), changes.removed.len()) {
        (0, 0) => format!("Nothing changed in {directory}"),
        (written, 0) => format!("Wrote {} in {directory}", counted(written, "file")),
        (written, removed) => format!("Wrote {} and removed {removed} in {directory}", counted(written, "file")),
    });
    reply.changed = changes.written.iter().chain(&changes.removed).map(|path| path.display().to_string()).collect();
}
