//! The only I/O: finding features and the application, running the compiler, and keeping the output up to date.

mod application;
mod check;
mod classpath;
mod draft;
mod features;
mod generate;
mod output;
mod receipt;
mod reply;
mod request;
mod scaffold;
mod serve;
mod server;
mod settings;
mod sources;

pub(crate) use self::features::read_within;
pub use self::reply::{Cause, Failure, Finding, Reply};
pub use self::request::{Destination, Draft, Execution, Generate, Module, Request, Scaffold, Serve, Settings};
use crate::compile::Compiled;
use crate::diagnostic::counted;
use crate::threads;

/// Does what either front door asks. It runs on threads of its own, and a panic comes back as a failure.
pub fn run(request: &Request) -> Reply {
    let outcome = threads::on_large_stack(|| {
        let mut reply = Reply::default();
        reply.failure = answer(request, &mut reply).err();
        reply
    });
    match outcome {
        Ok(Ok(reply)) => reply,
        Ok(Err(panic)) => Failure::internal(panic).into(),
        Err(error) => Failure::setup(format!("cannot start a thread: {error}")).into(),
    }
}

/// Writes the sources of the support jar, for the jar's own build.
#[doc(hidden)]
pub fn write_support_jar(directory: std::path::PathBuf) -> Reply {
    let written = output::publish(&crate::emit::support::jar(), &Destination::apart("support-jar", directory));
    Reply { failure: written.err(), ..Reply::default() }
}

fn answer(request: &Request, reply: &mut Reply) -> Result<(), Failure> {
    if let Some(job) = &request.generate
        && let Some(earlier) = generate::recall(request, job)
    {
        *reply = earlier;
        return Ok(());
    }
    let checked = check::all(request, reply);
    if let Some(job) = &request.generate {
        settings::validate(&job.settings)?;
    }
    let (mut checked, readings) = checked?;
    if request.serve.is_some() {
        check::share(&mut checked, reply)?;
    }
    let features: Vec<&Compiled> = checked.iter().map(|checked| &checked.compiled).collect();
    if features.is_empty() {
        let searched: Vec<String> = request.features.iter().map(|path| path.display().to_string()).collect();
        reply.notes.push(format!("No features in {}", searched.join(", ")));
    } else {
        let tests = features.iter().map(|feature| feature.test_count()).sum();
        reply.notes.push(format!("Checked {} with {}", counted(features.len(), "feature"), counted(tests, "test")));
    }
    request.draft.as_ref().map_or(Ok(()), |job| draft::write(&features, job, reply))?;
    request.scaffold.as_ref().map_or(Ok(()), |job| scaffold::write(&features, job, reply))?;
    request.serve.as_ref().map_or(Ok(()), |job| serve::write(&features, job))?;
    request.generate.as_ref().map_or(Ok(()), |job| generate::write(&features, readings, request, job, reply))
}
