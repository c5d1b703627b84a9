//! The job of the goal `serve`: the sources of all the mocks as one API.

use super::reply::Failure;
use super::request::{Destination, Serve};
use super::{classpath, output};
use crate::compile::Compiled;
use crate::emit;

pub fn write(features: &[&Compiled], job: &Serve) -> Result<(), Failure> {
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
    let files = [output.sources, output.support, super::generate::reports(features, &job.module)].concat();
    output::publish(&files, &Destination::apart("serve", job.directory.clone())).map(|_| ())
}
