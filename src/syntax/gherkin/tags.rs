//! A line of tags.

use gherkin::{Feature, GherkinEnv};

use super::line::{Line, is_blank};
use crate::diagnostic::{Diagnostic, Position};
use crate::syntax::tree::Located;

pub fn read(line: &Line) -> Result<Vec<Located>, Diagnostic> {
    let text = line.text.replace(is_blank, " ");
    let text = text.split(" #").next().unwrap_or_default();
    let feature = Feature::parse(format!("{text}\nFeature: tagged\n"), GherkinEnv::default());
    // The line itself may go on with `Feature:`.
    let Some(feature) = feature.ok().filter(|feature| feature.position.line == 2) else {
        let hint = "a tag is `@` and one word, such as `@app-only`, and a line of tags holds nothing else";
        return Err(Diagnostic::error(line.position, "this line starts with `@` but is not a list of tags", hint));
    };
    let columns = text.chars().zip(line.position.column..).filter(|(c, _)| *c == '@');
    let positions = columns.map(|(_, column)| Position::new(line.position.line, column));
    Ok(feature.tags.into_iter().zip(positions).map(|(text, position)| Located { text, position }).collect())
}
