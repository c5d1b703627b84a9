//! The only I/O: finding features and the application, running the compiler, and keeping the output up to date.

mod application;
mod classpath;
mod features;
mod output;
mod reply;
mod request;
mod scaffold;
mod settings;
mod sources;
mod threads;

use self::reply::counted;
pub use self::reply::{Cause, Failure, Finding, Reply};
pub use self::request::{Destination, Execution, Generate, Module, Request, Scaffold, Serve, Settings};
use crate::compile::{Compiled, Outcome};
use crate::diagnostic::Diagnostic;
use crate::{emit, model};

/// A feature without errors, and the file that a later diagnostic would point into.
struct Checked {
    path: String,
    text: String,
    compiled: Compiled,
}

/// Does what either front door asks. It runs on threads of its own, and a panic comes back as a failure.
pub fn run(request: &Request) -> Reply {
    threads::on_large_stack(|| {
        let mut reply = Reply::default();
        reply.failure = answer(request, &mut reply).err();
        reply
    })
    .unwrap_or_else(Reply::from)
}

fn answer(request: &Request, reply: &mut Reply) -> Result<(), Failure> {
    let features = check(request, reply);
    if let Some(job) = &request.generate {
        settings::validate(&job.settings)?;
    }
    let mut features = features?;
    if request.serve.is_some() {
        share(&mut features, reply)?;
    }
    let features: Vec<&Compiled> = features.iter().map(|checked| &checked.compiled).collect();
    if features.is_empty() {
        let searched: Vec<String> = request.features.iter().map(|path| path.display().to_string()).collect();
        reply.notes.push(format!("No features in {}", searched.join(", ")));
    } else {
        let tests = features.iter().map(|feature| feature.test_count()).sum();
        reply.notes.push(format!("Checked {} with {}", counted(features.len(), "feature"), counted(tests, "test")));
    }
    request.scaffold.as_ref().map_or(Ok(()), |job| scaffold::write(&features, job, reply))?;
    request.serve.as_ref().map_or(Ok(()), |job| serve(&features, job))?;
    request.generate.as_ref().map_or(Ok(()), |job| generate(&features, job, reply))
}

/// Analyses every feature, so that all errors come in one run.
fn check(request: &Request, reply: &mut Reply) -> Result<Vec<Checked>, Failure> {
    let files = features::find(&request.features)?;
    let analyses = threads::map(&files, |file| file.analyze(request.project.as_deref()));
    let mut checked = Vec::new();
    let mut broken = 0;
    let mut failure = None;
    for (file, analysis) in files.iter().zip(analyses) {
        let path = file.path.display().to_string();
        match analysis {
            Ok(analysis) => {
                reply.findings.extend(findings(&path, &analysis.text, &analysis.diagnostics));
                match analysis.outcome {
                    Outcome::Checked(compiled) => {
                        let untestable = compiled.untestable_pairs();
                        if !untestable.is_empty() {
                            let pairs = untestable.join("; ");
                            reply.notes.push(format!(
                                "Not testable in {}, for want of a document that the URI needs: {pairs}",
                                compiled.name
                            ));
                        }
                        checked.push(Checked { path: path.clone(), text: analysis.text, compiled: *compiled });
                    }
                    Outcome::Broken => broken += 1,
                    Outcome::Foreign => reply.notes.push(format!("Passed over {path}: it has no step of Restory's")),
                }
            }
            Err(unread) => failure = failure.or(Some(unread)),
        }
        reply.features.push(path);
    }
    if broken > 0 {
        let errors = reply.findings.iter().filter(|finding| finding.diagnostic.is_error()).count();
        let message = format!("{} in {}", counted(errors, "error"), counted(broken, "feature"));
        failure = failure.or(Some(Failure { cause: Cause::Features, message }));
    }
    failure.map_or(Ok(checked), Err)
}

fn findings(path: &str, text: &str, diagnostics: &[Diagnostic]) -> Vec<Finding> {
    if diagnostics.is_empty() {
        return Vec::new();
    }
    let lines: Vec<&str> = text.lines().collect();
    let findings = diagnostics.iter().map(|diagnostic| {
        let line = lines.get(diagnostic.position.line.saturating_sub(1)).copied().unwrap_or_default();
        Finding { path: path.to_owned(), diagnostic: diagnostic.clone(), text: diagnostic.render(path, line) }
    });
    findings.collect()
}

fn share(features: &mut [Checked], reply: &mut Reply) -> Result<(), Failure> {
    let mut named: Vec<_> =
        features.iter_mut().map(|Checked { compiled, .. }| (compiled.name.as_str(), &mut compiled.feature)).collect();
    let conflicts = model::share(&mut named);
    for (index, conflict) in &conflicts {
        reply.findings.extend(findings(&features[*index].path, &features[*index].text, std::slice::from_ref(conflict)));
    }
    let message = format!("{} between features", counted(conflicts.len(), "conflict"));
    if conflicts.is_empty() { Ok(()) } else { Err(Failure { cause: Cause::Features, message }) }
}

fn serve(features: &[&Compiled], job: &Serve) -> Result<(), Failure> {
    if features.is_empty() {
        return Err(Failure::setup("there is no feature to serve: write one, or set `featuresDirectory`"));
    }
    if job.module.all_libraries_known {
        classpath::check(&job.module.libraries, false)?;
    }
    let options = emit::Options {
        package: "dev.restory.served".to_owned(),
        mock: true,
        is_served: true,
        ..emit::Options::default()
    };
    let output = emit::emit(features, &options);
    output::publish(&[output.sources, output.support].concat(), &Destination::apart("serve", job.directory.clone()))
        .map(|_| ())
}

/// A module's further executions each get a folder, so that none replaces another's report.
fn report(features: &[&Compiled], Generate { module, destination, .. }: &Generate) -> Result<(), Failure> {
    let Some(directory) = &destination.report_directory else { return Ok(()) };
    let id = &destination.execution.id;
    let own = id.replace(|c: char| !c.is_alphanumeric() && c != '-', "_");
    let directory = if destination.earlier.is_empty() { directory.clone() } else { directory.join(own) };
    let title = match features {
        [] => return output::publish(&[], &Destination::apart("report", directory)).map(|_| ()),
        [only] => &only.feature.title,
        _ => &module.artifact_id,
    };
    let files = emit::reports(features, if title.is_empty() { "API" } else { title });
    output::publish(&files, &Destination::apart("report", directory)).map(|_| ())
}

fn generate(features: &[&Compiled], job: &Generate, reply: &mut Reply) -> Result<(), Failure> {
    let mut files = Vec::new();
    if !features.is_empty() {
        let options = settings::resolve(job)?;
        let has_application = options.setup != emit::Setup::None;
        if job.module.all_libraries_known {
            classpath::check_for_steps(&job.module.libraries, features, &options.setup)?;
        }
        if !has_application && job.settings.targets.is_empty() {
            reply.notes.push(
                "No class has @SpringBootApplication, so only the mock is tested; `applicationClass` can name one"
                    .into(),
            );
        }
        if has_application {
            reply.warnings.extend(classpath::seeding_warning(&job.module.libraries));
        }
        let output = emit::emit(features, &options);
        files.extend(output.sources.into_iter().chain(output.support));
    }
    let changes = output::publish(&files, &job.destination)?;
    report(features, job)?;
    let directory = job.destination.execution.output_directory.display();
    match (changes.written.len(), changes.removed.len()) {
        (0, 0) if files.is_empty() => {}
        (0, 0) => reply.notes.push(format!("Nothing changed in {directory}")),
        (written, 0) => reply.notes.push(format!("Wrote {} in {directory}", counted(written, "file"))),
        (written, removed) => {
            reply.notes.push(format!("Wrote {} and removed {removed} in {directory}", counted(written, "file")));
        }
    }
    reply.changed = changes.written.iter().chain(&changes.removed).map(|path| path.display().to_string()).collect();
    Ok(())
}
