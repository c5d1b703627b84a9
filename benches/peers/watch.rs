//! The time from saving RentIT's feature to its verdict: with `mvn test`, and under `restory:watch`.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::project::{maven, rentit};
use crate::rounds::Samples;
use crate::{Result, heading, root};

const SAVES: usize = 200;

/// These are timed, since they are what a user meets. Later ones are quicker.
const FIRST_SAVES: usize = 10;

pub fn measure(rounds: usize) -> Result<()> {
    let folder = rentit("watch", "src")?;
    fs::copy(root().join("examples/rentit/pom.xml"), folder.join("pom.xml"))?;
    let feature = folder.join("src/test/resources/purchase-orders.feature");
    let text = fs::read_to_string(&feature)?;
    // Each edit moves every line, so that all the generated code changes.
    let edit = |number: usize| fs::write(&feature, "#\n".repeat(1 + number % 9) + &text).map(|()| Instant::now());

    let mut builds = Vec::new();
    for number in 0..=rounds {
        let start = edit(number)?;
        if !maven(&folder).arg("test").stdout(Stdio::null()).stderr(Stdio::null()).status()?.success() {
            return Err("`mvn test` failed on RentIT".into());
        }
        builds.extend((number > 0).then(|| start.elapsed().as_secs_f64()));
    }

    let mut watch = maven(&folder).arg("restory:watch").stdout(Stdio::piped()).spawn()?;
    let mut lines = BufReader::new(watch.stdout.take().ok_or("Maven has no output")?).lines().map_while(|it| it.ok());
    let mut saves = Vec::new();
    let mut memory = Vec::new();
    let mut follow = || -> Result<()> {
        lines.find(|line| line.contains("Watching")).ok_or("the watch did not start")?;
        for number in 1..=SAVES {
            let start = edit(rounds + number)?;
            let verdict =
                lines.find(|line| line.contains(" passed, ")).filter(|line| line.ends_with("140 passed, 0 failed"));
            saves.push(verdict.map(|_| start.elapsed().as_secs_f64()).ok_or("a save did not pass")?);
            if [FIRST_SAVES, SAVES / 2, SAVES].contains(&number) {
                memory.push(format!("{:.0} MB after {number} saves", megabytes(&folder)?));
            }
        }
        Ok(())
    };
    let outcome = follow();
    watch.kill()?;
    outcome?;

    let build = Samples(builds).median();
    heading(&["from a save to the verdict", "seconds", "times as fast"]);
    println!("| `mvn test` | {build:.1} | 1 |");
    for (name, times) in [("the first saves", &saves[..FIRST_SAVES]), ("all saves", &saves[..])] {
        let median = Samples(times.to_vec()).median();
        println!("| `restory:watch`, {name} | {median:.2} | {:.1} |", build / median);
    }
    println!("\nHeap and metaspace in use: {}", memory.join(", "));
    Ok(())
}

/// What the watch's JVM holds after a full collection.
fn megabytes(folder: &Path) -> Result<f64> {
    let jcmd = |arguments: &[&str]| -> Result<String> {
        Ok(String::from_utf8(Command::new("jcmd").args(arguments).output()?.stdout)?)
    };
    let list = jcmd(&["-l"])?;
    let own = list.lines().find(|line| line.contains("TestJvmMain") && line.contains(&*folder.to_string_lossy()));
    let id = own.and_then(|line| line.split(' ').next()).ok_or("the watch has no JVM")?;
    jcmd(&[id, "GC.run"])?;
    let areas = jcmd(&[id, "GC.heap_info"])?;
    let counted = areas.lines().filter(|line| line.contains("generation") || line.contains("Metaspace"));
    let used = counted.filter_map(|line| line.split("used ").nth(1)?.split('K').next()?.parse::<f64>().ok());
    Ok(used.sum::<f64>() / 1024.0)
}
