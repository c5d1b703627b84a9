//! The only I/O: finding features and the application, running the compiler, and keeping the output up to date.

mod application;
mod check;
mod classpath;
mod features;
mod generate;
mod output;
mod receipt;
mod reply;
mod request;
mod scaffold;
mod settings;
mod sources;

use self::output::Changes;
use self::reply::counted;
pub use self::reply::{Cause, Failure, Finding, Reply};
pub use self::request::{Destination, Execution, Generate, Module, Request, Scaffold, Serve, Settings};
use crate::compile::Compiled;
use crate::{emit, threads};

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

fn answer(request: &Request, reply: &mut Reply) -> Result<(), Failure> {
    if let Some(job) = &request.generate
        && let Some(earlier) = receipt::recall(request, job)
    {
        *reply = earlier;
        generate::note(&Changes::default(), job, reply);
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
    request.scaffold.as_ref().map_or(Ok(()), |job| scaffold::write(&features, job, reply))?;
    request.serve.as_ref().map_or(Ok(()), |job| serve(&features, job))?;
    if let Some(job) = &request.generate {
        let options = (!features.is_empty()).then(|| settings::resolve(job)).transpose()?;
        let changes = generate::write(&features, options.as_ref(), job, reply)?;
        if let Some(options) = &options {
            receipt::keep(request, job, options, readings, reply);
        }
        if options.is_some() || !changes.removed.is_empty() {
            generate::note(&changes, job, reply);
        }
    }
    Ok(())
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
