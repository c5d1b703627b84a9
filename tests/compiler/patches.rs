//! The dry run's patches. `PatchesTest` holds the Java ones to the same cases.

use restory::plan::{json, patch};
use serde_json::Value as Json;

fn parse(text: &str) -> Json {
    serde_json::from_str(text).unwrap()
}

#[test]
#[cfg_attr(not(conformance), ignore = "RESTORY_CONFORMANCE is not set")]
fn json_patch_conforms() {
    let folder = std::env::var_os("RESTORY_CONFORMANCE").expect("it names the folder of the public suites");
    let mut ran = 0;
    for file in ["tests.json", "spec_tests.json"] {
        let cases =
            parse(&std::fs::read_to_string(std::path::Path::new(&folder).join("json-patch").join(file)).unwrap());
        for case in cases.as_array().unwrap().iter().filter(|case| case["disabled"] != true) {
            let result = patch::apply(case["doc"].clone(), &case["patch"]);
            match case.get("expected") {
                Some(expected) => assert!(result.is_ok_and(|result| json::equal(&result, expected)), "{case}"),
                None => assert_eq!(result.is_err(), case.get("error").is_some(), "{case}"),
            }
            ran += 1;
        }
    }
    assert!(ran > 100);
}

#[test]
fn merge_patch_gives_the_results_of_its_rfc() {
    for case in parse(include_str!("../../support/src/test/resources/merge-patch.json"))["cases"].as_array().unwrap() {
        assert_eq!(patch::merge(case[0].clone(), &case[1]), case[2], "{case}");
    }
}

#[test]
fn test_compares_numbers_by_value_and_never_as_doubles() {
    let test = |value: &str| {
        patch::apply(
            parse("[12345678901234567890]"),
            &parse(&format!(r#"[{{"op": "test", "path": "/0", "value": {value}}}]"#)),
        )
    };
    assert!(test("12345678901234567890.0").is_ok());
    assert!(test("12345678901234567891").is_err());
}
