//! Running the compiler on each feature, and placing what it finds.

use super::features::{self, Fingerprint};
use super::reply::{Cause, Failure, Finding, Reply};
use super::request::Request;
use crate::compile::{Compiled, Outcome};
use crate::diagnostic::{Diagnostic, counted};
use crate::{emit, model, threads};

/// A feature without errors, and the file that a later diagnostic would point into.
pub struct Checked {
    path: String,
    text: String,
    pub compiled: Compiled,
}

/// Analyses every feature, so that all errors come in one run.
pub fn all(request: &Request, reply: &mut Reply) -> Result<(Vec<Checked>, Vec<Fingerprint>), Failure> {
    let files = features::find(&request.features)?;
    let analyses = threads::map(&files, |file| file.analyze(request.project.as_deref()));
    let mut checked = Vec::new();
    let mut fingerprints = Vec::new();
    let mut passed_over = Vec::new();
    let mut broken = 0;
    let mut failure = None;
    for (file, analysis) in files.iter().zip(analyses) {
        let path = file.path.display().to_string();
        match analysis {
            Ok((analysis, fingerprint)) => {
                fingerprints.push(fingerprint);
                reply.findings.extend(findings(&path, &analysis.text, &analysis.diagnostics));
                match analysis.outcome {
                    Outcome::Checked(compiled) => {
                        checked.push(Checked { path: path.clone(), text: analysis.text, compiled: *compiled });
                    }
                    Outcome::Broken => broken += 1,
                    Outcome::Foreign => {
                        reply.notes.push(format!("Passed over {path}: it has no step of Restory's"));
                        passed_over.push(analysis.text);
                    }
                }
            }
            Err(unread) => failure = failure.or(Some(unread)),
        }
        reply.features.push(path);
    }
    if request.outline {
        let (features, texts): (Vec<_>, Vec<_>) = checked.iter().map(|it| (&it.compiled, it.text.as_str())).unzip();
        reply.outline = Some(emit::outline(&features, &texts, &Vec::from_iter(passed_over.iter().map(String::as_str))));
    }
    if broken > 0 {
        let errors = reply.findings.iter().filter(|finding| finding.diagnostic.is_error()).count();
        let message = format!("{} in {}", counted(errors, "error"), counted(broken, "feature"));
        failure = failure.or(Some(Failure { cause: Cause::Features, message }));
    }
    failure.map_or(Ok((checked, fingerprints)), Err)
}

pub fn findings(path: &str, text: &str, diagnostics: &[Diagnostic]) -> Vec<Finding> {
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

pub fn share(features: &mut [Checked], reply: &mut Reply) -> Result<(), Failure> {
    let mut named: Vec<_> =
        features.iter_mut().map(|Checked { compiled, .. }| (compiled.name.as_str(), &mut compiled.feature)).collect();
    let conflicts = model::share(&mut named);
    for (index, conflict) in &conflicts {
        reply.findings.extend(findings(&features[*index].path, &features[*index].text, std::slice::from_ref(conflict)));
    }
    let errors = conflicts.iter().filter(|(_, conflict)| conflict.is_error()).count();
    let message = format!("{} between features", counted(errors, "conflict"));
    if errors == 0 { Ok(()) } else { Err(Failure { cause: Cause::Features, message }) }
}
