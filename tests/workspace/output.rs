//! Keeping the output folder up to date.

use restory::workspace::{Cause, Generate};

use crate::project::{Expect, Project, broken_feature, feature};

#[test]
fn nothing_is_rewritten_when_nothing_changed() {
    let project = Project::with(&["ant"]);
    assert!(!project.generate().succeeds().changed.is_empty());
    let before = project.files("");
    assert!(project.generate().succeeds().changed.is_empty());
    assert_eq!(project.files(""), before);
}

#[test]
fn only_the_files_of_a_changed_feature_are_rewritten() {
    let project = Project::with(&["ant", "bee"]);
    project.generate().succeeds();
    project.write("features/bee.feature", &feature("buzz"));
    let changed = project.generate().succeeds().changed;
    assert!(!changed.is_empty() && changed.iter().all(|path| path.contains("Bee")), "{changed:?}");
}

#[test]
fn output_is_the_same_in_any_folder() {
    let contents = |project: Project| {
        project.generate().succeeds();
        project.contents("out")
    };
    assert_eq!(contents(Project::with(&["ant", "deep/bee"])), contents(Project::with(&["deep/bee", "ant"])));
}

#[test]
fn a_generated_file_that_was_edited_is_restored() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    let generated = project.read("out/api/AntMockTest.java");
    project.write("out/api/AntMockTest.java", &generated.to_uppercase());
    project.generate().succeeds();
    assert_eq!(project.read("out/api/AntMockTest.java"), generated);
}

#[test]
fn a_removed_output_folder_is_written_again() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    let before = project.contents("out");
    project.remove("out");
    project.generate().succeeds();
    assert_eq!(project.contents("out"), before);
}

#[test]
fn a_changed_setting_gives_what_a_first_build_gives() {
    let renamed = |job: &mut Generate| job.settings.package_name = Some("shop".into());
    let (project, fresh) = (Project::with(&["ant"]), Project::with(&["ant"]));
    project.generate().succeeds();
    project.write("classes/api/AntMockTest.class", "");
    project.generate_with(renamed).succeeds();
    fresh.generate_with(renamed).succeeds();
    assert!(project.has("out/shop/AntMockTest.java") && project.files("classes").is_empty());
    assert_eq!(project.contents("out"), fresh.contents("out"));
}

#[test]
fn the_output_of_another_version_is_replaced_although_no_feature_changed() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    let current = project.contents("out");

    // That version wrote every source differently, and one that this version no longer has.
    let retired = "dev/restory/support/Retired.java";
    let sources = current.keys().filter_map(|path| path.to_str()).filter(|path| *path != ".restory.json");
    for path in sources.chain([retired]) {
        project.write(&format!("out/{path}"), "// older");
    }
    let mut manifest: serde_json::Value = serde_json::from_str(&project.read("out/.restory.json")).unwrap();
    manifest["default"].as_array_mut().unwrap().push(retired.into());
    project.write("out/.restory.json", &manifest.to_string());
    project.write("classes/dev/restory/support/Retired.class", "");

    project.generate().succeeds();
    assert_eq!(project.contents("out"), current);
    assert!(project.files("classes").is_empty());
}

#[cfg(unix)]
#[test]
fn a_reader_never_sees_a_file_half_written() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    project.write("out/api/AntMockTest.java", "before");
    let reader = std::fs::File::open(project.path("out/api/AntMockTest.java")).unwrap();
    project.generate().succeeds();
    assert_eq!(std::io::read_to_string(reader).unwrap(), "before");
    assert!(project.read("out/api/AntMockTest.java").contains("class AntMockTest"));
}

#[test]
fn a_deleted_feature_takes_its_sources_and_classes_with_it() {
    for output_removed_too in [false, true] {
        let project = Project::with(&["ant", "bee"]);
        project.generate().succeeds();
        for class in ["AntMockTest", "BeeMockTest", "BeeMockTest$1", "BeeMockTestOfMine"] {
            project.write(&format!("classes/api/{class}.class"), "");
        }
        project.remove("features/bee.feature");
        if output_removed_too {
            project.remove("out");
        }
        project.generate().succeeds();
        assert!(project.has("out/api/AntMockTest.java") && !project.has("out/api/BeeMockTest.java"));
        let classes: Vec<String> = project.files("classes/api").keys().map(|path| path.display().to_string()).collect();
        assert_eq!(classes, ["AntMockTest.class", "BeeMockTestOfMine.class"]);
    }
}

#[test]
fn after_the_last_feature_only_the_users_files_are_left() {
    let project = Project::with(&["ant"]);
    project.write("out/api/Mine.java", "mine");
    let before = project.files("out");
    project.generate().succeeds();
    project.remove("features");
    project.generate().succeeds();
    assert_eq!(project.files("out"), before);
    assert!(!project.has("out/dev"));
}

#[test]
fn a_new_output_folder_empties_the_old_one() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    project.generate_with(|job| job.destination.execution = project.execution("default", "new")).succeeds();
    assert!(project.has("new/api/AntMockTest.java") && project.files("out").is_empty());
}

#[test]
fn output_that_outlives_the_build_folder_is_still_known() {
    let project = Project::with(&["ant", "bee"]);
    project.generate().succeeds();
    project.remove("journal.json");
    project.remove("features/bee.feature");
    project.generate().succeeds();
    assert!(!project.has("out/api/BeeMockTest.java"));
}

#[test]
fn an_error_leaves_earlier_output_whole() {
    let project = Project::with(&["ant", "bee", "cat"]);
    project.generate().succeeds();
    let before = project.files("out");
    project.write("features/ant.feature", &feature("march"));
    project.write("features/bee.feature", &broken_feature("bee"));
    project.remove("features/cat.feature");
    project.generate().fails(Cause::Features, "1 error in 1 feature");
    assert_eq!(project.files("out"), before);
}

#[test]
fn a_write_that_fails_leaves_earlier_output_whole() {
    let project = Project::with(&["ant"]);
    project.generate().succeeds();
    project.write("out/blocked", "a file where a folder is needed");
    let before = project.files("out");
    project.generate_with(|job| job.settings.package_name = Some("blocked".into())).fails(Cause::Setup, "cannot write");
    assert_eq!(project.files("out"), before);
}

#[test]
fn a_class_of_the_users_is_neither_overwritten_nor_doubled() {
    for root in ["out", "test"] {
        let project = Project::with(&["ant"]);
        project.write(&format!("{root}/api/AntMockTest.java"), "mine");
        let before = project.files("");
        project.generate().fails(Cause::Setup, "AntMockTest.java has the name of a generated class");
        assert_eq!(project.files(""), before);
    }
}

#[test]
fn a_manifest_cannot_name_files_outside_its_folder() {
    let project = Project::with(&["ant"]);
    project.write("Mine.java", "mine");
    let manifest = serde_json::json!({"default": ["../Mine.java", project.path("Mine.java")]});
    project.write("out/.restory.json", &manifest.to_string());
    project.generate().succeeds();
    assert!(project.has("Mine.java"));
}

#[test]
fn a_damaged_manifest_says_what_to_remove() {
    let project = Project::with(&["ant"]);
    project.write("out/.restory.json", "<<<<<<< ours");
    project.generate().fails(Cause::Setup, ".restory.json is damaged");
}

#[test]
fn only_a_support_jar_of_the_same_build_replaces_the_sources() {
    let project = Project::with(&["orders"]);
    let generate_with_jar = |version: &str, digest: &str| {
        let libraries = [("dev.restory:restory-support".to_owned(), version.to_owned())].into();
        project
            .generate_with(|job| {
                (job.module.libraries, job.module.support_digest) = (libraries, Some(digest.to_owned()))
            })
            .succeeds()
    };
    let (version, digest) = (env!("CARGO_PKG_VERSION"), env!("RESTORY_SUPPORT_DIGEST"));
    for stale in ["", "0123"] {
        let reply = generate_with_jar(version, stale);
        assert!(reply.warnings.iter().any(|warning| warning.contains("from another build")), "{reply:#?}");
        assert!(project.has("out/dev/restory/support/Scenarios.java"));
    }
    let reply = generate_with_jar("0.0.9", digest);
    assert!(reply.warnings.iter().any(|warning| warning.contains("restory-support 0.0.9")), "{reply:#?}");
    assert!(project.has("out/dev/restory/support/Scenarios.java"));

    project.write("classes/dev/restory/support/Scenarios.class", "");
    let reply = generate_with_jar(version, digest);
    assert!(reply.warnings.is_empty(), "{reply:#?}");
    assert!(project.has("out/api/OrdersScenarios.java"));
    assert!(project.files("out/dev").is_empty());
    assert!(!project.has("classes/dev/restory/support/Scenarios.class"));
}
