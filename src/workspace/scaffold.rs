//! Writes the scaffold, and never over a file.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};

use super::reply::{Failure, Reply};
use super::request::Scaffold;
use super::{application, settings, sources};
use crate::compile::Compiled;
use crate::emit;

pub fn write(features: &[&Compiled], job: &Scaffold, reply: &mut Reply) -> Result<(), Failure> {
    let module = &job.module;
    let needs_jpa = features.iter().any(|compiled| !compiled.feature.models.is_empty());
    if needs_jpa
        && module.all_libraries_known
        && !module.libraries.contains_key("org.springframework.data:spring-data-jpa")
    {
        return Err(Failure::setup(
            "the entities need JPA: add spring-boot-starter-data-jpa, and a database such as H2",
        ));
    }
    settings::validate(&job.settings)?;
    let roots = [module.source_roots.as_slice(), &module.upstream_source_roots].concat();
    let has_application = job.settings.application_class.is_some() || !application::find(&roots).is_empty();
    let existing = emit::Existing { has_application, ..sources::survey(&roots) };
    let files = if features.is_empty() {
        Vec::new()
    } else {
        emit::scaffold(features, &settings::package(&job.settings, module), &existing)
    };
    for file in &files {
        let path = job.directory.join(&file.path);
        let created = path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| File::create_new(&path));
        match created.and_then(|mut created| created.write_all(file.content.as_bytes())) {
            Ok(()) => {
                reply.notes.push(format!("Wrote {}", path.display()));
                reply.changed.push(path.display().to_string());
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                reply.notes.push(format!("Left {} as it is", path.display()))
            }
            Err(error) => return Err(Failure::io("write", &path, &error)),
        }
    }
    if files.is_empty() {
        reply
            .notes
            .push("Nothing to write: the project has a class for each model and for each feature's routes".to_owned());
    }
    Ok(())
}
