//! A copy of RentIT with one tool's cases, and Maven's runs on it.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Instant, SystemTime};

use walkdir::WalkDir;

use crate::cases::{Cases, Tool};
use crate::{Result, root};

pub struct Project {
    pub folder: PathBuf,
    tool: Tool,
    cases: Cases,
}

pub fn maven(folder: &Path) -> Command {
    let mut command = Command::new(if cfg!(windows) { "mvn.cmd" } else { "mvn" });
    command.current_dir(folder).args(["--batch-mode", "--no-transfer-progress"]);
    command
}

impl Project {
    pub fn create(tool: Tool, cases: Cases) -> Result<Project> {
        let name = format!("{}-{}-{}", tool.name().replace([' ', '\''], "-").to_lowercase(), cases.count, cases.rows);
        let folder = rentit(&if cases.are_varied { name + "-varied" } else { name }, "src/main")?;
        copy(&root().join("benches/peers/pom.xml"), &folder.join("pom.xml"))?;
        let tools = root().join("benches/peers/tools");
        let mut glue = with_extension("java", &tools.join(tool.profile()))?;
        glue.extend((!matches!(tool, Tool::Restory { .. })).then(|| tools.join("Database.java")));
        for file in glue {
            copy(&file, &folder.join("src/test/java/com/example/rentit").join(file.file_name().unwrap_or_default()))?;
        }
        cases.write(tool, &folder)?;
        Ok(Project { folder, tool, cases })
    }

    /// The seconds that a clean `mvn test` takes. It is an error if other tests run or fail than the cases say.
    pub fn test(&self) -> Result<f64> {
        remove(&self.folder.join("target"))?;
        let seconds = self.run(&["test", "-Dmaven.test.failure.ignore"])?;
        let targets = if matches!(self.tool, Tool::Restory { mock: true, .. }) { 2 } else { 1 };
        let (tests, wrong) = (targets * self.cases.count, usize::from(self.cases.last_is_wrong));
        // Spring Cloud Contract reports a wrong value as an error.
        let totals = [(wrong, 0), (0, wrong)].map(|(failures, errors)| {
            format!("Tests run: {tests}, Failures: {failures}, Errors: {errors}, Skipped: 0")
        });
        if !fs::read_to_string(self.log())?.lines().any(|line| totals.iter().any(|total| line.ends_with(total))) {
            return Err(format!("expected `{}` in {}", totals[0], self.log().display()).into());
        }
        Ok(seconds)
    }

    /// The seconds that each test of the last run took, by Surefire's reports.
    pub fn test_times(&self) -> Result<Vec<f64>> {
        let mut times = Vec::new();
        for report in with_extension("xml", &self.folder.join("target/surefire-reports"))? {
            for test in fs::read_to_string(report)?.split("<testcase ").skip(1) {
                let time = test.split(" time=\"").nth(1).and_then(|rest| rest.split('"').next());
                times.push(time.ok_or("a test without a time")?.parse()?);
            }
        }
        Ok(times)
    }

    /// The seconds that Maven spends after it has found the application compiled, up to `generate-test-sources`. The
    /// log's clock tells, since whole runs differ from each other by more than Restory takes.
    pub fn generate(&self) -> Result<f64> {
        self.run(&["generate-test-sources", "-Dorg.slf4j.simpleLogger.showDateTime=true"])?;
        let log = fs::read_to_string(self.log())?;
        let milliseconds_at = |message: &str| -> Result<f64> {
            let line = log.lines().find(|line| line.contains(message));
            let time = line.and_then(|line| line.split(' ').next());
            Ok(time.ok_or_else(|| format!("expected `{message}` in {}", self.log().display()))?.parse()?)
        };
        Ok((milliseconds_at("BUILD SUCCESS")? - milliseconds_at("Nothing to compile")?) / 1e3)
    }

    /// Leaves only the application's classes in `target`.
    pub fn forget_generated(&self) -> Result<()> {
        let kept = ["classes", "generated-sources", "maven-compiler-plugin"];
        for folder in ["target", "target/maven-status"] {
            for entry in fs::read_dir(self.folder.join(folder))? {
                let path = entry?.path();
                if !kept.iter().chain(&["maven-status"]).any(|name| path.ends_with(name)) {
                    remove(&path)?;
                }
            }
        }
        Ok(())
    }

    /// How many test classes javac writes in a build that follows one of the same sources.
    pub fn recompiled_classes(&self) -> Result<usize> {
        self.run(&["test-compile"])?;
        let start = SystemTime::now();
        self.run(&["test-compile"])?;
        let mut written = 0;
        for class in with_extension("class", &self.folder.join("target/test-classes"))? {
            written += usize::from(class.metadata()?.modified()? > start);
        }
        Ok(written)
    }

    /// The seconds from Maven's start to its exit.
    pub fn run(&self, arguments: &[&str]) -> Result<f64> {
        let log = File::create(self.log())?;
        let mut command = maven(&self.folder);
        command.args(["--activate-profiles", self.tool.profile()]).args(arguments);
        command.arg(concat!("-Drestory.version=", env!("CARGO_PKG_VERSION")));
        if let Tool::Restory { jar, mock } = self.tool {
            command.args(jar.then_some("-Pjar")).args((!mock).then_some("-Drestory.targets=app"));
        }
        let start = Instant::now();
        if !command.stdout(log.try_clone()?).stderr(log).status()?.success() {
            return Err(format!("the build failed: see {}", self.log().display()).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }

    fn log(&self) -> PathBuf {
        self.folder.join("maven.log")
    }
}

/// A new folder with a part of RentIT in it.
pub fn rentit(name: &str, part: &str) -> Result<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("peers").join(name);
    remove(&folder)?;
    let example = root().join("examples/rentit");
    for file in files(&example.join(part))? {
        copy(&file, &folder.join(file.strip_prefix(&example)?))?;
    }
    Ok(folder)
}

fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries: walkdir::Result<Vec<_>> = WalkDir::new(folder).into_iter().collect();
    Ok(entries?.into_iter().filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()).collect())
}

fn with_extension(extension: &str, folder: &Path) -> Result<Vec<PathBuf>> {
    Ok(files(folder)?.into_iter().filter(|file| file.extension().is_some_and(|found| found == extension)).collect())
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    to.parent().map_or(Ok(()), fs::create_dir_all)?;
    fs::copy(from, to)?;
    Ok(())
}

fn remove(path: &Path) -> Result<()> {
    if path.is_dir() {
        fs::remove_dir_all(path)?;
    } else if path.exists() {
        fs::remove_file(path)?;
    }
    Ok(())
}
