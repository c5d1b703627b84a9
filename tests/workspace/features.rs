//! Finding and reading features.

use std::path::Path;

use restory::workspace::{Cause, Reply};

use crate::project::{Expect, Project, broken_feature, feature};

fn found(project: &Project, reply: &Reply) -> Vec<String> {
    let relative = |path| Path::new(path).strip_prefix(project.path("features")).unwrap().display().to_string();
    reply.features.iter().map(|path| relative(path).replace('\\', "/")).collect()
}

fn post(project: &Project, file: &str) -> Reply {
    let request = format!("POST on '/post' with $file('{file}')");
    project.write("features/post.feature", &feature("post").replace("GET on '/post'", &request));
    project.generate()
}

#[track_caller]
fn assert_refused(project: &Project, file: &str, saying: &str) {
    let reply = post(project, file).fails(Cause::Features, "in 1 feature");
    assert!(reply.findings[0].text.contains(saying), "{}", reply.findings[0].text);
}

#[test]
fn features_are_found_at_any_depth_in_a_fixed_order() {
    let project = Project::with(&["zebra", "deep/er/mole", "ant"]);
    project.write("features/loud.FEATURE", &feature("loud"));
    for other in ["._ant.feature", "ant.feature.bak", "folder.feature/notes.txt"] {
        project.write(&format!("features/{other}"), &broken_feature("other"));
    }
    let reply = project.generate().succeeds();
    assert_eq!(found(&project, &reply), ["ant.feature", "deep/er/mole.feature", "loud.FEATURE", "zebra.feature"]);
}

#[test]
fn the_errors_of_all_features_come_in_one_run_in_order() {
    let project = Project::with(&["fine"]);
    for number in 10..40 {
        project.write(&format!("features/{number}.feature"), &broken_feature("call"));
    }
    let reply = project.generate().fails(Cause::Features, "30 errors in 30 features");
    for (finding, number) in reply.findings.iter().zip(10..) {
        assert!(finding.text.contains(&format!("{number}.feature:4:10: error: ")), "{}", finding.text);
    }
}

#[test]
fn an_ordinary_cucumber_feature_is_passed_over_with_a_note() {
    let project = Project::with(&[]);
    project.write("features/belly.feature", "Feature: Belly\n  Scenario: Lunch\n    Given I ate 3 cucumbers\n");
    let reply = project.generate().succeeds();
    assert!(reply.notes[0].starts_with("Passed over") && reply.notes[0].contains("belly.feature"), "{reply:?}");
    assert!(!project.has("out"));
}

#[test]
fn a_named_file_may_be_anywhere_in_the_project_and_nowhere_else() {
    let (project, neighbour) = (Project::with(&[]), Project::with(&[]));
    project.write("bodies/order.json", "{}");
    neighbour.write("order.json", "{}");
    let outside = format!("../../{}/order.json", neighbour.path("").file_name().unwrap().display());

    post(&project, "../bodies/order.json").succeeds();
    assert_refused(&project, &outside, "is outside the project");
    assert_refused(&project, "/order.json", "its path is absolute");
    assert_refused(&project, "order.json", "cannot read `order.json`: there is no such file");
    assert_refused(&project, "../bodies", "is not a file");
}

#[cfg(unix)]
mod links {
    use std::os::unix::fs::symlink;

    use super::*;

    #[test]
    fn are_followed_once_and_loops_end() {
        let project = Project::with(&["ant"]);
        project.write("elsewhere/bee.feature", &feature("bee"));
        for (target, link) in [("../elsewhere", "linked"), (".", "loop"), ("ant.feature", "twin.feature"), ("x", "x")] {
            symlink(target, project.path("features").join(link)).unwrap();
        }
        assert_eq!(found(&project, &project.generate().succeeds()), ["ant.feature", "linked/bee.feature"]);
    }

    #[test]
    fn to_a_missing_feature_are_an_error() {
        let project = Project::with(&["ant"]);
        symlink("gone", project.path("features/bee.feature")).unwrap();
        project.generate().fails(Cause::Setup, "bee.feature");
    }

    #[test]
    fn do_not_lead_a_named_file_out_of_the_project() {
        let (project, neighbour) = (Project::with(&["ant"]), Project::with(&[]));
        neighbour.write("order.json", "{}");
        symlink(neighbour.path("order.json"), project.path("features/order.json")).unwrap();
        assert_refused(&project, "order.json", "is outside the project");
    }
}
