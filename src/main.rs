//! The front door for a terminal.

use std::io::{BufReader, Write, stderr, stdin, stdout};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser};
use restory::editor::{self, Ending};
use restory::workspace::{self, Cause, Destination, Draft, Execution, Generate, Module, Reply, Request, Settings};

/// Compiles a Gherkin description of a REST API into a stateful mock and MockMvc tests.
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 if all is well, 1 for errors in features, 2 for a wrong call.")]
enum Command {
    /// Report the errors and warnings in features
    Check(Input),
    /// Write the Java sources of the mock and the tests
    Generate {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        output: Box<Output>,
    },
    /// Write features for the routes of an OpenAPI file that no feature in the folder describes
    Draft {
        /// An OpenAPI 3.0 or 3.1 file, in JSON or YAML
        #[arg(value_name = "FILE", value_parser = existing)]
        open_api: PathBuf,
        /// The folder to write into. No file is overwritten
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
        /// A route to leave out, such as '/admin/**'
        #[arg(long = "excepted-route", value_name = "PATTERN")]
        excepted_routes: Vec<String>,
    },
    /// Serve an editor as a language server, on standard input and output
    Lsp {
        /// Some clients pass this to every server.
        #[arg(long, hide = true)]
        stdio: bool,
    },
    #[command(hide = true)]
    SupportJar { directory: PathBuf },
}

#[derive(Args)]
struct Input {
    /// Feature files, or folders to search for them
    #[arg(value_name = "PATH", required = true, value_parser = existing)]
    paths: Vec<PathBuf>,
    /// Where the application is looked for and $file may read [default: the nearest folder with a pom.xml or
    /// build.gradle, from the first PATH upwards]
    #[arg(long, value_name = "DIR", value_parser = existing)]
    project: Option<PathBuf>,
}

#[derive(Args)]
struct Output {
    /// The source root to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// The folder for index.html and openapi.json [default: neither is written]
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    #[command(flatten)]
    settings: Settings,
    /// A library on the test classpath that the generated code should use; may be repeated
    #[arg(long = "library", value_name = "GROUP:ARTIFACT", value_parser = coordinates)]
    libraries: Vec<String>,
}

fn existing(written: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(written);
    if path.is_file() || path.is_dir() { Ok(path) } else { Err("there is no such file or folder") }
}

fn coordinates(written: &str) -> Result<String, &'static str> {
    match written.split(':').collect::<Vec<_>>()[..] {
        [group, artifact] if !group.is_empty() && !artifact.is_empty() => Ok(written.to_owned()),
        _ => Err("write a group and an artifact, such as org.hibernate.orm:hibernate-core"),
    }
}

fn main() -> ExitCode {
    let (input, output) = match Command::parse() {
        Command::SupportJar { directory } => return report(&workspace::write_support_jar(directory)),
        Command::Lsp { .. } => return serve_editor(),
        Command::Draft { open_api, out, excepted_routes } => {
            let features = Vec::from_iter(out.is_dir().then(|| out.clone()));
            let (project, draft) = (enclosing_project(&out), Some(Draft { open_api, directory: out, excepted_routes }));
            return report(&workspace::run(&Request { features, project, draft, ..Request::default() }));
        }
        Command::Check(input) => (input, None),
        Command::Generate { input, output } => (input, Some(output)),
    };
    let project = input.project.or_else(|| enclosing_project(&input.paths[0]));
    let generate = output.map(|output| output.job(project.as_deref()));
    report(&workspace::run(&Request { features: input.paths, project, generate, ..Request::default() }))
}

fn serve_editor() -> ExitCode {
    match editor::serve(BufReader::new(stdin()), stdout(), enclosing_project) {
        Ok(Ending::Orderly) => ExitCode::SUCCESS,
        Ok(Ending::Abrupt) => ExitCode::from(1),
        Err(error) => {
            let _ = writeln!(stderr(), "restory: {error}");
            ExitCode::from(2)
        }
    }
}

fn enclosing_project(path: &Path) -> Option<PathBuf> {
    let is_project =
        |folder: &&Path| ["pom.xml", "build.gradle", "build.gradle.kts"].iter().any(|file| folder.join(file).is_file());
    path.canonicalize().ok()?.ancestors().find(is_project).map(Path::to_owned)
}

impl Output {
    fn job(self, project: Option<&Path>) -> Generate {
        let roots = |scope: &str| {
            ["java", "kotlin"]
                .iter()
                .filter_map(|language| Some(project?.join("src").join(scope).join(language)))
                .collect()
        };
        Generate {
            settings: self.settings,
            module: Module {
                source_roots: roots("main"),
                libraries: self.libraries.into_iter().map(|library| (library, String::new())).collect(),
                ..Module::default()
            },
            destination: Destination {
                execution: Execution { id: "command-line".to_owned(), output_directory: self.out },
                report_directory: self.report,
                test_source_roots: roots("test"),
                ..Destination::default()
            },
        }
    }
}

/// A closed pipe, as in `restory check . | head`, must not change the exit status, so failed writes are ignored.
fn report(reply: &Reply) -> ExitCode {
    for finding in &reply.findings {
        let _ = writeln!(stderr(), "{}\n", finding.text);
    }
    for note in &reply.notes {
        let _ = writeln!(stdout(), "{note}");
    }
    let Some(failure) = &reply.failure else { return ExitCode::SUCCESS };
    let _ = writeln!(stderr(), "restory: {}", failure.message);
    ExitCode::from(match failure.cause {
        Cause::Features => 1,
        Cause::Setup => 2,
        Cause::Internal => 101,
    })
}
