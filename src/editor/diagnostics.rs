//! The build's errors and warnings, with a range for an editor to underline.

use lsp_types::{DiagnosticSeverity, Range};

use super::text::Text;
use crate::check::ReadFile;
use crate::compile::{Source, analyze};
use crate::diagnostic::{Diagnostic, Position};
use crate::syntax::template::placeholder_length;
use crate::threads;

pub fn of(text: &Text, read_file: ReadFile) -> Vec<lsp_types::Diagnostic> {
    let source = Source { name: "", bytes: text.as_str().as_bytes(), read_file };
    let found = threads::catching(|| analyze(&source).diagnostics).unwrap_or_else(|panic| {
        let message = format!("a fault in Restory kept it from checking this feature: {panic}");
        vec![Diagnostic::error(Position::new(1, 1), message, "please report it, with the feature")]
    });
    let shown = found.iter().map(|diagnostic| lsp_types::Diagnostic {
        range: range(text, diagnostic),
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        source: Some("restory".to_owned()),
        message: format!("{}\n{}", diagnostic.message, diagnostic.hint),
        ..Default::default()
    });
    shown.collect()
}

/// A diagnostic has only a start. It covers the name that its message quotes, or a placeholder, else the rest of its
/// cell or line.
fn range(text: &Text, diagnostic: &Diagnostic) -> Range {
    let start = text.locate(diagnostic.position);
    let rest = start.after();
    let mut quoted = diagnostic.message.split('`').skip(1).step_by(2);
    let name = quoted.find(|name| !name.is_empty() && rest.starts_with(name));
    let name = name.or_else(|| Some(&rest[..placeholder_length(rest)?]));
    let is_in_cell = start.before().trim_start().starts_with('|');
    let bar = rest.match_indices('|').map(|(at, _)| at).find(|at| is_in_cell && !rest[..*at].ends_with('\\'));
    let covered = name.unwrap_or(rest[..bar.unwrap_or(rest.len())].trim_end());
    start.range(start.offset, start.offset + covered.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_diagnostic() {
        let text = Text::new("Feature:\nScenario: A\nWhen ann calls 'add' using POST on '/a' with $file('a.json')");
        let [only] = &of(&text, &|_| panic!("out of order"))[..] else { panic!("one diagnostic was expected") };
        assert!(only.message.contains("a fault in Restory") && only.message.contains("out of order"));
    }
}
