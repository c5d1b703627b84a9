//! Reads the packages of `support/`, so that the library can carry them, and gives the library digests of its sources.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const SUPPORT: &str = "support/src/main/java/dev/restory/support";

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    println!("cargo::rustc-env=RESTORY_SOURCES_DIGEST={:x}", digest(&["src", SUPPORT, "Cargo.lock"])?);
    println!("cargo::rustc-env=RESTORY_SUPPORT_DIGEST={:x}", digest(&[SUPPORT])?);
    // The tests of the public suites are ignored, and not passed, where those suites are absent.
    println!("cargo::rustc-check-cfg=cfg(conformance)\ncargo::rerun-if-env-changed=RESTORY_CONFORMANCE");
    if env::var_os("RESTORY_CONFORMANCE").is_some() {
        println!("cargo::rustc-cfg=conformance");
    }
    let mut packages = String::from("&[\n");
    for folder in entries(SUPPORT, usize::MAX)?.iter().filter(|path| path.is_dir()) {
        writeln!(packages, "{},", package(folder)?)?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("support.rs"), packages + "]\n")?)
}

fn entries(root: impl AsRef<Path>, depth: usize) -> Result<Vec<PathBuf>> {
    let found = walkdir::WalkDir::new(root).max_depth(depth).sort_by_file_name();
    found.into_iter().map(|entry| Ok(entry?.into_path())).collect()
}

/// FNV-1a without carriage returns, since a jar and a library that were built on different systems must agree.
fn digest(roots: &[&str]) -> Result<u64> {
    let mut digest = 0xcbf2_9ce4_8422_2325_u64;
    for root in roots {
        println!("cargo::rerun-if-changed={root}");
        for path in entries(root, usize::MAX)? {
            for byte in fs::read(path).unwrap_or_default().into_iter().filter(|byte| *byte != b'\r') {
                digest = (digest ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
            }
        }
    }
    Ok(digest)
}

/// A `Package` of `src/emit/support.rs`, as code.
fn package(folder: &Path) -> Result<String> {
    let name = folder.strip_prefix(SUPPORT)?.to_string_lossy().replace('\\', "/");
    let info = fs::read_to_string(folder.join("package-info.java"))
        .map_err(|_| format!("{} needs a package-info.java", folder.display()))?;
    let needs = info.lines().filter_map(|line| line.strip_prefix("// ")).map(|line| line.split_once(": "));
    let needs: Vec<(&str, &str)> =
        needs.collect::<Option<_>>().ok_or(format!("a need of `{name}` is not on one line"))?;
    let (mut imports, mut classes) = (BTreeSet::new(), Vec::new());
    for path in entries(folder, 1)?.iter().filter(|path| path.is_file() && !path.ends_with("package-info.java")) {
        let source = fs::read_to_string(path)?;
        let own = source.lines().filter_map(|line| line.strip_prefix("import dev.restory.support."));
        let is_package = |part: &&str| part.starts_with(char::is_lowercase);
        imports.extend(own.map(|import| import.split('.').take_while(is_package).collect::<Vec<_>>().join("/")));
        let starts = ["public ", "final ", "abstract ", "class ", "record ", "interface ", "enum "];
        let declaration = starts.iter().filter_map(|word| source.find(&format!("\n{word}"))).min();
        let (head, rest) = source.split_at(1 + declaration.ok_or(format!("{} declares no type", path.display()))?);
        classes.push((path.file_name().unwrap_or_default().to_owned(), head.to_owned(), rest.to_owned()));
    }
    let imports = Vec::from_iter(imports);
    Ok(format!(
        "Package {{ name: {name:?}, info: {info:?}, needs: &{needs:?}, imports: &{imports:?}, classes: &{classes:?} }}"
    ))
}
