//! Every message is pinned by a feature under `diagnostics/`.

use restory::compile::Outcome;

use crate::{analyze_bytes, analyze_file, features_in, rendered, snapshot};

#[test]
fn messages_are_pinned() {
    for path in features_in("tests/compiler/diagnostics") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let analysis = analyze_file(&path);
        assert_eq!(matches!(analysis.outcome, Outcome::Checked(_)), name.starts_with("warnings"), "{name}");
        snapshot(name.trim_end_matches(".feature"), &analysis.text, &rendered(name, &analysis));
    }
}

#[test]
fn an_ordinary_cucumber_feature_is_passed_over() {
    let text = "Feature: Phone\n Scenario: Calling\n  Given Ann signs in as 'ann'\n  And \"volume\" is high\n  \
                When Ann calls \"Bob\"\n  Then the price is $5\n  And the screen must be on\n";
    let analysis = analyze_bytes("phone.feature", text.as_bytes());
    assert!(matches!(analysis.outcome, Outcome::Foreign) && analysis.diagnostics.is_empty());
}

#[test]
fn a_typo_does_not_make_a_feature_foreign() {
    for text in [
        "Feature: F\n Scenario: S\n  When user cals 'a' using GET on '/a'\n",
        "Feature: F\n Scenario: S\n  When user calls 'a' usin GET on '/a'\n",
        "Feature: F\n Scenario: S\n  When user calls 'a' with GET at '/a'\n",
        "Feature: F\n Scenario: S\n  Wen user calls 'a' using GET on '/a'\n",
        "Feature: F\n Scenario: S\n  Wen user cals 'a' using GET on '/a'\n",
        "Feature: F\n Scenaro: S\n  When user calls 'a' using GET on '/a'\n",
        "Featur: F\n Scenario: S\n  When user calls 'a' using GET on '/a'\n",
        "Scenario: S\n  When user calls 'a' using GET on '/a'\n",
        "Feature: F\n Background:\n  Given the folowing $Plants\n",
        "Funktionalität: F\n Szenario: S\n  Wenn user calls 'a' using GET on '/a'\n",
    ] {
        assert!(matches!(analyze_bytes("f.feature", text.as_bytes()).outcome, Outcome::Broken), "{text}");
    }
}
