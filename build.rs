//! Lists the Java of `support/`, so that the library can carry it.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const SUPPORT: &str = "support/src/main/java";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed={SUPPORT}");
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
