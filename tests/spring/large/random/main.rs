//! Writes seeded random features for Maven to compile and run: `cargo run --example random-features FOLDER [SEED]`.

mod data;
mod text;

use std::path::PathBuf;

const DATA_FEATURES: u64 = 6;

fn main() -> std::io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let folder = PathBuf::from(arguments.next().expect("a folder to write to"));
    let seed: u64 = arguments.next().map_or(0, |seed| seed.parse().expect("a number"));
    std::fs::create_dir_all(&folder)?;
    for index in 0..DATA_FEATURES {
        std::fs::write(folder.join(format!("random-data-{index}.feature")), data::feature(seed + index))?;
    }
    std::fs::write(folder.join("random-text.feature"), text::feature(seed))
}
