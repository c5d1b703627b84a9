//! Lists the Java of `support/`, so that the library can carry it, and gives the library a digest of its sources.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs};

const SUPPORT: &str = "support/src/main/java";

type Result = std::result::Result<(), Box<dyn std::error::Error>>;

fn main() -> Result {
    list_support()?;
    digest_sources()
}

fn digest_sources() -> Result {
    let mut digest = DefaultHasher::new();
    for root in ["src", SUPPORT, "Cargo.lock"] {
        println!("cargo::rerun-if-changed={root}");
        for entry in walkdir::WalkDir::new(root).sort_by_file_name() {
            fs::read(entry?.path()).ok().hash(&mut digest);
        }
    }
    println!("cargo::rustc-env=RESTORY_SOURCES_DIGEST={:x}", digest.finish());
    Ok(())
}

fn list_support() -> Result {
    let mut list = String::from("&[\n");
    for entry in walkdir::WalkDir::new(SUPPORT).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "java") {
            let name = path.strip_prefix(SUPPORT)?.to_string_lossy().replace('\\', "/");
            let content = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{SUPPORT}/{name}\"))");
            writeln!(list, "    (\"{name}\", {content}),")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("support.rs"), list + "]\n")?;
    Ok(())
}
