//! Past a limit the answer is a short refusal, and no input makes the compiler panic.

use restory::compile::Outcome;
use restory::emit::emit;
use restory::limits;

use crate::generated::options;
use crate::{analyze_bytes, features_in, rendered};

const CALL: &str = "Feature: F\n Scenario: S\n  When u calls 'a' using POST on '/a'";

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|number| line(number) + "\n").collect()
}

/// With the stack that the front doors give the compiler.
fn on_large_stack(work: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        drop(std::thread::Builder::new().stack_size(64 << 20).spawn_scoped(scope, work).unwrap())
    });
}

fn refuses(text: String, reason: &str) {
    on_large_stack(|| {
        let analysis = analyze_bytes("a.feature", text.as_bytes());
        let output = rendered("a.feature", &analysis);
        assert!(matches!(analysis.outcome, Outcome::Broken) && output.contains(reason), "{reason}: {output:.600}");
        assert!(output.len() < 4_000, "{reason}: {output:.2000}");
    });
}

#[test]
fn size_and_rows() {
    refuses(format!("{CALL}\n#{}", "x".repeat(limits::FILE_BYTES)), "larger than 8 MiB");
    let rows = lines(limits::TABLE_ROWS + 1, |number| format!("|{number}|"));
    refuses(format!("Feature: F\n Background:\n  Given the following $As\n|id|\n{rows}"), "more than 50000 rows");
    refuses(format!("{CALL} with <id>\n Examples:\n|id|\n{rows}"), "more than 20000 scenarios");
    refuses(format!("{CALL}\n{}", lines(200, |_| "* 'a' must exist".into())), "more than 150 steps");
    refuses(format!("{CALL}\n{}", lines(10_001, |_| "* u calls 'a'".into())), "more than 10000 steps");
    refuses(format!("{CALL} with [{}1]", "1,".repeat(2_000_000)), "with its values filled in");
    let operations = lines(600, |number| format!("Scenario: s\n* u calls 'o{number}' using GET on '/o{number}'"));
    refuses(format!("{CALL}\n{operations}"), "more than 500 operations");
    let moves = lines(150, |number| format!("|o{number}|S{number}|S{}|", number + 1));
    let lifecycle = "Feature: F\nBackground:\n* the following $As\n|id|s|\n|1|S0|\nScenario: S\n* <a> should be #{$As.findOne(id)}\n\
        * 's' is <f>\n* u calls <o> using POST on '/a/{id}/<o>'\n* $As must contain $mergePatch(<a>, {\"s\": <t>})\nExamples:\n|o|f|t|";
    refuses(format!("{lifecycle}\n{moves}"), "more than 20000 tests");
}

#[test]
fn nesting() {
    refuses(format!("{CALL} with {}", "[".repeat(1_000_000)), "nests more than 64");
    refuses(format!("{CALL} with {}", "$patch(".repeat(100_000)), "nests more than 64");
    refuses(format!("{CALL} with #{{{}1{}}}", "(".repeat(100_000), ")".repeat(100_000)), "too long");
    refuses(format!("{CALL}\n* '{}' must be 1", ["a"; 3_000].join(".")), "more than 64 parts");
    let chain = lines(1_000, |number| format!("Scenario: s{number}\n* scenario 's{}'", number + 1));
    refuses(format!("{}\n{chain}Scenario: s1000\n* u calls 'a'", CALL), "too deeply");
}

#[test]
fn stories_that_double_each_other() {
    let stories =
        lines(60, |number| format!("Scenario: s{}\n* scenario 's{number}'\n* scenario 's{number}'", number + 1));
    refuses(format!("{CALL}\nScenario: s0\n* u calls 'a'\n{stories}"), "passes 1000 calls");
}

#[test]
fn cells_that_double_each_other() {
    let header = lines(41, |number| format!("|c{number}")).replace('\n', "");
    let row = lines(40, |number| format!("|[<c{0}>,<c{0}>]", number + 1)).replace('\n', "");
    refuses(format!("{CALL} with <c0>\n Examples:\n{header}|\n{row}|1|"), "with its values filled in");
}

#[test]
fn data_that_doubles_with_each_call_is_left_to_java() {
    let text = format!(
        "Feature: F\n Background:\n* the following $As\n|id|v|\n|1|1|\n Scenario: S\n* <a> should be #{{$As.findOne(id)}}\n\
         * u calls 'a' using POST on '/a/{{id}}'\n* $As must contain $mergePatch(<a>, {{\"v\": [<a.v>, <a.v>]}})\n\
         Scenario: Deep\n* <a> should be #{{$As.findOne(id)}}\n* u calls 'b' using POST on '/b/{{id}}'\n\
         * $As must contain $mergePatch(<a>, {{\"v\": {}<a.v>{}}})\n Scenario: T\n{}{}",
        "[".repeat(50),
        "]".repeat(50),
        lines(100, |_| "* u calls 'b'".into()),
        lines(100, |_| "* u calls 'a'".into()),
    );
    on_large_stack(|| assert!(matches!(analyze_bytes("a.feature", text.as_bytes()).outcome, Outcome::Checked(_))));
}

#[test]
fn no_seeded_mutation_of_a_feature_panics() {
    const PIECES: [&str; 20] = [
        "'", "\"", "<", ">", "#{", "}", "{", "[", "]", "|", "\\", "\n", "$", "…", "’", "\u{a0}", "😀", "(", "\"\"\"",
        "-1e999",
    ];
    let read = |path| std::fs::read_to_string(path).unwrap().chars().collect::<Vec<char>>();
    let samples: Vec<Vec<char>> =
        ["features", "tests/compiler/diagnostics"].into_iter().flat_map(features_in).map(read).collect();
    let mut rng = fastrand::Rng::with_seed(7);
    on_large_stack(|| {
        for _ in 0..1_500 {
            let mut text = samples[rng.usize(..samples.len())].clone();
            for _ in 0..rng.usize(1..4) {
                let (at, from) = (rng.usize(..text.len() - 20), rng.usize(..text.len() - 20));
                let copied = text[from..from + rng.usize(..20)].to_vec();
                let inserted = if rng.bool() { copied } else { PIECES[rng.usize(..PIECES.len())].chars().collect() };
                text.splice(at..at + rng.usize(..4), inserted);
            }
            let analysis = analyze_bytes("a.feature", String::from_iter(text).as_bytes());
            assert_eq!(
                matches!(analysis.outcome, Outcome::Broken),
                analysis.diagnostics.iter().any(|found| found.is_error())
            );
            rendered("a.feature", &analysis);
            if let Outcome::Checked(compiled) = analysis.outcome {
                assert!(emit(&[&compiled], &options()).sources.iter().all(|file| file.content.is_ascii()));
            }
        }
    });
}
