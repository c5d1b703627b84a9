//! Restory beside hand-written MockMvc, Cucumber, Karate and Spring Cloud Contract. `docs/benchmark.md` has the method.

mod cases;
mod editor;
mod project;
mod rounds;
mod watch;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::{Parser, ValueEnum};
use wait4::Wait4;

use crate::cases::{Cases, Tool};
use crate::project::Project;
use crate::rounds::{Samples, in_turn};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Short measurements need more rounds to stand out from the noise.
const MORE_ROUNDS: usize = 3;

#[derive(Parser)]
#[command(about = "Measures Restory beside its peers, and prints Markdown tables")]
struct Arguments {
    /// What to measure; by default all of it
    parts: Vec<Part>,
    /// How often each build is run at least
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u8).range(1..))]
    rounds: u8,
    /// `cargo bench` passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Part {
    /// A clean `mvn test` with Restory
    Tests,
    /// The same with the other tools
    Peers,
    /// The time from a saved feature to its verdict
    Watch,
    /// Generating the tests inside Maven
    Generation,
    /// `restory check` on ten times the cases
    Check,
    /// A test with ten times the Background
    Background,
    /// The language server's answer to an edit, which needs no Maven
    Editor,
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let install = ["--quiet", "install", "-DskipTests", "--projects", "maven-plugin,support/jar", "--also-make"];
    let parts = if arguments.parts.is_empty() { Part::value_variants() } else { &arguments.parts };
    let needs_maven = parts.iter().any(|part| !matches!(part, Part::Editor));
    if needs_maven && !project::maven(root()).args(install).status()?.success() {
        return Err("the plugin did not install".into());
    }
    let rounds = usize::from(arguments.rounds);
    for part in parts {
        match part {
            Part::Tests => {
                tests(Tool::OWN, Cases::of(10), rounds * 2 - 1)?;
                tests(Tool::OWN, Cases::of(1_000), rounds)?;
                tests(Tool::OWN, Cases { are_varied: true, ..Cases::of(1_000) }, rounds)?;
            }
            Part::Peers => {
                [10, 1_000].into_iter().try_for_each(|count| tests(Tool::PEERS, Cases::of(count), rounds))?
            }
            Part::Watch => watch::measure(rounds)?,
            Part::Generation => generation(rounds)?,
            Part::Check => check(rounds * MORE_ROUNDS)?,
            Part::Background => background(rounds)?,
            Part::Editor => edits()?,
        }
    }
    Ok(())
}

fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn projects<const N: usize>(each: [(Tool, Cases); N]) -> Result<[Project; N]> {
    let created: Result<Vec<_>> = each.into_iter().map(|(tool, cases)| Project::create(tool, cases)).collect();
    created?.try_into().map_err(|_| "a project is missing".into())
}

/// The first tool is what the others are held against.
fn tests<const N: usize>(tools: [Tool; N], cases: Cases, rounds: usize) -> Result<()> {
    // This shows that each tool really checks, and downloads what it needs before anything is timed.
    for tool in tools.into_iter().filter(|_| cases.count < 1_000 || cases.are_varied) {
        Project::create(tool, Cases { count: 2, last_is_wrong: true, ..cases })?.test()?;
    }
    let times = in_turn(rounds, &projects(tools.map(|tool| (tool, cases)))?, Project::test)?;
    let kind = if cases.are_varied { "varied" } else { "alike" };
    heading(&[&format!("clean `mvn test`, {} {kind} cases", cases.count), "rounds", "seconds", "against hand-written"]);
    for (tool, time) in tools.iter().zip(&times) {
        println!("| {} | {rounds} | {:.1} | {} |", tool.name(), time.median(), time.against(&times[0]));
    }
    Ok(())
}

fn generation(rounds: usize) -> Result<()> {
    let projects = projects([Tool::RESTORY_WITH_MOCK, Tool::Contract].map(|tool| (tool, Cases::of(1_000))))?;
    for project in &projects {
        project.run(&["generate-test-sources"])?;
    }
    let afresh = in_turn(rounds, &projects, |project| project.forget_generated().and_then(|()| project.generate()))?;
    let unchanged = in_turn(rounds, &projects, Project::generate)?;
    heading(&["seconds in Maven, 1000 cases", "Restory", "Spring Cloud Contract", "times as fast"]);
    for (name, [restory, contract]) in [("generating", afresh), ("nothing changed", unchanged)] {
        println!("| {name} | {:.3} | {:.2} | {} |", restory.median(), contract.median(), contract.against(&restory));
    }
    let [restory, _] = &projects;
    println!("\nClasses that javac writes for Restory when nothing changed: {}", restory.recompiled_classes()?);
    Ok(())
}

fn check(rounds: usize) -> Result<()> {
    let peak_megabytes = |project: &Project| -> Result<f64> {
        let mut command = Command::new(env!("CARGO_BIN_EXE_restory"));
        let usage = command.arg("check").arg(&project.folder).stdout(Stdio::null()).spawn()?.wait4()?;
        if usage.status.success() { Ok(usage.rusage.maxrss as f64 / 1e6) } else { Err("`restory check` failed".into()) }
    };
    let milliseconds = |project: &Project| {
        let start = Instant::now();
        peak_megabytes(project).map(|_| start.elapsed().as_secs_f64() * 1e3)
    };
    heading(&["`restory check`", "1000 cases", "10000 cases", "ratio"]);
    for (layout, in_a_file) in [("50 cases a file", 50), ("one file", usize::MAX)] {
        let projects = projects([1_000, 10_000].map(|count| (Tool::RESTORY, Cases { in_a_file, ..Cases::of(count) })))?;
        growth(&format!("{layout}, milliseconds"), &in_turn(rounds, &projects, milliseconds)?);
        growth(&format!("{layout}, peak MB"), &in_turn(rounds, &projects, peak_megabytes)?);
    }
    Ok(())
}

fn background(rounds: usize) -> Result<()> {
    let projects = projects([500, 5_000].map(|rows| (Tool::RESTORY, Cases { rows, ..Cases::of(50) })))?;
    let milliseconds = in_turn(rounds, &projects, |project| {
        project.test()?;
        Ok(Samples(project.test_times()?).median() * 1e3)
    })?;
    heading(&["Background", "500 rows", "5000 rows", "ratio"]);
    growth("milliseconds for each test", &milliseconds);
    Ok(())
}

fn edits() -> Result<()> {
    let mut times = editor::measure(Path::new(env!("CARGO_BIN_EXE_restory")))?;
    times.sort();
    let milliseconds = Samples(times.iter().map(|time| time.as_secs_f64() * 1e3).collect());
    let (count, median) = (times.len(), milliseconds.median());
    let slow = milliseconds.0[(count * 95).div_ceil(100) - 1];
    heading(&[&format!("`restory lsp`, {} lines", editor::LINES), "edits", "median", "95th percentile"]);
    println!("| milliseconds from an edit to its diagnostics | {count} | {median:.1} | {slow:.1} |");
    Ok(())
}

fn growth(unit: &str, [small, large]: &[Samples; 2]) {
    println!("| {unit} | {:.1} | {:.1} | {} |", small.median(), large.median(), large.against(small));
}
