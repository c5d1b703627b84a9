//! The places in the report that the tests fill with their results. `ReportFolder` in `support/` is the other side.
//!
//! A place is `<!--results OWNER KIND KEY…-->`, what the last run left, and `<!--/results-->`.

use std::hash::{Hash, Hasher};

use crate::compile::Compiled;
use crate::plan::Test;

/// Where the tests keep their notes, in the report's folder.
pub const FOLDER: &str = ".results";

const START: &str = "<!--results ";
const END: &str = "<!--/results-->";

/// `owner` is a [`feature_key`], and `kind` is `total`, `mark` or `list`.
pub fn place<'t>(owner: &str, kind: &str, tests: impl IntoIterator<Item = &'t Test>) -> String {
    let keys: String = tests.into_iter().map(|test| format!(" {:x}", java_hash(&title(test)))).collect();
    format!("{START}{owner} {kind}{keys}-->{END}")
}

/// What JUnit calls a test.
pub fn title(test: &Test) -> String {
    if test.name.trim().is_empty() { format!("line {}", test.position.line) } else { test.name.clone() }
}

/// Changes with the feature's steps and tests, so that no older result is shown with them.
pub fn feature_key(Compiled { name, feature, plan, .. }: &Compiled) -> String {
    let mut hasher = JavaHash(0);
    (name, &feature.quotes).hash(&mut hasher);
    plan.tests.iter().for_each(|test| test.name.hash(&mut hasher));
    format!("{:x}", hasher.finish())
}

/// `String.hashCode`
fn java_hash(text: &str) -> u32 {
    text.trim().encode_utf16().fold(0, |hash: u32, unit| hash.wrapping_mul(31).wrapping_add(unit.into()))
}

/// The same sum over bytes. Unlike the standard library's, it is alike in every build and on every platform.
struct JavaHash(u32);

impl Hasher for JavaHash {
    fn finish(&self) -> u64 {
        self.0.into()
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, byte| hash.wrapping_mul(31).wrapping_add((*byte).into()));
    }

    fn write_usize(&mut self, number: usize) {
        self.write(&(number as u64).to_le_bytes());
    }
}

/// The pieces of a page that no test has written.
pub fn without(page: &str) -> Vec<&str> {
    fn up_to_the_place(piece: &str) -> &str {
        let end = piece.find(START).and_then(|start| Some(start + piece[start..].find("-->")?));
        &piece[..end.unwrap_or(piece.len())]
    }
    page.split(END).map(up_to_the_place).collect()
}
