//! The job of the goal `generate`: the sources, and the report beside them.

use super::classpath;
use super::output::{self, Changes};
use super::reply::{Failure, Reply, counted};
use super::request::{Destination, Generate};
use crate::compile::Compiled;
use crate::emit::{self, Options, Setup};

/// Without features there are no options, and what an earlier run wrote is removed.
pub fn write(
    features: &[&Compiled],
    options: Option<&Options>,
    job: &Generate,
    reply: &mut Reply,
) -> Result<Changes, Failure> {
    let mut files = Vec::new();
    if let Some(options) = options {
        if job.module.all_libraries_known {
            classpath::check_for_steps(&job.module.libraries, features, &options.setup)?;
        }
        if options.setup != Setup::None {
            reply.warnings.extend(classpath::seeding_warning(&job.module.libraries));
        } else if job.settings.targets.is_empty() {
            reply.notes.push(
                "No class has @SpringBootApplication, so only the mock is tested; `applicationClass` can name one"
                    .into(),
            );
        }
        let output = emit::emit(features, options);
        files.extend(output.sources.into_iter().chain(output.support));
    }
    let changes = output::publish(&files, &job.destination)?;
    report(features, job)?;
    Ok(changes)
}

/// A module's further executions each get a folder, so that none replaces another's report.
fn report(features: &[&Compiled], Generate { module, destination, .. }: &Generate) -> Result<(), Failure> {
    let Some(directory) = &destination.report_directory else { return Ok(()) };
    let own = destination.execution.file_name();
    let directory = if destination.earlier.is_empty() { directory.clone() } else { directory.join(own) };
    let title = match features {
        [] => return output::publish(&[], &Destination::apart("report", directory)).map(|_| ()),
        [only] => &only.feature.title,
        _ => &module.artifact_id,
    };
    let files = emit::reports(features, if title.is_empty() { "API" } else { title });
    output::publish(&files, &Destination::apart("report", directory)).map(|_| ())
}

pub fn note(changes: &Changes, job: &Generate, reply: &mut Reply) {
    let directory = job.destination.execution.output_directory.display();
    reply.notes.push(match (changes.written.len(), changes.removed.len()) {
        (0, 0) => format!("Nothing changed in {directory}"),
        (written, 0) => format!("Wrote {} in {directory}", counted(written, "file")),
        (written, removed) => format!("Wrote {} and removed {removed} in {directory}", counted(written, "file")),
    });
    reply.changed = changes.written.iter().chain(&changes.removed).map(|path| path.display().to_string()).collect();
}
